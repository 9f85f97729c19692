import { Ints } from "../core/arrays";
import { Random } from "../core/random";
import { Problem } from "../problem/problem";
import { Breeder } from "./breeder";
import { EdgeEntropy } from "./edge-entropy";
import { Generations } from "./generations";
import { Individual } from "./individual";

export class Population extends Generations {
  private readonly members: Array<Individual> = [];
  private readonly entropy: EdgeEntropy;

  constructor(
    private readonly problem: Problem,
    private readonly breeder: Breeder,
    random: Random,
  ) {
    super(random);
    this.entropy = new EdgeEntropy(problem.size);
  }

  costOf(member: i32): f64 {
    return this.members[member].cost;
  }

  tourOf(member: i32): Ints {
    return this.members[member].order;
  }

  protected admit(tour: Ints): void {
    this.members.push(new Individual(this.problem, tour));
  }

  protected measure(): void {
    this.entropy.measure(this.members);
  }

  protected effort(): i64 {
    return this.breeder.effort;
  }

  protected mate(a: i32, b: i32, children: i32, wantsBlocks: bool): bool {
    return this.breeder.mate(this.members[a], this.members[b], children, wantsBlocks, this.entropy);
  }
}
