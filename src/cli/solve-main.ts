// The command line with `solve` alone. Its bundle is the smaller, and V8 parses all of a bundle at every start.
import { run } from "./run.js";
import { register } from "./solve.js";

run([{ register }]);
