import { Ints } from "../../core/arrays";
import { Random } from "../../core/random";
import { Job } from "../support/work";
import { DominoCycle } from "./domino-cycle";
import { Dominoes } from "./dominoes";
import { Harvest } from "./harvest";
import { OddCycles } from "./odd-cycles";
import { PlanarDrawing } from "./planar-drawing";
import { Shrunk } from "./shrunk";
import { Tightening } from "./tightening";

/** So many cycles are looked for through each face. */
const PASSES: i32 = 2;

/**
 * Finds domino-parity inequalities by the method of Letchford (2000), as developed by Cook, Espinoza and Goycoolea
 * (2007). In the dual of a planar support graph, a domino is a link between two faces that weighs its slack. A cycle of
 * edges and an odd number of dominoes that weighs less than 1 is a violated inequality. So if the graph is planar, no
 * violated comb escapes. If it is not, a drawing with a node at each crossing stands in for it.
 */
export class DominoParity extends Job {
  private readonly drawing: PlanarDrawing;
  private dominoes: Dominoes | null = null;
  private search: CycleSearch | null = null;

  /** Looks only at dominoes with up to this slack. */
  constructor(
    private readonly harvest: Harvest,
    private readonly shrunk: Shrunk,
    private readonly mostSlack: f64,
    private readonly random: Random,
  ) {
    super();
    this.drawing = new PlanarDrawing(shrunk.graph, random);
  }

  proceed(): bool {
    const drawing = this.drawing;
    const dominoes = this.dominoes;
    const search = this.search;
    if (search) return search.proceed();
    if (!drawing.isConnected || this.shrunk.graph.size < 6) return true;
    if (!dominoes) {
      if (drawing.proceed()) this.dominoes = new Dominoes(drawing.dual(), this.mostSlack);
    } else if (dominoes.proceed()) {
      const sets = new DominoCycle(drawing, dominoes, this.shrunk.nodeOf);
      const faces = this.random.permutation(dominoes.dual.size);
      this.search = new CycleSearch(this.harvest, this.shrunk, new OddCycles(dominoes), sets, faces);
    }
    return false;
  }
}

/** Offers the cut of the lightest odd cycle through each face. */
class CycleSearch extends Job {
  private readonly tightening: Tightening;
  private searched: i32 = 0;

  constructor(
    private readonly harvest: Harvest,
    private readonly shrunk: Shrunk,
    private readonly cycles: OddCycles,
    private readonly sets: DominoCycle,
    private readonly faces: Ints,
  ) {
    super();
    this.tightening = new Tightening(shrunk);
  }

  proceed(): bool {
    const sets = this.sets;
    if (this.cycles.find(this.faces[this.searched++ % this.faces.length]) && sets.load(this.cycles.cycle)) {
      this.tightening.load(sets.labels());
      this.tightening.improve();
      this.harvest.offer(this.harvest.expanded(this.shrunk, this.tightening.labelOf, sets.count));
    }
    return this.searched === PASSES * this.faces.length;
  }
}
