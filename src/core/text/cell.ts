/** A value of a spreadsheet that is not written as its plain digits: 1.50, a date, TRUE. */
export interface ShownValue {
  value: number | boolean;
  /** As CSV has it. */
  text: string;
  /** A workbook's number format: its code, or the number of a built-in one. */
  format?: string | number;
}

export type Cell = string | number | ShownValue | undefined;
