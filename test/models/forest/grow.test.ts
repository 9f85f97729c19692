import fc from "fast-check";
import { RandomForestRegression } from "ml-random-forest";
import { expect, test } from "vitest";
import { Random } from "../../../src/core/random.js";
import { binColumn, valueBetween } from "../../../src/models/forest/bins.js";
import { drawBags, growForest, trainingTable } from "../../../src/models/forest/grow.js";
import { predictForests } from "../../../src/models/forest/predict.js";
import { growTree } from "../../../src/models/forest/tree.js";
import { mean } from "../../../src/models/statistics.js";

const tableOf = (rows) => trainingTable(rows[0].map((_, column) => rows.map((row) => row[column])));
const randomRows = (count, columns, random) =>
  Array.from({ length: count }, () => Array.from({ length: columns }, () => random.float()));
const surface = ([a, b, c]) => 10 * Math.sin(3 * a) + 5 * b * b + (c > 0.5 ? 3 : 0);
const everyRowOnce = (rows) => [new Uint16Array(rows.length).fill(1)];

function grow(rows, task, seed = 1) {
  const settings = { smallestLeaf: 1, columnsPerSplit: rows[0].length, bags: everyRowOnce(rows), ...task };
  return growForest(tableOf(rows), settings, new Random(seed));
}

