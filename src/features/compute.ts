import { InputError } from "../core/errors.js";
import { releaseEngine } from "../engine/create-engine.js";
import type { Instance } from "../instances/instance.js";
import { asEndPoints } from "../instances/segments.js";
import type { FeatureGroup } from "./group.js";
import { FEATURE_GROUPS } from "./groups.js";
import { createSurvey, type Survey } from "./survey.js";

export interface Features {
  /** By `group.feature`; null where a feature does not apply to the instance. */
  values: Record<string, number | null>;
  /** The time spent on each group. */
  seconds: Record<string, number>;
}

export interface FeatureOptions {
  /** These groups and those they require; all by default. */
  groups?: readonly string[];
  /** Polled between groups. Once it says so, the remaining groups are left out. */
  shouldStop?: () => boolean;
}

/** Values are cut to this many digits, so that a table holds exactly what a model is later given. */
const DIGITS = 7;

/** The named groups and all that they require, in the order of computing. */
export function resolveGroups(names?: readonly string[]): readonly FeatureGroup[] {
  if (!names) return FEATURE_GROUPS;
  const wanted = new Set(names);
  for (const name of wanted) {
    const group = FEATURE_GROUPS.find((known) => known.name === name);
    if (!group) {
      const known = FEATURE_GROUPS.map((each) => each.name).join(", ");
      throw new InputError(`unknown feature group "${name}": choose from ${known}`);
    }
    for (const required of group.requires) wanted.add(required);
  }
  return FEATURE_GROUPS.filter(({ name }) => wanted.has(name));
}

/** The features of one instance, computed group by group as they are asked for. */
export class Measurement implements Features {
  readonly values: Features["values"] = {};
  readonly seconds: Features["seconds"] = {};
  readonly survey: Survey;

  constructor(instance: Instance) {
    this.survey = createSurvey(asEndPoints(instance));
  }

  /** The values depend on the instance alone, not on which other groups are computed. */
  add(group: FeatureGroup): void {
    if (group.name in this.seconds) return;
    const started = performance.now();
    const measured = group.measure(this.survey);
    for (const feature of group.features) {
      const value = measured?.[feature] ?? Number.NaN;
      this.values[`${group.name}.${feature}`] = Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : null;
    }
    this.seconds[group.name] = Math.round(1000 * (performance.now() - started)) / 1e6;
  }

  /** No more can be added after this. */
  close(): void {
    const { patches, arcs } = this.survey;
    for (const part of [...(patches.done ?? []), arcs?.done]) if (part?.engine.done) releaseEngine(part.engine.done);
  }
}

/** Measures an instance. */
export function computeFeatures(instance: Instance, { groups, shouldStop }: FeatureOptions = {}): Features {
  const measurement = new Measurement(instance);
  for (const group of resolveGroups(groups)) {
    if (shouldStop?.()) break;
    measurement.add(group);
  }
  measurement.close();
  return { values: measurement.values, seconds: measurement.seconds };
}
