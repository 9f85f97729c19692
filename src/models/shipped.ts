import type { Tail } from "./data/estimate-runs.js";
import type { Model, Objective, SelectorKind } from "./model.js";

/** A model that comes with the package, and how it is made. The paths are from the package's root. */
export interface ShippedModel {
  file: string;
  tables: { runs: string; features: string };
  /** For a model of the shortest tour: the cutoffs that its runs are scored at, and the features that it can afford there. */
  lengths?: { cutoffs: number[]; featureGroups: string[] };
  training: { selector?: SelectorKind; objective?: Objective; maxBytes: number; tail?: Tail } & Pick<
    Model,
    "gapsBySize"
  >;
}

export const SHIPPED_NAMES = ["default", "large", "paper"] as const;
export type ShippedName = (typeof SHIPPED_NAMES)[number];

/** Those that plain `solve` uses are part of the code, so they are there in a browser and inside another program's bundle. */
export const EMBEDDED_NAMES = ["default", "large"] as const;
export type EmbeddedName = (typeof EMBEDDED_NAMES)[number];

export const isEmbedded = (name: string): name is EmbeddedName => EMBEDDED_NAMES.some((known) => known === name);

export const SHIPPED: Record<ShippedName, ShippedModel> = {
  default: {
    file: "models/default.json",
    tables: { runs: "portfolio/training-runs.csv", features: "features/training.csv" },
    training: {
      // The most with which the browser's bundle stays under 450 KB gzipped.
      maxBytes: 0.53e6,
      // The model was tested with this. The heavy tail gives another model, which would need a new test set.
      tail: "fitted",
      gapsBySize: [
        { fromCities: 3000, gap: 0.2 },
        { fromCities: 10_000, gap: 0.5 },
        { fromCities: 30_000, gap: 1.5 },
      ],
    },
  },
  large: {
    file: "models/large.json",
    tables: { runs: "portfolio/large-runs.csv", features: "features/training.csv" },
    lengths: {
      cutoffs: [0.5, 1, 2, 5, 10],
      featureGroups: ["size", "distances", "arcs", "triangles", "assignment", "routes"],
    },
    training: { maxBytes: 0.1e6 },
  },
  paper: {
    file: "models/paper.json",
    tables: { runs: "portfolio/paper-runs.csv", features: "features/paper.csv" },
    training: { selector: "neighbours", maxBytes: 0.5e6 },
  },
};
