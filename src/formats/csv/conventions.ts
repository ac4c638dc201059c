import { COMMA, SEMICOLON } from "../text/ascii.js";
import { type DateOrder, spelledDate } from "../text/date-spelling.js";
import { type DecimalMark, withComma, withPoint } from "../text/number-spelling.js";
import type { HeadRecord } from "./head-records.js";

/** How one column spells numbers and dates, as far as the first records show. */
export interface Convention {
  readonly mark: DecimalMark;
  readonly dateOrder?: DateOrder;
}

const NULL_WORDS = new Set(["", "na", "n/a", "#n/a", "<na>", "null", "none", "\\n"]);

/** How the null words are mostly spelled, which the kernels look for. */
export const USUAL_NULL_WORDS: readonly Uint8Array[] = [
  "NA",
  "NULL",
  "null",
  "N/A",
  "\\N",
  "None",
  "#N/A",
].map((word) => Buffer.from(word));

/** Whether text means null in a column that is not text. */
export function isNullWord(text: string): boolean {
  return NULL_WORDS.has(text.trim().toLowerCase());
}

/** Whether any number or date in the text might be read two ways. Clean files are spared the closer look. */
export function mayBeRegional(text: string, delimiter: number): boolean {
  const number = delimiter === COMMA ? /"[-\d.]{0,30}\d,\d[\d.,]{0,30}"/ : /\d,\d|\d\.\d{3}(?!\d)/;
  // Among semicolons, a first fraction further down is as likely to have a comma.
  if (delimiter === SEMICOLON && !/\d\.\d/.test(text)) return true;
  return number.test(text) || /\d[-/.] ?\d\d?[-/.] ?\d{4}/.test(text);
}

/** A column goes by what its own cells prove, and failing that by what the other columns agree on. */
export function findConventions(
  records: readonly HeadRecord[],
  isText: readonly boolean[],
  delimiter: number,
): Convention[] {
  const columns = isText.map((_, position) =>
    records.map(({ cells }) => (cells[position] ?? "").trim()).filter((cell) => /\d/.test(cell)),
  );
  const marks = columns.map(provenMark);
  const orders = columns.map(provenOrder);
  const [commonMark, commonOrder] = [agreed(marks), agreed(orders)];
  // Where a comma may be the mark, 1.234 may be over a thousand.
  const doubtful =
    delimiter === SEMICOLON || marks.some((mark, position) => mark === "," && !isText[position]);
  return columns.map((_, position) => {
    const inherited = commonMark === "," && delimiter !== SEMICOLON ? undefined : commonMark;
    const mark = marks[position] ?? inherited ?? (doubtful ? "unknown" : "assumed");
    return { mark, dateOrder: orders[position] ?? commonOrder };
  });
}

function agreed<Choice>(choices: readonly (Choice | undefined)[]): Choice | undefined {
  const made = new Set(choices.filter((choice) => choice !== undefined));
  return made.size === 1 ? [...made][0] : undefined;
}

/** The mark under which more of the cells are numbers. A column of mostly other text proves nothing. */
function provenMark(cells: readonly string[]): "." | "," | undefined {
  const points = cells.filter((cell) => withPoint(cell) !== undefined).length;
  const commas = cells.filter((cell) => withComma(cell) !== undefined).length;
  if (points === commas || Math.max(points, commas) <= cells.length / 2) return undefined;
  return points > commas ? "." : ",";
}

function provenOrder(cells: readonly string[]): DateOrder | undefined {
  return agreed(
    cells.map(spelledDate).map((date) => {
      if (date && date.monthFirst === undefined) return "dayFirst";
      return date && date.dayFirst === undefined ? "monthFirst" : undefined;
    }),
  );
}
