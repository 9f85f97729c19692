import type { FeatureGroup } from "./group.js";
import { angles } from "./groups/angles.js";
import { arcs } from "./groups/arcs.js";
import { assignment } from "./groups/assignment.js";
import { box } from "./groups/box.js";
import { centroid } from "./groups/centroid.js";
import { clusters } from "./groups/clusters.js";
import { components } from "./groups/components.js";
import { coverage } from "./groups/coverage.js";
import { distances } from "./groups/distances.js";
import { diversity } from "./groups/diversity.js";
import { hull } from "./groups/hull.js";
import { neighbours } from "./groups/neighbours.js";
import { routes } from "./groups/routes.js";
import { size } from "./groups/size.js";
import { ties } from "./groups/ties.js";
import { tours } from "./groups/tours.js";
import { tree } from "./groups/tree.js";
import { triangles } from "./groups/triangles.js";

const CLASSICAL = [size, distances, box, centroid, hull, neighbours, angles, ties, components, tree, clusters];
const OF_MATRICES = [arcs, triangles, assignment];
const PROXIES = [tours, diversity, coverage, routes];

/** In the order of computing: a group comes after those it requires. */
export const FEATURE_GROUPS: readonly FeatureGroup[] = [...CLASSICAL, ...OF_MATRICES, ...PROXIES];

/** The groups that make up the candidate-set diversity proxies. */
export const DIVERSITY_GROUPS = PROXIES.map(({ name }) => name);

export const FEATURE_NAMES = FEATURE_GROUPS.flatMap(({ name, features }) => features.map((each) => `${name}.${each}`));
