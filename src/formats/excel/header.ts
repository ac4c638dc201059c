import type { ReadOptions } from "../../plan/file-options.js";
import type { Field } from "../../schema/data-type.js";
import { columnNames, matchNames, unnamedColumn } from "../csv/column-names.js";
import { titleLength } from "../csv/find-table.js";
import { cellText } from "./cells.js";
import type { SheetRow } from "./sheet-rows.js";

/** Where the table of a sheet starts, and what its columns are called. */
export interface Header {
  /** The number of the last row above the records. */
  readonly row: number;
  /** By column of the sheet. Those to the right of these have no name. */
  readonly names: readonly string[];
  /** The column of the first declared field, if fields go by position. */
  readonly left?: number;
}

/** The text of a row in each of the `columns`, up to its last value. */
export function textsIn(row: SheetRow, columns: readonly number[]): string[] {
  const texts = new Map(row.columns.map((column, at) => [column, cellText(row.cells[at]).trim()]));
  const all = columns.map((column) => texts.get(column) ?? "");
  return all.slice(0, all.findLastIndex(Boolean) + 1);
}

export function usedColumns(rows: readonly SheetRow[]): number[] {
  return [...new Set(rows.flatMap(({ columns }) => columns))].sort((left, right) => left - right);
}

/** The header among the first rows that are not blank: the one that fits the schema, or else their shape, best. */
export function findHeader(
  head: readonly SheetRow[],
  { header = true, skipLines }: ReadOptions,
  declared: readonly Field[] | undefined,
  isOurs: boolean,
): Header {
  const wanted = declared?.map(({ name }) => name) ?? [];
  const used = usedColumns(head);
  if (!header || head.length === 0)
    return { row: skipLines ?? 0, ...(header ? { names: [] } : byPosition(wanted, used)) };
  const headerAt = ({ number, columns, cells }: SheetRow): Header => {
    const texts = Array.from({ length: (columns.at(-1) ?? -1) + 1 }, () => "");
    cells.forEach((cell, at) => (texts[columns[at]] = isOurs ? cellText(cell) : cellText(cell).trim()));
    return { row: number, names: columnNames(texts, wanted.includes("")) };
  };
  if (skipLines !== undefined || isOurs) return headerAt(head[0]);
  const lines = head.map((row) => ({ cells: textsIn(row, used), start: row.number, next: row.number + 1 }));
  const named = wanted.filter((name) => unnamedPosition(name) < 0);
  const fit = ({ names }: Header): number => matchNames(named, names).filter((at) => at >= 0).length;
  let best = headerAt(head[titleLength(lines)]);
  for (const row of head) {
    if (fit(best) === named.length) break;
    const other = headerAt(row);
    if (fit(other) > fit(best)) best = other;
  }
  return best;
}

/** The column that an inferred name such as `_c2` stands for, or -1. */
export function unnamedPosition(name: string): number {
  const position = Number(name.slice(2));
  return Number.isInteger(position) && position >= 0 && name === unnamedColumn(position) ? position : -1;
}

/** Without a header, fields start in column A, unless the values lie too far right for that. */
function byPosition(wanted: readonly string[], used: readonly number[]): Omit<Header, "row"> {
  if (wanted.every((name) => unnamedPosition(name) >= 0)) return { names: [] };
  return { names: [], left: (used.at(-1) ?? 0) < wanted.length ? 0 : used[0] };
}
