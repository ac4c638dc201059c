/* The size of a sheet, and the names of its cells. Columns count from 0, and rows from 1 as Excel shows them. */

export const MAX_ROWS = 1_048_576;
export const MAX_COLUMNS = 16_384;

/** The application that a workbook names if `write.excel` was the last to save it. */
export const APPLICATION = "typed-dataset";

const LETTER_A = 65;

export function columnLetters(column: number): string {
  const last = String.fromCharCode(LETTER_A + (column % 26));
  return column < 26 ? last : columnLetters(Math.floor(column / 26) - 1) + last;
}

/** The column of a reference such as `AB12`, or -1 if it starts with no letter. */
export function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) & ~32) - LETTER_A;
    if (letter < 0 || letter >= 26) break;
    column = column * 26 + letter + 1;
  }
  return column - 1;
}
