import { Ints, ints } from "../core/arrays";
import { LinkedTour } from "../tours/linked-tour";
import { MAX_MOVE_EDGES, MAX_MOVE_ENDS } from "./move-shapes";
import { PLACE_BITS, REVERSAL_BITS, reversalPlans } from "./reversal-plans";

const NO_TOUR = -1;

/** Carries out k-opt moves as a few flips. The ends of the removed edges are numbered as in move-shapes.ts. */
export class Exchange {
  private readonly plans: Ints = reversalPlans();
  private readonly edgePosition: Ints = ints(MAX_MOVE_EDGES);
  /** Which end each of t1, t2, … is. */
  private readonly endOf: Ints = ints(MAX_MOVE_ENDS);
  private readonly nodeAt: Ints = ints(MAX_MOVE_ENDS);
  /** The end to which an added edge leads. */
  private readonly mate: Ints = ints(MAX_MOVE_ENDS);

  constructor(private readonly tour: LinkedTour) {}

  /**
   * Removes the edges (t[0], t[1]), (t[2], t[3]), … and adds (t[1], t[2]), (t[3], t[4]), …, as one alternating cycle, or
   * as two when the first closes after `firstCycleEdges`. Gives false, and changes nothing, if that would not be a tour.
   */
  make(t: Ints, edges: i32, firstCycleEdges: i32): bool {
    if (!this.numberEnds(t, edges)) return false;
    for (let index = 1; index < 2 * edges; index += 2) {
      let next = index + 1;
      if (next === 2 * firstCycleEdges) next = 0;
      else if (next === 2 * edges) next = 2 * firstCycleEdges;
      this.mate[this.endOf[index]] = this.endOf[next];
      this.mate[this.endOf[next]] = this.endOf[index];
      this.nodeAt[this.endOf[index]] = t[index];
      this.nodeAt[this.endOf[next]] = t[next];
    }
    const arrangement = this.arrangement(edges);
    if (arrangement === NO_TOUR) return false;
    for (let plan = this.plans[arrangement]; plan !== 0; plan >>= REVERSAL_BITS)
      this.reverse((plan >> 2) & 3, plan & 3);
    return true;
  }

  /** False if an edge is listed twice. */
  private numberEnds(t: Ints, edges: i32): bool {
    const position = this.edgePosition;
    for (let edge = 0; edge < edges; edge++) {
      const backwards = i32(!this.tour.precedes(t[2 * edge], t[2 * edge + 1]));
      position[edge] = this.tour.position(t[2 * edge + backwards]);
      this.endOf[2 * edge] = backwards;
    }
    let equals = 0;
    for (let edge = 0; edge < edges; edge++) {
      let end = this.endOf[2 * edge];
      for (let other = 0; other < edges; other++) {
        end += 2 * i32(position[other] < position[edge]);
        equals += i32(position[other] === position[edge]);
      }
      this.endOf[2 * edge] = end;
      this.endOf[2 * edge + 1] = end ^ 1;
    }
    return equals === edges;
  }

  /** Follows the new tour from end 0. It enters segment r at end 2r + 1 going forwards, and at 2r + 2 going backwards. */
  private arrangement(edges: i32): i32 {
    let arrangement = 0;
    let place = 0;
    for (let end = this.mate[0]; end !== 2 * edges - 1; end = this.mate[end & 1 ? end + 1 : end - 1]) {
      arrangement |= (end - 1) << (PLACE_BITS * place++);
    }
    if (place < edges - 1) return NO_TOUR;
    for (; place < MAX_MOVE_EDGES - 1; place++) arrangement |= (2 * place) << (PLACE_BITS * place);
    return arrangement;
  }

  private reverse(firstPlace: i32, lastPlace: i32): void {
    const nodeAt = this.nodeAt;
    let left = 2 * firstPlace + 1;
    let right = 2 * lastPlace + 2;
    this.tour.flip(nodeAt[left - 1], nodeAt[left], nodeAt[right], nodeAt[right + 1]);
    for (; left < right; left++, right--) {
      const node = nodeAt[left];
      nodeAt[left] = nodeAt[right];
      nodeAt[right] = node;
    }
  }
}
