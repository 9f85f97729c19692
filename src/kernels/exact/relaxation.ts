import { Floats, flags, floats, Ints, ints } from "../core/arrays";
import { Cut, coefficient, Labels } from "./cuts/cut";
import { Pool } from "./cuts/pool";
import { EPSILON } from "./cuts/shrunk";
import { Costs, EdgeSet } from "./edges";
import { DualSimplex } from "./lp/dual-simplex";
import { BASIC, Program } from "./lp/program";
import { Row, Thinning } from "./row";
import { List, scrambled } from "./support/lists";
import { Network } from "./support/network";
import { spend } from "./support/work";

/** Costs are lowered at random to break ties, a whole tour's by at most this. They are whole, so it loses little. */
const TOTAL_NUDGE = 0.05;

/**
 * The LP at a node of the tree. Its columns are some of the free edges; the fixed ones are constants. Its rows are a
 * degree equation for each node, and then the cuts and branches.
 */
export class Relaxation {
  readonly program: Program;
  readonly simplex: DualSimplex;
  /** The ends of each column. */
  readonly from: List<i32> = new List<i32>();
  readonly to: List<i32> = new List<i32>();
  rows: Row[] = [];
  /** For how many rounds each row has been slack. */
  readonly idle: List<i32> = new List<i32>();
  fixedCost: f64 = 0;
  private thinning: Thinning | null = null;
  private readonly labelOf: Labels;
  private readonly multipleOf: Ints;

  constructor(
    readonly costs: Costs,
    public edges: EdgeSet,
  ) {
    const program = new Program();
    this.program = program;
    this.simplex = new DualSimplex(program);
    this.labelOf = new StaticArray<u64>(costs.size);
    this.multipleOf = ints(costs.size);
    this.reset(edges);
  }

  /** Leaves only the degree equations. */
  reset(edges: EdgeSet): void {
    const program = this.program;
    const fixed = edges.fixed;
    this.edges = edges;
    this.rows = [];
    this.from.length = this.to.length = this.idle.length = 0;
    program.clear();
    for (let node = 0; node < this.costs.size; node++) {
      program.addRow(2, 2);
      program.weight[node] = 1;
    }
    for (let at = 0; at < fixed.length; at++) program.lower[fixed[at]] = program.upper[fixed[at]] -= 1;
    this.fixedCost = 0;
    for (let at = 0; at < fixed.length; at += 2) this.fixedCost += this.costs.between(fixed[at], fixed[at + 1]);
  }

  /** The program's variable for one of `rows`. */
  @inline
  variableOf(row: i32): i32 {
    return this.program.columns + this.costs.size + row;
  }

  /** Adds those of the pairs that are free edges, each once. None may be a column already. */
  addColumns(pairs: List<i32>): void {
    const program = this.program;
    const size = this.costs.size;
    const first = program.columns;
    const seen = new Set<i32>();
    for (let at = 0; at < pairs.length; at += 2) {
      const a = max(pairs.at(at), pairs.at(at + 1));
      const b = min(pairs.at(at), pairs.at(at + 1));
      if (!this.edges.isFree(a, b) || seen.has(a * size + b)) continue;
      seen.add(a * size + b);
      this.from.push(a);
      this.to.push(b);
    }
    spend(20 * pairs.length);
    program.addColumns(this.from.length - first);
    for (let column = first; column < program.columns; column++) {
      const a = this.from.at(column);
      const b = this.to.at(column);
      program.define(column, this.costs.between(a, b), 0, 1);
      program.nudge[column] = (-TOTAL_NUDGE / size) * (f64(scrambled(a * size + b) >> 40) / f64(1 << 24));
      program.setEntry(a, column, 1);
      program.setEntry(b, column, 1);
    }
    for (let row = 0; row < this.rows.length; row++) this.writeEntries(row, first);
    this.thinning = null;
  }

