import { Ints, singles } from "../core/arrays";
import { Cut } from "./cuts/cut";
import { EdgeSet } from "./edges";
import { Relaxation } from "./relaxation";
import { Row } from "./row";
import { List } from "./support/lists";
import { Job } from "./support/work";

/** A solved relaxation with its basis, kept for the children of its node. */
export class Snapshot {
  /** The columns, as pairs of nodes. */
  readonly pairs: StaticArray<u16>;
  readonly rows: Row[];
  readonly idle: Ints;
  /** Of the columns that are kept, and then of the rows. */
  readonly status: StaticArray<i8>;
  readonly weight: StaticArray<f32>;

  /** Keeps the columns that are free in `edges`. */
  constructor(
    relaxation: Relaxation,
    readonly edges: EdgeSet,
  ) {
    const program = relaxation.program;
    const pairs = new List<u16>();
    const status = new List<i8>();
    const weight = singles(program.variables);
    for (let variable = 0; variable < program.variables; variable++) {
      if (variable < program.columns) {
        const a = relaxation.from.at(variable);
        const b = relaxation.to.at(variable);
        if (!edges.isFree(a, b)) continue;
        pairs.push(u16(a));
        pairs.push(u16(b));
      }
      weight[status.length] = f32(program.weight[variable]);
      status.push(i8(program.status[variable]));
    }
    this.pairs = pairs.toArray();
    this.status = status.toArray();
    this.weight = weight;
    this.rows = relaxation.rows.slice();
    this.idle = relaxation.idle.toArray();
  }

  /** What it keeps alive at most, with its cuts. */
  bytes(): i32 {
    let bytes = 9 * this.weight.length + 2 * this.edges.head.length + 8 * this.edges.start.length;
    for (let at = 0; at < this.rows.length; at++) {
      bytes += 250 + 12 * this.rows[at].cut.nodes.length + 8 * this.rows[at].nodes.length;
    }
    return bytes;
  }
}

/** Rebuilds the relaxation of a snapshot, perhaps with one more branch. */
export class Restoring extends Job {
  constructor(
    private readonly relaxation: Relaxation,
    private readonly snapshot: Snapshot,
    private readonly branch: Cut | null,
  ) {
    super();
    const pairs = new List<i32>();
    for (let at = 0; at < snapshot.pairs.length; at++) pairs.push(snapshot.pairs[at]);
    relaxation.reset(snapshot.edges);
    relaxation.addColumns(pairs);
  }

  proceed(): bool {
    const relaxation = this.relaxation;
    const snapshot = this.snapshot;
    const done = relaxation.rows.length;
    if (done < snapshot.rows.length) {
      relaxation.addRow(snapshot.rows[done]);
      relaxation.idle.items[done] = snapshot.idle[done];
      return false;
    }
    for (let variable = 0; variable < snapshot.status.length; variable++) {
      relaxation.program.status[variable] = snapshot.status[variable];
      relaxation.program.weight[variable] = snapshot.weight[variable];
    }
    const branch = this.branch;
    if (branch) relaxation.addCut(branch);
    return true;
  }
}
