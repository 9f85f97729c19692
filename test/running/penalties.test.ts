import { expect, onTestFinished, test, vi } from "vitest";
import { OneTree } from "../../src/engine/one-tree.js";
import { generate, solve } from "../../src/index.js";
import { builtIn, fixedModel, portfolioOf } from "../support/running.js";

test("a later member takes over the penalties of an earlier one, and needs only their one tree", async () => {
  const trees = vi.spyOn(OneTree, "overAll");
  onTestFinished(() => trees.mockRestore());
  const portfolio = portfolioOf(builtIn("lkh-alpha", "first"), builtIn("lkh-alpha", "second"));
  const turns = [0, 1].map((solver) => ({ solver, seconds: 0.15, role: "choice" }));
  const model = fixedModel({ first: 1, second: 1 }, { turns });
  const treesWithin = async (effort) => {
    trees.mockClear();
    await solve(generate("tilted-drill-150-1"), { portfolio, model, effort, converge: false, worker: false });
    return trees.mock.calls.length;
  };
  const alone = await treesWithin(0.14);
  expect([alone > 1, await treesWithin(0.3)]).toEqual([true, alone + 1]);
});
