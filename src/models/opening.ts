// The turn before any feature.
import type { Opening } from "./model.js";

/** The feature that counts the cities. */
export const SIZE = "size.cities";
/** A feature that every matrix has, and no set of points. */
const OF_MATRICES = "arcs.forbiddenShare";

/** What is known of an instance at no cost. */
export interface Outline {
  cities: number;
  asymmetric: boolean;
  /** Its costs are given as a matrix, and not by points. */
  matrix: boolean;
}

export const outlineFrom = (featureNamed: (feature: string) => number | null | undefined): Outline => ({
  cities: featureNamed(SIZE) || 0,
  asymmetric: (featureNamed("size.asymmetry") ?? 0) > 0,
  matrix: Number.isFinite(featureNamed(OF_MATRICES)),
});

/** The instances that an opening is for. What it leaves undefined does not matter. */
export type Audience = Omit<Opening, "solver" | "seconds">;

export const fits = (
  { mostCities = Number.POSITIVE_INFINITY, asymmetric, matrix }: Audience,
  outline: Outline,
): boolean =>
  outline.cities <= mostCities &&
  (asymmetric ?? outline.asymmetric) === outline.asymmetric &&
  (matrix ?? outline.matrix) === outline.matrix;

/** Points, symmetric matrices and asymmetric costs, as far as these outlines differ in that. */
export function audiencesAmong(outlines: Outline[]): Audience[] {
  const symmetric = outlines.filter(({ asymmetric }) => !asymmetric);
  const forms = new Set(symmetric.map(({ matrix }) => matrix)).size > 1 ? [{ matrix: false }, { matrix: true }] : [{}];
  const hasBoth = symmetric.length > 0 && symmetric.length < outlines.length;
  return hasBoth ? [...forms.map((form) => ({ asymmetric: false, ...form })), { asymmetric: true }] : forms;
}
