import { limitExceeded } from "../../errors/limits.js";
import type { Cell } from "./cells.js";
import { columnOf } from "./grid.js";
import type { SheetRow } from "./sheet-rows.js";
import type { Sheet } from "./workbook.js";

export interface CellRange {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

const MOST_RANGES = 1 << 21;

export function parseRange(range: string): CellRange | undefined {
  const [, left, top, right, bottom] = /^([a-z]{1,3})(\d+):([a-z]{1,3})(\d+)$/i.exec(range) ?? [];
  if (left === undefined) return undefined;
  return { top: Number(top), bottom: Number(bottom), left: columnOf(left), right: columnOf(right) };
}

/** They stand after the rows, so this goes through the whole sheet. */
export async function mergedRanges(sheet: Sheet): Promise<CellRange[]> {
  const ranges: CellRange[] = [];
  const blocks = sheet.parse({
    open(name, attributes) {
      const range = name === "mergeCell" && parseRange(attributes().ref ?? "");
      if (!range || ranges.push(range) <= MOST_RANGES) return;
      const what = `The number of merged ranges in ${sheet.archive.file.name}`;
      throw limitExceeded(what, MOST_RANGES, 'Read it with { mergedCells: "first" }.');
    },
  });
  for await (const _ of blocks);
  return ranges;
}

/** Gives rows, which come in order, the value of each merged range in all of its cells left of `width`. */
export function repeatMerged(ranges: readonly CellRange[], width: number): (row: SheetRow) => SheetRow {
  const waiting = ranges.toSorted((one, other) => other.top - one.top);
  // Ranges do not overlap, so a column is in one at a time.
  const covered = new Map<number, { readonly cell: Cell; readonly bottom: number }>();
  return (row) => {
    const { number } = row;
    if (covered.size === 0 && (waiting.at(-1)?.top ?? Infinity) > number) return row;
    const cells = new Map(row.columns.map((column, at) => [column, row.cells[at]]));
    while (waiting.length > 0 && waiting.at(-1)!.top <= number) {
      const { top, bottom, left, right } = waiting.pop()!;
      const cell = top === number ? cells.get(left) : undefined;
      if (!cell || (covered.get(left)?.bottom ?? 0) >= number) continue;
      for (let column = left; column <= right && column < width; column++)
        covered.set(column, { cell, bottom });
    }
    for (const [column, { cell, bottom }] of covered) {
      if (bottom < number) covered.delete(column);
      else cells.set(column, cell);
    }
    const columns = [...cells.keys()].sort((one, other) => one - other);
    return { number, columns, cells: columns.map((column) => cells.get(column)!) };
  };
}
