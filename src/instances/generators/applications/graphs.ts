// Costs with no geometry behind them. The random and the closed arcs follow Cirasella, Johnson, McGeoch and Zhang 2001.
import type { Random } from "../../../core/random.js";
import type { Matrix } from "../../instance.js";
import { between, pick } from "../plane.js";
import { arcsBetween, countBetween, edgesBetween, hopsFrom, listOf, matrixFrom } from "./matrix.js";

const nodesOf = (size: number) => listOf(size, (node) => node);

/** A small range gives many ties. */
const rangeOf = (random: Random) => pick(random, [1e3, 1e4, 1e6, 1e6]);

export function randomArcs(size: number, random: Random): Matrix {
  const range = rangeOf(random);
  return arcsBetween(nodesOf(size), () => random.int(range));
}

export function randomEdges(size: number, random: Random): Matrix {
  const range = rangeOf(random);
  return edgesBetween(nodesOf(size), () => random.int(range));
}

/** Random arcs, each lowered to the shortest path between its ends by Floyd and Warshall's algorithm. */
export function closedArcs(size: number, random: Random): Matrix {
  const range = pick(random, [1e4, 1e5, 1e6]);
  const { matrix } = arcsBetween(nodesOf(size), () => 1 + random.int(range));
  for (let via = 0; via < size; via++) {
    for (let from = 0; from < size; from++) {
      const first = matrix[from * size + via];
      for (let to = 0; to < size; to++) {
        const length = first + matrix[via * size + to];
        if (length < matrix[from * size + to]) matrix[from * size + to] = length;
      }
    }
  }
  return matrixFrom(matrix, size);
}

/** Where each node leads on a random cycle through all of them. */
function plantedCycle(size: number, random: Random): number[][] {
  const order = random.permutation(size);
  const onward = listOf(size, (): number[] => []);
  for (let at = 0; at < size; at++) onward[order[at]].push(order[(at + 1) % size]);
  return onward;
}

/** 1 on the edges of a cycle through all nodes and of a random matching, and 2 elsewhere. The optimum is the size. */
export function hiddenCycle(size: number, random: Random): Matrix {
  const onward = plantedCycle(size, random);
  const order = random.permutation(size);
  const matched = size * Math.min(1, between(random, 0.8, 1.2));
  for (let at = 1; at < matched; at += 2) onward[order[at]].push(order[at - 1]);
  return edgesBetween(nodesOf(size), (a, b) => (onward[a].includes(b) || onward[b].includes(a) ? 1 : 2));
}

/** A few arcs from each stop, among which there is a tour. All others are forbidden. */
export function sparseOneWay(size: number, random: Random): Matrix {
  const onward = plantedCycle(size, random);
  const [further, range] = [countBetween(random, 2, 8), pick(random, [100, 1000])];
  for (const list of onward) list.push(...listOf(further, () => random.int(size)));
  const forbidden = Math.max(9999, 4 * size * range);
  return arcsBetween(nodesOf(size), (from, to) => (onward[from].includes(to) ? 1 + random.int(range) : forbidden));
}

/** Hops between the hosts of a network that has grown by preferential attachment, so that it has hubs and leaves. */
export function network(size: number, random: Random): Matrix {
  const secondLinkShare = between(random, 0.2, 1);
  const links = listOf(size, (): number[] => []);
  const ends = [0];
  for (let host = 1; host < size; host++) {
    for (const other of listOf(random.float() < secondLinkShare ? 2 : 1, () => pick(random, ends))) {
      links[host].push(other);
      links[other].push(host);
      ends.push(host, other);
    }
  }
  const hosts = listOf(size, (host) => ({ host, hops: hopsFrom(host, links) }));
  return edgesBetween(hosts, ({ hops }, { host }) => hops[host]);
}
