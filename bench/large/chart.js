// Length against time, as an SVG for the docs.
import { markup } from "../../dist/core/text/markup.js";
import { plot, timeAxis } from "../../dist/report/axes.js";
import { mean } from "../support/script.js";
import { gapsOn, peerLength, runsOf } from "./figures.js";

const PANEL = { width: 310, height: 260 };
const TITLE_HEIGHT = 50;
const LINES = { tspfolio: "#0052a3", linkern: "#d55e00", "native-lkh": "#009e73" };
const TIMES = Array.from({ length: 61 }, (_, step) => 60 ** (step / 60));

function linesOf(runs, instance) {
  const gapOf = gapsOn(runs, instance);
  const ours = runs.filter((run) => run.instance === instance && run.solver.startsWith("cutoff"));
  const cutoffs = [...new Set(ours.map(({ solver }) => Number(solver.split(" ")[1])))].sort((a, b) => a - b);
  const oursAt = (cutoff) => mean(runsOf(ours, instance, `cutoff ${cutoff}`).map(({ length }) => length));
  return Object.keys(LINES).map((id) =>
    (id === "tspfolio" ? cutoffs : TIMES)
      .map((time) => [time, gapOf(id === "tspfolio" ? oursAt(time) : peerLength(runsOf(runs, instance, id), time))])
      .filter(([, gap]) => Number.isFinite(gap) && gap > 0),
  );
}

function panel(runs, instance, place) {
  const lines = linesOf(runs, instance);
  const axes = {
    across: timeAxis("seconds", [1, 60]),
    up: timeAxis(
      "percent above the reference",
      lines.flat().map(([, gap]) => gap),
    ),
  };
  const chart = plot({ ...PANEL, ...axes }, ({ x, y }) =>
    Object.values(LINES).map(
      (colour, at) =>
        markup`<polyline fill="none" stroke="${colour}" stroke-width="2" points="${lines[at].map(([time, gap]) => `${x(time)},${y(gap)}`).join(" ")}"/>`,
    ),
  );
  return markup`<text x="${PANEL.width * place + 62}" y="${TITLE_HEIGHT}" font-weight="bold">${instance}</text>
<svg x="${PANEL.width * place}" y="${TITLE_HEIGHT}" width="${PANEL.width}" height="${PANEL.height}"><title>${instance}</title>${chart}</svg>`;
}

export function drawChart(runs, instances) {
  const legend = Object.entries(LINES).map(
    ([id, colour], at) => markup`<text x="${62 + 100 * at}" y="20" fill="${colour}" font-weight="bold">― ${id}</text>`,
  );
  return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${PANEL.width * instances.length} ${PANEL.height + TITLE_HEIGHT}" font-family="sans-serif" font-size="12">
<title>Length against time</title>
<style>.grid { stroke: #e3e6ea }</style><rect width="100%" height="100%" fill="#fff"/>
${legend}${instances.map((instance, place) => panel(runs, instance, place))}
</svg>
`.source;
}
