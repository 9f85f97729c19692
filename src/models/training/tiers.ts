// Puts studies together as one policy: the shrinkage, the tiers of features, openings before them, and a review after.
import type { NeighbourSelector, Opening, ScheduleRules, Tier } from "../model.js";
import { type Audience, audiencesAmong, fits, type Outline, outlineFrom } from "../opening.js";
import { FIRST_TURN, withReview } from "../review.js";
import { keepFeatureGroups } from "../scenario.js";
import { simulate } from "../simulate.js";
import { mean, quantile, toDigits } from "../statistics.js";
import { type Contest, mostGainful, type Parts, type Trial } from "./contest.js";
import { reserveOf } from "./reserve.js";
import { shrink } from "./shrink.js";
import { type Rehearsal, SHRINKAGES, type Study, study } from "./study.js";

const THRESHOLD_QUANTILES = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];
/** An opening's length, in typical costs of the features. */
const OPENING_LENGTHS = [1, 2, 4, 8, 16];
/** It runs up to the size of this share of the instances that it would solve. */
const OPENING_REACH = [0.8, 0.95];

interface Policy extends Trial {
  tiers: { study: Study; enoughUpTo?: number }[];
  rehearsals: Rehearsal[];
  review?: { study: Study; solvers: number[]; seconds: number[] };
}

const costOf = (study: Study): number => mean(study.rehearsals[0].map(({ start }) => start));

class Composer {
  private readonly outlines: Outline[];

  constructor(
    private readonly contest: Contest,
    readonly level: number,
  ) {
    const { instances, features } = contest.scenario;
    this.outlines = instances.map((_, row) =>
      outlineFrom((wanted) => features.find(({ name }) => name === wanted)?.values[row]),
    );
  }

  alone(study: Study): Policy {
    return this.replay([{ study }], study.rehearsals[this.level], {});
  }

  /** With a cheaper tier in front, if some study is enough for the instances that it expects to be quick. */
  withCheaperTier(policy: Policy, studies: Study[]): Policy {
    const cheaper = studies.filter((study) => costOf(study) < costOf(policy.tiers[0].study));
    const candidates = cheaper.flatMap((study) => {
      const own = study.rehearsals[this.level];
      return THRESHOLD_QUANTILES.map((share) => {
        const enoughUpTo = toDigits(
          quantile(
            own.map(({ predicted }) => predicted),
            share,
          ),
          2,
        );
        const rehearsals = own.map((quick, row) => (quick.predicted <= enoughUpTo ? quick : policy.rehearsals[row]));
        return this.replay([{ study, enoughUpTo }, ...policy.tiers], rehearsals, {});
      });
    });
    return this.contest.quicken(policy, candidates);
  }

  /** Each audience gets its own. */
  withOpenings(policy: Policy): Policy {
    return audiencesAmong(this.outlines).reduce((before, audience) => {
      const candidates = this.openingsFor(policy, audience).map((opening) =>
        this.replay(policy.tiers, policy.rehearsals, { openings: [...(before.rules.openings ?? []), opening] }),
      );
      return this.contest.quicken(before, candidates);
    }, policy);
  }

  /** With a second decision, if the data says what first turns show, and that does no harm. */
  withReview(policy: Policy): Policy {
    const { scenario } = this.contest;
    const seconds = scenario.featureGroups.find(({ name }) => name === FIRST_TURN.group)?.seconds;
    const solvers = [...scenario.solvers.keys()].filter((at) => FIRST_TURN.solvers.includes(scenario.solvers[at]));
    if (!seconds || solvers.length === 0) return policy;
    const { featureGroups, options } = policy.tiers[policy.tiers.length - 1].study;
    const task = { ...options, scenario: keepFeatureGroups(scenario, [...featureGroups, FIRST_TURN.group]) };
    const review = { study: study(task, [SHRINKAGES[this.level]]), solvers, seconds };
    const reviewed = this.replay(policy.tiers, policy.rehearsals, policy.rules, review);
    return this.contest.isAsGood(reviewed, policy) ? reviewed : policy;
  }

