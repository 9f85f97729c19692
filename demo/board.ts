import { byId } from "./page.js";

export type Point = [x: number, y: number];

const SIZE: Point = [1000, 700];
const STEP = 25;
const STEPS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Where stops are placed by pointer or keyboard, and their tour is drawn. */
export class Board {
  points: Point[] = [];
  private cursor: Point = [SIZE[0] / 2, SIZE[1] / 2];
  private readonly element = byId("board");

  constructor(onChange: () => void) {
    this.moveCursor([0, 0]);
    this.element.addEventListener("click", (event) => {
      // A click with no count comes from the keyboard.
      this.show([...this.points, event.detail === 0 ? this.cursor : this.pointUnder(event)]);
      onChange();
    });
    this.element.addEventListener("keydown", (event) => {
      if (!STEPS[event.key]) return;
      event.preventDefault();
      this.moveCursor(STEPS[event.key]);
    });
  }

  show(points: Point[]): void {
    this.points = points;
    byId("stops").setAttribute("d", points.map(([x, y]) => `M${x} ${y}h0`).join(""));
    this.element.style.setProperty("--dot", String(Math.min(8, 2 + 30 / Math.sqrt(points.length))));
    if (points.length === 0) this.drawTour([]);
  }

  /** A few clusters, on an even background. */
  showExample(count: number): void {
    const anywhere = (): Point => [Math.random(), Math.random()];
    const centres = Array.from({ length: 12 }, anywhere);
    const points = Array.from({ length: count }, (_, stop) => {
      const pull = stop % 3 === 0 ? 0 : 0.7 + 0.25 * Math.random();
      const centre = centres[Math.floor(Math.random() * centres.length)];
      return anywhere().map((along, axis) =>
        Math.round(10 + (SIZE[axis] - 20) * (along + pull * (centre[axis] - along))),
      );
    });
    this.show(points as Point[]);
  }

  drawTour(tour: readonly number[]): void {
    byId("route").setAttribute("points", tour.map((stop) => this.points[stop]).join(" "));
  }

  private pointUnder({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width } = this.element.getBoundingClientRect();
    return [Math.round(((clientX - left) * SIZE[0]) / width), Math.round(((clientY - top) * SIZE[0]) / width)];
  }

  private moveCursor(step: Point): void {
    this.cursor = this.cursor.map((along, axis) =>
      Math.max(0, Math.min(SIZE[axis], along + STEP * step[axis])),
    ) as Point;
    byId("cursor").setAttribute("transform", `translate(${this.cursor})`);
  }
}
