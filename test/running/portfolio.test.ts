import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPortfolio } from "../../src/choosing/portfolio-schema.js";
import { solve } from "../../src/index.js";
import { projectPath, temporaryFolder } from "../support/cli.js";
import { fileWith } from "../support/files.js";
import { builtIn, fixedModel, portfolioOf, uniform, writeJson } from "../support/running.js";

const command = (more) => ({ id: "mine", type: "command", command: ["mine", "{instance}", "{heat}"], ...more });
const heat = (range) => command({ parameters: { heat: 1 }, ranges: { heat: range } });

test.each([
  [{ ...builtIn("hybrid"), settings: { population: 1 } }, /solvers.0.settings.population: Too small/],
  [{ ...builtIn("hybrid"), settings: { kicks: { count: 1 } } }, /settings.kicks.reach/],
  [{ ...builtIn("directed"), settings: { leaders: ["eax"] } }, /settings: Unrecognized key: "leaders"/],
  [{ ...builtIn("exact"), settings: {} }, /exact has no settings/],
  [command({}), /\{heat\} is none of/],
  [command({ parameters: { heat: 1, cold: 2 } }), /parameters.cold: the command has no \{cold\}/],
  [command({ parameters: { heat: "{seed}" } }), /cannot hold a placeholder/],
  [command({ ranges: { heat: { type: "real", range: [0, 1] } } }), /ranges.heat: it needs a value to start from/],
  [heat({ type: "real", range: [2, 1] }), /from its least value to a greater one/],
  [heat({ type: "real", range: [-1, 1], log: true }), /cannot start below 0/],
  [heat([1, 2]), /ranges.heat: expected \{ "type"/],
  [{ id: "native", type: "lkh", ranges: { seed: { type: "integer", range: [1, 9] } } }, /seed is set by tspfolio/],
  [{ id: "native", type: "linkern", parameters: { o: "file" } }, /o is set by tspfolio/],
  [{ id: "native", type: "concorde", parameters: { "-C": 8 } }, /"-C" is no parameter name/],
])("a wrong definition is refused: %j", (solver, cause) => {
  expect(() => checkPortfolio(portfolioOf(solver))).toThrow(cause);
});

test.each(["portfolio.md", "tuning.md"])("the example in %s is a valid portfolio", (page) => {
  const example = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync(projectPath("docs", page), "utf8"))[1]);
  expect(checkPortfolio(example)).toEqual(example);
});

test("a portfolio's model, beside its file, chooses unless the caller names another", async () => {
  const folder = temporaryFolder();
  fileWith(JSON.stringify(fixedModel({ second: 1, first: 2 })), "own.json", folder);
  const solvers = [builtIn("hybrid", "first"), builtIn("hybrid", "second")];
  const portfolio = writeJson({ ...portfolioOf(...solvers), version: 2, model: "own.json" }, folder);
  const chosen = async (options) => (await solve(uniform(20), { portfolio, ...options })).runs[0].solver;
  expect([await chosen({}), await chosen({ model: fixedModel({ first: 1 }) })]).toEqual(["second", "first"]);
});
