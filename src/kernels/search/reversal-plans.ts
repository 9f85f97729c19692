import { Ints, ints } from "../core/arrays";
import { MAX_MOVE_EDGES } from "./move-shapes";

/*
 * A move puts the segments between its removed edges in a new order, and turns some round; the last segment stays where
 * it is. An arrangement lists them in three bits each: twice the segment, plus one if it is turned.
 *
 *     segments  0 → | 1 → | 2 →        after reversing places 0 to 1:  1 ← | 0 ← | 2 →  =  3, 1, 4
 */
export const PLACE_BITS = 3;
const PLACE = (1 << PLACE_BITS) - 1;
const ARRANGEMENTS = 1 << (PLACE_BITS * (MAX_MOVE_EDGES - 1));
/** 2⁴ × 4! of them are possible. */
const REACHABLE = 384;

/** A plan lists its reversals from the low bits up: a set bit, and the first and last place in two bits each. */
export const REVERSAL_BITS = 5;

function reversed(arrangement: i32, first: i32, last: i32): i32 {
  let result = arrangement;
  for (let place = first; place <= last; place++) {
    const turned = ((arrangement >> (PLACE_BITS * (first + last - place))) & PLACE) ^ 1;
    result = (result & ~(PLACE << (PLACE_BITS * place))) | (turned << (PLACE_BITS * place));
  }
  return result;
}

/** For each arrangement, the fewest reversals that produce it, by breadth-first search. Unused places hold their own. */
export function reversalPlans(): Ints {
  const plans = ints(ARRANGEMENTS, -1);
  const queue = ints(REACHABLE);
  for (let place = 0; place < MAX_MOVE_EDGES - 1; place++) queue[0] |= (2 * place) << (PLACE_BITS * place);
  plans[queue[0]] = 0;
  let queued = 1;
  // Each search is confined to the places of a smaller move first, whose plans must not touch the others.
  for (let places = 1; places < MAX_MOVE_EDGES; places++) queued = searchPlans(plans, queue, queued, places);
  return plans;
}

function searchPlans(plans: Ints, queue: Ints, known: i32, places: i32): i32 {
  let queued = known;
  for (let length = 0; length <= MAX_MOVE_EDGES; length++) {
    for (let index = 0; index < queued; index++) {
      const plan = plans[queue[index]];
      if (32 - clz(plan) !== length * REVERSAL_BITS) continue;
      for (let first = 0; first < places; first++) {
        for (let last = first; last < places; last++) {
          const next = reversed(queue[index], first, last);
          if (plans[next] >= 0) continue;
          plans[next] = plan | ((16 | (first << 2) | last) << (length * REVERSAL_BITS));
          queue[queued++] = next;
        }
      }
    }
  }
  return queued;
}
