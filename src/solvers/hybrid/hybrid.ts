import { eaxSteps } from "../eax/eax.js";
import type { Search } from "../search.js";

export const hybrid: Search = (problem, control) => {
  const steps = eaxSteps(problem, control, { population: 50, children: 20 });
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
};
