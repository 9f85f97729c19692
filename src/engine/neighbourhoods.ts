import type { Neighbourhood } from "./engine.js";

export const TWO_OPT: Neighbourhood = { edges: 2, steps: 1, removesAdded: false };
/** Every sequential 3-opt move, which includes 2-opt and Or-opt. */
export const THREE_OPT: Neighbourhood = { edges: 3, steps: 1, removesAdded: false };
/** Short chains of 3-opt moves: nearly as quick, and far better. */
export const OR_CHAIN: Neighbourhood = { edges: 3, steps: 20, removesAdded: false };
/** Lin and Kernighan's rule: an edge that a chain has added stays. */
export const LIN_KERNIGHAN: Neighbourhood = { edges: 5, steps: 50, removesAdded: false };
/** Helsgaun's relaxation of that rule. */
export const HELSGAUN: Neighbourhood = { ...LIN_KERNIGHAN, removesAdded: true };
