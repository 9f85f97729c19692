import { Floats, floats, Ints, ints } from "./arrays";

/** Keeps the few items with the smallest keys, in ascending order. Among equal keys the first offered stays ahead. */
export class Shortlist {
  readonly items: Ints;
  readonly keys: Floats;
  count: i32 = 0;
  /** The key that an item must beat. */
  limit: f64 = Infinity;

  constructor(readonly capacity: i32) {
    this.items = ints(capacity);
    this.keys = floats(capacity);
  }

  /** Empties the list, which then takes only keys below `limit`. */
  clear(limit: f64 = Infinity): void {
    this.count = 0;
    this.limit = limit;
  }

  @inline
  offer(item: i32, key: f64): void {
    if (key < this.limit) this.insert(item, key);
  }

  has(item: i32): bool {
    for (let rank = 0; rank < this.count; rank++) if (this.items[rank] === item) return true;
    return false;
  }

  private insert(item: i32, key: f64): void {
    const items = this.items;
    const keys = this.keys;
    let place = this.count < this.capacity ? this.count++ : this.capacity - 1;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      items[place] = items[place - 1];
    }
    keys[place] = key;
    items[place] = item;
    if (this.count === this.capacity) this.limit = keys[this.capacity - 1];
  }
}
