import { type Markup, markup } from "../core/text/markup.js";
import type { Curve } from "../experiments/evaluation/breakdown.js";
import { formatPercent, formatSeconds } from "../models/statistics.js";
import { type Canvas, plot, shareAxis, timeAxis } from "./axes.js";

/** Okabe and Ito's colours, which stay apart for colour-blind readers. Solvers past the last share a grey. */
const SOLVER_COLOURS = ["#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31"];
const GREY = "#c3c8cf";

function strokeOf({ kind }: Curve, solverRank: number): Markup {
  if (kind === "selector") return markup`stroke="#0052a3" stroke-width="3"`;
  if (kind === "virtual best") return markup`stroke="#1b1f24" stroke-width="1.5" stroke-dasharray="5 4"`;
  return markup`stroke="${SOLVER_COLOURS[solverRank] ?? GREY}" stroke-width="1.5"`;
}

/** A staircase with at most one step a pixel, so that the page does not grow with the number of runs. */
function staircase({ points }: Curve, { x, y }: Canvas, cutoff: number): string {
  const steps = new Map(points.map(({ seconds, solved }) => [Math.round(x(seconds)), y(solved)]));
  return `M${x(0)} ${y(0)}${[...steps].map(([across, up]) => `H${across}V${up}`).join("")}H${x(cutoff)}`;
}

/** Solvers come best first. */
export function solvedChart(curves: Curve[], cutoff: number): Markup {
  const solvers = curves.filter(({ kind }) => kind === "solver");
  const strokes = curves.map((curve) => strokeOf(curve, solvers.indexOf(curve)));
  const across = timeAxis("seconds", [cutoff, ...curves.map(({ points }) => points.at(0)?.seconds ?? cutoff)]);
  const draw = (canvas: Canvas) =>
    curves
      .map(
        (curve, index) =>
          markup`<path fill="none" ${strokes[index]} d="${staircase(curve, canvas, cutoff)}"><title>${curve.label}</title></path>`,
      )
      .reverse();
  // Scaled down to a phone, the wide chart's labels could not be read.
  const [wide, narrow] = [940, 380].map((width) =>
    plot({ width, height: 380, across, up: shareAxis("instances solved") }, draw),
  );
  const chart = markup`<div class="wide">${wide}</div><div class="narrow">${narrow}</div>`;
  const legend = curves.map(
    ({ label }, index) =>
      markup`<li><svg viewBox="0 0 24 8" aria-hidden="true"><path ${strokes[index]} d="M0 4H24"/></svg>${label}</li>`,
  );
  return markup`<figure>${chart}<ul class="legend">${legend}</ul></figure>`;
}

/** PAR10 against PAR10, one point an instance. */
export function scatterChart(
  titles: { across: string; up: string },
  points: { name: string; across: number; up: number }[],
  cutoff: number,
): Markup {
  const times = [cutoff, ...points.flatMap(({ across, up }) => [across, up])];
  const longest = times.reduce((a, b) => Math.max(a, b));
  const axes = { across: timeAxis(`${titles.across} (s)`, times), up: timeAxis(`${titles.up} (s)`, times) };
  const chart = plot({ width: 400, height: 380, ...axes }, ({ x, y }) => [
    markup`<path class="diagonal" d="M${x(0)} ${y(0)}L${x(longest)} ${y(longest)}"/>`,
    markup`<path class="cutoff" d="M${x(0)} ${y(cutoff)}H${x(longest)}M${x(cutoff)} ${y(0)}V${y(longest)}"/>`,
    points.map(({ name, across, up }) => {
      const tip = `${name}: ${formatSeconds(up)} against ${formatSeconds(across)}`;
      return markup`<circle cx="${x(across)}" cy="${y(up)}" r="3"><title>${tip}</title></circle>`;
    }),
  ]);
  return markup`<figure>${chart}</figure>`;
}

/** The greatest share comes first. */
export function barChart(bars: { label: string; share: number }[]): Markup {
  const rows = bars.map(
    ({ label, share }) => markup`<tr><th scope="row">${label}</th><td>${formatPercent(share)}</td>
      <td class="bar"><div style="width: ${formatPercent(share / bars[0].share)}"></div></td></tr>`,
  );
  return markup`<table><tbody>${rows}</tbody></table>`;
}
