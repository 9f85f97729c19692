import { InputError, quoted } from "../core/errors.js";
import { ask, tell } from "../core/questions.js";
import type { Source } from "../core/text/decode.js";
import { assemble, type Draft } from "../instances/assemble.js";
import { cityFinder } from "../instances/cities.js";
import { checkFixedEdges } from "../instances/fixed-edges.js";
import { ANOTHER_KIND, changesNothing, type Ignored, makesAnotherKind } from "../instances/ignored.js";
import type { Instance, PointMetric } from "../instances/instance.js";
import { POINT_METRICS, type Reading } from "./options.js";
import { TsplibHeader } from "./tsplib-header.js";
import { TsplibScanner } from "./tsplib-scanner.js";
import { type NodeList, readIds, readNodes, readWeights } from "./tsplib-sections.js";

const ROUTING = ["CAPACITY", "DEMAND_SECTION", "DEPOT_SECTION"];
/** `KEYWORD : value`, or `KEYWORD 2`. */
const SETTING = /^([a-z]\w*(?: \w+){0,3}(?= *[:=])|[a-z_]+(?=\s+[\d.]+$))[\s:=]*(.*)$/i;
const MOST_NAMED = 100;

interface Sections {
  nodes?: NodeList;
  display?: NodeList;
  weights?: ReturnType<typeof readWeights>;
  fixed?: ReturnType<typeof readIds>;
}

export const seemsTsplib = (text: string): boolean =>
  /^\s*((DIMENSION|EDGE[_ ]?WEIGHT[_ ]?TYPE|TYPE)\s*[:=]|DIMENSION\s+\d|(NODE[_ ]?COORD|TOUR)[_ ]?SECTION)/im.test(
    text.slice(0, 20_000).replace(/\s*\n/g, "\n"),
  );

function readSections(scanner: TsplibScanner, header: TsplibHeader, ignored: Ignored): Sections {
  const sections: Sections = {};
  const unknown: string[] = [];
  for (let entry = scanner.nextEntry(); entry && entry.keyword !== "EOF"; entry = scanner.nextEntry()) {
    const { keyword, value } = entry;
    if (ROUTING.includes(keyword)) throw scanner.fault(`${keyword} belongs to vehicle routing (CVRP), not to a TSP`);
    // A title is passed over, and a keyword of some extension is named, but data would be lost.
    const isData = keyword === "" && /^[\d+.-]+\s+[\d+.-]|^\w+_SECTION/i.test(value);
    if (isData || keyword.startsWith("EDGE_DATA"))
      throw scanner.fault(
        `${quoted(keyword || value)} is not expected here${makesAnotherKind(value) ? `: ${ANOTHER_KIND}` : ""}`,
      );
    if (keyword !== "") header.add(entry);
    const [, other, setting] = (keyword === "" && SETTING.exec(value)) || [];
    if (other && !changesNothing(other, setting) && unknown.length < MOST_NAMED) unknown.push(other);
    if (keyword === "TOUR_SECTION") ignored.add([keyword]);
    if (keyword === "NODE_COORD_SECTION") sections.nodes = readNodes(scanner, header.dimension(), header.coordinates());
    if (keyword === "DISPLAY_DATA_SECTION") sections.display = readNodes(scanner, header.dimension(), 2);
    if (keyword === "FIXED_EDGES_SECTION") sections.fixed = readIds(scanner);
    if (keyword === "TOUR_SECTION") readIds(scanner);
    if (keyword !== "EDGE_WEIGHT_SECTION") continue;
    if (header.weightType() !== "EXPLICIT") throw scanner.fault("a matrix needs EDGE_WEIGHT_TYPE : EXPLICIT");
    sections.weights = readWeights(scanner, header.dimension(), header.matrixFormat());
  }
  ignored.settings("keyword", unknown);
  const further = scanner.nextEntry();
  if (further && (further.keyword.endsWith("_SECTION") || further.keyword === "NAME" || /^\d/.test(further.value))) {
    throw scanner.fault("there is more data after EOF");
  }
  return sections;
}

