import { describe, expect, test } from "vitest";
import { createDuel, ratioOf } from "../../../src/experiments/evolution/duel.js";
import { nextGeneration } from "../../../src/experiments/evolution/evolve.js";
import { generateInstance } from "../../../src/instances/generators/generate.js";
import { MUTATION_NAMES } from "../../../src/instances/generators/mutations.js";
import { parseRecipe } from "../../../src/instances/generators/recipe.js";

const rules = { easy: "easy", hard: "hard", reference: "reference", runs: 3, cutoff: 1 };

/** Stands in for the solvers: `outcome` says what each would find, and when, if it had all the time it needed. */
function scripted(outcome) {
  const requests = [];
  const run = async (instance, request) => {
    requests.push(request);
    const { length = request.target ?? 100, seconds = 0.1 } = outcome(request, instance) ?? {};
    return seconds > request.cutoff ? { length: length + 1, seconds: request.cutoff } : { length, seconds };
  };
  let seed = 0;
  return { requests, run, duel: createDuel(undefined, rules, run, () => ++seed) };
}

describe("a duel", () => {
  test("counts a failed run as ten cutoffs", async () => {
    const { duel } = scripted(({ solver, seed }) => (solver === "hard" ? { seconds: seed === 3 ? 5 : 0.4 } : {}));
    const score = await duel.challenge(0);
    expect(score).toEqual({ length: 100, easy: [0.1, 0.1, 0.1], hard: [0.4, null, 0.4] });
    expect(ratioOf(score, 1)).toBeCloseTo(10.8 / 0.3);
  });

  test("drops a hopeless mutant after one pair, with the easy run cut short", async () => {
    const { duel, requests } = scripted(({ solver }) => ({ seconds: solver === "easy" ? 0.9 : 0.07 }));
    expect(await duel.challenge(10)).toBeUndefined();
    expect(requests.map(({ solver }) => solver)).toEqual(["reference", "hard", "easy"]);
    expect(requests[2].cutoff).toBeCloseTo(0.01);
  });

  test("accepts only a ratio that is reached over all runs", async () => {
    const { duel } = scripted(({ solver }) => (solver === "hard" ? { seconds: 0.5 } : {}));
    expect(await duel.challenge(5.1)).toBeUndefined();
    expect(await duel.challenge(4.9)).toBeDefined();
  });

  test("starts again when a run beats the target", async () => {
    const { duel } = scripted(({ solver, seed, target }) => {
      if (solver === "easy" && seed === 3) return { length: 90 };
      return { seconds: target === 90 ? 0.2 : 0.1 };
    });
    expect(await duel.challenge(0)).toEqual({ length: 90, easy: [0.2, 0.2, 0.2], hard: [0.2, 0.2, 0.2] });
  });

  test("starts again when the long reference run beats it", async () => {
    const { duel } = scripted(({ cutoff, target }) =>
      cutoff > 1 ? { length: 95 } : { seconds: target === 95 ? 2 : 0.1 },
    );
    expect(await duel.challenge(0)).toEqual({ length: 95, easy: [null, null, null], hard: [null, null, null] });
  });

  test("a replay adds one pair", async () => {
    const score = { length: 100, easy: [0.3, 0.3, 0.3], hard: [null, null, null] };
    const replayed = await scripted(() => ({})).duel.replay(score);
    expect(replayed).toEqual({ length: 100, easy: [0.3, 0.3, 0.3, 0.1], hard: [null, null, null, 0.1] });
  });
});

describe("an evolution", () => {
  const settings = { ...rules, start: "uniform-60-1", operators: MUTATION_NAMES, seed: 1 };
  const leftShare = ({ geometry: { x } }) => x.filter((value) => value < 500_000).length / x.length;
  const { run } = scripted(({ solver }, instance) => (solver === "hard" ? { seconds: leftShare(instance) } : {}));

  async function evolveTo(generation, from = { settings, generation: 0, lineage: [] }) {
    let evolution = from;
    while (evolution.generation < generation) evolution = await nextGeneration(evolution, run);
    return evolution;
  }

  test("finds what makes the hard solver slow, and its recipes rebuild the instances", async () => {
    const { lineage } = await evolveTo(120);
    const shares = lineage.map(({ recipe }) => leftShare(generateInstance(parseRecipe(recipe))));
    expect(lineage.map(({ hard }) => hard[0])).toEqual(shares);
    expect(shares).toEqual(shares.toSorted());
    expect(shares.at(-1)).toBeGreaterThan(shares[0] + 0.25);
    expect(lineage.map(({ recipe }) => recipe.split("+").length - 1)).toEqual([...lineage.keys()]);
    expect(lineage.some(({ easy }) => easy.length > rules.runs)).toBe(true);
  });

  test("goes the same way when it is resumed from stored state", async () => {
    const stored = JSON.stringify(await evolveTo(11));
    expect(await evolveTo(30, JSON.parse(stored))).toEqual(await evolveTo(30));
  });
});
