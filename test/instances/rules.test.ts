// Orders, kept stops, segments, fixed edges and maximizing, alone and together, against all permutations.
import { expect, test } from "vitest";
import { Random } from "../../src/core/random.js";
import {
  asPath,
  fromMatrix,
  fromPoints,
  fromSegments,
  InputError,
  measureTour,
  solve,
  verify,
} from "../../src/index.js";
import { leastTravel, legsOf, METRICS, permutations, travelOf } from "../support/brute-force.js";
import { MATRIX_KINDS, mirrored, tabulate } from "../support/matrices.js";
import { optimumOf } from "../support/optimum.js";

const range = (size) => [...Array(size).keys()];
const pick = (random, choices) => choices[random.int(choices.length)];
const scatter = (random, size, axes = 2, side = 1000) =>
  range(size).map(() => range(axes).map(() => side * random.float()));

/** Each gives the instance, and the length of an order by code of its own. */
const KINDS = {
  points(random, size, fixedEdges) {
    const [metric, axes] = [pick(random, Object.keys(METRICS)), 2 + random.int(2)];
    // Whole numbers on a small grid share places and lie on lines.
    const points = random.int(2)
      ? scatter(random, size, axes)
      : range(size).map(() => range(axes).map(() => random.int(3)));
    const rows = tabulate(size, (a, b) => METRICS[metric](points[a], points[b]));
    return { instance: fromPoints(points, { metric, fixedEdges }), rows };
  },
  places(random, size, fixedEdges) {
    const places = scatter(random, size, 2, 1).map(([lat, lon]) => ({ lat: 50 + lat, lon }));
    const rows = tabulate(size, (a, b) => measureTour(fromPoints([places[a], places[b]]), [0, 1]) / 2);
    return { instance: fromPoints(places, { fixedEdges }), rows };
  },
  matrix(random, size, fixedEdges) {
    const [scale, isSparse] = [pick(random, [1, 0.01, Math.PI]), random.int(3) === 0];
    const arcs = tabulate(size, () => (isSparse && random.int(6) === 0 ? Infinity : scale * (random.int(100) - 20)));
    const rows = random.int(2) ? arcs : mirrored(arcs);
    return { instance: fromMatrix(rows, { fixedEdges }), rows };
  },
  segments(random, size) {
    const metric = pick(random, Object.keys(METRICS));
    const segments = random.int(2)
      ? scatter(random, size, 4)
      : range(size).map(() => range(4).map(() => random.int(3)));
    return { instance: fromSegments(segments, { metric }), segments, distance: METRICS[metric] };
  },
};

/** A small instance under random rules, and which orders keep to them. */
function randomCase(kind, seed) {
  const random = new Random(seed);
  const areSegments = kind === "segments";
  const size = 1 + random.int(areSegments ? 5 : 7);
  const [hidden, earlier] = [[...random.permutation(size)], [...random.permutation(size)]];
  const fixedEdges =
    areSegments || size < 3 || random.int(3) > 0 ? [] : legsOf(hidden).filter(() => random.int(3) === 0);
  const made = KINDS[kind](random, size, fixedEdges);
  const keep = pick(random, [0, 0, random.int(size + 1)]);
  const shape = pick(random, ["round", "home", "path", "start", "end", "both"]);
  const start = ["home", "start", "both"].includes(shape) ? earlier[0] : undefined;
  const end = shape === "home" ? start : ["end", "both"].includes(shape) ? earlier.at(-1) : undefined;
  const isPath = shape !== "round" && (start === undefined || start !== end);
  const orderBy = random.int(4) > 0 ? range(size).map(() => random.int(pick(random, [2, 3, 9]))) : undefined;
  const maximize = !areSegments && random.int(4) === 0;
  const initialTour = keep > 0 ? [...earlier.slice(0, keep + random.int(size - keep)), "gone"] : undefined;
  const instance = shape === "round" ? made.instance : asPath(made.instance, { start, end });

  const leading = keep > 0 ? earlier.slice(0, keep) : start === undefined ? [] : [start];
  const isDirected = instance.geometry.symmetric === false;
  const isAllowed = (order) => {
    const free = order.slice(leading.length, isPath && end !== undefined ? -1 : undefined);
    const legs = legsOf(order, isPath).map(String);
    return (
      leading.every((stop, at) => order[at] === stop) &&
      (!isPath || end === undefined || order.at(-1) === end) &&
      free.every((stop, at) => !orderBy || at === 0 || orderBy[free[at - 1]] <= orderBy[stop]) &&
      fixedEdges.every(([a, b]) => legs.includes(`${a},${b}`) || (!isDirected && legs.includes(`${b},${a}`)))
    );
  };
  const lengthOf = (order) =>
    areSegments
      ? leastTravel(made.segments, order, isPath, made.distance)
      : legsOf(order, isPath).reduce((sum, [a, b]) => sum + made.rows[a][b], 0);
  return {
    ...made,
    instance,
    size,
    isPath,
    isAllowed,
    lengthOf,
    rules: { orderBy, keep: keep || undefined, initialTour, maximize },
  };
}

