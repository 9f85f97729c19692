import { quoted } from "../../core/errors.js";
import type { Source } from "../../core/text/decode.js";
import { Table } from "../../core/text/table.js";
import { Header, isMissing } from "./csv-header.js";
import type { RecordedFeatures } from "./records.js";

const COST_PREFIX = "seconds.";
/** The group of all features that have no cost column of their own. */
const OTHERS = "features";

/** A row for each instance. The column `seconds.G` is the cost of the features `G.…`, and `seconds` that of the others. */
export function parseFeatureTable(source: Source): RecordedFeatures {
  const table = new Table(source);
  const header = new Header(table);
  const { titles } = header;
  const otherCost = header.claim(["seconds"]);
  const isCost = (column: number) => titles[column].toLowerCase().startsWith(COST_PREFIX);
  const costs = new Map<string, number | undefined>(
    header
      .rest()
      .filter(isCost)
      .map((column) => [titles[column].slice(COST_PREFIX.length), column]),
  );
  const notes =
    costs.size === 0 && otherCost === undefined
      ? [`${source.file} has no column of seconds, so features count as free`]
      : [];
  const columns = header.rest().filter((column) => !isCost(column));
  const features = columns.map((column) => {
    const [prefix] = titles[column].split(".");
    return { name: titles[column], group: costs.has(prefix) ? prefix : OTHERS };
  });
  if (!costs.has(OTHERS) && features.some(({ group }) => group === OTHERS)) costs.set(OTHERS, otherCost);

  const rows: RecordedFeatures["rows"] = new Map();
  header.eachRow((row, instance, labels) => {
    if (rows.has(instance)) throw table.fault(`${quoted(instance)} is listed twice`, row.line);
    const numberAt = (column: number) =>
      isMissing(row.cells[column]) || /^[+-]?inf(inity)?$/i.test(row.cells[column])
        ? Number.NaN
        : table.number(row, column, titles[column]);
    const seconds = [...costs.values()].map((column) => (column === undefined ? 0 : numberAt(column) || 0));
    if (seconds.some((cost) => cost < 0)) throw table.fault("a cost cannot be negative", row.line);
    rows.set(instance, { values: columns.map(numberAt), seconds, labels });
  });
  return {
    file: source.file,
    features,
    groups: [...costs.keys()].map((name) => ({ name, requires: [] })),
    rows,
    notes,
  };
}
