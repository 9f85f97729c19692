import { withEngine } from "../../engine/create-engine.js";
import type { Tour } from "../../engine/engine.js";
import type { Problem } from "../../instances/problem.js";

/** A rough tour that takes next to no time, so that there is an answer whatever the cutoff. */
export const firstTour = (problem: Problem): Tour => withEngine(problem, (engine) => engine.spaceFillingTour());
