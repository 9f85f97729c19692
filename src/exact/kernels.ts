import type { Steps } from "../core/steps.js";
import { instancesOf } from "../engine/instantiate.js";
import { BINARY } from "./exact-binary.js";

/** Where an array lies in the kernels' memory. It holds until the next step. */
type Address = number;
type Flag = 0 | 1;
/** Names a snapshot of the LP, and the set on which its node branches. */
type Key = number;
/** How often a branch's tours cross its set: twice, or four times at least. */
export type Crossings = 2 | 4;

/** How a solve of the LP has ended. An infeasible LP is also cut off, with duals that prove it. */
export const [OPTIMAL, CUT_OFF, OUT_OF_PIVOTS] = [0, 1, 2];

/** What src/kernels/exact exports. Each `start…` begins a job, which `Machine.finish` then takes to its end. */
export interface Kernels {
  /** Gives the lower triangle of the costs, for the host to fill. */
  setProblem(size: number, isAsymmetric: boolean, fixed: Address): Address;
  startEdges(): void;
  /** The first LP has the edges to near neighbours, and those of this tour. */
  buildRoot(tour: Address): void;

  startSolving(cutoff: number, mostPivots: number): void;
  outcome(): number;
  /** The LP's value in floating point. It steers the search, and proves nothing. */
  objective(): number;
  /** Makes the LP's solution the one to cut off, round or branch on. Says whether it is whole. */
  readSolution(): Flag;

  startSubtours(): void;
  /** With `isDirected`, on an asymmetric problem's arcs, and else on the sums of both directions. */
  startBlossoms(isDirected: boolean, isShrunk: boolean): void;
  startDominoes(mostSlack: number): void;
  startPool(): void;
  /** Of the LP's cuts whose slack is below this. */
  startTightening(mostSlack: number): void;
  cutsFound(): number;
  /** Adds the best of the cuts found, and deletes those that have been slack for more than `mostIdle` rounds. */
  startAddingCuts(most: number, mostIdle: number): void;

  /** Rounds the LP's duals, and computes exactly what they prove over all edges. */
  startPricing(): void;
  /** A whole number. */
  provenBound(): number;
  /** By how much the edges outside the LP lower that bound. */
  shortfall(): number;
  addPricedEdges(): void;
  /** Finds the edges that tours of at most this cost cannot use, or must, for the next `save`. False if it cannot. */
  startNarrowing(mostCost: number): Flag;
  freeEdges(): number;
  /** The free and the fixed edges, as pairs of nodes. */
  remainingEdges(): Address;
  /** The priced duals are whole multiples of 2^−bits. The ids of the branches are −1. */
  dualBits(): number;
  nodeDuals(): Address;
  cutDuals(): Address;
  cutIds(): Address;
  cutNodes(position: number): Address;
  cutLabels(position: number): Address;

  /** Keeps the LP, less the edges that narrowing has dropped or fixed. Gives the bytes that this may take. */
  save(key: Key): number;
  /** With one of the two branches, or with 0 as it was. */
  startRestoring(key: Key, crossings: Crossings | 0): void;
  forget(key: Key): void;

  startRounding(): void;
  roundedCost(): number;
  roundedTour(): Address;

  /** Adds up to so many sets of each kind to the LP as candidates, and gives their number. */
  proposeBranches(pairs: number, shrunkPairs: number, handles: number): number;
  startTrial(candidate: number, crossings: Crossings, cutoff: number, mostPivots: number): void;
  /** Gives the rise of the objective. */
  endTrial(): number;
  /** Gives the set's nodes. */
  chooseBranch(key: Key, candidate: number): Address;
}

export interface Runtime {
  memory: { buffer: ArrayBuffer };
  newInts(length: number): Address;
  advance(): Flag;
  isStepOver(): Flag;
  spent(): number;
  /** The collector cannot see the stack, so only the host may call it, between steps. */
  collectGarbage(): void;
}

const newInstance = instancesOf<Kernels & Runtime>(BINARY);

/** The kernels with a memory of their own. */
export class Machine {
  readonly kernels = newInstance();

  /** Takes the job that has been started to its end. Short jobs share a step. */
  *finish(): Steps {
    const { kernels } = this;
    while (!kernels.advance()) {
      kernels.collectGarbage();
      yield kernels.spent();
    }
  }

  write(values: Int32Array): Address {
    const address = this.kernels.newInts(values.length);
    this.view(Int32Array, address).set(values);
    return address;
  }

  /** An array in place. It holds until the next call of a kernel. */
  view<View>(
    type: { new (buffer: ArrayBuffer, offset: number, length: number): View; BYTES_PER_ELEMENT: number },
    address: Address,
  ): View {
    const { buffer } = this.kernels.memory;
    // The length in bytes stands in the word before the array.
    const [bytes] = new Uint32Array(buffer, (address >>> 0) - 4, 1);
    return new type(buffer, address >>> 0, bytes / type.BYTES_PER_ELEMENT);
  }
}
