import { Floats, floats, Ints, ints, resized } from "../core/arrays";
import { countOperations, STEP_OPERATIONS, Task } from "../core/task";
import { NO_NODE, Problem } from "../problem/problem";

/** Fitted to the times: a search scans ever fewer columns, and does little at each. */
const COLUMNS_PER_OPERATION = 3;

/** The cities whose arrival or departure node, numbered from `first`, has room for an arc. */
function openCities(problem: Problem, first: i32): Ints {
  const open = ints(problem.cities);
  let count = 0;
  for (let city = 0; city < problem.cities; city++) if (!problem.isFull(first + city)) open[count++] = city;
  return resized(open, count);
}

/**
 * The assignment relaxation of a doubled matrix: each city gets a successor of its own, and subtours are allowed.
 * Shortest augmenting paths solve it (Jonker and Volgenant 1987). Rows are departures, and columns arrivals.
 *
 * Its potentials, negated, are penalties under which no arc costs less than 0. The 1-tree's bound for them is the
 * assignment's plus the cost of joining its subtours, and so an ascent that starts there never ends below it.
 */
export class Assignment extends Task {
  /** By node, once the task is finished. */
  readonly penalty: Floats;
  private readonly rows: Ints;
  /** During a search, those that it has not reached come first. */
  private readonly columns: Ints;
  private assigned: i32 = 0;
  // By column: its row, its distance in the search under way, and the column before it on that path.
  private readonly rowOf: Ints;
  private readonly distance: Floats;
  private readonly before: Ints;

  constructor(private readonly problem: Problem) {
    super();
    this.penalty = floats(problem.size);
    this.rows = openCities(problem, problem.cities);
    this.columns = openCities(problem, 0);
    this.rowOf = ints(problem.cities, NO_NODE);
    this.distance = floats(problem.cities);
    this.before = ints(problem.cities);
    this.reduceColumns();
  }

  advance(): bool {
    for (let work = 0; this.assigned < this.rows.length; this.assigned++) {
      if (work > STEP_OPERATIONS) return false;
      const operations = (this.assign(this.rows[this.assigned]) * this.columns.length) / COLUMNS_PER_OPERATION;
      work += operations;
      countOperations(operations);
    }
    return true;
  }

  /** The city that each city leads to, once the task is finished; NO_NODE where its arc is fixed. */
  successors(): Ints {
    const next = ints(this.problem.cities, NO_NODE);
    for (let index = 0; index < this.columns.length; index++)
      next[this.rowOf[this.columns[index]]] = this.columns[index];
    return next;
  }

  /** Makes the cheapest arc into each city free, which keeps most augmenting paths short. */
  private reduceColumns(): void {
    const cities = this.problem.cities;
    const penalty = this.penalty;
    const matrix = this.problem.data;
    penalty.fill(-Infinity, 0, cities);
    for (let index = 0; index < this.rows.length; index++) {
      const row = this.rows[index];
      for (let column = 0; column < cities; column++) {
        if (column !== row && -matrix[row * cities + column] > penalty[column])
          penalty[column] = -matrix[row * cities + column];
      }
    }
    countOperations(cities * cities);
  }

  /** Dijkstra's algorithm from a row to the nearest free column. Gives the number of columns that it reached. */
  private assign(start: i32): i32 {
    const columns = this.columns;
    const rowOf = this.rowOf;
    this.distance.fill(Infinity);
    let open = columns.length;
    let last = NO_NODE;
    do {
      const nearest = this.scan(last === NO_NODE ? start : rowOf[last], last, open);
      last = columns[nearest];
      columns[nearest] = columns[--open];
      columns[open] = last;
    } while (rowOf[last] !== NO_NODE);

    const departure = this.problem.cities;
    this.penalty[departure + start] -= this.distance[last];
    for (let index = open + 1; index < columns.length; index++) {
      const spare = this.distance[last] - this.distance[columns[index]];
      this.penalty[columns[index]] += spare;
      this.penalty[departure + rowOf[columns[index]]] -= spare;
    }
    for (; last !== NO_NODE; last = this.before[last]) {
      rowOf[last] = this.before[last] === NO_NODE ? start : rowOf[this.before[last]];
    }
    return columns.length - open;
  }

  /** Follows the arcs of a row, which was reached by the column `via`. Gives the place of the nearest open column. */
  private scan(row: i32, via: i32, open: i32): i32 {
    const cities = this.problem.cities;
    const matrix = this.problem.data;
    const columns = this.columns;
    const distance = this.distance;
    const penalty = this.penalty;
    const reached = (via === NO_NODE ? 0 : distance[via]) + penalty[cities + row];
    let nearest = 0;
    let least: f64 = Infinity;
    for (let index = 0; index < open; index++) {
      const column = columns[index];
      const length = reached + matrix[row * cities + column] + penalty[column];
      if (length < distance[column] && column !== row) {
        distance[column] = length;
        this.before[column] = via;
      }
      // Among equals a free column ends the search.
      if (distance[column] > least || (distance[column] === least && this.rowOf[column] !== NO_NODE)) continue;
      least = distance[column];
      nearest = index;
    }
    return nearest;
  }
}
