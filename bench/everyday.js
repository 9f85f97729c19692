// Default options and no target, as most people call us: node bench/everyday.js --help
import { Argument, program } from "commander";
import { atOnce, largeAtOnce, memory } from "./everyday/guest.js";
import { routes } from "./everyday/routes.js";
import { stopping } from "./everyday/stopping.js";
import { count, list, MACHINE, runScript } from "./support/script.js";

const PARTS = { routes, stopping, "at-once": atOnce, "large-at-once": largeAtOnce, memory };

program
  .description("Small routes beside native LKH and or-tools-wasm, the stopping rule, and the library as a guest.")
  .addArgument(new Argument("[parts...]", "all by default").choices(Object.keys(PARTS)))
  .option("--routes <count>", "of each kind and size", count, 50)
  .option("--stops <sizes>", "of the routes", list, ["20", "50", "100", "200"])
  .option("--or-tools <folder>", "a project in which or-tools-wasm is installed")
  .option("--against <folder>", "another dist folder, whose library solves the routes too")
  .option("--seeds <count>", "runs on each instance for the stopping rule", count, 2)
  .action(async (names, options) => {
    console.log(`${MACHINE}.`);
    for (const name of names.length > 0 ? names : Object.keys(PARTS)) console.log(`\n${await PARTS[name](options)}`);
  });
await runScript(program);
