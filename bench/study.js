// The study of docs/study.md, as Markdown tables. The same command resumes: npm run study -- --help
import { Argument, program } from "commander";
import { completeSet } from "./study/complete-set.js";
import { coveringTours } from "./study/covering-tours.js";
import { missingEdges } from "./study/missing-edges.js";
import { proxies } from "./study/proxies.js";
import { selection } from "./study/selection.js";
import { solverTimes } from "./study/solver-times.js";
import { MACHINE, runScript } from "./support/script.js";

const PARTS = {
  times: solverTimes,
  edges: missingEdges,
  complete: completeSet,
  covering: coveringTours,
  proxies,
  selection,
};

program
  .name("npm run study --")
  .addArgument(new Argument("[parts...]", "all by default").choices(Object.keys(PARTS)))
  .action(async (names) => {
    console.log(`${MACHINE}.`);
    for (const name of names.length > 0 ? names : Object.keys(PARTS)) console.log(`\n${await PARTS[name]()}`);
  });
await runScript(program);
