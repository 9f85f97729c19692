// The turn before any feature.
import type { Opening } from "./model.js";

/** The feature that counts the cities. */
export const SIZE = "size.cities";

/** What is known of an instance at no cost. */
export interface Outline {
  cities: number;
  asymmetric: boolean;
}

export const outlineFrom = (featureNamed: (feature: string) => number | null | undefined): Outline => ({
  cities: featureNamed(SIZE) || 0,
  asymmetric: (featureNamed("size.asymmetry") ?? 0) > 0,
});

export const fits = ({ mostCities = Number.POSITIVE_INFINITY, asymmetric }: Opening, outline: Outline): boolean =>
  outline.cities <= mostCities && (asymmetric ?? outline.asymmetric) === outline.asymmetric;
