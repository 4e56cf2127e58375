/** The search as it goes, and then its answer: what is proved, the downloads, and the stops in order. */
import type { JSX } from "preact";
import { formatTour, type TourFormat, type TourToWrite } from "../../formats/write-tour.js";
import type { Instance } from "../../instance/instance.js";
import { relativeGap } from "../../library/result.js";
import { download } from "../parts/download.js";
import { amountsFor, atMost, itineraryOf, lengthText } from "./itinerary.js";
import { forDrivers } from "./messages.js";
import type { Trip } from "./use-stops.js";
import { asWished } from "./wishes.js";

interface RouteProps {
  readonly instance: Instance;
  readonly route: TourToWrite;
}

const DOWNLOADS: readonly { format: TourFormat; label: string; type: string }[] = [
  { format: "csv", label: "CSV", type: "text/csv" },
  { format: "gpx", label: "GPX", type: "application/gpx+xml" },
  { format: "geojson", label: "GeoJSON", type: "application/geo+json" },
];

export function routeOf({ search: { running, result }, wishes }: Trip): TourToWrite | undefined {
  if (running || !result?.tour || result.length === null) return undefined;
  return asWished({ order: result.tour, walk: result.walk, length: result.length, path: wishes.path }, wishes);
}

function boundText({ instance, search: { length, lowerBound } }: Trip): string {
  if (length === null || lowerBound === null) return "";
  const bound = `${amountsFor(instance, length)(lowerBound, "floor")} ${instance.unit ?? ""}`.trim();
  return `No route is shorter than ${bound}, so at most ${atMost(100 * relativeGap(length, lowerBound))}% could be saved.`;
}

function Progress({ trip }: { trip: Trip }): JSX.Element {
  const { length, seconds } = trip.search;
  return (
    <>
      <progress aria-label="Searching" />
      <p>
        {length !== null && `Best so far: ${lengthText(trip.instance, length)}. `}
        {boundText(trip)} <span class="aside">{Math.floor(seconds)} s</span>
      </p>
    </>
  );
}

function verdictOf(trip: Trip): readonly [title: string, text?: string] {
  const { instance, wishes } = trip;
  const { running, result, failure } = trip.search;
  if (failure) return ["No route could be worked out", failure];
  if (running || !result) return ["Looking for the shortest route…"];
  const { status, length, tolerance, reason } = result;
  if (status === "infeasible")
    return ["There is no such route", forDrivers(reason ?? "the links in the file allow none through all stops")];
  if (length === null) return ["Stopped before a route was found"];
  if (status !== "optimal")
    return [`Best route found: ${lengthText(instance, length)}`, `Not proved shortest. ${boundText(trip)}`];
  const shows = amountsFor(instance, length);
  // What rounding the costs can hide is worth a word only if it reaches the digits that are shown.
  const margin = shows(tolerance) === shows(0) ? "" : ` by more than ${atMost(tolerance)} ${instance.unit ?? "units"}`;
  return [
    `Shortest ${wishes.path ? "route" : "round trip"}: ${lengthText(instance, length)}`,
    `Proved: no other is shorter${margin}.`,
  ];
}

function Downloads({ instance, route }: RouteProps): JSX.Element {
  const onGlobe = instance.display?.geographic;
  const save = ({ format, type }: (typeof DOWNLOADS)[number]): void => {
    const text = formatTour(format, instance, route);
    // Without the mark, Excel reads the names in the system's code page.
    const mark = format === "csv" && /\P{ASCII}/u.test(text) ? "\ufeff" : "";
    download(`${instance.name}-route.${format}`, mark + text, type);
  };
  return (
    <>
      {DOWNLOADS.filter(({ format }) => onGlobe || format === "csv").map((each) => (
        <button key={each.label} type="button" aria-label={`Download ${each.label}`} onClick={() => save(each)}>
          ↓ {each.label}
        </button>
      ))}
      {!onGlobe && <span class="aside">GPX and GeoJSON need latitudes and longitudes.</span>}
    </>
  );
}

export function Outcome({ trip, route }: { trip: Trip; route: TourToWrite | undefined }): JSX.Element {
  const { instance, search } = trip;
  const { running, stopping, result } = search;
  const remarks = [...search.remarks];
  const [title, text] = verdictOf(trip);
  // A remark may give the same reason, with a remedy.
  const retold = text !== undefined && remarks.some((remark) => remark.startsWith(text.slice(0, -1)));
  return (
    <section class="lesson narration outcome" aria-label="Result">
      <div role="status">
        <h2>{title}</h2>
        {text && !retold && <p>{text}</p>}
      </div>
      {running && <Progress trip={trip} />}
      {remarks.map((remark) => (
        <p key={remark} class="question">
          {remark}
        </p>
      ))}
      <div class="row">
        {(running || result?.status === "interrupted") && (
          <button type="button" aria-disabled={stopping} onClick={() => (running ? search.stop() : search.run())}>
            {stopping ? "Stopping…" : running ? "Stop, and keep the best so far" : "Go on searching"}
          </button>
        )}
        {route && <Downloads instance={instance} route={route} />}
      </div>
    </section>
  );
}

export function Itinerary({ instance, route }: RouteProps): JSX.Element {
  const amount = amountsFor(instance, route.length);
  const unit = instance.unit ? ` (${instance.unit})` : "";
  return (
    <table class="itinerary" aria-label="The stops in order">
      <thead>
        <tr>
          <th>No.</th>
          <th>Stop</th>
          <th>Leg{unit}</th>
          <th>Total{unit}</th>
        </tr>
      </thead>
      <tbody>
        {itineraryOf(instance, route).map(({ name, number, leg, total }, place) => (
          <tr key={place}>
            <td>{number}</td>
            <td>
              {name}
              {number === undefined && <span class="aside"> (again)</span>}
            </td>
            <td>{leg !== undefined && amount(leg)}</td>
            <td>{amount(total)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
