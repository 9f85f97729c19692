import type { Steps } from "../core/steps.js";
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type Certificate,
  checksumOf,
  type NodeSet,
  problemDigest,
  type StoredCut,
  type StoredDuals,
  type StoredNode,
} from "./certificate.js";
import type { Search } from "./search.js";

/** A record that outgrows this is given up, and the search goes on without it. */
export const MOST_CERTIFICATE_BYTES = 2e8;

/** What the proof uses of one node of the tree. */
export interface TreeRecord {
  duals: StoredDuals[];
  split?: { set: Int32Array; children: TreeRecord[] };
}

/** A cut as the kernels hold it. Each node has two words: a bit for each domino's first half, and for each second. */
interface LabelledCut {
  nodes: Uint16Array;
  labels: Uint32Array;
}

/** In a node's second word. */
const HANDLE_BIT = 31;
const NODES_PER_STEP = 10_000;

/** Collects the duals and the cuts that a proof rests on, and writes them as a certificate. */
export class Recorder {
  private readonly cuts: LabelledCut[] = [];
  private readonly positionOfId = new Map<number, number>();
  private bytes = 0;

  constructor(private readonly search: Search) {}

  /** Those just priced. */
  addDuals(record: TreeRecord): void {
    if (this.bytes > MOST_CERTIFICATE_BYTES) return;
    const { kernels, machine } = this.search;
    const ids = machine.view(Int32Array, kernels.cutIds()).slice();
    const values = machine.view(BigInt64Array, kernels.cutDuals()).slice();
    const ofBranches = values.filter((_, at) => ids[at] < 0).map((value) => (value < 0n ? -value : value));
    const duals: StoredDuals = {
      bits: kernels.dualBits(),
      degrees: machine.view(BigInt64Array, kernels.nodeDuals()).join(" "),
      cuts: Array.from(ids).flatMap((id, at) => (id < 0 ? [] : [this.positionOf(id, at)])),
      weights: values.filter((_, at) => ids[at] >= 0).join(" "),
      branches: ofBranches.join(" "),
    };
    this.bytes += 300 + duals.degrees.length + duals.weights.length + 8 * duals.cuts.length + duals.branches.length;
    record.duals.push(duals);
  }

  /** Gives the records of the two children. */
  addSplit(record: TreeRecord, set: Int32Array): TreeRecord[] {
    const children = [{ duals: [] }, { duals: [] }];
    this.bytes += 400 + set.byteLength;
    if (this.bytes <= MOST_CERTIFICATE_BYTES) record.split = { set: set.slice(), children };
    return children;
  }

  *certificate(root: TreeRecord): Steps<Certificate | undefined> {
    if (this.bytes > MOST_CERTIFICATE_BYTES) return undefined;
    const { problem, tour, cost } = this.search;
    const position = new Int32Array(tour.length);
    for (const [at, node] of tour.entries()) position[node] = at;
    const cuts: StoredCut[] = [];
    let written = 0;
    for (const cut of this.cuts) {
      cuts.push(storedCut(cut, position));
      written += 20 + cut.nodes.length;
      if (written < NODES_PER_STEP) continue;
      yield written;
      written = 0;
    }
    const tree: StoredNode[] = [];
    for (let stack = [root], record = stack.pop(); record; record = stack.pop()) {
      const { duals, split } = record;
      tree.push(split ? { duals, split: runsOf(split.set.map((node) => position[node])) } : { duals });
      if (split) stack.push(split.children[1], split.children[0]);
    }
    const instance = yield* problemDigest(problem);
    const head = { format: CERTIFICATE_FORMAT, version: CERTIFICATE_VERSION } as const;
    const body = { ...head, instance, tour: Array.from(tour), cost, cuts, tree };
    return { ...body, checksum: yield* checksumOf(body) };
  }

  private positionOf(id: number, pricedAt: number): number {
    let position = this.positionOfId.get(id);
    if (position === undefined) {
      const { kernels, machine } = this.search;
      const nodes = new Uint16Array(machine.view(Int32Array, kernels.cutNodes(pricedAt)));
      position = this.cuts.push({ nodes, labels: machine.view(Uint32Array, kernels.cutLabels(pricedAt)).slice() }) - 1;
      this.positionOfId.set(id, position);
      this.bytes += 1000 + 10 * nodes.length;
    }
    return position;
  }
}

function runsOf(positions: ArrayLike<number> = []): NodeSet {
  const runs: NodeSet = [];
  for (const position of Int32Array.from(positions).sort()) {
    if (runs.at(-1) === position) runs[runs.length - 1]++;
    else runs.push(position, position + 1);
  }
  return runs;
}

function storedCut({ nodes, labels }: LabelledCut, position: Int32Array): StoredCut {
  const [firsts, seconds] = [0, 1].map((word) => {
    const sets: number[][] = [];
    for (let at = 0; at < nodes.length; at++) {
      for (let bits = labels[2 * at + word]; bits !== 0; bits &= bits - 1) {
        const bit = 31 - Math.clz32(bits & -bits);
        sets[bit] ??= [];
        sets[bit].push(position[nodes[at]]);
      }
    }
    return sets;
  });
  return {
    handle: runsOf(seconds[HANDLE_BIT]),
    dominoes: firsts.map((first, domino) => [runsOf(first), runsOf(seconds[domino])]),
  };
}
