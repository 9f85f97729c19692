// Jobs whose set-up depends on the job before.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { between, logBetween, pick } from "../plane.js";
import { arcsBetween, countBetween, listOf } from "./matrix.js";

/** How much later than a job the next can start, so that it never waits between machines (Cirasella et al. 2001). */
export function flowShop(size: number, random: Random): Matrix {
  const [machines, longestTask] = [pick(random, [10, 20, 50, 50]), pick(random, [100, 1000])];
  // When the job leaves each machine, after a 0 for its start.
  const jobs = listOf(size, () => {
    const leaves = new Float64Array(machines + 1);
    for (let task = 0; task < machines; task++) leaves[task + 1] = leaves[task] + 1 + random.int(longestTask);
    return leaves;
  });
  return arcsBetween(jobs, (first, next) => {
    let delay = 0;
    for (let machine = 0; machine < machines; machine++) delay = Math.max(delay, first[machine + 1] - next[machine]);
    return delay;
  });
}

/** Minutes to clean a line between products. They come in families, and going to a lighter shade takes longest. */
export function changeovers(size: number, random: Random): Matrix {
  const count = countBetween(random, 3, Math.max(3, size / 4));
  const [major, minor, noise] = [logBetween(random, 60, 600), logBetween(random, 20, 100), logBetween(random, 2, 30)];
  const families = listOf(count, () => listOf(count, () => major * between(random, 0.3, 1)));
  const products = listOf(size, () => ({ family: random.int(count), shade: random.float() }));
  return arcsBetween(products, (from, to) => {
    const cleaning = minor * Math.max(from.shade - to.shade, (to.shade - from.shade) / 5) + noise * random.float();
    return cleaning + (from.family === to.family ? 0 : families[from.family][to.family]);
  });
}

/** The wear on a hot strip mill from jumps in a slab's width, gauge and hardness. A wider slab is far worse than a narrower. */
export function rollingMill(size: number, random: Random): Matrix {
  const [widths, gauges, widening] = [
    countBetween(random, 20, 200),
    countBetween(random, 8, 40),
    logBetween(random, 3, 30),
  ];
  const slabs = listOf(size, () => ({
    width: random.int(widths) / widths,
    gauge: random.int(gauges) / gauges,
    hardness: random.int(5),
  }));
  return arcsBetween(slabs, (from, to) => {
    const width = Math.max(from.width - to.width, widening * (to.width - from.width));
    return 1000 * width + 3000 * (to.gauge - from.gauge) ** 2 + 15 * (to.hardness - from.hardness) ** 2;
  });
}

/** The tools that a job needs and the one before did not. Jobs are variants of a few designs. */
export function toolSwitching(size: number, random: Random): Matrix {
  const [tools, share, variation] = [
    countBetween(random, 30, 120),
    between(random, 0.1, 0.4),
    between(random, 0.1, 0.6),
  ];
  const needs = () => Number(random.float() < share);
  const designs = listOf(countBetween(random, 2, 20), () => listOf(tools, needs));
  const minutes = listOf(tools, () => 1 + random.int(9));
  const jobs = listOf(size, () => pick(random, designs).map((usual) => (random.float() < variation ? needs() : usual)));
  return arcsBetween(jobs, (from, to) => {
    let total = 0;
    for (let tool = 0; tool < tools; tool++) if (to[tool] > from[tool]) total += minutes[tool];
    return total;
  });
}

/** A furnace is heated or cooled from where one job leaves it to where the next starts (Gilmore and Gomory 1964), and reloaded. */
export function furnace(size: number, random: Random): Matrix {
  const [cooling, drift, reloading] = [
    logBetween(random, 1, 5),
    logBetween(random, 20, 500),
    logBetween(random, 1, 50),
  ];
  const jobs = listOf(size, () => between(random, 200, 1200)).map((start) => ({
    start,
    end: start + drift * between(random, -1, 1),
  }));
  return arcsBetween(jobs, ({ end }, { start }) => {
    return 10 * (Math.max(start - end, cooling * (end - start)) + reloading * random.float());
  });
}