function warnOfRounding(source: Source, metric: PointMetric, { axes }: NodeList): void {
  if (!/^(EUC_|MAN_|MAX_|CEIL|ATT)/.test(metric)) return;
  const extents = axes.map((axis) => axis.reduce((a, b) => Math.max(a, b)) - axis.reduce((a, b) => Math.min(a, b)));
  const isFractional = axes.some((axis) => !axis.every(Number.isInteger));
  if (Math.max(...extents) > (isFractional ? Math.max(1, Math.sqrt(axes[0].length)) : 1) || Math.max(...extents) === 0)
    return;
  const cause = `the cities lie so close together that ${metric}, which rounds to whole numbers, loses most of each distance`;
  tell(source, ask(cause, "metric", "; give --metric euclidean for exact distances"), { file: source.file });
}

/** GEO's digits after the point are minutes. A few of TSPLIB's own have 60 or more, but decimal degrees have many. */
function warnOfDecimalDegrees(source: Source, { axes, lines }: NodeList): void {
  const isOver = (value: number) => Math.abs(value % 1) > 0.605;
  const over = axes.reduce((count, axis) => count + axis.filter(isOver).length, 0);
  if (over < 0.1 * axes.length * lines.length) return;
  const line = lines[lines.findIndex((_, city) => axes.some((axis) => isOver(axis[city])))];
  const cause = "GEO means degrees.minutes, and minutes of 60 and more suggest decimal degrees";
  tell(source, ask(cause, "metric", "; for those give --metric great-circle"), { file: source.file, line });
}

function withFixedEdges(instance: Instance, { ids, lines }: Required<Sections>["fixed"], file: string): Instance {
  if (ids.length % 2 === 1) throw new InputError("a fixed edge lacks its second city", { file, line: lines.at(-1) });
  const find = cityFinder(instance);
  const cities = ids.map((id, at) => find(id, () => ({ file, line: lines[at] })));
  const fixedEdges = Array.from({ length: ids.length / 2 }, (_, edge): [number, number] => [
    cities[2 * edge],
    cities[2 * edge + 1],
  ]);
  checkFixedEdges({ ...instance, fixedEdges }, (edge) => ({ file, line: lines[2 * edge] }));
  return { ...instance, fixedEdges };
}

/** Positions in the order of a matrix, whose rows are the cities by ascending id. */
function displayOf({ ids, axes }: NodeList): Instance["display"] {
  const order = [...ids.keys()].sort((a, b) => ids[a] - ids[b]);
  const [x, y] = axes.map((axis) => Float64Array.from(order, (city) => axis[city]));
  return { x, y };
}

/** TSPLIB95 (Reinelt): TSP and ATSP, every weight type and matrix format, and fixed edges. */
export function parseTsplib(source: Source, name: string, options: Reading): Instance {
  const { file } = source;
  const scanner = new TsplibScanner(source);
  const header = new TsplibHeader(scanner, file);
  const { nodes, display, weights, fixed } = readSections(scanner, header, options.ignored);
  const stated = header.weightType();
  const data = stated === "EXPLICIT" && !options.metric ? weights : nodes;
  if (!data) {
    const section = stated === "EXPLICIT" && !options.metric ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION";
    throw scanner.fault(`the file ends without a ${section}`);
  }
  let cities: Pick<Draft, "geometry" | "ids">;
  if ("matrix" in data) {
    cities = { geometry: { metric: "EXPLICIT", size: header.dimension(), matrix: data.matrix } };
  } else {
    const metric = options.metric ? POINT_METRICS[options.metric] : (stated as PointMetric);
    const [x, y, z] = data.axes;
    cities = { geometry: { metric, x, y, ...(z && { z }) }, ids: data.ids };
    warnOfRounding(source, metric, data);
    if (metric === "GREAT_CIRCLE" && stated !== "GEO" && stated !== metric)
      options.onWarning?.(`${file}: the first coordinate is taken for the latitude, and the second for the longitude`);
    if (metric === "GEO") warnOfDecimalDegrees(source, data);
  }
  const placeOf = (city?: number) => ({ file, line: city === undefined ? undefined : data.lines[city] });
  const instance = assemble({ name: header.get("NAME")?.value || name, ...cities, firstId: 1, placeOf });
  const { geometry } = instance;
  if (geometry.metric === "EXPLICIT") {
    if (!geometry.symmetric && header.type() === "TSP") {
      throw scanner.fault("the matrix is not symmetric; if that is meant, write TYPE : ATSP", header.get("TYPE")?.line);
    }
    // The format numbers the rows.
    delete instance.isUnlabelled;
    const positions = display ?? nodes;
    if (positions) instance.display = displayOf(positions);
  }
  return fixed ? withFixedEdges(instance, fixed, file) : instance;
}
