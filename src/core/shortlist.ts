/** Keeps the few items with the smallest keys, in ascending order. Among equal keys the first offered stays ahead. */
export class Shortlist {
  readonly items: Int32Array;
  readonly keys: Float64Array;
  count = 0;

  constructor(readonly capacity: number) {
    this.items = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
    this.clear();
  }

  /** Empties the list, which then takes only keys below `limit`. */
  clear(limit = Number.POSITIVE_INFINITY): void {
    this.count = 0;
    this.keys[this.capacity - 1] = limit;
  }

  /** The key that an item must beat. */
  get limit(): number {
    return this.keys[this.capacity - 1];
  }

  offer(item: number, key: number): void {
    const { items, keys } = this;
    if (!(key < keys[this.capacity - 1])) return;
    let place = this.count < this.capacity ? this.count++ : this.capacity - 1;
    for (; place > 0 && keys[place - 1] > key; place--) {
      keys[place] = keys[place - 1];
      items[place] = items[place - 1];
    }
    keys[place] = key;
    items[place] = item;
  }
}
