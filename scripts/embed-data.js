// Turns the shipped portfolio and models, and the package's version, into modules, so that no program has to find a file.
import { readFileSync, writeFileSync } from "node:fs";
import { EMBEDDED_NAMES, SHIPPED } from "../dist/models/shipped.js";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));

function embed(module, constants) {
  const lines = Object.entries(constants).map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`);
  writeFileSync(module, lines.join(""));
}

/** All that a model says without any feature. A small solve needs no more. */
const outlineOf = ({ trainedOn: { digests: _, ...trainedOn }, ...model }) => ({
  ...{ ...model, trainedOn, selector: { kind: "single-best" } },
  ...{ features: [], featureGroups: [], timeForests: [] },
});

const { version, description } = read("package.json");
embed("dist/core/manifest.js", { VERSION: version, DESCRIPTION: description });
// As text, which is parsed only when it is needed, and faster than the same data as code.
embed("dist/choosing/shipped-portfolio.js", { TEXT: JSON.stringify(read("portfolio/default.json")) });

const models = Object.fromEntries(EMBEDDED_NAMES.map((name) => [name, read(SHIPPED[name].file)]));
embed("dist/models/shipped-text.js", { TEXT: JSON.stringify(models) });
embed("dist/models/shipped-outline.js", { TEXT: JSON.stringify(outlineOf(models.default)) });
