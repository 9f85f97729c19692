import { COMMANDS } from "./commands.js";
import { run } from "./run.js";

const name = process.argv[2];
const loaders = Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
run(Promise.all(loaders.map((load) => load())));
