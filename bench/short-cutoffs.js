// Plain `solve` beside linkern at short cutoffs, on 5,000 to 25,000 cities. The same command resumes.
import { basename } from "node:path";
import { program } from "commander";
import { peerLength, runsOf } from "./large/figures.js";
import { runOurs } from "./large/ours.js";
import { PEERS, tracePeer } from "./large/peers.js";
import { freezeBuild } from "./support/build.js";
import { findInstance } from "./support/data.js";
import { count, MACHINE, markdownTable, mean, projectPath, runScript, scratchFolder } from "./support/script.js";
import { runSideBySide } from "./support/side-by-side.js";
import { placeFile } from "./training/files.js";

const CUTOFFS = [1, 2, 5, 10];
const OF_TSPLIB = ["rl5934", "pla7397", "rl11849", "usa13509", "d18512"];
const GENERATED = [
  ...["clustered-6000-31001", "clustered-12000-31002", "clustered-24000-31003", "uniform-25000-31004"].map(
    (recipe) => ({ kind: "large", name: recipe, recipe }),
  ),
  ...["uniform-8000-31005", "clustered-16000-31006"].map((recipe) => ({
    ...{ kind: "duplicates", name: `duplicates-${recipe}`, recipe },
  })),
];

program
  .argument("[files...]", "further instances")
  .option("--seeds <count>", "runs of each kind", count, 3)
  .action(async (files, { seeds }) => {
    if (!process.env[PEERS.linkern.variable]) throw new Error(`linkern must be in ${PEERS.linkern.variable}`);
    const [build, scratch] = [freezeBuild(projectPath("dist")), scratchFolder()];
    const instances = [
      ...OF_TSPLIB.map(findInstance),
      ...GENERATED.map((member) => ({ ...member, file: placeFile(member, `${scratch}/placed`) })),
      ...files.map((file) => ({ name: basename(file), file })),
    ];
    const longest = Math.max(...CUTOFFS);
    const linkern = async ({ file }, seed) => ({
      ...{ seconds: longest, solved: true },
      trace: await tracePeer("linkern", file, { seed, cutoff: longest, scratch }),
    });
    const entries = [
      { label: "linkern", build: "native", time: linkern },
      ...CUTOFFS.map((cutoff) => ({
        ...{ label: `cutoff ${cutoff}`, build: `${build.code}+${build.model}` },
        time: async ({ file }, seed) => ({ ...(await runOurs(build, file, { cutoff, seed }, scratch)), solved: true }),
      })),
    ];
    const runs = await runSideBySide({ name: "short-cutoffs", settings: {}, instances, entries, seeds });
    const rows = instances.map(({ name }) => [
      name,
      ...CUTOFFS.map((cutoff) => {
        const ours = mean(runsOf(runs, name, `cutoff ${cutoff}`).map(({ length }) => length));
        const theirs = peerLength(runsOf(runs, name, "linkern"), cutoff);
        return Number.isFinite(theirs) ? (100 * (ours / theirs - 1)).toFixed(2) : "it has no tour";
      }),
    ]);
    console.log(
      `${MACHINE}\n\n${markdownTable(["percent longer than linkern's", ...CUTOFFS.map((s) => `${s} s`)], rows)}`,
    );
  });
await runScript(program);
