import type { Tree } from "./tree.js";

/** Sends every row down the tree, adds each leaf's rows to `leaves`, and puts their place there in the leaf. */
export function listLeaves({ root, columns }: Tree, values: number[][], leaves: number[][]): Int32Array {
  const leafOf = new Int32Array(values[0].length);
  const descend = (node: Tree["root"], rows: number[]): void => {
    if ("left" in node) {
      const column = values[columns[node.splitColumn]];
      descend(
        node.left,
        rows.filter((row) => column[row] < node.splitValue),
      );
      descend(
        node.right,
        rows.filter((row) => !(column[row] < node.splitValue)),
      );
      return;
    }
    node.distribution = leaves.push(rows) - 1;
    for (const row of rows) leafOf[row] = node.distribution;
  };
  descend(root, [...leafOf.keys()]);
  return leafOf;
}
