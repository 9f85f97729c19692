// How spreadsheets name their cells, and what they show in one that has no value.

/** The letters of a column that counts from 0: A, …, Z, AA, …. */
export const lettersOf = (column: number): string =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

export const columnOfLetters = (letters: string): number =>
  [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;

/** Stands for a formula that was saved without its value, as programs other than spreadsheets save them. */
export const UNCALCULATED = "#UNCALCULATED!";

const NOT_AVAILABLE = /^#(N\/[ABD]|NV|Н\/Д)$/i;
const OTHER_ERROR = /^(#[^\sa-z!?]{2,20}[!?]|#GETTING_DATA|Err:\d{3})$/;

/** #N/A, in the languages of Excel. */
export const isNotAvailable = (cell: string): boolean => NOT_AVAILABLE.test(cell);

/** #VALUE!, #DIV/0!, #NAME? and their like in any language. */
export const isErrorCell = (cell: string): boolean => isNotAvailable(cell) || OTHER_ERROR.test(cell);

export const describeErrorCell = (address: string, cell: string): string =>
  cell === UNCALCULATED
    ? `the cell ${address} is a formula with no value; open the workbook in a spreadsheet program, and save it`
    : `the cell ${address} holds the error ${cell}`;
