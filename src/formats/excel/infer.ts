import type { ReadOptions } from "../../plan/file-options.js";
import { BOOLEAN, DATE, DAY_TIME, DOUBLE, type DataType, STRING, TIMESTAMP } from "../../schema/data-type.js";
import { unnamedColumn } from "../csv/column-names.js";
import { excerpt } from "../file-errors.js";
import { specialNumber } from "../text/number-spelling.js";
import { ANY_KIND, type Kinds, numberKinds, typeOfKinds } from "../text/text-kinds.js";
import { meansNull } from "./cell-values.js";
import { type Cell, cellText } from "./cells.js";
import { columnLetters } from "./grid.js";
import type { SheetTable } from "./sheet-table.js";

/** A `code` is a number that is shown with zeros in front, and `special` is text such as `NaN`. */
type Content = Exclude<Cell["kind"], "bad"> | "code" | "special";

/** What the cells of a column hold. Plain data. */
export interface ColumnContents {
  readonly name: string;
  /** The first cell with each content, as messages show it. */
  readonly examples: Partial<Record<Content, string>>;
  /** What its numbers have in common. */
  numbers: Kinds;
}

/** The columns that have a name or a value, from the left. */
export async function inferColumns(table: SheetTable, options: ReadOptions): Promise<ColumnContents[]> {
  const found = new Map<number, ColumnContents>();
  const add = (column: number): ColumnContents => {
    found.set(column, { name: table.nameOf(column), examples: {}, numbers: ANY_KIND });
    return found.get(column)!;
  };
  table.header.names.forEach(
    (name, column) => (name === unnamedColumn(column) && !table.sheet.isOurs) || add(column),
  );
  for await (const rows of table.records()) {
    for (const { number, columns, cells } of rows) {
      cells.forEach((cell, at) => {
        if (cell.kind === "text" && cell.text === "") return;
        const contents = found.get(columns[at]) ?? add(columns[at]);
        if (cell.kind === "bad" || meansNull(cell, false, options, table.sheet)) return;
        if (cell.kind === "number") contents.numbers &= kindsOf(cell.text, cell.value);
        contents.examples[contentOf(cell)] ??=
          `${excerpt(cellText(cell))} in ${columnLetters(columns[at])}${number}`;
      });
    }
  }
  return [...found].sort(([left], [right]) => left - right).map(([, contents]) => contents);
}

function kindsOf(text: string, value: number): Kinds {
  return numberKinds(Number.isSafeInteger(value) ? String(value) : text);
}

function contentOf(cell: Exclude<Cell, { kind: "bad" }>): Content {
  if (cell.kind === "text") return specialNumber(cell.text) === undefined ? "text" : "special";
  return cell.kind === "number" && cell.format.pads && /^0\d/.test(cellText(cell)) ? "code" : cell.kind;
}

export function mergeContents(one: ColumnContents, other: ColumnContents): ColumnContents {
  return {
    name: one.name,
    examples: { ...other.examples, ...one.examples },
    numbers: one.numbers & other.numbers,
  };
}

/** The type that holds all the cells, or nothing if they are of several kinds. */
export function typeOfContents({ examples, numbers }: ColumnContents): DataType | undefined {
  const contents = Object.keys(examples) as Content[];
  const only = (...allowed: Content[]): boolean => contents.every((content) => allowed.includes(content));
  if (only("text", "special", "code", "time")) return STRING;
  if (only("number")) return typeOfKinds(numbers);
  if (only("number", "special")) return DOUBLE;
  if (only("number", "code")) return STRING;
  if (only("boolean")) return BOOLEAN;
  if (only("date")) return DATE;
  if (only("date", "timestamp")) return TIMESTAMP;
  return only("time", "duration") ? DAY_TIME : undefined;
}

export function describeMixture({ examples }: ColumnContents): string {
  const kinds = Object.entries(examples).map(
    ([content, example]) =>
      `${content === "text" || content === "special" ? "text" : `a ${content}`} (${example})`,
  );
  return `it has ${kinds.join(" and ")}, and is read as text. Declare its type with { schema }.`;
}