const CASES = 100;

test.each(Object.keys(KINDS))("the best route through %s is that of brute force, under any rules", async (kind) => {
  for (const seed of range(CASES)) {
    const { instance, size, isPath, isAllowed, lengthOf, rules, segments, distance } = randomCase(kind, seed);
    const lengths = [...permutations(range(size))].filter(isAllowed).map(lengthOf);
    const solving = solve(instance, rules);
    if (lengths.length === 0) {
      await expect(solving, `seed ${seed}`).rejects.toThrow(InputError);
      continue;
    }
    const solution = await solving.catch((error) => expect.fail(`seed ${seed}: ${error.stack}`));
    const { tour, length, status, reversed } = solution;
    expect([tour.toSorted(), isAllowed(tour), solution.path ?? false], `seed ${seed}`).toEqual([
      range(size),
      true,
      isPath,
    ]);
    const finite = lengths.filter(Number.isFinite);
    expect(solution.infeasible ?? false, `seed ${seed}`).toBe(finite.length === 0);
    if (finite.length === 0) continue;
    const best = expect.closeTo((rules.maximize ? Math.max : Math.min)(...finite), 4);
    const [bound, other] = rules.maximize ? ["upperBound", "lowerBound"] : ["lowerBound", "upperBound"];
    const drawn = segments ? travelOf(segments, tour, reversed, isPath, distance) : lengthOf(tour);
    expect([status, length, drawn, solution[bound], solution[other]], `seed ${seed}`).toEqual([
      "optimal",
      best,
      best,
      best,
      undefined,
    ]);
  }
});

/** The shortest path from stop 0 through the groups in turn, by a dynamic programme over each group. */
function optimumByGroups(rows, ranks, isClosed) {
  let reached = [[0, 0]];
  for (const rank of new Set(ranks.slice(1).toSorted())) {
    const group = range(rows.length).filter((stop) => stop > 0 && ranks[stop] === rank);
    const entry = group.map((to) => Math.min(...reached.map(([from, length]) => length + rows[from][to])));
    const own = [[0, ...entry], ...group.map((from) => [0, ...group.map((to) => rows[from][to])])];
    reached = group.map((stop, at) => [stop, optimumOf(own, { start: 0, end: at + 1 })]);
  }
  return Math.min(...reached.map(([last, length]) => length + (isClosed ? rows[last][0] : 0)));
}

test.each([
  ["points", true],
  ["points", false],
  ["places", true],
  ["random arcs", true],
  ["plane", false],
])("an order of 41 %s is proven, and its certificate holds for no other (closed: %s)", async (kind, isClosed) => {
  const random = new Random(2);
  const rows = MATRIX_KINDS[kind]?.(41, random);
  const made = rows ? { instance: fromMatrix(rows), rows } : KINDS[kind](random, 41);
  const orderBy = range(41).map((stop) => stop % 5);
  const instance = asPath(made.instance, { start: 0, end: isClosed ? 0 : undefined });
  const { length, status, certificate, tour } = await solve(instance, { orderBy, certificate: true });
  expect([status, length]).toEqual(["optimal", expect.closeTo(optimumByGroups(made.rows, orderBy, isClosed), 4)]);
  expect(await verify(instance, certificate, { orderBy })).toMatchObject({ optimal: true, length, tour });
  await expect(verify(instance, certificate)).rejects.toThrow(/another instance, or for other options/);
});

test.each(["hybrid", "lkh-alpha", "eax"])("%s keeps an order, and bounds it truly", async (solver) => {
  const { instance, rows } = KINDS.places(new Random(3), 33);
  const orderBy = range(33).map((stop) => stop % 4);
  const { length, lowerBound = 0 } = await solve(asPath(instance, { start: 0, end: 0 }), {
    orderBy,
    solver,
    effort: 0.2,
  });
  const best = optimumByGroups(rows, orderBy, true);
  expect([length / best, lowerBound <= best + 1e-9]).toEqual([expect.closeTo(1, 1), true]);
});

