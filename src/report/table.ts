import { type Markup, markup } from "../core/text/markup.js";

/**
 * The first column and those in `wordColumns` hold words, the others figures. Each cell carries its column's title, since
 * on a narrow screen the rows become blocks.
 */
export function table([header, ...rows]: string[][], wordColumns: number[] = []): Markup {
  const kind = (column: number): string => (wordColumns.includes(column) ? "words" : "figure");
  const cell = (text: string, column: number): Markup =>
    column === 0
      ? markup`<th scope="row">${text}</th>`
      : markup`<td class="${kind(column)}" data-title="${header[column]}">${text}</td>`;
  return markup`<div class="scroll"><table class="titled">
    <thead><tr>${header.map((text, column) => markup`<th scope="col" class="${kind(column)}">${text}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${row.map(cell)}</tr>`)}</tbody>
  </table></div>`;
}
