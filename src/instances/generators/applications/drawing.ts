// Points that are more than places in the plane.
import type { Random } from "../../../core/random.js";
import type { Instance, Points } from "../../instance.js";
import { between, logBetween, pick, SIDE } from "../plane.js";
import { clustered, uniform } from "../scattered.js";
import { countBetween, listOf } from "./matrix.js";

const axisOf = (values: number[]) => Float64Array.from(values, (value) => Math.round(SIDE * value));

/** A plotter's strokes, each a fixed edge between two cities. They are hatched in a few directions, or lie any way. */
export function segments(size: number, random: Random): Pick<Instance, "geometry" | "fixedEdges"> {
  const length = logBetween(random, 0.3, 5) / Math.sqrt(size);
  const angles = listOf(pick(random, [1, 2, 100]), () => between(random, 0, Math.PI));
  const ends = pick(random, [uniform, clustered])(Math.ceil(size / 2), random)
    .flatMap(({ x, y }) => {
      const [angle, own] = [pick(random, angles), length * between(random, 0.3, 1)];
      return [
        { x, y },
        { x: x + own * Math.cos(angle), y: y + own * Math.sin(angle) },
      ];
    })
    .slice(0, size);
  return {
    geometry: { metric: "EUC_2D", x: axisOf(ends.map(({ x }) => x)), y: axisOf(ends.map(({ y }) => y)) },
    fixedEdges: listOf(size >> 1, (stroke) => [2 * stroke, 2 * stroke + 1]),
  };
}

/** Points in a box: all over it, in clusters as stars are, or on the surface of a part that is to be probed. */
export function space(size: number, random: Random): Points {
  const inCube = () => listOf(3, () => random.float());
  const [centres, deviation] = [listOf(countBetween(random, 3, 40), inCube), logBetween(random, 0.01, 0.08)];
  const inCluster = () => pick(random, centres).map((centre) => centre + deviation * random.normal());
  const onFace = () => inCube().with(random.int(3), random.int(2));
  const points = listOf(size, pick(random, [inCube, inCluster, onFace]));
  const height = logBetween(random, 0.2, 1);
  const [x, y, z] = [1, 1, height].map((scale, axis) => axisOf(points.map((point) => scale * point[axis])));
  return { metric: "EUC_3D", x, y, z };
}