test("the first split is the best of all, by a brute-force search with weights", () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 60 }), fc.nat(), (count, seed) => {
      const random = new Random(seed);
      const rows = randomRows(count, 3, random).map((row) => [row[0], Math.floor(5 * row[1]), row[2]]);
      const targets = rows.map(() => random.normal());
      const weights = rows.map(() => 0.1 + random.float());
      const errorOf = (column, value) =>
        [true, false].reduce((total, left) => {
          const side = [...rows.keys()].filter((row) => rows[row][column] < value === left);
          const centre = mean(side.map((row) => weights[row] * targets[row])) / mean(side.map((row) => weights[row]));
          return side.reduce((sum, row) => sum + weights[row] * (targets[row] - centre) ** 2, total);
        }, 0);
      const { indexes, estimators } = grow(rows, { targets, weights }).forest.baseModel;
      const { splitColumn, splitValue } = estimators[0].root;
      const least = Math.min(...rows.flatMap((row) => row.map((value, column) => errorOf(column, value))));
      expect(errorOf(indexes[0][splitColumn], splitValue)).toBeCloseTo(least, 9);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("with several targets, the first split leaves the least error over them all, by a brute-force search", () => {
  fc.assert(
    fc.property(fc.integer({ min: 4, max: 60 }), fc.integer({ min: 2, max: 5 }), fc.nat(), (count, width, seed) => {
      const random = new Random(seed);
      const rows = randomRows(count, 3, random);
      const targets = randomRows(width, count, random);
      const squares = (values) => values.reduce((sum, value) => sum + (value - mean(values)) ** 2, 0);
      const errorOf = (column, value) =>
        [true, false]
          .flatMap((left) => targets.map((own) => own.filter((_, row) => rows[row][column] < value === left)))
          .reduce((sum, side) => sum + squares(side), 0);
      const [data, settings] = [
        { targets, bag: everyRowOnce(rows)[0] },
        { smallestLeaf: 1, columnsPerSplit: 3 },
      ];
      const { root, columns } = growTree(tableOf(rows).binned, data, settings, random, new Float64Array(3));
      const least = Math.min(...rows.flatMap((row) => row.map((value, column) => errorOf(column, value))));
      expect(errorOf(columns[root.splitColumn], root.splitValue)).toBeCloseTo(least, 9);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("one tree on all rows splits first where the library's trainer does, and fits the rows as well", () => {
  const rows = randomRows(80, 4, new Random(2));
  const targets = rows.map(surface);
  const library = new RandomForestRegression({
    nEstimators: 1,
    useSampleBagging: false,
    noOOB: true,
    treeOptions: { minNumSamples: 1 },
  });
  library.train(rows, targets);
  const { forest } = grow(rows, { targets });
  const firstSplit = ({ indexes, estimators: [{ root }] }) => [indexes[0][root.splitColumn], root.splitValue];
  const [ours, theirs] = [firstSplit(forest.baseModel), firstSplit(library.toJSON().baseModel)];
  expect(ours[0]).toBe(theirs[0]);
  expect(ours[1]).toBeCloseTo(theirs[1], 4);
  for (const [row, predicted] of predictForests([forest], rows)[0].entries()) {
    expect(predicted).toBeCloseTo(targets[row], 2);
  }
});

test("forests are as accurate on new rows as the library's, and agree with them", () => {
  const distance = (a, b) => Math.sqrt(mean(a.map((value, row) => (value - b[row]) ** 2)));
  const errors = [1, 2, 3, 4, 5].map((seed) => {
    const random = new Random(seed);
    const [rows, fresh] = [randomRows(120, 4, random), randomRows(200, 4, random)];
    const targets = rows.map((row) => surface(row) + random.normal() / 2);
    const library = new RandomForestRegression({ nEstimators: 25, noOOB: true, seed });
    library.train(rows, targets);
    const { forest } = grow(rows, { targets, bags: drawBags([...rows.keys()], 25, random) });
    const ours = RandomForestRegression.load(JSON.parse(JSON.stringify(forest))).predict(fresh);
    const [theirs, truth] = [library.predict(fresh), fresh.map(surface)];
    expect(distance(ours, theirs)).toBeLessThan(distance(theirs, truth));
    return distance(ours, truth) / distance(theirs, truth);
  });
  expect(mean(errors)).toBeLessThan(1.1);
});

test("out-of-bag predictions are the library's, from just the trees that did not see the row", () => {
  const random = new Random(4);
  const rows = randomRows(400, 5, random);
  const bags = drawBags([...rows.keys()], 30, random);
  const { forest, outOfBag, importance } = grow(rows, { targets: rows.map(surface), bags, columnsPerSplit: 2 });
  const byTree = RandomForestRegression.load(forest).predictionValues(rows);
  for (const row of rows.keys()) {
    expect(outOfBag[row]).toBeCloseTo(mean(byTree.getRow(row).filter((_, tree) => bags[tree][row] === 0)), 9);
  }
  expect(importance[0]).toBeGreaterThan(5 * Math.max(importance[3], importance[4]));
});

test("relatives are in a bag or out of it together", () => {
  for (const bag of drawBags([0, 1, 0, 2, 1, 3], 20, new Random(5))) {
    expect([bag[0], bag[1]]).toEqual([bag[2], bag[4]]);
  }
});

test("constant columns, one row and weights of zero give leaves that the library can run", () => {
  const constant = [[7], [7], [7]];
  const predict = (rows, task) => predictForests([grow(rows, task).forest], [[7]])[0][0];
  expect(predict(constant, { targets: [1, 2, 6] })).toBe(3);
  expect(predict(constant, { targets: [1, 2, 6], weights: [2, 1, 1] })).toBe(2.5);
  expect(predict(constant, { targets: [1, 2, 6], weights: [2, 1, 1], leafValues: [3, 4, 8] })).toBe(5);
  expect(predict([[7]], { targets: [4] })).toBe(4);
  expect(predict(constant, { targets: [1, 2, 6], weights: [0, 0, 0] })).toBe(0);
});

test("bins keep the order of values, and a split value separates its neighbours", () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(fc.array(finite, { minLength: 1, maxLength: 600, size: "max" }), (values) => {
      const { bins, lowest, highest } = binColumn(values);
      expect(values.every((value, row) => lowest[bins[row]] <= value && value <= highest[bins[row]])).toBe(true);
      const separated = lowest.slice(1).every((above, bin) => {
        const split = valueBetween(highest[bin], above);
        return highest[bin] < split && split <= above;
      });
      expect(separated).toBe(true);
    }),
    { seed: 1, numRuns: 50 },
  );
});
