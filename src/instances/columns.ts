import type { Column, Instance } from "./instance.js";

function placeColumns({ geometry, locations, display, columns, segmentEnds }: Instance): Column[] {
  const titled = (titles: string[], axes: (Float64Array | undefined)[]) =>
    axes.flatMap((cells, axis) => (cells ? [{ title: titles[axis], cells }] : []));
  if (locations) return titled(["lat", "lon"], [locations.lat, locations.lon]);
  // The positions of a sheet of stops are data, but those of TSPLIB are only for drawing.
  if (geometry.metric === "EXPLICIT") return columns ? titled(["x", "y"], [display?.x, display?.y]) : [];
  const { metric, x, y, z } = geometry;
  if (segmentEnds) return titled(["x1", "y1", "x2", "y2"], [x, y, segmentEnds.x, segmentEnds.y]);
  return titled(metric === "GREAT_CIRCLE" ? ["lat", "lon"] : ["x", "y", "z"], [x, y, z]);
}

/** The id, the name and the place of each city. */
export const ownColumns = (instance: Instance): Column[] => [
  { title: "id", cells: instance.ids },
  ...(instance.names ? [{ title: "name", cells: instance.names }] : []),
  ...placeColumns(instance),
];

/** All that is known of each city. */
export const columnsOf = (instance: Instance): Column[] => [...(instance.columns ?? []), ...ownColumns(instance)];
