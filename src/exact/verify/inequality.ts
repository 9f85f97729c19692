import { InputError } from "../../core/errors.js";
import type { NodeSet, StoredCut } from "../certificate.js";

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new InputError(`the certificate proves nothing: ${otherwise}`);
}

/** Dominoes are bits of a 32-bit word. */
const MOST_DOMINOES = 31;
const NO_RUNS = "a set is not a rising list of runs within the tour";

function countBits(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/**
 * An inequality Σ coefficient(e) · x(e) ≥ least that every tour satisfies, over positions in the certificate's tour.
 *
 * Without dominoes, it says that a tour crosses the handle at least twice. With p dominoes (A, B), p odd: a tour crosses
 * each of A, B and A ∪ B twice at least, so x(δ(A ∪ B)) + x(A : B) ≥ 3. The edges F that lie in an odd number of δ(H) and
 * the sets A : B are counted once more. That makes the sum even, since a tour crosses every set an even number of
 * times. So it is at least 3p + 1 (Letchford 2000).
 */
export class Inequality {
  least = 0;
  private readonly inHandle: Int32Array;
  /** For each node, a bit for each domino that has it in A, and in B. */
  private readonly inA: Int32Array;
  private readonly inB: Int32Array;

  constructor(private readonly size: number) {
    this.inHandle = new Int32Array(size);
    this.inA = new Int32Array(size);
    this.inB = new Int32Array(size);
  }

  /** Becomes this cut, and throws unless it is valid. */
  load({ handle, dominoes }: StoredCut): this {
    const { size, inHandle, inA, inB } = this;
    for (const marks of [inHandle, inA, inB]) marks.fill(0);
    const handleSize = this.mark(handle, inHandle, 1);
    if (dominoes.length === 0) demand(handleSize > 0 && handleSize < size, "a set is empty or holds every node");
    else demand(dominoes.length % 2 === 1, "a cut has an even number of dominoes");
    demand(dominoes.length <= MOST_DOMINOES, "a cut has too many dominoes");
    for (const [domino, [a, b]] of dominoes.entries()) {
      const [sizeA, sizeB] = [this.mark(a, inA, 1 << domino), this.mark(b, inB, 1 << domino)];
      demand(sizeA > 0 && sizeB > 0 && sizeA + sizeB < size, "a domino has an empty half or holds every node");
    }
    for (let node = 0; node < size; node++) demand((inA[node] & inB[node]) === 0, "the halves of a domino overlap");
    this.least = dominoes.length === 0 ? 2 : 3 * dominoes.length + 1;
    return this;
  }

  coefficient(u: number, v: number): number {
    const { inHandle, inA, inB } = this;
    if (((inHandle[u] ^ inHandle[v]) | (inA[u] ^ inA[v]) | (inB[u] ^ inB[v])) === 0) return 0;
    const leaves = countBits((inA[u] | inB[u]) ^ (inA[v] | inB[v]));
    const joins = countBits((inA[u] & inB[v]) | (inB[u] & inA[v]));
    return leaves + joins + ((joins + (inHandle[u] ^ inHandle[v])) & 1);
  }

  /** The number of sets that hold the node. An edge's coefficient is at most the sum of this over its ends. */
  setsAt(node: number): number {
    return this.inHandle[node] + countBits(this.inA[node] | this.inB[node]);
  }

  /** Gives the size of the set. */
  private mark(runs: NodeSet, marks: Int32Array, bit: number): number {
    demand(runs.length % 2 === 0, NO_RUNS);
    let count = 0;
    for (let at = 0, end = -1; at < runs.length; at += 2) {
      const first = runs[at];
      demand(end < first && first < runs[at + 1] && runs[at + 1] <= this.size, NO_RUNS);
      end = runs[at + 1];
      for (let node = first; node < end; node++) marks[node] |= bit;
      count += end - first;
    }
    return count;
  }
}
