// The rows of a table, to be ordered so that like stands beside like.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { between, logBetween, pick } from "../plane.js";
import { countBetween, edgesBetween, listOf, sumOver } from "./matrix.js";

const normals = (count: number, random: Random) => listOf(count, () => random.normal());

/** Euclidean distances between clustered points in many dimensions. */
export function seriation(size: number, random: Random): Matrix {
  const [dimensions, spread] = [countBetween(random, 8, 50), logBetween(random, 0.2, 1)];
  const centres = listOf(countBetween(random, 2, 30), () => normals(dimensions, random));
  const rows = listOf(size, () => pick(random, centres).map((centre) => centre + spread * random.normal()));
  return edgesBetween(rows, (a, b) => 1e4 * Math.sqrt(sumOver(dimensions, (at) => (a[at] - b[at]) ** 2)));
}

function standardised(values: number[]): number[] {
  const mean = sumOver(values.length, (at) => values[at]) / values.length;
  const norm = Math.sqrt(sumOver(values.length, (at) => (values[at] - mean) ** 2));
  return values.map((value) => (value - mean) / norm);
}

/** One less the correlation of two series, such as genes or shares, that follow a few common factors. */
export function correlation(size: number, random: Random): Matrix {
  const [samples, noise] = [countBetween(random, 15, 100), logBetween(random, 0.3, 2)];
  const factors = listOf(countBetween(random, 2, 12), () => normals(samples, random));
  const series = listOf(size, () => {
    const loadings = factors.map(() => random.normal() * random.float());
    const common = (at: number) => sumOver(factors.length, (factor) => loadings[factor] * factors[factor][at]);
    return standardised(listOf(samples, (at) => common(at) + noise * random.normal()));
  });
  return edgesBetween(series, (a, b) => 1e5 * Math.max(0, 1 - sumOver(samples, (at) => a[at] * b[at])));
}

/** The inputs of a circuit that switch between two test patterns. Each pattern leaves some inputs open. */
export function testPatterns(size: number, random: Random): Matrix {
  const [inputs, openShare] = [countBetween(random, 24, 160), between(random, 0, 0.5)];
  const biases = listOf(inputs, () => between(random, 0.1, 0.9));
  const bit = (bias: number) => (random.float() < openShare ? 0 : random.float() < bias ? 1 : -1);
  const patterns = listOf(size, () => biases.map(bit));
  return edgesBetween(patterns, (a, b) => sumOver(inputs, (at) => Number(a[at] * b[at] < 0)));
}
