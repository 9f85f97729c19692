import asc from "assemblyscript/asc";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import { CUT_OFF, OPTIMAL } from "../../src/exact/kernels.js";

const CUTOFF = 1e6;
const ANY_PIVOTS = 1e6;

async function compileSimplex() {
  const files = [];
  const words = ["test/exact/simplex-entry.ts", "--runtime", "stub", "--enable", "simd", "--outFile", "simplex.wasm"];
  const { error } = await asc.main(words, { stderr: process.stderr, writeFile: (_, bytes) => files.push(bytes) });
  if (error) throw error;
  return new WebAssembly.Module(files[0]);
}

const compiled = await compileSimplex();
const highs = await loadHighs();

/** A random program, which it changes alike in the kernel and in a plain copy. Most are feasible, and degenerate. */
class Twin {
  kernel = new WebAssembly.Instance(compiled, { env: { abort: () => expect.unreachable("a check failed") } }).exports;
  columns = [];
  rows = [];

  constructor(random, columns, rows) {
    this.random = random;
    for (let count = 0; count < columns; count++) this.addColumn();
    for (let count = 0; count < rows; count++) this.addRow();
  }

  entry = () => (this.random.float() < 0.15 ? this.random.int(6) - 2 : 0);

  addColumn() {
    const upper = 1 + this.random.int(3);
    const column = { cost: this.random.int(30) - 10, upper, inside: this.rows.length ? 0 : this.random.int(upper + 1) };
    this.kernel.addColumn(column.cost, 0, upper);
    for (const [at, { entries }] of this.rows.entries()) {
      entries.push(this.entry());
      if (entries.at(-1)) this.kernel.setEntry(at, this.columns.length, entries.at(-1));
    }
    this.columns.push(column);
  }

  addRow(isFree = false) {
    const entries = this.columns.map(this.entry);
    const inside = entries.reduce((sum, entry, at) => sum + entry * this.columns[at].inside, 0);
    const [lower, upper] = [-1, 1].map(
      (side) => inside + side * [0, 1, Infinity][isFree ? 2 : this.random.int(2.5 + side / 2)],
    );
    this.kernel.addRow(lower, upper);
    for (const [at, entry] of entries.entries()) if (entry) this.kernel.setEntry(this.rows.length, at, entry);
    this.rows.push({ entries, lower, upper });
  }

  removeAny() {
    const variable = this.random.int(this.columns.length + this.rows.length);
    this.kernel.remove(variable);
    if (variable >= this.columns.length) return this.rows.splice(variable - this.columns.length, 1);
    for (const list of [this.columns, ...this.rows.map(({ entries }) => entries)]) list.splice(variable, 1);
  }

  /** By HiGHS; infinite if the program is infeasible. */
  optimum() {
    const sum = (factors) =>
      factors.map((factor, at) => `${factor < 0 ? "-" : "+"} ${Math.abs(factor)} x${at}`).join(" ");
    const constraints = this.rows.flatMap(({ entries, lower, upper }) =>
      [`>= ${lower}`, `<= ${upper}`]
        .filter((side) => !side.includes("Infinity"))
        .map((side) => `${sum(entries)} ${side}`),
    );
    const bounds = this.columns.map(({ upper }, at) => `0 <= x${at} <= ${upper}`);
    const objective = sum(this.columns.map(({ cost }) => cost));
    const { Status, ObjectiveValue } = highs.solve(
      ["Minimize", `obj: ${objective}`, "Subject To", ...constraints, "Bounds", ...bounds, "End"].join("\n"),
    );
    expect(["Optimal", "Infeasible"]).toContain(Status);
    return Status === "Optimal" ? ObjectiveValue : Infinity;
  }

  /** What the kernel's duals prove. */
  dualBound() {
    const duals = this.rows.map((_, at) => this.kernel.dual(at)).map((dual) => (Math.abs(dual) < 1e-7 ? 0 : dual));
    const ofRows = this.rows.map(({ lower, upper }, at) => duals[at] && duals[at] * (duals[at] > 0 ? lower : upper));
    const ofColumns = this.columns.map(({ cost, upper }, column) => {
      const reduced = this.rows.reduce((rest, { entries }, at) => rest - duals[at] * entries[column], cost);
      return Math.min(0, reduced * upper);
    });
    return [...ofRows, ...ofColumns].reduce((sum, term) => sum + term);
  }

  /** Says whether the program is feasible. */
  check() {
    const optimum = this.optimum();
    expect(this.kernel.solve(CUTOFF, ANY_PIVOTS, false)).toBe(optimum === Infinity ? CUT_OFF : OPTIMAL);
    if (optimum === Infinity) {
      expect(this.dualBound()).toBeGreaterThan(CUTOFF);
      return false;
    }
    const cost = this.columns.reduce((sum, column, at) => sum + column.cost * this.kernel.value(at), 0);
    for (const value of [this.kernel.objective(), this.dualBound(), cost]) expect(value).toBeCloseTo(optimum, 4);
    return true;
  }
}

test("the simplex agrees with HiGHS while rows and columns come and go, and proves infeasibility", () => {
  const feasible = [];
  for (let seed = 1; seed <= 16; seed++) {
    const random = new Random(seed);
    const twin = new Twin(random, 15 + random.int(50), 10 + random.int(40));
    for (let change = 0; change < 6; change++) {
      feasible.push(twin.check());
      for (let count = 0; count < 3; count++) twin[["addRow", "addColumn", "removeAny"][random.int(3)]]();
    }
  }
  expect(new Set(feasible)).toEqual(new Set([true, false]));
});

test("a warm start takes far fewer pivots than a cold one, which takes several factorings", () => {
  const twin = new Twin(new Random(1), 260, 170);
  twin.check();
  const cold = twin.kernel.pivots();
  twin.addRow();
  twin.addColumn();
  twin.check();
  expect(cold).toBeGreaterThan(200);
  expect(twin.kernel.pivots() - cold).toBeLessThan(cold / 3);
});

test("a trial rises towards the optimum under its bounds, and leaves the solution as it was", () => {
  for (let seed = 1; seed <= 8; seed++) {
    const twin = new Twin(new Random(seed), 50, 30);
    twin.addRow(true);
    twin.check();
    const [before, variable] = [twin.kernel.objective(), 50 + 30];
    const lower = Math.ceil(twin.kernel.value(variable) + 1);
    const rises = [0, 2, 150].map((pivots) => twin.kernel.tryBounds(variable, lower, Infinity, CUTOFF, pivots));
    expect(rises).toEqual(rises.toSorted((a, b) => a - b));
    const pivots = twin.kernel.pivots();
    twin.check();
    expect([rises[0], twin.kernel.pivots()]).toEqual([0, pivots]);
    twin.rows.at(-1).lower = lower;
    expect(Math.min(before + rises[2], CUTOFF)).toBeCloseTo(Math.min(twin.optimum(), CUTOFF), 4);
  }
});
