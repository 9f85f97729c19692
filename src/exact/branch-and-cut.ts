/**
 * Branch and cut (Padberg and Rinaldi 1991) for every kind of `Problem`. docs/proofs.md describes the method.
 *
 *   const proof = yield* branchAndCut(problem, { best: () => tour, onTour, onBound, certify: true });
 *   const pairs = yield* survivingEdges(problem, { best: () => tour });
 *
 * Both yield their effort after about a millisecond, never read the clock, and take the same path whenever `best` gives
 * the same tours at the same steps. They need `canProve(problem)`. `branchAndCut` returns only with a proof, which
 * `verifyCertificate` in verify/verify.ts checks; certificate-format.ts reads one that has been stored.
 */
import type { Steps } from "../core/steps.js";
import type { Problem } from "../instances/problem.js";
import type { Certificate } from "./certificate.js";
import { Cutting } from "./cutting.js";
import type { Crossings } from "./kernels.js";
import { Recorder, type TreeRecord } from "./recorder.js";
import { type Partner, Search } from "./search.js";
import { chooseCandidate } from "./strong-branching.js";

export interface ProofOptions extends Partner {
  certify?: boolean;
}

export interface Proof {
  /** An optimal tour over the problem's nodes. */
  tour: Int32Array;
  cost: number;
  /** The nodes of the tree whose LP was solved. */
  nodes: number;
  /** With `certify`, unless it has outgrown `MOST_CERTIFICATE_BYTES` of recorder.ts. */
  certificate?: Certificate;
}

/** The costs of all pairs of so many nodes take 180 MB. An asymmetric problem has two nodes a city. */
export const MOST_NODES = 6000;
/** While the waiting nodes take more than this, the search goes depth first, which adds few. */
const MOST_WAITING_BYTES = 3e8;

export const canProve = (problem: Problem): boolean => problem.size <= MOST_NODES;

/** The saved LP that two children start from. */
interface Parent {
  key: number;
  bytes: number;
  waiting: number;
}

interface TreeNode {
  parent?: Parent;
  crossings: Crossings;
  /** Proven. */
  bound: number;
  /** Of the LP's value, from strong branching. */
  estimate: number;
  record: TreeRecord;
}

/** Takes the node with the least estimate first. */
class Tree {
  solved = 0;
  private readonly waiting: TreeNode[];
  private bytes = 0;

  constructor(
    private readonly search: Search,
    root: TreeRecord,
    private readonly recorder?: Recorder,
  ) {
    this.waiting = [{ crossings: 2, bound: Number.NEGATIVE_INFINITY, estimate: 0, record: root }];
  }

  *explore(): Steps {
    const { search, waiting } = this;
    while (waiting.length > 0) {
      const [node] = waiting.splice(this.bytes > MOST_WAITING_BYTES ? -1 : this.mostPromising(), 1);
      if (node.bound <= search.mostCost) yield* this.solve(node);
      if (node.parent && --node.parent.waiting === 0) {
        search.kernels.forget(node.parent.key);
        this.bytes -= node.parent.bytes;
      }
      search.raiseBound(waiting.reduce((least, { bound }) => Math.min(least, bound), search.cost));
    }
  }

  private mostPromising(): number {
    const { waiting } = this;
    return waiting.reduce((best, { estimate }, at) => (estimate <= waiting[best].estimate ? at : best), 0);
  }

  private *solve(node: TreeNode): Steps {
    const { search } = this;
    const { kernels, machine } = search;
    const key = this.solved++;
    if (node.parent) {
      kernels.startRestoring(node.parent.key, node.crossings);
      yield* machine.finish();
    }
    const keep = () => {
      node.bound = Math.max(node.bound, kernels.provenBound());
      this.recorder?.addDuals(node.record);
    };
    if (yield* new Cutting(search, !node.parent, keep).run()) return;

    const value = kernels.objective();
    const parent = { key, bytes: kernels.save(key), waiting: 2 };
    this.bytes += parent.bytes;
    const { index, rises } = yield* chooseCandidate(search);
    const set = kernels.chooseBranch(key, index);
    const records = this.recorder?.addSplit(node.record, machine.view(Int32Array, set)) ?? [node.record, node.record];
    for (const side of [0, 1]) {
      const crossings = side === 0 ? 2 : 4;
      this.waiting.push({ parent, crossings, bound: node.bound, estimate: value + rises[side], record: records[side] });
    }
  }
}

function searchOf(problem: Problem, partner: Partner, keepsTies: boolean): Search {
  if (!canProve(problem)) throw new RangeError(`branch and cut takes up to ${MOST_NODES} nodes, not ${problem.size}`);
  return new Search(problem, partner, keepsTies);
}

/** Up to three nodes, all tours have the same edges. */
const hasOneTour = (problem: Problem) => problem.size <= 3;

/** Improves the best tour until it is optimal, and proves that it is. */
export function* branchAndCut(problem: Problem, options: ProofOptions): Steps<Proof> {
  const search = searchOf(problem, options, false);
  const recorder = options.certify ? new Recorder(search) : undefined;
  const root: TreeRecord = { duals: [] };
  const tree = new Tree(search, root, recorder);
  if (!hasOneTour(problem)) {
    yield* search.load();
    yield* tree.explore();
  }
  search.raiseBound(search.cost);
  const certificate = recorder && (yield* recorder.certificate(root));
  return { tour: search.tour, cost: search.cost, nodes: tree.solved, certificate };
}

/**
 * The edges that survive elimination at the root, as pairs of nodes. They hold every tour that is as good as the best
 * known, and so every optimal one. The better that tour, the fewer they are. Fixed edges are among them.
 */
export function* survivingEdges(problem: Problem, partner: Partner): Steps<Int32Array> {
  const search = searchOf(problem, partner, true);
  const { kernels, machine, tour } = search;
  if (hasOneTour(problem)) {
    const edges = problem.size === 3 ? 3 : problem.size - 1;
    return Int32Array.from({ length: 2 * edges }, (_, end) => tour[((end + 1) >> 1) % problem.size]);
  }
  yield* search.load();
  yield* new Cutting(search, true, () => {}).run();
  kernels.save(0);
  kernels.startRestoring(0, 0);
  return machine.view(Int32Array, kernels.remainingEdges()).slice();
}
