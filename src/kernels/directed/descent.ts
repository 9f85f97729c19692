import { Floats, floats, Ints, ints } from "../core/arrays";
import { NodeQueue } from "../core/node-queue";
import { Arcs } from "./arcs";

/**
 * Local search on a directed order, by swapping two neighbouring segments and by reversing one. A doubled matrix hides
 * the second kind of move, which matters most on roads: they are nearly symmetric.
 */
export class Descent {
  /** The stops to search from. */
  readonly queue: NodeQueue;
  /** Arcs priced, and stops moved. */
  work: i64 = 0;
  private order: Ints = ints(0);
  private readonly position: Ints;
  private readonly moved: Ints;
  /** How much dearer the order is backwards than forwards, up to each position. */
  private readonly turning: Floats;
  private knowsTurning: bool = false;

  constructor(private readonly arcs: Arcs) {
    this.queue = new NodeQueue(arcs.size);
    this.position = ints(arcs.size);
    this.moved = ints(arcs.size);
    this.turning = floats(arcs.size + 1);
  }

  /** Improves the order in place, until the queue is empty. */
  run(order: Ints): void {
    this.order = order;
    this.knowsTurning = false;
    for (let index = 0; index < order.length; index++) this.position[order[index]] = index;
    while (this.queue.waiting > 0) this.improveFrom(this.queue.pop());
  }

  @inline
  private wrapped(place: i32): i32 {
    return place < this.arcs.size ? place : place - this.arcs.size;
  }

  @inline
  private after(stop: i32): i32 {
    return this.order[this.wrapped(this.position[stop] + 1)];
  }

  @inline
  private before(stop: i32): i32 {
    return this.order[this.wrapped(this.position[stop] + this.arcs.size - 1)];
  }

  @inline
  private stepsBetween(from: i32, to: i32): i32 {
    return this.wrapped(this.position[to] - this.position[from] + this.arcs.size);
  }

  private improveFrom(a: i32): void {
    const arcs = this.arcs;
    const removed = arcs.cost(a, this.after(a));
    for (let arc = a * arcs.listed; arc < (a + 1) * arcs.listed; arc++) {
      const to = arcs.onward[arc];
      const gain = removed - arcs.cost(a, to);
      this.work += 4;
      if (gain <= 0 || this.trySwap(a, to, gain) || this.tryReversal(a, to, gain)) return;
    }
  }

  /** From `a [.. b] [to .. c] d` to `a [to .. c] [.. b] d`. */
  private trySwap(a: i32, to: i32, gainSoFar: f64): bool {
    const arcs = this.arcs;
    const second = this.after(a);
    const b = this.before(to);
    const open = gainSoFar + arcs.cost(b, to);
    const reach = this.stepsBetween(second, to);
    for (let arc = b * arcs.listed; arc < (b + 1) * arcs.listed; arc++) {
      const d = arcs.onward[arc];
      const gain = open - arcs.cost(b, d);
      this.work++;
      if (gain <= 0) return false;
      if (this.stepsBetween(second, d) <= reach) continue;
      const c = this.before(d);
      if (gain + arcs.cost(c, d) - arcs.cost(c, second) <= 0) continue;
      this.swap(this.position[second], reach, this.stepsBetween(to, d));
      this.wake(a, second);
      this.wake(b, to);
      this.wake(c, d);
      return true;
    }
    return false;
  }

  /** From `a [.. to] d` to `a [to ..] d`. */
  private tryReversal(a: i32, to: i32, gainSoFar: f64): bool {
    const second = this.after(a);
    const d = this.after(to);
    const gain = gainSoFar + this.arcs.cost(to, d) - this.arcs.cost(second, d);
    if (gain <= 0 || gain <= this.costOfTurning(this.position[second], this.position[to])) return false;
    const start = this.position[second];
    const count = this.stepsBetween(second, to) + 1;
    for (let index = 0; index < count; index++) this.moved[count - 1 - index] = this.order[this.wrapped(start + index)];
    this.putBack(start, count);
    this.wake(a, second);
    this.wake(to, d);
    return true;
  }

  private costOfTurning(from: i32, to: i32): f64 {
    const order = this.order;
    const turning = this.turning;
    if (!this.knowsTurning) {
      for (let index = 0; index < order.length; index++) {
        const next = order[this.wrapped(index + 1)];
        turning[index + 1] = turning[index] + this.arcs.cost(next, order[index]) - this.arcs.cost(order[index], next);
      }
      this.work += order.length / 2;
      this.knowsTurning = true;
    }
    return turning[to] - turning[from] + (to < from ? turning[order.length] : 0);
  }

  /** Swapping any two of a tour's three segments comes to the same, so the longest stays. */
  private swap(start: i32, first: i32, second: i32): void {
    const third = this.arcs.size - first - second;
    if (first > third && first >= second) this.rotate(this.wrapped(start + first), second, third);
    else if (second > third) this.rotate(this.wrapped(start + first + second), third, first);
    else this.rotate(start, first, second);
  }

  private rotate(start: i32, first: i32, second: i32): void {
    for (let index = 0; index < first + second; index++) {
      this.moved[index < first ? second + index : index - first] = this.order[this.wrapped(start + index)];
    }
    this.putBack(start, first + second);
  }

  private putBack(start: i32, count: i32): void {
    for (let index = 0; index < count; index++) {
      const place = this.wrapped(start + index);
      this.order[place] = this.moved[index];
      this.position[this.moved[index]] = place;
    }
    this.work += count / 2;
    this.knowsTurning = false;
  }

  private wake(one: i32, other: i32): void {
    this.queue.push(one);
    this.queue.push(other);
  }
}
