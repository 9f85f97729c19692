import { Floats, floats, Ints, ints } from "../../core/arrays";
import { List } from "./lists";

/** The front of a search like Dijkstra's: a binary heap of nodes by their distance, which can only fall. */
export class Frontier {
  /** Infinite until a node is reached. */
  readonly distance: Floats;
  readonly reached: List<i32> = new List<i32>();
  private readonly heap: Ints;
  private readonly place: Ints;
  private count: i32 = 0;

  constructor(size: i32) {
    this.distance = floats(size).fill(Infinity);
    this.heap = ints(size);
    this.place = ints(size);
  }

  clear(): void {
    for (let index = 0; index < this.reached.length; index++) this.distance[this.reached.at(index)] = Infinity;
    this.reached.length = 0;
    this.count = 0;
  }

  @inline
  isEmpty(): bool {
    return this.count === 0;
  }

  /** The node must not have been taken out, and the distance must be below its present one. */
  lower(node: i32, to: f64): void {
    const heap = this.heap;
    const place = this.place;
    const distance = this.distance;
    let hole = place[node];
    if (distance[node] === Infinity) {
      hole = this.count++;
      this.reached.push(node);
    }
    distance[node] = to;
    while (hole > 0) {
      const parent = heap[(hole - 1) >> 1];
      if (distance[parent] <= to) break;
      heap[hole] = parent;
      place[parent] = hole;
      hole = (hole - 1) >> 1;
    }
    heap[hole] = node;
    place[node] = hole;
  }

  takeNearest(): i32 {
    const heap = this.heap;
    const place = this.place;
    const distance = this.distance;
    const nearest = heap[0];
    const count = --this.count;
    const last = heap[count];
    const key = distance[last];
    let hole = 0;
    for (let child = 1; child < count; child = 2 * hole + 1) {
      child += i32(distance[heap[child + 1]] < distance[heap[child]]);
      const node = heap[child];
      if (distance[node] >= key) break;
      heap[hole] = node;
      place[node] = hole;
      hole = child;
    }
    heap[hole] = last;
    place[last] = hole;
    return nearest;
  }
}
