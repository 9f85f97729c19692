/** How long a search goes on without a better tour before it takes its best for the optimum. */
export const CERTAINTIES = ["low", "normal", "high"] as const;

export type Certainty = (typeof CERTAINTIES)[number];
