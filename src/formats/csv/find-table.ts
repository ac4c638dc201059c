import type { Field } from "../../schema/data-type.js";
import type { CsvSyntax } from "./cell-reader.js";
import { matchNames } from "./column-names.js";
import type { HeadRecord, HeadRecords } from "./head-records.js";
import { settleRivals } from "./rival-delimiter.js";
import type { Doubt } from "./warnings.js";
import { fits } from "./widths.js";

/** A way to read a file: its syntax, and its first records from the header, if it has one, on. */
export interface Table {
  readonly syntax: CsvSyntax;
  readonly records: readonly HeadRecord[];
  readonly doubt?: Doubt;
}

interface TableSearch {
  readonly path: string;
  readonly head: HeadRecords;
  readonly start: number;
  /** The likeliest first. */
  readonly syntaxes: readonly CsvSyntax[];
  readonly header: boolean;
  /** Whether lines may stand above the header. */
  readonly titled: boolean;
  readonly declared?: readonly Field[];
}

/** What tells a title from a header. Two lines are apart if one does not start where the other ends. */
type Line = Pick<HeadRecord, "cells" | "start" | "next">;

const SAMPLED_RECORDS = 40;

/** The delimiter and the header: those that fit the declared columns, or else the shape of the records, best. */
export function findTable(search: TableSearch): Table {
  const { head, start, syntaxes, header, titled, declared } = search;
  const plain = { syntax: syntaxes[0], records: head.read(start, syntaxes[0], 1) };
  if (declared && (header || syntaxes.length === 1) && fit(plain, search) === declared.length) return plain;
  const tables = syntaxes.map((syntax) => ({ syntax, records: head.read(start, syntax, SAMPLED_RECORDS) }));
  const untitled = titled ? tables.map(withoutTitle) : tables;
  if (!declared) return mostRegular(untitled, search);
  if (!header) {
    const fitting = tables.filter((table) => fit(table, search) > 0);
    const typed = fitting.filter((table) => !hidesDelimiters(table, declared));
    return mostRegular(
      [typed, fitting, tables].find(({ length }) => length > 0)!,
      search,
    );
  }
  const headers = tables.flatMap(({ syntax, records }) =>
    (titled ? records : records.slice(0, 1)).map((record) => ({ syntax, records: [record] })),
  );
  return best([best(untitled, regularity), ...headers], (table) => fit(table, search));
}

function mostRegular(tables: readonly Table[], { path, header }: TableSearch): Table {
  const usual = best(tables, regularity);
  const isEven = ({ records }: Table): boolean =>
    records[0]?.start === usual.records[0]?.start &&
    records[0]?.cells.length > 1 &&
    records.every(({ cells, sound }) => sound && cells.length === records[0].cells.length);
  const rival = tables.find((table) => table !== usual && isEven(table));
  return rival ? (isEven(usual) ? settleRivals(usual, rival, path, header) : usual) : usual;
}

/** Whether a number, a date or a boolean of the schema has another delimiter in it, in every record. */
function hidesDelimiters({ records }: Table, declared: readonly Field[]): boolean {
  const plain = declared.map(({ type }) => !["string", "array", "map", "struct"].includes(type.kind));
  return records.every(({ cells }) =>
    cells.some((cell, at) => plain[at] && /[;\t|]|\p{L},|,\p{L}/u.test(cell)),
  );
}

/** The first of those with the highest score. */
function best(tables: readonly Table[], score: (table: Table) => number): Table {
  const scores = tables.map(score);
  return tables[scores.indexOf(Math.max(...scores))];
}

/** How many of the declared columns the first record provides. */
function fit({ records: [first] }: Table, { header, declared = [] }: TableSearch): number {
  if (!first) return 0;
  if (header && !first.sound) return 0;
  if (!header) return first.cells.length === declared.length ? declared.length : 0;
  return matchNames(
    declared.map(({ name }) => name),
    first.cells,
  ).filter((position) => position >= 0).length;
}

/** The share of records that are as wide as the first, and between equal shares the width. */
function regularity({ records }: Table): number {
  const width = records[0]?.cells.length ?? 0;
  if (width < 2) return 0;
  const fitting = records.filter((record) => record.sound && fits(record, width));
  return Math.round((10 * fitting.length) / records.length) + (1 - 1 / width);
}

function filled({ cells }: Line): number {
  return cells.filter(Boolean).length;
}

function startsWithDigit(cell: string | undefined): boolean {
  return /^[+-]?\d/.test(cell ?? "");
}

function withoutTitle(table: Table): Table {
  const length = titleLength(table.records);
  return length === 0 ? table : { syntax: table.syntax, records: table.records.slice(length) };
}

/** How many narrow lines stand above the header, if there is good reason not to take the first for the header. */
export function titleLength(records: readonly Line[]): number {
  const widths = records.map(({ cells }) => cells.length).sort((left, right) => left - right);
  const width = widths[widths.length >> 1];
  const top = records.findIndex((record) => filled(record) > 1 && record.cells.length >= width);
  if (top === 0 && namesGroups(records)) return 1;
  if (top < 1) return 0;
  const [title, header, below] = [records.slice(0, top), records[top], records.slice(top + 1)];
  const narrow = title.every(
    (line) => filled(line) <= Math.max(1, width / 2) || line.cells[0].startsWith("# "),
  );
  const apart = header.start > title[top - 1].next;
  const worded = !header.cells.some(startsWithDigit);
  const overNumbers = below.some(({ cells }) => cells.some(startsWithDigit));
  const phrased = title.some(({ cells }) => /\S\s+\S/.test(cells[0]));
  const isTitle = narrow && (worded ? apart || overNumbers || phrased : apart && phrased);
  return isTitle ? top : 0;
}

/** Whether the first record only names groups of columns: it is mostly empty, and the second heads numbers. */
function namesGroups([groups, header, ...below]: readonly Line[]): boolean {
  if (below.length === 0 || 2 * filled(groups) > groups.cells.length || groups.cells[0] === "") return false;
  const headsNumbers = (position: number): boolean =>
    groups.cells[position] === "" && below.every(({ cells }) => startsWithDigit(cells[position]));
  return (
    filled(header) === groups.cells.length &&
    !header.cells.some(startsWithDigit) &&
    header.cells.some((_, position) => headsNumbers(position))
  );
}
