import type { Engine } from "../../engine/engine.js";
import type { Steps } from "../../engine/steps.js";
import type { SearchProgress } from "./progress.js";
import type { SearchControl } from "./search.js";

/** What a strategy works with. */
export interface Context {
  engine: Engine;
  best: SearchProgress;
  control: SearchControl;
}

/** Offers ever better tours to `best`, without end. Its problem has more than a handful of nodes. */
export type Strategy = (context: Context) => Steps<never>;
