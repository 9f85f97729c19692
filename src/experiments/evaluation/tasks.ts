// The work of training and evaluation that is spread over the cores. A worker imports this module to do it.
export { study } from "../../models/training/study.js";
export { testOnFold } from "./cross-validate.js";
export { testRule } from "./rule-baseline.js";
