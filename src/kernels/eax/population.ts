import { Ints, ints } from "../core/arrays";
import { Random } from "../core/random";
import { Task } from "../core/task";
import { Problem } from "../problem/problem";
import { STEP_EFFORT } from "../search/local-search";
import { Breeder } from "./breeder";
import { EdgeEntropy } from "./edge-entropy";
import { Individual } from "./individual";

/** A population of EAX. Its task is a generation, in which each member mates with the next in a random order. */
export class Population extends Task {
  /** How many members the latest generation has improved. */
  improved: i32 = 0;
  private readonly members: Array<Individual> = [];
  private readonly entropy: EdgeEntropy;
  private isMeasured: bool = false;
  private turns: Ints = ints(0);
  private turn: i32 = 0;
  private children: i32 = 0;
  private wantsBlocks: bool = false;

  constructor(
    private readonly problem: Problem,
    private readonly breeder: Breeder,
    private readonly random: Random,
  ) {
    super();
    this.entropy = new EdgeEntropy(problem.size);
  }

  add(tour: Ints): void {
    this.members.push(new Individual(this.problem, tour));
    this.isMeasured = false;
  }

  fittest(): Individual {
    let best = this.members[0];
    for (let index = 1; index < this.members.length; index++) {
      if (this.members[index].cost < best.cost) best = this.members[index];
    }
    return best;
  }

  beginGeneration(children: i32, wantsBlocks: bool): void {
    if (!this.isMeasured) this.entropy.measure(this.members);
    this.isMeasured = true;
    this.turns = this.random.permutation(this.members.length);
    this.turn = 0;
    this.improved = 0;
    this.children = children;
    this.wantsBlocks = wantsBlocks;
  }

  advance(): bool {
    const turns = this.turns;
    const enough = this.breeder.effort + STEP_EFFORT;
    for (; this.turn < turns.length; this.turn++) {
      if (this.breeder.effort > enough) return false;
      const a = this.members[turns[this.turn]];
      const b = this.members[turns[(this.turn + 1) % turns.length]];
      this.improved += i32(this.breeder.mate(a, b, this.children, this.wantsBlocks, this.entropy));
    }
    return true;
  }
}
