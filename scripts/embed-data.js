// Turns the shipped portfolio and model into modules, so that no program has to find their files. The forests are a
// module of their own, since they take longer to parse than a small instance takes to solve.
import { readFileSync, writeFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));
const embed = (module, value) =>
  writeFileSync(module, `export const TEXT = ${JSON.stringify(JSON.stringify(value))};\n`);

const { selector, timeForests, ...model } = read("models/default.json");
embed("dist/portfolio/shipped-portfolio.js", read("portfolio/default.json"));
embed("dist/models/shipped-head.js", { ...model, selector: { kind: "single-best" }, timeForests: [] });
embed("dist/models/shipped-forests.js", { selector, timeForests });
