import type { Random } from "../../core/random.js";
import { latticePitch, logBetween, type Point, pick } from "./plane.js";

/** The holes of a component, on the board's lattice. */
interface Footprint {
  width: number;
  height: number;
  hasPin(column: number, row: number): boolean;
}

/** `span` is the longest side that suits the board. */
type Component = (random: Random, span: number) => Footprint;

const via: Component = () => ({ width: 1, height: 1, hasPin: () => true });

/** One to eight dual in-line packages side by side. */
const chipBank: Component = (random) => {
  const gap = pick(random, [3, 3, 4, 6]);
  const period = gap + 2 + random.int(3);
  return {
    width: period * random.int(8) + gap + 1,
    height: pick(random, [4, 7, 8, 10, 12, 14]),
    hasPin: (column) => column % period === 0 || column % period === gap,
  };
};

const connector: Component = (random, span) => ({
  width: 1 + random.int(3),
  height: 6 + random.int(span),
  hasPin: () => true,
});

/** A square package with pins in its outer rings. */
const pinGrid: Component = (random) => {
  const side = 5 + random.int(12);
  const rings = 1 + random.int(3);
  return {
    width: side,
    height: side,
    hasPin: (column, row) => Math.min(column, row, side - 1 - column, side - 1 - row) < rings,
  };
};

/** Evenly spaced holes along a line, as for test points and mounting. */
const dottedLine: Component = (random, span) => {
  const step = 2 + random.int(5);
  return { width: 1, height: 2 * step + random.int(span), hasPin: (_, row) => row % step === 0 };
};

function turned({ width, height, hasPin }: Footprint): Footprint {
  return { width: height, height: width, hasPin: (column, row) => hasPin(row, column) };
}

/** After this many components in a row have found no room, a via is drilled anywhere, so a full board still ends. */
const PATIENCE = 30;

/** A drilling problem: chips, connectors, pin grids and vias on one lattice, in a mix that the seed decides. */
export function circuit(size: number, random: Random): Point[] {
  const lines = Math.ceil(Math.sqrt(size / logBetween(random, 0.015, 0.2))) + 1;
  const pitch = latticePitch(lines);
  const span = Math.ceil(Math.min(0.8 * lines, size / 6));
  const mix = [chipBank, connector, pinGrid, dottedLine].flatMap((component) =>
    Array<Component>(random.int(4)).fill(component),
  );
  mix.push(chipBank, ...Array<Component>(Math.floor(logBetween(random, 1, 60))).fill(via));
  const covered = new Uint8Array(lines * lines);
  const holes = new Set<number>();

  function tryToPlace({ width, height, hasPin }: Footprint): boolean {
    if (width > lines || height > lines) return false;
    const corner = random.int(lines - height + 1) * lines + random.int(lines - width + 1);
    const rows = Array.from({ length: height }, (_, row) => corner + row * lines);
    if (rows.some((first) => covered.subarray(first, first + width).includes(1))) return false;
    for (const [row, first] of rows.entries()) {
      covered.fill(1, first, first + width);
      for (let column = 0; column < width; column++) if (hasPin(column, row)) holes.add(first + column);
    }
    return true;
  }

  for (let failures = 0; holes.size < size; ) {
    const footprint = pick(random, mix)(random, span);
    failures = tryToPlace(random.int(2) === 0 ? footprint : turned(footprint)) ? 0 : failures + 1;
    if (failures > PATIENCE) holes.add(random.int(lines * lines));
  }
  return [...holes]
    .slice(0, size)
    .map((place) => ({ x: (place % lines) * pitch, y: Math.floor(place / lines) * pitch }));
}
