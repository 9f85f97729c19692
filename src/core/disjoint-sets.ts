/** Union–find with path halving. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(size: number) {
    this.parent = new Int32Array(size);
    this.reset(size);
  }

  /** Makes each of the first `count` items a set of its own. */
  reset(count: number): void {
    for (let item = 0; item < count; item++) this.parent[item] = item;
  }

  find(item: number): number {
    const parent = this.parent;
    let root = item;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Moves the set of `a` into the set of `b`; false if they are one already. */
  join(a: number, b: number): boolean {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[rootA] = rootB;
    return rootA !== rootB;
  }
}
