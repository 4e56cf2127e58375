/** The state of "Solve my stops". It outlives the view, so that a look at a lesson loses no file and no route. */
import { useEffect, useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Instance } from "../../instance/instance.js";
import { useStateFor } from "../hooks/use-state-for.js";
import { type Reading, readStops, type StopsFile } from "./reading.js";
import type { RouteSearch } from "./route-search.js";
import { Searches } from "./searches.js";
import { byIndex, byName, type NamedStop, ROUND_TRIP, type Wishes } from "./wishes.js";

/** A search, with what the reader has said about how to show it. */
export interface Trip {
  /** With the reader's unit, if the file names none. */
  readonly instance: Instance;
  readonly wishes: Wishes;
  readonly search: RouteSearch;
}

export interface Stops {
  /** While `busy` it is that of the file before, so that the form keeps its place. */
  readonly reading: Reading | undefined;
  readonly busy: boolean;
  readonly trip: Trip | undefined;
  read(file: StopsFile): void;
  wish(wishes: Wishes): void;
  setUnit(unit: string | undefined): void;
}

export function useStops(): Stops {
  const [file, read] = useState<StopsFile>();
  const [reading, setReading] = useState<Reading>();
  useEffect(() => {
    let wanted = true;
    if (file) readStops(file).then((found) => wanted && setReading(found));
    return () => {
      wanted = false;
    };
  }, [file]);

  // The ends and the unit belong to the file, however it is read.
  const [named, setNamed] = useStateFor<Wishes<NamedStop>>(reading?.file.bytes, ROUND_TRIP);
  const [unit, setUnit] = useStateFor<string | undefined>(reading?.file.bytes, undefined);
  const [asRead, sheet] = [reading?.instance, reading?.file.options.sheet];
  const wishes = useMemo(() => (asRead ? byIndex(named, asRead, sheet) : ROUND_TRIP), [named, asRead]);
  const searches = useMemo(() => new Searches(), [reading?.file.bytes]);
  const search = useMemo(() => asRead && searches.find(asRead, wishes), [asRead, wishes]);
  useLayoutEffect(() => search && searches.attendTo(search), [search]);
  const trip = useMemo(
    () => asRead && search && { instance: { ...asRead, unit: asRead.unit ?? unit }, wishes, search },
    [search, wishes, unit],
  );
  const wish = (chosen: Wishes): void => asRead && setNamed(byName(chosen, asRead, sheet));
  return { reading, busy: reading?.file !== file, trip, read, wish, setUnit };
}