test("thousands of points in groups take about as long a way as each group alone, and kept stops stay", async () => {
  const points = scatter(new Random(4), 8000);
  const orderBy = points.map((_, stop) => stop % 4);
  const { tour, length } = await solve(fromPoints(points), { orderBy, effort: 0.5 });
  expect(tour.map((stop) => orderBy[stop])).toEqual(orderBy.toSorted());
  // A shortest tour of n random points in a square is about 0.72 √n times its side.
  expect(length).toBeLessThan(1.08 * 4 * 0.72 * Math.sqrt(2000) * 1000);
  const initialTour = tour.slice(0, -500).toReversed();
  const again = await solve(fromPoints(points), { orderBy, initialTour, keep: 3000, effort: 0.2 });
  expect(again.tour.slice(0, 3000)).toEqual(initialTour.slice(0, 3000));
  const later = again.tour.slice(3000).map((stop) => orderBy[stop]);
  expect(later).toEqual(later.toSorted());
});

test.for([false, true])("an order that leaves no choice is optimal at once; as a path: %s", async (isPath) => {
  const points = scatter(new Random(5), 3000);
  const instance = isPath ? asPath(fromPoints(points)) : fromPoints(points);
  const warnings = [];
  const options = { orderBy: range(3000), effort: 0.01, onWarning: (message) => warnings.push(message) };
  expect(await solve(instance, options)).toMatchObject({ tour: range(3000), status: "optimal" });
  expect(warnings).toEqual([]);
});

test("under maximize, a target is a least length, progress rises, and a high entry forbids nothing", async () => {
  const rows = MATRIX_KINDS["random arcs"](16, new Random(5));
  const best = -optimumOf(rows.map((row) => row.map((entry) => -entry)));
  const seen = [];
  const reached = await solve(fromMatrix(rows), {
    maximize: true,
    target: best,
    onProgress: (progress) => seen.push(progress),
  });
  expect([reached.status, reached.length, Math.max(...reached.runs.map((run) => run.length))]).toEqual([
    "target",
    best,
    best,
  ]);
  const lengths = seen.map(({ length }) => length);
  expect([lengths, lengths[0] > 0]).toEqual([lengths.toSorted((a, b) => a - b), true]);
  const beyond = await solve(fromMatrix(rows), { maximize: true, target: best + 1, effort: 0.05, solver: "lkh-alpha" });
  expect([beyond.status === "target", beyond.upperBound >= best, beyond.lowerBound]).toEqual([false, true, undefined]);
  const { certificate } = await solve(fromMatrix(rows), { maximize: true, certificate: true });
  expect(await verify(fromMatrix(rows), certificate, { maximize: true })).toMatchObject({
    length: best,
    upperBound: best,
  });

  const outlier = await solve(fromMatrix(mirrored(tabulate(5, (a, b) => (a + b === 1 ? 99999 : a + b)))), {
    maximize: true,
  });
  expect([outlier.length > 99999, outlier.forbiddenLegs, outlier.read]).toEqual([
    true,
    undefined,
    "5 stops, a matrix, symmetric",
  ]);
});

test("segments get a proof, and those that join up need no travel", async () => {
  const instance = asPath(fromSegments(scatter(new Random(6), 25, 4)), { start: 3 });
  const { length, certificate, reversed } = await solve(instance, { certificate: true });
  expect(await verify(instance, certificate)).toMatchObject({ optimal: true, length, reversed });
  const outline = legsOf(scatter(new Random(7), 300)).map((ends, at) => (at % 3 ? ends : ends.toReversed()));
  const shuffled = Array.from(new Random(8).permutation(300), (at) => outline[at]);
  expect(await solve(fromSegments(shuffled))).toMatchObject({ length: 0, status: "optimal" });
});

const STOPS = fromPoints(
  ["pickup", "delivery", "Pickup", "", "delivery"].map((kind, at) => ({
    ...{ name: "ABCDE"[at], x: at, y: at ** 2, kind },
    ...{ tool: `T${[10, 2, 1, 9, 3][at]}`, mixed: at || "soon", none: "" },
  })),
);

