// The generators for the TSP's applications beyond points in the plane.
import type { Random } from "../../core/random.js";
import type { Geometry, Instance } from "../instance.js";
import { mostCities } from "../limits.js";
import { segments, space } from "./applications/drawing.js";
import { closedArcs, hiddenCycle, network, randomArcs, randomEdges, sparseOneWay } from "./applications/graphs.js";
import { disk, stackerCrane, telescope, tiltedDrill } from "./applications/machines.js";
import { changeovers, flowShop, furnace, rollingMill, toolSwitching } from "./applications/scheduling.js";
import { geneticMap, playlist, shredded, superstring } from "./applications/sequences.js";
import { correlation, seriation, testPatterns } from "./applications/tables.js";
import { drone, flights, oneWayStreets, warehouse } from "./applications/travel.js";

export interface Application {
  mostCities: number;
  draw(size: number, random: Random): Pick<Instance, "geometry" | "fixedEdges">;
}

/** Closing the arcs takes cubic time. */
const MOST_CLOSED = 2000;

const of = (draw: (size: number, random: Random) => Geometry, most = mostCities(true)): Application => ({
  mostCities: most,
  draw: (size, random) => ({ geometry: draw(size, random), fixedEdges: [] }),
});

export const APPLICATIONS = {
  "random-arcs": of(randomArcs),
  "closed-arcs": of(closedArcs, MOST_CLOSED),
  "random-edges": of(randomEdges),
  "hidden-cycle": of(hiddenCycle),
  "sparse-one-way": of(sparseOneWay),
  network: of(network),
  "tilted-drill": of(tiltedDrill),
  "stacker-crane": of(stackerCrane),
  disk: of(disk),
  telescope: of(telescope),
  "flow-shop": of(flowShop),
  changeovers: of(changeovers),
  "rolling-mill": of(rollingMill),
  "tool-switching": of(toolSwitching),
  furnace: of(furnace),
  superstring: of(superstring),
  "genetic-map": of(geneticMap),
  shredded: of(shredded),
  playlist: of(playlist),
  seriation: of(seriation),
  correlation: of(correlation),
  "test-patterns": of(testPatterns),
  "one-way-streets": of(oneWayStreets),
  warehouse: of(warehouse),
  flights: of(flights),
  drone: of(drone),
  space: of(space, mostCities(false)),
  segments: { mostCities: mostCities(false), draw: segments },
} satisfies Record<string, Application>;

export type ApplicationName = keyof typeof APPLICATIONS;

export const isApplication = (name: string): name is ApplicationName => Object.hasOwn(APPLICATIONS, name);
