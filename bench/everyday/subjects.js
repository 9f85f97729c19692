// Routes of a given number of stops.
import { readdirSync } from "node:fs";
import { Random } from "../../dist/core/random.js";
import { fromMatrix, generate, readInstance } from "../../dist/index.js";
import { dataPath } from "../support/data.js";

const GENERATORS = ["uniform", "clustered", "morphed"];
/** Past those of the training set. */
const FIRST_SEED = 100_000;

/** Each gives the route with this number. */
export const ROUTES = {
  /** Stops drawn from one of the real matrices. */
  async roads(stops, number) {
    const files = readdirSync(dataPath("roads")).sort();
    const { size, matrix } = (await readInstance(dataPath("roads", files[number % files.length]))).geometry;
    const drawn = [...new Random(1000 * stops + number).permutation(size).subarray(0, stops)];
    return fromMatrix(drawn.map((from) => drawn.map((to) => matrix[from * size + to])));
  },
  points: (stops, number) => generate(`${GENERATORS[number % GENERATORS.length]}-${stops}-${FIRST_SEED + number}`),
};
