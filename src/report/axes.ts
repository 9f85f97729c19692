import { type Content, type Markup, markup } from "../core/text/markup.js";
import { SHORTEST_SECONDS, toDigits } from "../models/statistics.js";

export interface Axis {
  title: string;
  ticks: { value: number; label: string }[];
  /** From 0 at the start of the axis to 1 at its end. */
  place(value: number): number;
}

/** The pixel of a value on each axis. */
export interface Canvas {
  x(value: number): number;
  y(value: number): number;
}

const MARGIN = { left: 62, right: 22, top: 12, bottom: 44 };
const MOST_TICKS = 7;

/** A logarithmic axis that spans the times. */
export function timeAxis(title: string, seconds: number[]): Axis {
  const longest = seconds.reduce((a, b) => Math.max(a, b), SHORTEST_SECONDS);
  const shortest = seconds.reduce((a, b) => Math.min(a, b), longest);
  const low = Math.floor(Math.log10(Math.max(shortest, SHORTEST_SECONDS)));
  const high = Math.max(Math.log10(longest), low + 1);
  const step = Math.ceil((high - low) / MOST_TICKS);
  const ticks = Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, index) => {
    const value = toDigits(10 ** (low + index * step), 1);
    return { value, label: value.toLocaleString("en", { maximumSignificantDigits: 1 }) };
  });
  return { title, ticks, place: (value) => Math.max(0, (Math.log10(value) - low) / (high - low)) };
}

export function shareAxis(title: string): Axis {
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((value) => ({ value, label: `${100 * value}%` }));
  return { title, ticks, place: (value) => value };
}

/** An SVG with a grid and labelled axes around whatever `draw` returns. */
export function plot(
  { width, height, across, up }: { width: number; height: number; across: Axis; up: Axis },
  draw: (canvas: Canvas) => Content,
): Markup {
  const { left, top } = MARGIN;
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const tenths = (pixel: number): number => Math.round(pixel * 10) / 10;
  const x = (value: number): number => tenths(left + across.place(value) * (right - left));
  const y = (value: number): number => tenths(bottom - up.place(value) * (bottom - top));
  const columns = across.ticks.map(
    ({ value, label }) => markup`<path class="grid" d="M${x(value)} ${top}V${bottom}"/>
      <text x="${x(value)}" y="${bottom + 17}" text-anchor="middle">${label}</text>`,
  );
  const rows = up.ticks.map(
    ({ value, label }) => markup`<path class="grid" d="M${left} ${y(value)}H${right}"/>
      <text x="${left - 6}" y="${y(value) + 4}" text-anchor="end">${label}</text>`,
  );
  return markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${up.title} against ${across.title}">
    ${columns}${rows}
    <text x="${(left + right) / 2}" y="${height - 6}" text-anchor="middle">${across.title}</text>
    <text transform="translate(12 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${up.title}</text>
    ${draw({ x, y })}
  </svg>`;
}
