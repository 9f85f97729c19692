// What the words in a header say.
import { keyOf } from "../core/text/table.js";
import type { Role } from "./options.js";

const anyOf = (words: string) => new RegExp(`^(${words.trim().split(/\s+/).join("|")})$`);
const plain = (title: string) => title.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
const wordsOf = (title: string) =>
  plain(title)
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z0-9ß]+/);

const LATITUDE = "lat(itud[eo]?|itudine)? breite(ngrad)? breedte(graad)? enlem широта 纬度 緯度 维度 위도";
const LONGITUDE =
  "lon lng long(itud[eo]?|itudine)? laengengrad langengrad lengtegraad boylam долгота 经度 経度 經度 경도";

const WHOLE_TITLES: [Role, RegExp][] = [
  ["id", /^(|id|no|nr|number|index|unnamed:0|(node|city|point|stop|cust(omer)?)(id|no|number)|node)$/],
  ["name", /^(name|label|title|city|town|place|location|stop|address|(city|place|location|stop)name)$/],
  ["x", /^((coord|pos)?x|x(coord(inate)?|pos)|easting)$/],
  ["y", /^((coord|pos)?y|y(coord(inate)?|pos)|northing)$/],
  ["z", /^((coord|pos)?z|z(coord(inate)?|pos))$/],
  ["lat", /^lat(itude)?(deg)?$/],
  ["lon", /^(lon|lng|long|longitude)(deg)?$/],
];
/** These count where whole titles name no coordinates, even as one word among others: stop_lat, POINT_X. */
const WORDS: [Role, RegExp][] = [
  ["lat", anyOf(`(gps|geo)?(${LATITUDE.replaceAll(" ", "|")})`)],
  ["lon", anyOf(`(gps|geo)?(${LONGITUDE.replaceAll(" ", "|")}) lange laenge`)],
  ["x", anyOf("x [pc]x east(ing)? rechtswert ost(wert)? utme")],
  ["y", anyOf("y [pc]y north(ing)? hochwert nord(wert)? utmn")],
];
/** Among several columns of one role, these titles count first. */
const FOREMOST = ["id", "name"];
const OTHER_NAMES = anyOf("nom nombre nome naam ort stadt ville ciudad customer client kunde site station");

const PARTIES = anyOf("shop store company firma business outlet school recipient .+name 名称 名前");

/** Whether a title says that its column names the stops, though less surely than `name` does. */
export const meansName = (title: string): boolean => [OTHER_NAMES, PARTIES].some((names) => names.test(keyOf(title)));

export const hasCoordinates = (roles: readonly Role[]): boolean =>
  (roles.includes("x") && roles.includes("y")) ||
  (roles.includes("lat") && roles.includes("lon")) ||
  roles.some((role) => role === "latlon" || role === "lonlat" || role === "xy");

function roleOfWords(title: string): Role | undefined {
  const words = [keyOf(plain(title)), ...wordsOf(title)];
  const found = WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return found.length === 1 ? found[0][0] : undefined;
}

/** What a header says of each column. */
export function rolesOfTitles(titles: readonly string[]): Role[] {
  const keys = titles.map(keyOf);
  let roles = keys.map((key, at) =>
    key === "" && at > 0 ? "-" : (WHOLE_TITLES.find(([, title]) => title.test(key))?.[0] ?? "-"),
  );
  if (!hasCoordinates(roles)) {
    const isName = (at: number) => !roles.includes("name") && OTHER_NAMES.test(keys[at]);
    roles = roles.map((role, at) => (role !== "-" ? role : (roleOfWords(titles[at]) ?? (isName(at) ? "name" : "-"))));
  }
  const first = (role: Role) => (keys.includes(role) ? keys.indexOf(role) : roles.indexOf(role));
  return roles.map((role, at) => (FOREMOST.includes(role) && at !== first(role) ? "-" : role));
}

/** The order of two coordinates in one cell, where its title gives it. */
export function orderOfPair(title: string): Role | undefined {
  const key = plain(title)
    .toLowerCase()
    .replace(/[^a-z]/g, "");
  if (/lat.*(lon|lng)/.test(key)) return "latlon";
  return /(lon|lng).*lat/.test(key) ? "lonlat" : /xy$/.test(key) ? "xy" : undefined;
}

