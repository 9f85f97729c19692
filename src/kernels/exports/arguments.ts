// With these the host builds the arguments that are no numbers.
import { Floats, floats, Ints, ints } from "../core/arrays";
import { Graph } from "../core/graph";
import { Neighbourhood } from "../search/local-search";

export function newInts(length: i32): Ints {
  return ints(length);
}

export function newFloats(length: i32): Floats {
  return floats(length);
}

export function newGraph(start: Ints, node: Ints, value: Floats): Graph {
  return new Graph(start, node, value);
}

export function newNeighbourhood(edges: i32, steps: i32, removesAdded: bool): Neighbourhood {
  return new Neighbourhood(edges, steps, removesAdded);
}
