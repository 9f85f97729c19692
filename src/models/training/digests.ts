// How a model knows its training data again.
import { createHash } from "node:crypto";
import type { Model } from "../model.js";
import type { Scenario } from "../scenario.js";
import { toDigits } from "../statistics.js";

/** Among 10,000 instances on each side, so many hexadecimal digits agree by chance once in a million times. */
const DIGEST_LENGTH = 12;
/** So many different fractions among the features tell an instance without its name. */
const TELLING_FRACTIONS = 4;

/** Numbers pass through String, as JSON would write both a failure and a missing value as null. */
function hashOf(data: unknown): string {
  const text = JSON.stringify(data, (_, value) => (typeof value === "number" ? String(value) : value));
  return createHash("sha256").update(text).digest("hex");
}

/** Of all the data. */
export const fingerprint = ({ cutoff, solvers, instances, features }: Scenario): string =>
  hashOf([cutoff, solvers, instances.map(({ name, runs }) => [name, runs]), features]);

/**
 * Each instance's digests: that of its content where the data has one, and that of its values of the model's features,
 * which a table of any origin gives. Where those say little, its name counts too.
 */
export function instanceDigests({ instances, features }: Scenario, read: { name: string }[]): string[][] {
  const columns = read.map(({ name }) => features.find((feature) => feature.name === name)?.values);
  return instances.map(({ name, digest }, row) => {
    const values = columns.map((column) => toDigits(column?.[row] ?? Number.NaN, 6));
    const isTelling = new Set(values.filter((value) => value % 1)).size >= TELLING_FRACTIONS;
    const ofFeatures = hashOf(isTelling ? values : [name.replace(/^.*\//, ""), values]);
    return [...(digest ? [hashOf(digest)] : []), ofFeatures].map((hash) => hash.slice(0, DIGEST_LENGTH));
  });
}

/** Whether the model was trained on each instance. Undefined for a model of a release that recorded no digests. */
export function seenInTraining({ trainedOn, features }: Model, scenario: Scenario): boolean[] | undefined {
  if (trainedOn.sha256 === fingerprint(scenario)) return scenario.instances.map(() => true);
  const known = new Set(trainedOn.digests);
  return trainedOn.digests && instanceDigests(scenario, features).map((own) => own.some((digest) => known.has(digest)));
}

/** Whether each instance of the scenario is also one of the other's. */
export function sharedWith(other: Scenario, scenario: Scenario): boolean[] {
  const common = scenario.features.filter(({ name }) => other.features.some((feature) => feature.name === name));
  const known = new Set(instanceDigests(other, common).flat());
  return instanceDigests(scenario, common).map((own) => own.some((digest) => known.has(digest)));
}