  addCut(cut: Cut): void {
    let thinning = this.thinning;
    if (!thinning) this.thinning = thinning = new Thinning(this.columnGraph());
    this.addRow(thinning.rowOf(cut));
  }

  addRow(row: Row): void {
    this.rows.push(row);
    this.idle.push(0);
    this.program.addRow(row.cut.lower, row.cut.upper);
    this.writeEntries(this.rows.length - 1, 0, true);
  }

  /** After a solve: deletes the cuts that have been slack for so many rounds, and pools those with a dual. */
  retireCuts(mostIdle: i32, pool: Pool): void {
    const program = this.program;
    const isRemoved = flags(program.variables);
    const kept: Row[] = [];
    for (let at = 0; at < this.rows.length; at++) {
      const row = this.rows[at];
      const isIdle = !row.cut.isBranch && program.status[this.variableOf(at)] === BASIC;
      const idle = isIdle ? this.idle.at(at) + 1 : 0;
      if (!isIdle && !row.cut.isBranch) pool.use(row.cut);
      isRemoved[this.variableOf(at)] = idle > mostIdle;
      if (idle > mostIdle) continue;
      this.idle.items[kept.length] = idle;
      kept.push(row);
    }
    pool.endRound();
    if (kept.length === this.rows.length) return;
    this.rows = kept;
    this.idle.length = kept.length;
    program.remove(isRemoved);
  }

  columnGraph(): Network {
    const columns = this.from.length;
    return new Network(this.costs.size, columns, this.from.items, this.to.items, floats(columns));
  }

  /** After a solve: the edges with a positive value, the fixed ones included. */
  support(): Network {
    const solution: Floats = this.simplex.basis.solution();
    const fixed = this.edges.fixed;
    const most = this.program.columns + fixed.length / 2;
    const from = ints(most);
    const to = ints(most);
    const weight = floats(most);
    let count = 0;
    for (let column = 0; column < this.program.columns; column++) {
      if (solution[column] < 0.1 * EPSILON) continue;
      from[count] = this.from.at(column);
      to[count] = this.to.at(column);
      weight[count++] = solution[column];
    }
    for (let at = 0; at < fixed.length; at += 2) {
      from[count] = fixed[at];
      to[count] = fixed[at + 1];
      weight[count++] = 1;
    }
    return new Network(this.costs.size, count, from, to, weight);
  }

  /** Gives a row its entries from this column on. The bounds of a new row also lose what is constant in it. */
  private writeEntries(at: i32, firstColumn: i32, isNew: bool = false): void {
    const program = this.program;
    const row = this.rows[at];
    const labelOf = this.labelOf;
    const multipleOf = this.multipleOf;
    const from = this.from.items;
    const to = this.to.items;
    let constant = 0;
    row.cut.mark(labelOf);
    for (let index = 0; index < row.nodes.length; index++) {
      multipleOf[row.nodes[index]] = row.multiples[index];
      constant += 2 * row.multiples[index];
    }
    for (let column = firstColumn, columns = program.columns; column < columns; column++) {
      const entry = this.entryOf(from[column], to[column]);
      if (entry !== 0) program.setEntry(this.costs.size + at, column, entry);
    }
    if (isNew) {
      const fixed = this.edges.fixed;
      for (let end = 0; end < fixed.length; end += 2) constant += this.entryOf(fixed[end], fixed[end + 1]);
      program.lower[this.variableOf(at)] -= constant;
      program.upper[this.variableOf(at)] -= constant;
      spend(fixed.length);
    }
    row.cut.unmark(labelOf);
    for (let index = 0; index < row.nodes.length; index++) multipleOf[row.nodes[index]] = 0;
    spend(2 * (program.columns - firstColumn));
  }

  @inline
  private entryOf(a: i32, b: i32): i32 {
    const labelOf = this.labelOf;
    return (
      (labelOf[a] === labelOf[b] ? 0 : coefficient(labelOf[a], labelOf[b])) - this.multipleOf[a] - this.multipleOf[b]
    );
  }
}