test.each([
  ["tool", "CBEDA", []],
  ["KIND=pickup,delivery", "ACEBD", [/empty for 1 stop, which will be visited last: "D"/]],
  ["kind", "BECAD", [/alphabetical order: "delivery" and "pickup"/, /visited last/]],
  ["y", "ABCDE", []],
])("a column gives the order: %s", async (orderBy, groups, warnings) => {
  const heard = [];
  const { tour, route, read } = await solve(STOPS, { orderBy, onWarning: (text) => heard.push(text) });
  const kinds = (names) =>
    /kind/i.test(orderBy) ? [names.slice(0, 2).sort(), names.slice(2, 4).sort(), names[4]] : names;
  expect([kinds(tour), heard]).toEqual([kinds([...groups]), warnings.map((warning) => expect.stringMatching(warning))]);
  const title = `"${orderBy.replace(/=.*/, "").toLowerCase()}"`;
  expect([route.endsWith(`in the order of ${title}`), read.includes(title)]).toEqual([true, false]);
});

test("an earlier tour may lack stops and have some that are gone, which make no room among the kept", async () => {
  const heard = [];
  const rules = { initialTour: [..."DZBA"], keep: 3, onWarning: (text) => heard.push(text) };
  expect((await solve(STOPS, rules)).route).toBe('a round trip from "D", with its first 2 stops kept');
  expect(heard).toEqual([
    expect.stringMatching(/loses 1 stop .*: "Z"$/),
    expect.stringMatching(/gains 2 stops .*: "C" and "E"$/),
  ]);
  expect((await solve(asPath(STOPS, { start: "E" }), rules)).tour.slice(0, 3)).toEqual([..."EDB"]);
});

const SQUARE = scatter(new Random(9), 4);

test.each([
  [() => solve(STOPS, { orderBy: "colour" }), /no column "colour" to order by: choose from "kind", /],
  [() => solve(STOPS, { orderBy: "mixed" }), /both numbers and text, such as 1 and "soon"/],
  [() => solve(STOPS, { orderBy: "none" }), /"none" is empty/],
  [() => solve(STOPS, { orderBy: "kind=pickup" }), /also has "delivery"/],
  [() => solve(STOPS, { orderBy: [1, 2] }), /must have 5 values/],
  [() => solve(fromMatrix(tabulate(4, () => 1)), { orderBy: "a" }), /from a sheet of stops/],
  [() => solve(fromPoints(SQUARE, { fixedEdges: [[0, 2]] }), { orderBy: [1, 2, 3, 4] }), /fixed edges and .* order/],
  [() => solve(STOPS, { keep: 2 }), /only from an initial tour/],
  [() => solve(STOPS, { keep: 3, initialTour: [..."AB"] }), /has only 2/],
  [() => solve(STOPS, { initialTour: [..."XY"] }), /none of the instance's stops/],
  [() => solve(STOPS, { initialTour: [..."ABAC"] }), /visits "A" twice/],
  [() => solve(asPath(STOPS, { start: "B" }), { keep: 1, initialTour: [..."AB"] }), /begins at "A", but .* at "B"/],
  [() => solve(asPath(STOPS, { end: "B" }), { keep: 2, initialTour: [..."AB"] }), /"B" is among them/],
  [() => solve(fromSegments([[0, 0, 1, 1]]), { maximize: true }), /cannot be maximized/],
  [() => fromSegments([[0, 0, 1]]), /item \[0\] is no segment/],
  [() => fromSegments([[0, 0, 1, 1]], { metric: "great-circle" }), /in the plane/],
  [() => fromPoints(SQUARE, { fixedEdges: [[0, 7]] }), /no city "7"/],
  [() => fromPoints(SQUARE, { fixedEdges: [0, 1] }), /list of pairs/],
  [() => fromPoints(SQUARE, { fixedEdges: legsOf([0, 1, 2]) }), /close a loop/],
  [
    () =>
      fromMatrix(
        tabulate(4, (a) => a),
        { fixedEdges: [1, 2].map((to) => [0, to]) },
      ),
    /directions do not agree/,
  ],
])("what cannot be met is refused (%#)", async (attempt, message) => {
  await expect((async () => attempt())()).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("an order on one-way costs leaves the bound close, without a proof", async () => {
  const random = new Random(10);
  const roads = MATRIX_KINDS.plane(120, random).map((row) =>
    row.map((way) => Math.round(way * (1 + 0.2 * random.float()))),
  );
  const orderBy = range(120).map((stop) => stop % 4);
  const { gap } = await solve(asPath(fromMatrix(roads), { start: 0 }), { orderBy, solver: "lkh-alpha", effort: 0.1 });
  expect(gap).toBeLessThan(0.05);
});
