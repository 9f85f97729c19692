/** A row goes left when its value in the column is below the split value. */
export type TreeNode =
  { distribution: number } | { splitColumn: number; splitValue: number; left: TreeNode; right: TreeNode };

/** The part of ml-random-forest's stored regression forest that its predictor reads. */
export interface Forest {
  name: "RFRegression";
  selectionMethod: "mean";
  baseModel: {
    isClassifier: false;
    nEstimators: number;
    /** For each tree, the table's column behind each of the tree's own. */
    indexes: number[][];
    estimators: { name: "DTRegression"; options: object; root: TreeNode }[];
  };
}

export function packForest(trees: { root: TreeNode; columns: number[] }[]): Forest {
  return {
    name: "RFRegression",
    selectionMethod: "mean",
    baseModel: {
      isClassifier: false,
      nEstimators: trees.length,
      indexes: trees.map(({ columns }) => columns),
      estimators: trees.map(({ root }) => ({ name: "DTRegression", options: {}, root })),
    },
  };
}
