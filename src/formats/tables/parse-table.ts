import type { Source } from "../../core/text/decode.js";
import { Table } from "../../core/text/table.js";
import { assemble, type Cities } from "../../instances/assemble.js";
import type { Instance } from "../../instances/instance.js";
import type { ReadOptions } from "../options.js";
import { type Decision, decide } from "./decide.js";
import { readEdges } from "./read-edges.js";
import { readMatrix } from "./read-matrix.js";
import { readPoints } from "./read-points.js";

function read(table: Table, decision: Decision, options: ReadOptions): Cities & { lines?: number[] } {
  if (decision.kind === "matrix") return readMatrix(table, decision.frame, options);
  return (decision.kind === "edges" ? readEdges : readPoints)(table, decision.frame, options);
}

/** Points, a matrix or edges, as CSV, TSV or columns between spaces. */
export function parseTableInstance(source: Source, name: string, options: ReadOptions): Instance {
  const table = new Table(source);
  const decision = decide(table, options);
  const { lines, ...cities } = read(table, decision, options);
  const placeOf = (city?: number) => ({ file: source.file, line: city === undefined ? undefined : lines?.[city] });
  const instance = assemble({ name, ...cities, firstId: 1, placeOf });
  const { count } = decision;
  if (count && decision.kind !== "edges" && Number(count.cells[0]) !== instance.dimension) {
    throw table.fault(`this line counts ${count.cells[0]} cities, but ${instance.dimension} follow`, count.line);
  }
  return instance;
}
