import { DatasetError } from "../../errors/dataset-error.js";
import { decodeUtf8 } from "../../host/index.js";
import { excerpt } from "../file-errors.js";
import { fetchRange } from "../input.js";
import { CR, LF, QUOTE, SPACE } from "../text/ascii.js";
import type { TextSplit, LoadedSplit } from "../text/splits.js";
import { withComma, withPoint } from "../text/number-spelling.js";
import type { TextFile } from "../text/text-file.js";
import { HeadRecords } from "./head-records.js";
import type { CsvLayout } from "./layout.js";
import type { Doubt } from "./warnings.js";

const FOOTER_BYTES = 1 << 20;
const SUMMED_BYTES = 1 << 16;
const TOTAL_LABEL =
  /^(?:(?:grand|overall|sub)[ -]?)?(?:total(?:s|e|es|t)?|totaal|sum(?:me|ma)?|gesamt(?:summe|ergebnis)?|insgesamt|razem|итого|合計|合计|总计)(?: g[eé]n[eé]ral| geral)?(?: ?\(.*\))? ?:?$/i;
export const DROP_LAST = "Read with { skipFooter: 1 } to leave it out.";

/** Where the last `count` lines with a value start, and how many of them the bytes lack. */
export function footerStart(
  bytes: Uint8Array,
  count: number,
  delimiter: number,
): [start: number, lacking: number] {
  let at = bytes.length;
  for (; count > 0; count--) {
    while (at > 0 && (bytes[at - 1] <= SPACE || bytes[at - 1] === delimiter || bytes[at - 1] === QUOTE)) at--;
    if (at === 0) break;
    while (at > 0 && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
  }
  return [at, count];
}

/** The splits of a file without its last lines. Those that may hold one are held back until the end is seen. */
export async function* withoutFooter(
  file: TextFile,
  splits: Iterable<TextSplit> | AsyncIterable<TextSplit>,
  { footerLines = 0, syntax }: CsvLayout,
): AsyncGenerator<TextSplit> {
  const held: TextSplit[] = [];
  let released = false;
  for await (const split of splits) {
    held.push(split);
    for (; held.length > 1 && split.start + split.bytes - held[1].start > FOOTER_BYTES; released = true)
      yield held.shift()!;
  }
  for (let lacking = footerLines; held.length > 0;) {
    const split = held.pop()!;
    const text = split.data ?? (await fetchRange(file, split.start, split.start + split.bytes));
    let bytes: number;
    [bytes, lacking] = footerStart(text, lacking, syntax.delimiter);
    if (lacking === 0)
      return yield* [...held, { ...split, bytes, last: true, data: split.data?.subarray(0, bytes) }];
  }
  if (!released) return;
  throw new DatasetError(
    "INVALID_OPTIONS",
    `The last ${footerLines} lines of ${file.name} have over ${FOOTER_BYTES} bytes, which is more than skipFooter can leave out.`,
  );
}

/** The last line of a file, if it looks like the totals of the others. */
export function findTotals(
  { bytes, split }: LoadedSplit,
  layout: CsvLayout,
): { readonly start: number; readonly doubt: Doubt } | undefined {
  const { syntax, required, footerLines } = layout;
  if (!split.last || footerLines !== undefined || required < 2) return undefined;
  const text = bytes.subarray(0, split.bytes);
  const records = (from: number): (readonly string[])[] =>
    new HeadRecords({ bytes: text.subarray(from), complete: true })
      .read(0, syntax, Infinity)
      .map(({ cells }) => cells);
  const [start] = footerStart(text, 1, syntax.delimiter);
  const whole = split.start === layout.start && text.length <= SUMMED_BYTES;
  if (!looksLikeTotals(records(start)[0] ?? [], whole ? () => records(0).slice(0, -1) : undefined))
    return undefined;
  return { start, doubt: totalsDoubt(decodeUtf8(text, start).trim()) };
}

/** Whether the cells of a last row look like totals. `others` gives the rows above it, if all are at hand. */
export function looksLikeTotals(
  last: readonly string[],
  others?: () => readonly (readonly string[])[],
): boolean {
  const labels = last.filter((cell) => /\p{L}/u.test(cell));
  const figures = last.filter((cell) => /\d/.test(cell) && !labels.includes(cell));
  const labelled = labels.length === 1 && TOTAL_LABEL.test(labels[0]);
  const hinted = labels.some((label) => label.split(" ").some((word) => TOTAL_LABEL.test(word)));
  if (figures.length === 0 || !(labelled || hinted || (last[0] === "" && labels.length === 0))) return false;
  // Of a large file only the end is in view, so the label must speak for itself.
  const above = others?.() ?? [];
  const sums = last.filter(
    (cell, at) =>
      figures.includes(cell) &&
      isSum(
        cell,
        above.map((cells) => cells[at] ?? ""),
      ),
  ).length;
  return labelled
    ? !others || (above.length > 0 && (sums > 0 || last.includes("")))
    : sums === figures.length && above.length > (hinted ? 1 : 2);
}

export function totalsDoubt(line: string): Doubt {
  const message = `its last row, ${excerpt(line)}, looks like the total of the others, and is read as data. ${DROP_LAST}`;
  return { option: "skipFooter", message };
}

function isSum(total: string, cells: readonly string[]): boolean {
  return [withPoint, withComma].some((read) => {
    const value = (cell: string): number => Number(read(cell.replace(/[^\d.,-]/g, "") || "0"));
    const sum = cells.reduce((sofar, cell) => sofar + (value(cell) || 0), 0);
    return sum !== 0 && Math.abs(sum - value(total)) <= 1e-3 * Math.abs(sum);
  });
}
