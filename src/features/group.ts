import type { Instance } from "../instances/instance.js";
import type { ArcSample } from "./arc-sample.js";
import { sum } from "./statistics.js";
import type { Patch, Survey } from "./survey.js";

/** Features that are computed, and timed, together. */
export interface FeatureGroup<Feature extends string = string> {
  name: string;
  /** Groups that do work which this one reuses. They run first, and are charged for it. */
  requires: string[];
  features: readonly Feature[];
  /** Gives nothing where the group cannot apply. A value that is not finite counts as missing. */
  measure(survey: Survey): Record<Feature, number> | undefined;
}

export const defineGroup = <const Feature extends string>(group: FeatureGroup<Feature>): FeatureGroup => group;

interface LocalGroup<Feature extends string> extends Omit<FeatureGroup<Feature>, "measure"> {
  measure(patch: Patch, instance: Instance): Record<Feature, number>;
}

/** With fewer cities there is only one tour, and no local structure. */
const FEWEST_CITIES = 4;

/** A group that measures local structure, and is averaged over the patches of a large instance. */
export function defineLocalGroup<const Feature extends string>(group: LocalGroup<Feature>): FeatureGroup {
  return {
    ...group,
    measure({ instance, layout, patches }) {
      if (layout().size < FEWEST_CITIES) return undefined;
      const results = patches().map((patch) => group.measure(patch, instance));
      const mean = (feature: Feature) => sum(results.map((result) => result[feature])) / results.length;
      return Object.fromEntries(group.features.map((feature) => [feature, mean(feature)]));
    },
  };
}

interface MatrixGroup<Feature extends string> extends Omit<FeatureGroup<Feature>, "measure"> {
  measure(sample: ArcSample): Record<Feature, number>;
}

/** A group that measures a sample of a matrix's stops. Points have none of its features, and pay nothing for it. */
export const defineMatrixGroup = <const Feature extends string>(group: MatrixGroup<Feature>): FeatureGroup => ({
  ...group,
  measure: ({ instance, arcs }) => (arcs && instance.dimension >= FEWEST_CITIES ? group.measure(arcs()) : undefined),
});
