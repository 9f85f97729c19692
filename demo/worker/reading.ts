// From a plan to the instance that is to be solved.
import {
  asPath,
  type CityId,
  fromPoints,
  InputError,
  type Instance,
  parseInstance,
  type Question,
  withoutStops,
} from "tspfolio/browser";
import type { Plan } from "../plan.js";
import { labelOf } from "./listing.js";

/** A longer menu is slow to open, and of no use. */
const MOST_OFFERED = 1000;

export interface Reading {
  count: number;
  /** The stops to offer as the start and the end. */
  stops: { id: CityId; label: string }[];
  /** The input itself says where the route starts or ends. */
  hasOwnEnds?: boolean;
  warnings: string[];
  questions: Question[];
  refusal?: string;
  /** Absent where there are no stops, after a refusal, and while a question holds up the search. */
  instance?: Instance;
}

async function parse({ source, answers }: Plan, { warnings, questions }: Reading): Promise<Instance> {
  if ("points" in source)
    return fromPoints(source.points, { name: "route", ids: source.points.map((_, at) => at + 1) });
  const { name, content } = source;
  return parseInstance(typeof content === "string" ? content : new Uint8Array(await content.arrayBuffer()), {
    ...answers,
    name,
    onWarning: (message) => warnings.push(message),
    onQuestion: (question) => questions.push(question),
  });
}

function withEnds(instance: Instance, { start, end }: Plan): Instance {
  if (end !== undefined) return asPath(instance, { start, end: end ?? undefined });
  return start === undefined ? instance : asPath(instance, { start, end: start });
}

/** Flat distances between degrees give a longer route, which would then be called the shortest. */
const mayBeDegrees = ({ geometry }: Instance, questions: Question[]) =>
  geometry.metric === "EUCLIDEAN" && questions.some(({ option }) => option === "metric");

export async function read(plan: Plan): Promise<Reading> {
  const reading: Reading = { count: 0, stops: [], warnings: [], questions: [] };
  if ("points" in plan.source && plan.source.points.length === plan.removed.length) return reading;
  try {
    const whole = await parse(plan, reading);
    const gone = new Set(plan.removed);
    const removed = whole.ids.filter((id) => gone.has(id));
    const instance = removed.length > 0 ? withoutStops(whole, removed) : whole;
    reading.count = instance.dimension;
    reading.hasOwnEnds = instance.path !== undefined || instance.home !== undefined;
    reading.stops = instance.ids
      .slice(0, MOST_OFFERED)
      .map((id, city) => ({ id, label: labelOf(instance, id, instance.names?.[city]) }));
    if (!mayBeDegrees(instance, reading.questions)) reading.instance = withEnds(instance, plan);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reading.refusal = error.question?.text ?? error.message;
    if (error.question) reading.questions.push(error.question);
  }
  return reading;
}
