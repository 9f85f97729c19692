// The entry of the bundle that holds all of the package's programs. Each executable calls `start` with its name.
import { withinAddressLimit } from "./address-space.js";
import { prepareToExit } from "./exit.js";

const PROGRAMS = {
  tspfolio: () => import("./main.js"),
  "tspfolio-eax": () => import("./eax-main.js"),
  features: () => import("../experiments/feature-process.js"),
};

export async function start(name: keyof typeof PROGRAMS): Promise<void> {
  await withinAddressLimit(async () => (await PROGRAMS[name]()).main(process.argv.slice(2)));
  prepareToExit();
}
