import { InputError, type Place } from "../errors.js";

/** Just under the longest string that V8 holds. */
export const MOST_BYTES = 500_000_000;
/** Of XML elements, or of GeoJSON's collections. */
export const DEEPEST_NESTING = 100;
/** Of an XML document that is held whole. */
export const MOST_ELEMENTS = 10_000_000;
/** Of a row of a table: more than a spreadsheet has columns. */
export const MOST_ROW_CELLS = 20_000;

export const tooLarge = (file: string) =>
  new InputError(`it holds more than the limit of ${MOST_BYTES / 1e6} MB`, { file });
export const tooDeep = (place: Place) =>
  new InputError(`it nests deeper than the limit of ${DEEPEST_NESTING} levels`, place);

/** So many rows go with a question about the columns. */
export const SAMPLED_ROWS = 3;
