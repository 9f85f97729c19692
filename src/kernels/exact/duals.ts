import { Cut, reach } from "./cuts/cut";
import { Relaxation } from "./relaxation";
import { List } from "./support/lists";
import { spend } from "./support/work";

export type Longs = StaticArray<i64>;

const MOST_FRACTION_BITS = 28;
/** Scaled, no dual, and no sum of duals at one node, has more bits. So a reduced cost cannot overflow. */
const MAGNITUDE_BITS = 58;

/**
 * The LP's duals as whole multiples of 2^−bits, for the degree equations and the cuts as they are defined. Any such
 * numbers of the right sign give a true bound (Neumaier and Shcherbina 2004), so the LP's errors can only weaken it.
 */
export class Duals {
  readonly bits: i32;
  readonly ofNode: Longs;
  /** The cuts with a dual, and all branches. A dual is negative only for an upper bound. */
  readonly cuts: Cut[] = [];
  readonly ofCut: List<i64> = new List<i64>();
  /** A node's dual, with the most that the cuts with positive duals add to its edges. */
  readonly potential: Longs;

  constructor(relaxation: Relaxation) {
    const size = relaxation.costs.size;
    const magnitude = magnitudeOf(relaxation);
    // A long dual ray can be too large for the sums of the bound. Shortened, it still shows which edges are missing.
    const share = min(1, f64(i64(1) << MAGNITUDE_BITS) / (magnitude * f64(size)));
    const isUsable = share > 0;
    const bits = isUsable ? min(MOST_FRACTION_BITS, MAGNITUDE_BITS - 64 + i32(clz(i64(share * magnitude) + 1))) : 0;
    const ofNode = new StaticArray<i64>(size);
    const potential = new StaticArray<i64>(size);
    this.bits = bits;
    this.ofNode = ofNode;
    this.potential = potential;
    for (let node = 0; node < size && isUsable; node++) ofNode[node] = scaledDual(relaxation, node, share, bits);
    for (let at = 0; at < relaxation.rows.length; at++) {
      const row = relaxation.rows[at];
      const cut = row.cut;
      const scaled = isUsable ? scaledDual(relaxation, size + at, share, bits) : 0;
      const dual = Number.isFinite(cut.lower) ? max(scaled, 0) : min(scaled, 0);
      if (dual === 0 && !cut.isBranch) continue;
      this.cuts.push(cut);
      this.ofCut.push(dual);
      for (let index = 0; index < row.nodes.length; index++) ofNode[row.nodes[index]] -= dual * row.multiples[index];
      for (let index = 0; index < cut.nodes.length && dual > 0; index++) {
        potential[cut.nodes[index]] += dual * reach(cut.labels[index]);
      }
      spend(2 * (cut.nodes.length + row.nodes.length));
    }
    for (let node = 0; node < size; node++) potential[node] += ofNode[node];
  }
}

function scaledDual(relaxation: Relaxation, row: i32, share: f64, bits: i32): i64 {
  const basis = relaxation.simplex.basis;
  return (i64(share * basis.wholeDual[row]) << bits) + i64(nearest(share * basis.restDual[row] * f64(1 << bits)));
}

/** At least the sum of the absolute values of all terms in any node's potential. */
function magnitudeOf(relaxation: Relaxation): f64 {
  const basis = relaxation.simplex.basis;
  const size = relaxation.costs.size;
  let magnitude = 0.0;
  for (let node = 0; node < size; node++)
    magnitude = max(magnitude, abs(basis.wholeDual[node]) + abs(basis.restDual[node]));
  for (let at = 0; at < relaxation.rows.length; at++) {
    const row = relaxation.rows[at];
    let multiple = 0;
    for (let index = 0; index < row.multiples.length; index++) multiple = max(multiple, abs(row.multiples[index]));
    const dual = abs(basis.wholeDual[size + at]) + abs(basis.restDual[size + at]) + 1;
    magnitude += dual * f64(multiple + row.cut.dominoes + 1);
  }
  return magnitude;
}
