import { mean } from "../statistics.js";

export interface Gain {
  /** What is saved on an average instance. */
  seconds: number;
  standardError: number;
}

/** The paired gain of `costs` over `baseline`. Relatives are not independent, so the error is clustered by family. */
export function gainOver(baseline: number[], costs: number[], families: number[]): Gain {
  const seconds = mean(baseline) - mean(costs);
  const residuals: number[] = [];
  families.forEach((family, row) => {
    residuals[family] = (residuals[family] ?? 0) + baseline[row] - costs[row] - seconds;
  });
  const squares = residuals.reduce((total, residual) => total + residual * residual, 0);
  const correction = residuals.length / Math.max(1, residuals.length - 1);
  return { seconds, standardError: Math.sqrt(squares * correction) / costs.length };
}

/** What remains of a gain once this many standard errors are taken off. */
export const cautiously = ({ seconds, standardError }: Gain, errors: number): number =>
  seconds - errors * standardError;
