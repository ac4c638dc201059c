import type { CsvSyntax } from "./cell-reader.js";
import { matchNames } from "./column-names.js";
import type { HeadRecord, HeadRecords } from "./head-records.js";

/** A way to read a file: its syntax, and its first records from the header, if it has one, on. */
export interface Table {
  readonly syntax: CsvSyntax;
  readonly records: readonly HeadRecord[];
}

interface TableSearch {
  readonly head: HeadRecords;
  readonly start: number;
  /** The likeliest first. */
  readonly syntaxes: readonly CsvSyntax[];
  readonly header: boolean;
  /** Whether lines may stand above the header. */
  readonly titled: boolean;
  readonly declared?: readonly string[];
}

const SAMPLED_RECORDS = 40;

/** The delimiter and the header: those that fit the declared columns, or else the shape of the records, best. */
export function findTable(search: TableSearch): Table {
  const { head, start, syntaxes, titled, declared } = search;
  const plain = { syntax: syntaxes[0], records: head.read(start, syntaxes[0], 1) };
  if (declared && fit(plain, search) === declared.length) return plain;
  const tables = syntaxes.map((syntax) => ({ syntax, records: head.read(start, syntax, SAMPLED_RECORDS) }));
  const regular = best(titled ? tables.map(withoutTitle) : tables, regularity);
  if (!declared) return regular;
  const headers = tables.flatMap(({ syntax, records }) =>
    (titled ? records : records.slice(0, 1)).map((record) => ({ syntax, records: [record] })),
  );
  return best([regular, ...headers], (table) => fit(table, search));
}

/** The first of those with the highest score. */
function best(tables: readonly Table[], score: (table: Table) => number): Table {
  const scores = tables.map(score);
  return tables[scores.indexOf(Math.max(...scores))];
}

/** How many of the declared columns the first record provides. */
function fit({ records: [first] }: Table, { header, declared = [] }: TableSearch): number {
  if (!first) return 0;
  if (!header) return first.cells.length === declared.length ? declared.length : 0;
  return matchNames(declared, first.cells).filter((position) => position >= 0).length;
}

/** The share of records that are as wide as the first, and between equal shares the width. */
function regularity({ records }: Table): number {
  const width = records[0]?.cells.length ?? 0;
  if (width < 2) return 0;
  const fitting = records.filter(
    ({ cells, sound }) => sound && cells.length >= width && !cells.slice(width).some(Boolean),
  );
  return Math.round((10 * fitting.length) / records.length) + (1 - 1 / width);
}

function filled({ cells }: HeadRecord): number {
  return cells.filter(Boolean).length;
}

function startsWithDigit(cell: string | undefined): boolean {
  return /^[+-]?\d/.test(cell ?? "");
}

/** Leaves out the narrow lines above the header, if there is good reason not to take the first for the header. */
function withoutTitle(table: Table): Table {
  const { syntax, records } = table;
  const widths = records.map(({ cells }) => cells.length).sort((left, right) => left - right);
  const width = widths[widths.length >> 1];
  const top = records.findIndex((record) => filled(record) > 1 && record.cells.length >= width);
  if (top === 0 && namesGroups(records)) return { syntax, records: records.slice(1) };
  if (top < 1) return table;
  const [title, header, below] = [records.slice(0, top), records[top], records.slice(top + 1)];
  const narrow = title.every(
    (line) => filled(line) <= Math.max(1, width / 2) || line.cells[0].startsWith("# "),
  );
  const apart = header.start > title[top - 1].next;
  const worded = !header.cells.some(startsWithDigit);
  const overNumbers = below.some(({ cells }) => cells.some(startsWithDigit));
  const phrased = title.some(({ cells }) => /\S\s+\S/.test(cells[0]));
  const isTitle = narrow && (worded ? apart || overNumbers || phrased : apart && phrased);
  return isTitle ? { syntax, records: records.slice(top) } : table;
}

/** Whether the first record only names groups of columns: it is mostly empty, and the second heads numbers. */
function namesGroups([groups, header, ...below]: readonly HeadRecord[]): boolean {
  if (below.length === 0 || 2 * filled(groups) > groups.cells.length || groups.cells[0] === "") return false;
  const headsNumbers = (position: number): boolean =>
    groups.cells[position] === "" && below.every(({ cells }) => startsWithDigit(cells[position]));
  return (
    filled(header) === groups.cells.length &&
    !header.cells.some(startsWithDigit) &&
    header.cells.some((_, position) => headsNumbers(position))
  );
}
