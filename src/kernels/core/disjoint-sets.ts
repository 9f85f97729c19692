import { Ints, identity } from "./arrays";

/** Union–find with path halving. */
export class DisjointSets {
  private readonly parent: Ints;

  constructor(size: i32) {
    this.parent = identity(size);
  }

  /** Makes the item a set of its own. All the others of its set must be reset too. */
  @inline
  reset(item: i32): void {
    this.parent[item] = item;
  }

  @inline
  find(item: i32): i32 {
    const parent = this.parent;
    let root = item;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  /** Moves the set of `a` into the set of `b`; false if they are one already. */
  join(a: i32, b: i32): bool {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parent[rootA] = rootB;
    return rootA !== rootB;
  }
}
