import type { Random } from "../../core/random.js";
import type { AbCycles } from "./ab-cycles.js";
import type { Individual } from "./individual.js";

const TABU_PATIENCE = 20;
const LONGEST_TABU = 10;

/**
 * Block E-sets (Nagata and Kobayashi's "block2"): a large AB-cycle with the others that lie around it, chosen so that
 * the child has few subtours. Along tour A, wherever an edge of the set is followed by a differing edge outside the set,
 * a subtour may start. A tabu search makes such places few.
 */
export function createBlockSets(size: number, { node, start }: AbCycles) {
  const cycleAt = new Int32Array(size).fill(-1);
  /** The cycles of the set last chosen. */
  const members = new Int32Array(size);
  // For each cycle, the other cycle at each such place.
  let adjacent: number[][] = [];
  let bySize: number[] = [];
  const inSet = new Uint8Array(size);
  // What adding each cycle to the set, or dropping it, does to the number of places.
  const effect = new Int32Array(size);
  const tabuUntil = new Int32Array(size);
  const lengthOf = (cycle: number) => start[cycle + 1] - start[cycle];

  function toggle(cycle: number): number {
    const change = effect[cycle];
    inSet[cycle] ^= 1;
    effect[cycle] = -change;
    for (const other of adjacent[cycle]) effect[other] += inSet[other] === inSet[cycle] ? 2 : -2;
    return change;
  }

  function listMembers(): number {
    let count = 0;
    for (let cycle = 0; cycle < adjacent.length; cycle++) if (inSet[cycle]) members[count++] = cycle;
    return count;
  }

  return {
    members,

    prepare({ position }: Individual, cycles: number): void {
      adjacent = Array.from({ length: cycles }, () => []);
      bySize = adjacent.map((_, cycle) => cycle).sort((p, q) => lengthOf(q) - lengthOf(p));
      const places = new Int32Array(start[cycles] / 2);
      for (let cycle = 0; cycle < cycles; cycle++) {
        for (let index = start[cycle]; index < start[cycle + 1]; index += 2) {
          const low = Math.min(position[node[index]], position[node[index + 1]]);
          const high = Math.max(position[node[index]], position[node[index + 1]]);
          places[index / 2] = high - low === 1 ? high : 0;
          cycleAt[places[index / 2]] = cycle;
        }
      }
      places.sort();
      let previous = cycleAt[places[places.length - 1]];
      for (const place of places) {
        if (cycleAt[place] !== previous) {
          adjacent[previous].push(cycleAt[place]);
          adjacent[cycleAt[place]].push(previous);
        }
        previous = cycleAt[place];
      }
    },

    /** Fills `members` with a set around the cycle of this rank by size, and gives their number. */
    choose(rank: number, random: Random): number {
      const cycles = adjacent.length;
      const centre = bySize[rank];
      for (let cycle = 0; cycle < cycles; cycle++) {
        inSet[cycle] = tabuUntil[cycle] = 0;
        effect[cycle] = adjacent[cycle].length;
      }
      let places = toggle(centre);
      for (const other of adjacent[centre]) {
        if (!inSet[other] && lengthOf(other) < lengthOf(centre) && random.bits() & 1) places += toggle(other);
      }
      let fewest = places;
      let count = listMembers();
      for (let step = 1, lastSuccess = 0; step - lastSuccess <= TABU_PATIENCE && fewest > 2; step++) {
        let best = -1;
        for (let cycle = 0; cycle < cycles; cycle++) {
          const touchesSet = inSet[cycle] === 1 || effect[cycle] < adjacent[cycle].length;
          if (cycle === centre || !touchesSet || (best >= 0 && effect[cycle] >= effect[best])) continue;
          if (tabuUntil[cycle] < step || places + effect[cycle] < fewest) best = cycle;
        }
        if (best < 0) continue;
        places += toggle(best);
        tabuUntil[best] = step + 1 + random.int(LONGEST_TABU);
        if (places >= fewest) continue;
        // No place at all means every cycle, and the child would be a copy of B.
        if (places === 0) break;
        fewest = places;
        lastSuccess = step;
        count = listMembers();
      }
      return count;
    },
  };
}
