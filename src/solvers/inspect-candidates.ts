import { InputError, quoted } from "../core/errors.js";
import { tourCities } from "../instances/cities.js";
import type { CityId, Instance } from "../instances/instance.js";
import { reduce } from "../instances/reduction/reduce.js";
import { candidateEdges, type Edge, missingEdges } from "./candidates/coverage.js";
import { buildCandidates, CANDIDATE_SETS, type CandidateSetName, type Candidates } from "./candidates/sets.js";
import { completeSet } from "./complete-set.js";

export const SET_NAMES = [...(Object.keys(CANDIDATE_SETS) as CandidateSetName[]), "complete" as const];

export interface InspectOptions {
  set: (typeof SET_NAMES)[number];
  seed?: number;
  /** How many tours the set is drawn from: by default 1,000 for two-opt and 50 for popmusic. */
  tours?: number;
  /** A tour of ids whose edges the set should have. */
  against?: readonly CityId[];
}

/** A candidate set, its edges as pairs of cities, and those of a tour that it lacks. */
export function inspectCandidates(
  instance: Instance,
  { set, seed = 1, tours, against }: InspectOptions,
): { candidates: Candidates; edges: Edge[]; missing?: Edge[] } {
  const { geometry, path } = instance;
  if (!SET_NAMES.includes(set)) throw new InputError(`unknown set ${quoted(set)}: choose from ${SET_NAMES.join(", ")}`);
  if (path || (geometry.metric === "EXPLICIT" && !geometry.symmetric)) {
    throw new InputError("candidate sets are shown for symmetric round trips only");
  }
  if (instance.segmentEnds) throw new InputError("candidate sets are shown for stops, and these are segments");
  const tour = against && Int32Array.from(tourCities(instance, against));
  const { problem } = reduce(instance, { keepCities: true });
  const candidates = set === "complete" ? completeSet(problem, seed) : buildCandidates(problem, set, seed, { tours });
  return {
    candidates,
    edges: candidateEdges(candidates.graph),
    missing: tour && missingEdges(problem, candidates.graph, tour),
  };
}
