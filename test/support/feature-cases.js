// Instances of every kind, built through the public API alone, so that any release can measure them.
const pointsOf = ({ geometry: { x, y } }) => Array.from(x, (value, city) => [value, y[city]]);

const fromRecipe =
  (recipe) =>
  ({ generate }) =>
    generate(recipe);

export const FEATURE_CASES = {
  uniform: fromRecipe("uniform-1000-1"),
  clustered: fromRecipe("clustered-700-2"),
  circuit: fromRecipe("circuit-900-3"),
  grid: fromRecipe("grid-400-4"),
  mutated: fromRecipe("morphed-300-5+explosion-7+grid-2"),
  patches: fromRecipe("clustered-6000-6"),
  globe: ({ generate, fromPoints }) =>
    fromPoints(pointsOf(generate("clustered-200-7")).map(([x, y]) => ({ lat: x / 1e4 - 50, lon: y / 1e4 }))),
  duplicates: ({ generate, fromPoints }) =>
    fromPoints(pointsOf(generate("clustered-500-8")).map((point) => point.map((value) => Math.round(value / 2e4)))),
  asymmetric({ generate, fromMatrix }) {
    const points = pointsOf(generate("clustered-150-9"));
    const leg = ([ax, ay], [bx, by]) => Math.abs(ax - bx) + Math.abs(ay - by) + Math.max(0, by - ay);
    return fromMatrix(points.map((from) => points.map((to) => leg(from, to))));
  },
};
