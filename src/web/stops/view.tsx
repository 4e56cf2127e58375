/** Solve my stops: from a file to a proved route, for someone who does not program. */
import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Canvas } from "../../drawing/palette.js";
import { element, type Svg } from "../../drawing/svg.js";
import { drawRoute, type Route } from "../../drawing/tour-plot.js";
import { Figure } from "../parts/figure.js";
import { FileButton } from "../parts/file-button.js";
import { Panel } from "../parts/panel.js";
import { Itinerary, Outcome, routeOf } from "./outcome.js";
import { Ends, ReadingCard } from "./reading-card.js";
import type { Stops } from "./use-stops.js";
import { exampleFile, Welcome } from "./welcome.js";
import { asWished } from "./wishes.js";

const MARGIN = 45;

function RouteMap(route: Route): JSX.Element {
  const { instance, order, path } = route;
  const draw = (canvas: Canvas): Svg => {
    const margin = Math.min(MARGIN, canvas.height / 12);
    const box = { left: margin, top: margin, width: canvas.width - 2 * margin, height: canvas.height - 2 * margin };
    return element("g", {}, drawRoute(route, box, canvas));
  };
  return (
    <Figure name="map" title={order ? "The route" : "The stops"} draw={draw}>
      <ul class="legend">
        {order && (
          <li>
            <b class="good">●</b> start
          </li>
        )}
        {order && path && (
          <li>
            <b class="invalid">●</b> finish
          </li>
        )}
        {!instance.display && <li>A sketch: the file has no positions.</li>}
      </ul>
    </Figure>
  );
}

export function StopsView({ stops, onFile }: { stops: Stops; onFile(file: File): void }): JSX.Element {
  const { reading, busy, trip, read, wish, setUnit } = stops;
  const search = trip?.search;
  const [, setChanges] = useState(0);
  useLayoutEffect(() => {
    if (!search) return undefined;
    search.onChange = (): void => setChanges((count) => count + 1);
    return () => {
      search.onChange = (): void => {};
    };
  }, [search]);

  // Each of these may have thousands of elements, and progress leaves them as they are.
  const route = useMemo(() => trip && routeOf(trip), [trip, search?.result, search?.running]);
  const map = useMemo(() => {
    if (!trip) return undefined;
    const { instance, wishes, search } = trip;
    const shown = route ?? (search.order && asWished({ order: search.order }, wishes));
    return <RouteMap instance={instance} order={shown?.order ?? null} walk={route?.walk} path={wishes.path} />;
  }, [trip, search?.order, route]);
  const ends = useMemo(() => trip && <Ends trip={trip} wish={wish} />, [trip]);
  const list = useMemo(() => trip && route && <Itinerary instance={trip.instance} route={route} />, [route]);

  return (
    <main data-view="stops" data-running={String(busy || search?.running === true)}>
      {map ?? (
        <div class="map drop-zone">
          <p>{busy ? "Reading the file…" : "Drop a file here"}</p>
          <div class="row">
            <FileButton label="Choose a file" class="primary" onFile={onFile} />
            <button type="button" onClick={() => read(exampleFile())}>
              Try an example
            </button>
          </div>
          <p class="aside">It stays on this device.</p>
        </div>
      )}
      <Panel page={reading?.file.bytes}>
        {reading ? (
          <>
            <div class="row spread">
              <h2 class="kicker">{reading.file.options.file}</h2>
              {search && <FileButton label="Choose another file" class="link" onFile={onFile} />}
            </div>
            <ReadingCard {...{ reading, read, setUnit }} unit={trip?.instance.unit} />
            {ends}
            {trip && !busy && <Outcome trip={trip} route={route} />}
            {!busy && list}
          </>
        ) : (
          <Welcome />
        )}
      </Panel>
    </main>
  );
}
