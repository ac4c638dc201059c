import { valueReader } from "../columnar/to-values.js";
import type { Batch } from "../columnar/vector.js";
import type { DataType, Field } from "../schema/data-type.js";
import { printable } from "../schema/describe-value.js";
import { textFormatter } from "../values/to-text.js";
import type { MapValue, Value } from "../values/value.js";

export interface TableOptions {
  /** How many rows to show. A further row in the batches brings the line "only showing top". */
  readonly rows: number;
  /** The longest a cell may be: 20 for true or by default, and no limit for false or 0. */
  readonly truncate?: boolean | number;
  readonly vertical?: boolean;
  readonly timeZone: string;
}

type Cells = readonly (readonly string[])[];

/** The columns of a terminal that some text takes. */
type Measure = (text: string) => number;

const NARROWEST = 3;
const USUAL_LIMIT = 20;
const ELLIPSIS = "...";

/** The rows in the layout of Spark's `show`, with a line break at the end. */
export async function formatTable(
  batches: readonly Batch[],
  fields: readonly Field[],
  options: TableOptions,
): Promise<string> {
  const { rows, truncate = true, vertical = false, timeZone } = options;
  const limit = truncate === true ? USUAL_LIMIT : Number(truncate);
  const names = fields.map(({ name }) => printable(name));
  const cells = cellsOf(batches, fields, rows, timeZone).map((row) =>
    row.map((cell) => shortened(cell, limit)),
  );
  const measure = await measureFor([names, ...cells]);
  if (vertical && cells.length === 0) return "(0 rows)\n";
  const lines = vertical ? recordLines(names, cells, measure) : gridLines(names, cells, measure, limit > 0);
  const hasMore = batches.reduce((sum, { length }) => sum + length, 0) > rows;
  if (hasMore) lines.push(`only showing top ${rows} ${rows === 1 ? "row" : "rows"}`);
  return `${lines.join("\n")}\n`;
}

function cellsOf(batches: readonly Batch[], fields: readonly Field[], most: number, timeZone: string): Cells {
  const printers = fields.map(({ type }) => printerOf(type, timeZone));
  const cells: string[][] = [];
  for (const { columns, length } of batches) {
    const readers = fields.map(({ type }, index) => valueReader(type, columns[index]));
    for (let row = 0; row < length && cells.length < most; row++) {
      cells.push(readers.map((read, index) => printable(printers[index](read(row)))));
    }
  }
  return cells;
}

/** As a cast to string, except that null is `NULL` at any depth and bytes are in hexadecimal. */
function printerOf(type: DataType, timeZone: string): (value: Value) => string {
  const print = presentPrinter(type, timeZone) as (value: Value) => string;
  return (value) => (value === null ? "NULL" : print(value));
}

function presentPrinter(type: DataType, timeZone: string): (value: never) => string {
  switch (type.kind) {
    case "binary":
      return (bytes: Uint8Array) =>
        `[${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0").toUpperCase()).join(" ")}]`;
    case "array": {
      const element = printerOf(type.element, timeZone);
      return (list: readonly Value[]) => `[${list.map(element).join(", ")}]`;
    }
    case "map": {
      const [key, item] = [printerOf(type.key, timeZone), printerOf(type.value, timeZone)];
      return ({ keys, values }: MapValue) =>
        `{${keys.map((each, index) => `${key(each)} -> ${item(values[index])}`).join(", ")}}`;
    }
    case "struct": {
      const members = type.fields.map((member) => printerOf(member.type, timeZone));
      return (struct: readonly Value[]) =>
        `{${members.map((print, index) => print(struct[index])).join(", ")}}`;
    }
    default:
      return textFormatter(type, timeZone);
  }
}

/** Counts UTF-16 units as Spark does, but never cuts a character in two. */
function shortened(cell: string, limit: number): string {
  if (limit <= 0 || cell.length <= limit) return cell;
  const mark = limit > ELLIPSIS.length ? ELLIPSIS : "";
  return cell.slice(0, limit - mark.length).replace(/[\ud800-\udbff]$/, "") + mark;
}

/** The tables of character widths take longer to load than a small query takes to run. */
async function measureFor(cells: Cells): Promise<Measure> {
  const isAscii = cells.every((row) => row.every((cell) => /^[ -~]*$/.test(cell)));
  return isAscii ? (text) => text.length : (await import("string-width")).default;
}

function widest(texts: readonly string[], measure: Measure): number {
  return texts.reduce((width, text) => Math.max(width, measure(text)), NARROWEST);
}

function gridLines(names: readonly string[], cells: Cells, measure: Measure, alignRight: boolean): string[] {
  const widths = names.map((name, index) => widest([name, ...cells.map((row) => row[index])], measure));
  const line = (row: readonly string[]): string => {
    const padded = row.map((cell, index) => {
      const space = " ".repeat(widths[index] - measure(cell));
      return alignRight ? space + cell : cell + space;
    });
    return `|${padded.join("|")}|`;
  };
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+`;
  return [rule, line(names), rule, ...cells.map(line), rule];
}

function recordLines(names: readonly string[], cells: Cells, measure: Measure): string[] {
  const nameWidth = widest(names, measure);
  const valueWidth = widest(cells.flat(), measure);
  const pad = (text: string, width: number): string => text + " ".repeat(width - measure(text));
  const line = (name: string, cell: string): string => ` ${pad(name, nameWidth)} | ${pad(cell, valueWidth)} `;
  return cells.flatMap((row, number) => [
    `-RECORD ${number}`.padEnd(measure(line("", "")), "-"),
    ...row.map((cell, index) => line(names[index], cell)),
  ]);
}
