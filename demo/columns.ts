// The control that asks what each column holds.
import type { ReadOptions } from "tspfolio/browser";
import { button, element } from "./page.js";

/** A table with more is a matrix, whatever is wrong with it. */
const MOST_COLUMNS = 60;

const ROLES = {
  "-": "Something else",
  name: "Name",
  id: "Number or id",
  lat: "Latitude",
  lon: "Longitude",
  x: "x",
  y: "y",
  z: "z",
  latlon: "Latitude, longitude",
  lonlat: "Longitude, latitude",
  xy: "x, y",
  from: "From",
  to: "To",
  cost: "Distance or time",
  x1: "x of one end",
  y1: "y of one end",
  x2: "x of the other end",
  y2: "y of the other end",
};

export function columnsControl(
  rows: string[][],
  chosen: ReadOptions["columns"],
  isOpen: boolean,
  answer: (roles: string[]) => void,
): Node | string {
  if (rows.length === 0 || rows[0].length > MOST_COLUMNS) return "";
  const menus = rows[0].map((_, column) => {
    const options = Object.entries(ROLES).map(([role, label]) => new Option(label, role));
    return Object.assign(element("select", {}, ...options), { value: chosen?.[column] ?? "-" });
  });
  const labels = menus.map((menu, column) => {
    const sample = element(
      "span",
      {},
      element("b", {}, `Column ${column + 1}: `),
      rows.map((cells) => cells[column]).join(" · "),
    );
    return element("label", { class: "column" }, sample, menu);
  });
  const confirm = button("Use these columns", { class: "primary" }, () => answer(menus.map(({ value }) => value)));
  const summary = element("summary", {}, "Say what each column holds");
  return Object.assign(element("details", {}, summary, ...labels, confirm), { open: isOpen });
}
