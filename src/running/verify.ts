// What a certificate proves about the user's instance.
import { complete } from "../core/steps.js";
import { checkStored, type Locate } from "../core/text/stored.js";
import { CERTIFICATE } from "../exact/certificate-format.js";
import { verifyCertificate } from "../exact/verify/verify.js";
import type { Instance } from "../instances/instance.js";
import { reduce } from "../instances/reduction/reduce.js";
import { applyRules, type Rules } from "../instances/rules/rules.js";
import { checkOptions } from "./check-options.js";
import { Judge } from "./judge.js";
import { routeOf } from "./outcome.js";
import type { Verification } from "./solution.js";

/** Throws an `InputError` unless `data` is a certificate for this instance under these rules, and its proof holds. */
export function verifyOn(given: Instance, data: unknown, rules: Rules, locate?: Locate): Verification {
  checkOptions(rules);
  const { instance } = applyRules(given, rules);
  const reduction = reduce(instance);
  const { tour, cost, nodes, cuts } = verifyCertificate(reduction.problem, checkStored(CERTIFICATE, data, locate));
  const judge = new Judge(instance, reduction);
  judge.offer(...complete(judge.check(tour)));
  judge.best.prove(cost);
  return { ...complete(routeOf(judge)), optimal: judge.isOptimal, proof: { nodes, cuts } };
}
