// The saved matrix reply of a routing service.

import { InputError } from "../../core/errors.js";
import { ask } from "../../core/questions.js";
import type { JsonPath } from "../../core/text/json.js";
import type { Cities } from "../../instances/assemble.js";
import { counted } from "../../instances/describe.js";
import { isRecord } from "../json/edges.js";
import { fault, type Locate, toDistance } from "../lists.js";
import type { Reading } from "../options.js";
import { elementGrid, elementList } from "./elements.js";
import { amazon, googleMatrix, graphHopper, here, osrm, valhalla } from "./grids.js";
import { at, listOf, type Reply } from "./reply.js";
import { checkSameStops, degreesOf } from "./same-stops.js";

const SERVICES = [valhalla, googleMatrix, elementList, elementGrid, here, osrm, graphHopper, amazon];
/** Where clients and services' jobs put the reply proper. */
const WRAPPERS: JsonPath[] = [
  [],
  ...["data", "body", "json", "response", "result", "solution", "matrix", "elements"].map((key) => [key]),
];
/** OSRM's distances between stops on one stretch of road can fall below 0, by some metres. */
const LEAST_OF_OSRM = -100;

/** A service's message is quoted at more length than a cell. */
const quoteError = (message: string): string => JSON.stringify(message.slice(0, 200));

function findReply(data: unknown): { reply: Reply; top: JsonPath } | undefined {
  for (const top of WRAPPERS) {
    for (const service of SERVICES) {
      const reply = service(at(data, ...top));
      if (reply) return { reply, top };
    }
  }
  return undefined;
}

/** What a service said in place of a matrix, if it did. */
function complaintOf(data: unknown): string | undefined {
  const top = listOf(data)?.length === 1 ? at(data, 0) : data;
  if (!isRecord(top) || Object.values(top).some((value) => value !== top.hints && listOf(value)?.length))
    return undefined;
  const words = [
    top.error_message,
    at(top.error, "message"),
    top.error,
    (top.code ?? top.statusCode ?? top.hints) && top.message,
    top.rows && top.status,
  ];
  return words.find((word) => typeof word === "string");
}

function labelsOf({ origins = [], shape: [size] }: Reply): Pick<Cities, "names" | "locations"> {
  if (origins.length !== size) return {};
  if (origins.every((origin) => typeof origin === "string")) return { names: origins };
  const [lon, lat] = [0, 1].map((axis) => Float64Array.from(origins, (origin) => degreesOf(origin, axis)));
  return [...lon, ...lat].every(Number.isFinite) ? { locations: { lat, lon } } : {};
}

/** The matrix in a service's reply, or undefined if the data is none. */
export function readReply(data: unknown, reading: Reading, locate: Locate): Cities | undefined {
  const { measure, used, onWarning, onQuestion } = reading;
  const { file } = locate([]);
  const found = findReply(data);
  const complaint = found ? undefined : complaintOf(data);
  if (complaint) throw new InputError(`this is a service's error, not a matrix: ${quoteError(complaint)}`, { file });
  if (!found) return undefined;
  const { reply, top } = found;
  const { service, measures, shape, failure, warnings = [] } = reply;
  if (failure)
    throw new InputError(`this reply of ${service} breaks off with the error ${quoteError(failure)}; ask again`, {
      file,
    });
  checkSameStops(reply, file);
  const chosen = measure ?? (measures.distance ? "distance" : "duration");
  const legOf = measures[chosen];
  if (!legOf) throw new InputError(`this reply of ${service} has no ${chosen}s; ask the service for them`, { file });
  used.add("measure").add("oneWay");
  const [size] = shape;
  let negatives = 0;
  const matrix = new Float64Array(size * size).map((_, cell) => {
    const [value, path] = legOf(Math.floor(cell / size), cell % size);
    const cost = typeof value === "number" ? value : toDistance(value, locate, [...top, ...path]);
    if (cost < (service === "OSRM" ? LEAST_OF_OSRM : 0)) throw fault(locate, [...top, ...path], "is negative");
    if (cost < 0) negatives++;
    return Math.max(0, cost);
  });
  if (negatives > 0)
    warnings.push(`OSRM gives a small negative ${chosen} for ${counted(negatives, "leg")}, which is read as 0`);
  for (const warning of warnings) onWarning?.(`${file}: ${warning}`);
  const hasChoice = !measure && measures.distance && measures.duration;
  const question = ask(
    `${file}: there are distances and durations`,
    "measure",
    " (--measure duration takes its durations)",
  );
  if (hasChoice) onQuestion?.(question);
  const hint = hasChoice && !onQuestion ? question.advice : "";
  return {
    geometry: { metric: "EXPLICIT", size, matrix },
    ...labelsOf(reply),
    source: `${service}'s ${chosen}s${hint}`,
    unit: chosen === "duration" ? "s" : reply.distanceUnit,
  };
}
