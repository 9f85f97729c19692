// The turn before any feature.
import type { FeatureValues } from "./forecast.js";
import type { Model, Opening } from "./model.js";
import type { Slot } from "./schedule.js";

/** What is known of an instance at no cost. */
export interface Outline {
  cities: number;
  asymmetric: boolean;
}

export const outlineFrom = (featureNamed: (feature: string) => FeatureValues[string]): Outline => ({
  cities: featureNamed("size.cities") || 0,
  asymmetric: (featureNamed("size.asymmetry") ?? 0) > 0,
});

export const fits = ({ mostCities = Number.POSITIVE_INFINITY, asymmetric }: Opening, outline: Outline): boolean =>
  outline.cities <= mostCities && (asymmetric ?? outline.asymmetric) === outline.asymmetric;

export function openingOf(
  { schedule, solvers }: Model,
  outline: Outline,
  allowed: readonly string[],
): Slot | undefined {
  const opening = schedule.openings?.find((one) => fits(one, outline) && allowed.includes(solvers[one.solver].id));
  return opening && { solver: solvers[opening.solver].id, seconds: opening.seconds, role: "presolver" };
}
