// Turns the shipped portfolio and model, and the package's version, into modules, so that no program has to find a file.
import { readFileSync, writeFileSync } from "node:fs";

const read = (file) => JSON.parse(readFileSync(file, "utf8"));

function embed(module, constants) {
  const lines = Object.entries(constants).map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`);
  writeFileSync(module, lines.join(""));
}

const { version, description } = read("package.json");
embed("dist/core/manifest.js", { VERSION: version, DESCRIPTION: description });
// As text, which is parsed only when it is needed, and faster than the same data as code.
embed("dist/choosing/shipped-portfolio.js", { TEXT: JSON.stringify(read("portfolio/default.json")) });
embed("dist/models/shipped-text.js", { TEXT: JSON.stringify(read("models/default.json")) });
