import type { Command } from "commander";
import { formatCsv } from "../core/text/rows.js";
import { checkOutputs, writeAtomically } from "../core/text/write.js";
import type { Features } from "../features/compute.js";
import { addInputOptions, type InputFlags, readOptions } from "./input-options.js";
import { alignColumns, note, print, printJson } from "./output.js";
import { nameList } from "./parsers.js";
import { progressBar } from "./progress.js";

interface Flags extends InputFlags {
  groups?: string[];
  out?: string;
  json?: boolean;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const { findInstances } = await import("../formats/instance-paths.js");
  const { readInstance } = await import("../formats/instance-file.js");
  const { computeFeatures, resolveGroups } = await import("../features/compute.js");
  const { featureRecord, featureTable } = await import("../features/table.js");
  const { groups, out, json } = flags;
  resolveGroups(groups);
  const files = findInstances(paths, [out]);
  checkOutputs(
    [out],
    files.map(({ file }) => file),
  );
  const isOne = files.length === 1 && files[0].file === paths[0];

  const measured = new Map<string, Features>();
  if (isOne) {
    measured.set(files[0].name, computeFeatures(await readInstance(paths[0], readOptions(flags)), { groups }));
  } else {
    const { measureAll } = await import("../experiments/measure-features.js");
    const bar = progressBar("features");
    const all = await measureAll(files, { groups, read: readOptions(flags), onProgress: bar.update }).finally(
      bar.finish,
    );
    for (const [at, { name }] of files.entries()) measured.set(name, all[at]);
  }

  const [first] = measured.values();
  if (out) writeAtomically(out, formatCsv(featureTable(measured)));
  if (json) printJson(isOne ? first : { instances: [...measured].map(([name, features]) => ({ name, ...features })) });
  else if (out) note(`wrote the features of ${measured.size} ${isOne ? "instance" : "instances"} to ${out}`);
  else if (isOne)
    print(alignColumns(Object.entries(featureRecord(first)).map(([name, value]) => [name, `${value ?? "–"}`])));
  else print(formatCsv(featureTable(measured)).trimEnd());
}

export function register(program: Command): void {
  const command = program
    .command("features")
    .description("measure instances")
    .argument("<paths...>", "instance files, or folders of them")
    .option("--groups <names>", "only these feature groups", nameList)
    .option("--out <csv>", "write a table with a row for each instance")
    .option("--json", "print one JSON value");
  addInputOptions(command).action(run);
}
