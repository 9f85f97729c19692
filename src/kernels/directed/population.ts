import { Ints } from "../core/arrays";
import { Random } from "../core/random";
import { Generations } from "../eax/generations";
import { DirectedBreeder } from "./breeder";
import { Route } from "./route";

export class DirectedPopulation extends Generations {
  private readonly members: Array<Route> = [];

  constructor(
    private readonly breeder: DirectedBreeder,
    random: Random,
  ) {
    super(random);
  }

  costOf(member: i32): f64 {
    return this.members[member].cost + this.breeder.arcs.offset;
  }

  tourOf(member: i32): Ints {
    return this.breeder.arcs.toNodes(this.members[member].order);
  }

  protected admit(tour: Ints): void {
    this.members.push(new Route(this.breeder.arcs, this.breeder.arcs.toStops(tour)));
  }

  protected measure(): void {
    this.breeder.entropy.measure(this.members);
  }

  protected effort(): i64 {
    return this.breeder.effort;
  }

  protected mate(a: i32, b: i32, children: i32, wantsBlocks: bool): bool {
    return this.breeder.mate(this.members[a], this.members[b], children, wantsBlocks);
  }
}
