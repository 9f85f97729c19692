// What LKH's restarts have shown by the end of its first turn. A solve that gives it that turn has these at no extra cost.

/** In seconds' worth for each node: mostly enough for the ascent and a few restarts. */
const EFFORT_PER_NODE = 7e-4;
/** On more nodes, the ascent alone takes longer. */
const MOST_NODES = 3000;

/** The effort of the first turn, or undefined if the problem is too large for it to show anything. */
export const firstTurnEffort = (nodes: number): number | undefined =>
  nodes <= MOST_NODES ? EFFORT_PER_NODE * nodes : undefined;

export const FIRST_TURN_FEATURES = ["turn.gap", "turn.agreement", "turn.spread"] as const;

/** From the costs at which the restarts have ended, and the lower bound. */
export function firstTurnFeatures(
  restarts: readonly number[],
  bound: number,
): Record<(typeof FIRST_TURN_FEATURES)[number], number | null> {
  const [best, worst] = [Math.min(...restarts), Math.max(...restarts)];
  const known = (value: number) => (Number.isFinite(value) ? Number(value.toPrecision(4)) : null);
  const canCompare = restarts.length > 1;
  return {
    "turn.gap": known((best - bound) / Math.abs(best)),
    "turn.agreement": canCompare ? known(restarts.filter((cost) => cost === best).length / restarts.length) : null,
    "turn.spread": canCompare ? known((worst - best) / (worst - bound) || 0) : null,
  };
}
