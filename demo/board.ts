// Where stops are placed and taken away, by pointer or keyboard.
import type { Change } from "./history.js";
import { showResult } from "./inputs.js";
import { byId, onClick } from "./page.js";
import { BOARD, type Plan, type Point, withoutStop, withSource } from "./plan.js";

const STEP = 25;
const STEPS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
/** A tap so near to a stop means that stop. */
const REACH_PIXELS = 12;
const EXAMPLE = { stops: 1000, clusters: 12, margin: 15 };

/** Removes the nearest stop within reach, or else adds one. */
function toggle(plan: Plan, [x, y]: Point, reach: number): Plan {
  const points = "points" in plan.source ? plan.source.points : [];
  const [nearest] = points
    .map((point, at) => ({ id: at + 1, distance: Math.hypot(point[0] - x, point[1] - y) }))
    .filter(({ id, distance }) => distance <= reach && !plan.removed.includes(id))
    .sort((a, b) => a.distance - b.distance);
  return nearest ? withoutStop(plan, nearest.id) : { ...plan, source: { points: [...points, [x, y]] } };
}

/** A few clusters, on an even background. */
function examplePoints(): Point[] {
  const { stops, clusters, margin } = EXAMPLE;
  const anywhere = (): Point => [Math.random(), Math.random()];
  const centres = Array.from({ length: clusters }, anywhere);
  return Array.from({ length: stops }, (_, stop) => {
    const pull = stop % 3 === 0 ? 0 : 0.7 + 0.25 * Math.random();
    const centre = centres[Math.floor(Math.random() * clusters)];
    return anywhere().map((along, axis) =>
      Math.round(margin + (BOARD[axis] - 2 * margin) * (along + pull * (centre[axis] - along))),
    ) as Point;
  });
}

export function connectBoard(change: Change): void {
  const board = byId("board");
  let cursor: Point = [BOARD[0] / 2, BOARD[1] / 2];
  board.addEventListener("click", ({ detail, clientX, clientY }) => {
    // A click with no count comes from the keyboard.
    if (detail === 0) return change((plan) => toggle(plan, cursor, STEP / 2));
    const { left, bottom, width } = board.getBoundingClientRect();
    const scale = BOARD[0] / width;
    const point: Point = [Math.round(scale * (clientX - left)), Math.round(scale * (bottom - clientY))];
    change((plan) => toggle(plan, point, scale * REACH_PIXELS));
  });
  board.addEventListener("keydown", (event) => {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    cursor = cursor.map((along, axis) => Math.max(0, Math.min(BOARD[axis], along + STEP * step[axis]))) as Point;
    const [left, bottom] = cursor.map((along, axis) => `${(100 * along) / BOARD[axis]}%`);
    Object.assign(byId("cursor").style, { left, bottom });
  });
  onClick({
    example() {
      change((plan) => withSource(plan, { points: examplePoints() }));
      showResult();
    },
  });
}
