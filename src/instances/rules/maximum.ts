// The longest tour is the shortest one under negated distances.
import { InputError } from "../../core/errors.js";
import { distanceFunction } from "../distance.js";
import { FORBIDDEN } from "../forbidden.js";
import type { Instance } from "../instance.js";
import { mostCities } from "../limits.js";

/** A length in the user's numbers as one to minimise, or the other way round. Adding 0 turns −0 into 0. */
export const signed = ({ maximize }: Instance, length: number): number => (maximize ? -length + 0 : length);

/** The instance whose shortest tour is the best of this one. A leg that is absent stays forbidden. */
export function toMinimise(instance: Instance): Instance {
  const { maximize, dimension: size, geometry, segmentEnds } = instance;
  if (!maximize) return instance;
  if (segmentEnds) throw new InputError("the travel between segments cannot be maximized");
  if (size > mostCities(true)) throw new InputError(`the limit for maximizing is ${mostCities(true)} cities`);
  const isMatrix = geometry.metric === "EXPLICIT";
  const distance = distanceFunction(geometry);
  const matrix = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) {
      const entry = from === to ? 0 : distance(from, to);
      matrix[from * size + to] = isMatrix && entry >= FORBIDDEN ? entry : 0 - entry;
    }
  }
  const symmetric = !isMatrix || geometry.symmetric;
  return { ...instance, maximize: undefined, geometry: { metric: "EXPLICIT", size, matrix, symmetric } };
}
