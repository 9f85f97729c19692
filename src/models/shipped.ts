import type { Model, Objective, SelectorKind } from "./model.js";

/** A model that comes with the package, and how it is made. The paths are from the package's root. */
export interface ShippedModel {
  file: string;
  tables: { runs: string; features: string };
  training: { selector?: SelectorKind; objective?: Objective; maxBytes: number } & Pick<Model, "gapsBySize">;
}

export const SHIPPED_NAMES = ["default", "paper"] as const;
export type ShippedName = (typeof SHIPPED_NAMES)[number];

export const SHIPPED: Record<ShippedName, ShippedModel> = {
  default: {
    file: "models/default.json",
    tables: { runs: "portfolio/training-runs.csv", features: "features/training.csv" },
    training: {
      objective: "geometric",
      maxBytes: 0.5e6,
      gapsBySize: [
        { fromCities: 3000, gap: 0.2 },
        { fromCities: 10_000, gap: 0.5 },
        { fromCities: 30_000, gap: 1.5 },
      ],
    },
  },
  paper: {
    file: "models/paper.json",
    tables: { runs: "portfolio/paper-runs.csv", features: "features/training.csv" },
    training: { selector: "neighbours", maxBytes: 0.5e6 },
  },
};
