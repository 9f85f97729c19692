// A tour as a list of stops, which every written format is made from.
import type { Cell } from "../../core/text/cell.js";
import { ownColumns } from "../../instances/columns.js";
import { distanceFunction, drawingOf } from "../../instances/distance.js";
import type { Instance } from "../../instances/instance.js";

const IS_REVERSED = [false, true].map((value) => ({ value, text: String(value) }));

/** The distance to each stop from the one before. The first stop of a round trip has the way home. */
export function legsOf({ geometry, path }: Instance, cities: number[]): number[] {
  const distance = distanceFunction(geometry);
  return cities.map((city, stop) =>
    stop === 0 && (path || cities.length === 1) ? 0 : distance(cities.at(stop - 1) as number, city),
  );
}

/** The distance from the first stop to each. */
export function totalsOf(legs: ArrayLike<number>): number[] {
  const totals = [0];
  for (let stop = 1; stop < legs.length; stop++) totals.push(totals[stop - 1] + legs[stop]);
  return totals;
}

/** The titles with a number after each that is taken already, as in "total (2)". */
function distinct(titles: string[]): string[] {
  const taken = new Set<string>();
  return titles.map((title) => {
    let free = title;
    for (let count = 2; taken.has(free); count++) free = `${title} (${count})`;
    taken.add(free);
    return free;
  });
}

/** A header, and a row for each stop. The input's further columns come last. */
export function rowsOfTour(instance: Instance, cities: number[]): Cell[][] {
  const [own, further] = [ownColumns(instance), instance.columns ?? []];
  const drawing = instance.segmentEnds && drawingOf(instance, cities);
  const legs = drawing?.legs ?? legsOf(instance, cities);
  const totals = totalsOf(legs);
  const titlesOf = (columns: typeof own) => columns.map(({ title }) => title);
  return [
    distinct(["order", ...titlesOf(own), ...(drawing ? ["reversed"] : []), "leg", "total", ...titlesOf(further)]),
    ...cities.map((city, stop) => {
      const row: Cell[] = [stop + 1];
      for (const { cells } of own) row.push(cells[city]);
      if (drawing) row.push(IS_REVERSED[drawing.entries[stop] % 2]);
      row.push(legs[stop], totals[stop]);
      for (const { cells } of further) row.push(cells[city]);
      return row;
    }),
  ];
}