  private openingsFor({ rehearsals }: Policy, audience: Audience): Opening[] {
    const { solvers, instances } = this.contest.scenario;
    const typicalCost = quantile(
      rehearsals.map(({ start }) => start),
      0.25,
    );
    return (typicalCost > 0 ? OPENING_LENGTHS : []).flatMap((length) =>
      solvers.flatMap((_, solver) => {
        const opening = { solver, seconds: toDigits(length * typicalCost, 2), ...audience };
        const isSolved = (row: number) => instances[row].runs[solver].some((time) => time <= opening.seconds);
        const sizes = this.outlines
          .filter((outline, row) => outline.cities > 0 && fits(opening, outline) && isSolved(row))
          .map(({ cities }) => cities);
        return sizes.length > 0
          ? OPENING_REACH.map((share) => ({ ...opening, mostCities: Math.round(quantile(sizes, share)) }))
          : [opening];
      }),
    );
  }

  private replay(
    tiers: Policy["tiers"],
    rehearsals: Rehearsal[],
    rules: ScheduleRules,
    review?: Policy["review"],
  ): Policy {
    const { instances, solvers, cutoff } = this.contest.scenario;
    const dearest = tiers[tiers.length - 1].study.rehearsals[this.level];
    const costs = rehearsals.map(({ schedule }, row) => {
      const isEligible = ({ solver }: Opening) => !instances[row].ruledOut?.includes(solvers[solver]);
      const opening = rules.openings?.find((one) => fits(one, this.outlines[row]) && isEligible(one));
      const played = opening ? [{ ...opening, role: "presolver" as const }] : [];
      const second = () => review?.study.rehearsals[0][row].schedule ?? [];
      const turns = review ? withReview([schedule, second], review.solvers, review.seconds[row], played) : schedule;
      // A review reads the features of the dearest tier.
      const start = (turns === schedule ? rehearsals : dearest)[row].start;
      return simulate([...played, ...turns], instances[row].runs, { start, cutoff, opening: played.length }).par10;
    });
    return { ...this.contest.weigh({ rules, costs }), tiers, rehearsals, review };
  }
}

function describe({ scenario, objective }: Contest, { tiers, review }: Policy, level: number): Parts {
  // Each tier's features are among those of the next.
  const { features, featureGroups } = tiers[tiers.length - 1].study;
  const names = features.map(({ name }) => name);
  const ofTurn = review?.study.features.filter(({ name }) => !names.includes(name)) ?? [];
  names.push(...ofTurn.map(({ name }) => name));
  const tierOf = ({ featureGroups, features, forest, leaves, agreement }: Study): Tier => ({
    featureGroups,
    features: features.map(({ name }) => names.indexOf(name)),
    forest,
    leaves,
    agreement,
  });
  const selector: NeighbourSelector = {
    kind: "neighbours",
    ...shrink(scenario, SHRINKAGES[level], objective),
    reserve: reserveOf(scenario),
    tiers: tiers.map(({ study, enoughUpTo }) => ({
      ...tierOf(study),
      ...(enoughUpTo !== undefined && { enoughUpTo }),
    })),
    ...(review && { review: { solvers: review.solvers, features: ofTurn, tier: tierOf(review.study) } }),
  };
  return { selector, featureGroups, features };
}

/** The policy that does best out of bag. */
export function composePolicy(contest: Contest, studies: Study[]): Trial & { parts: Parts } {
  const composers = SHRINKAGES.map((_, level) => new Composer(contest, level));
  const setOf = ({ featureGroups }: Study) => featureGroups.join();
  // Openings spare the quick instances the features, so the sets of features are compared with theirs in front.
  const opened = [...new Set(studies.map(setOf))].map((set) => {
    const policies = composers.flatMap((composer) =>
      studies
        .filter((study) => setOf(study) === set)
        .map((study) => ({ ...composer.withCheaperTier(composer.alone(study), studies), composer })),
    );
    const { composer, ...best } = mostGainful(policies);
    return { ...composer.withOpenings(best), composer };
  });
  const { composer, ...policy } = contest.quicken(mostGainful(opened), opened);
  const reviewed = composer.withReview(policy);
  return { ...reviewed, parts: describe(contest, reviewed, composer.level) };
}