const POSITION = anyOf("location position pos coord(inate)?s? koordinaten gps geo(metry|m)? wkt point loc");
export const meansPosition = (title: string): boolean => wordsOf(title).some((word) => POSITION.test(word));

/** A title that a program makes up, or that names an axis: V1, 0, Column 2, dim1, PC2, u. */
export const isNeutral = (title: string): boolean =>
  /^([a-z]?|\[?,?\d+\]?|(col(umn)?|var|dim|coord(inate)?|axis|field|unnamed:|pc|mds|tsne|umap|feature|[a-z])?\d+)$/.test(
    keyOf(title),
  );

const NO_COORDINATE = anyOf(`
  zip(code)? post(al)?(code)? plz postleitzahl cp cap cep pin(code)? street strasse straße rue calle house hausnummer
  hausnr number nummer nr no id floor phone tel(efon|ephone)? mobile parcels? packages? pakete colis paquetes boxes
  pallets? items? orders? demand quantity qty menge anzahl count load weight gewicht poids kg volume capacity price
  preis prix amount costs? value revenue sales priority service time minutes? mins? hours? seconds duration dauer
  open close ready due earliest latest year age date population km miles distance rating score`);

/** Whether a title names something that is no coordinate. */
export const rulesOutCoordinate = (title: string): boolean => wordsOf(title).some((word) => NO_COORDINATE.test(word));

const TOTAL =
  /^((grand|sub) ?)?(totals?|totale|totaal|sum|summe|somme|suma|gesamt(summe|ergebnis)?|average|mean|all|итого|合计|合計|Σ)( g[eé]n[eé]ral)?:?$/i;
export const isTotal = (label: string): boolean => TOTAL.test(label);

const END = (words: string) => new RegExp(`^(${words})(v?id|index|name|node|city|stop|point|place|location|vertex)?$`);
const EDGE_ENDS = [
  [END("from|von|de|desde"), END("to|nach|a|vers|hasta")],
  [END("source|src|origin|orig|start|input|tail|o"), END("target|destination|dest|dst|end|ziel|head|d")],
  [
    /^(node|city|stop|point|place|location|vertex|id|var)(1|a)$/,
    /^(node|city|stop|point|place|location|vertex|id|var)(2|b)$/,
  ],
];

/** The columns for the two ends of an edge, if the header has them. */
export function endsOfEdge(titles: readonly string[]): [number, number] | undefined {
  const keys = titles.map((title) => keyOf(plain(title)));
  const found = EDGE_ENDS.map((ends) => ends.map((end) => keys.findIndex((key) => end.test(key))));
  return found.find((columns) => !columns.includes(-1)) as [number, number] | undefined;
}

const UNITS = Object.entries({
  km: anyOf("kms? kilomet(er|re)s?"),
  m: anyOf("m met(er|re)s?"),
  mi: anyOf("mi miles?"),
  s: anyOf("s secs? seconds?"),
  min: anyOf("mins? minute[ns]?"),
  h: anyOf("h hrs? hours?"),
});

export const unitOfTitle = (title: string): string | undefined =>
  UNITS.find(([, pattern]) => wordsOf(title).some((word) => pattern.test(word)))?.[0];

/** What a column of an edge's costs measures. */
export function measureOfTitle(title: string): "distance" | "duration" | "cost" | undefined {
  const key = keyOf(plain(title));
  const unit = unitOfTitle(title) ?? "";
  if (/time|duration|dauer|zeit/.test(key) || ["s", "min", "h"].includes(unit)) return "duration";
  if (/dist|length|entfernung|strecke/.test(key) || unit) return "distance";
  return /cost|weight|value|kosten/.test(key) ? "cost" : undefined;
}

/** The likeliest titles of a cost come first: a whole before its parts, as QGIS has total_cost after entry_cost. */
export function rankOfCost(title: string): number {
  if (wordsOf(title).some((word) => /^(total|gesamt)/.test(word))) return 0;
  return wordsOf(title).some((word) => /^(entry|exit|snap|access|egress|wait)$/.test(word)) ? 2 : 1;
}
