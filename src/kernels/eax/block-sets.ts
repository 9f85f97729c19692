import { Flags, flags, Ints, ints } from "../core/arrays";
import { Random } from "../core/random";
import { sortInPlace } from "../core/sort";
import { AbCycles } from "./ab-cycles";
import { Individual } from "./individual";

const TABU_PATIENCE = 20;
const LONGEST_TABU = 10;
const NO_CYCLE = -1;

/**
 * Block E-sets (Nagata and Kobayashi's "block2"): a large AB-cycle with the others that lie around it, chosen so that
 * the child has few subtours. Along tour A, wherever an edge of the set is followed by a differing edge outside the set,
 * a subtour may start. A tabu search makes such borders few.
 */
export class BlockSets {
  /** The cycles of the set last chosen. */
  readonly members: Ints;
  /** The positions in A of its differing edges, and the cycle at each. */
  private readonly places: Ints;
  private readonly cycleAt: Ints;
  /** The other cycle at each border of cycle c is in `adjacent`, from first[c] up to first[c + 1]. */
  private readonly first: Ints;
  private readonly adjacent: Ints;
  private readonly wasCentre: Flags;
  private readonly isInSet: Flags;
  /** What adding each cycle to the set, or dropping it, does to the number of borders. */
  private readonly effect: Ints;
  private readonly tabuUntil: Ints;
  private borders: i32 = 0;

  constructor(
    size: i32,
    private readonly cycles: AbCycles,
    private readonly random: Random,
  ) {
    this.members = ints(size);
    this.places = ints(size);
    this.cycleAt = ints(size);
    this.first = ints(size + 1);
    this.adjacent = ints(2 * size);
    this.wasCentre = flags(size);
    this.isInSet = flags(size);
    this.effect = ints(size);
    this.tabuUntil = ints(size);
  }

  /** Call when the cycles have been built anew. */
  prepare(parent: Individual): void {
    const count = this.cycles.count;
    const places = this.listPlaces(parent);
    const first = this.first;
    first.fill(0, 0, count + 1);
    this.wasCentre.fill(false, 0, count);
    // The first pass counts each cycle's borders, and the second fills its list from the end.
    for (let pass = 0; pass < 2; pass++) {
      let previous = this.cycleAt[this.places[places - 1]];
      for (let index = 0; index < places; index++) {
        const cycle = this.cycleAt[this.places[index]];
        if (cycle === previous) continue;
        first[cycle] += pass === 0 ? 1 : -1;
        first[previous] += pass === 0 ? 1 : -1;
        if (pass === 1) this.adjacent[first[cycle]] = previous;
        if (pass === 1) this.adjacent[first[previous]] = cycle;
        previous = cycle;
      }
      for (let cycle = 0; pass === 0 && cycle < count; cycle++) first[cycle + 1] += first[cycle];
    }
  }

  /** Fills `members` with a set around the longest cycle that has not had its turn, and gives their number. */
  chooseNext(): i32 {
    const centre = this.nextCentre();
    this.startAround(centre);
    let fewest = this.borders;
    let count = this.listMembers();
    for (let step = 1, lastSuccess = 0; step - lastSuccess <= TABU_PATIENCE && fewest > 2; step++) {
      const cycle = this.bestToToggle(centre, step, fewest);
      if (cycle === NO_CYCLE) continue;
      this.toggle(cycle);
      this.tabuUntil[cycle] = step + 1 + this.random.int(LONGEST_TABU);
      // No border at all means every cycle, and the child would be a copy of B.
      if (this.borders === 0) break;
      if (this.borders >= fewest) continue;
      fewest = this.borders;
      lastSuccess = step;
      count = this.listMembers();
    }
    return count;
  }

  private listPlaces(parent: Individual): i32 {
    const node = this.cycles.node;
    let places = 0;
    for (let cycle = 0; cycle < this.cycles.count; cycle++) {
      for (let index = this.cycles.start[cycle]; index < this.cycles.start[cycle + 1]; index += 2) {
        const p = parent.position[node[index]];
        const q = parent.position[node[index + 1]];
        const place = abs(p - q) === 1 ? max(p, q) : 0;
        this.places[places++] = place;
        this.cycleAt[place] = cycle;
      }
    }
    sortInPlace(this.places, places);
    return places;
  }

  private nextCentre(): i32 {
    const cycles = this.cycles;
    let centre = NO_CYCLE;
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      if (this.wasCentre[cycle]) continue;
      if (centre === NO_CYCLE || cycles.lengthOf(cycle) > cycles.lengthOf(centre)) centre = cycle;
    }
    this.wasCentre[centre] = true;
    return centre;
  }

  /** The centre, and about half of the shorter cycles next to it. */
  private startAround(centre: i32): void {
    const cycles = this.cycles;
    for (let cycle = 0; cycle < cycles.count; cycle++) {
      this.isInSet[cycle] = false;
      this.tabuUntil[cycle] = 0;
      this.effect[cycle] = this.first[cycle + 1] - this.first[cycle];
    }
    this.borders = 0;
    this.toggle(centre);
    for (let index = this.first[centre]; index < this.first[centre + 1]; index++) {
      const other = this.adjacent[index];
      if (this.isInSet[other] || cycles.lengthOf(other) >= cycles.lengthOf(centre)) continue;
      if (this.random.bits() & 1) this.toggle(other);
    }
  }

  private bestToToggle(centre: i32, step: i32, fewest: i32): i32 {
    const effect = this.effect;
    let best = NO_CYCLE;
    let least = i32.MAX_VALUE;
    for (let cycle = 0; cycle < this.cycles.count; cycle++) {
      if (effect[cycle] >= least || cycle === centre) continue;
      const touchesSet = this.isInSet[cycle] || effect[cycle] < this.first[cycle + 1] - this.first[cycle];
      if (!touchesSet || (this.tabuUntil[cycle] >= step && this.borders + effect[cycle] >= fewest)) continue;
      best = cycle;
      least = effect[cycle];
    }
    return best;
  }

  private toggle(cycle: i32): void {
    const isInSet = this.isInSet;
    this.borders += this.effect[cycle];
    this.effect[cycle] = -this.effect[cycle];
    isInSet[cycle] = !isInSet[cycle];
    for (let index = this.first[cycle]; index < this.first[cycle + 1]; index++) {
      this.effect[this.adjacent[index]] += isInSet[this.adjacent[index]] === isInSet[cycle] ? 2 : -2;
    }
  }

  private listMembers(): i32 {
    let count = 0;
    for (let cycle = 0; cycle < this.cycles.count; cycle++) if (this.isInSet[cycle]) this.members[count++] = cycle;
    return count;
  }
}
