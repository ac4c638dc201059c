import type { ReadOptions } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import type { Field } from "../../schema/data-type.js";
import { missingColumn } from "../file-errors.js";
import type { FileRead, InputFile } from "../format.js";
import { JsonCellSink } from "../json/json-cell-sink.js";
import { type CellParser, type CellStyle, cellParser } from "../text/cell-parser.js";
import { isNested } from "../text/nested.js";
import { createSink } from "../text/sinks/create-sink.js";
import type { CellSink } from "../text/sinks/sink.js";
import { matchNames } from "./column-names.js";
import { isNullWord } from "./null-words.js";
import type { CsvLayout } from "./layout.js";
import type { Target } from "./parser.js";

/** How the field at a position is spelled: as the options say, or else as the file suggests. */
export function styleAt(
  layout: Pick<CsvLayout, "conventions">,
  position: number,
  options: ReadOptions,
  { timeZone }: Settings,
): CellStyle {
  const found = layout.conventions?.[position];
  const { dateFormat, timestampFormat, dateOrder = found?.dateOrder } = options;
  return {
    timeZone,
    dateFormat,
    timestampFormat,
    dateOrder,
    mark: options.decimalSeparator ?? found?.mark ?? "assumed",
  };
}

/** Whether a cell that is not text is null. The parser has already dealt with any `nullValues`. */
export function meansNull(text: string, { nullValues }: ReadOptions): boolean {
  return nullValues ? text.trim() === "" : isNullWord(text);
}

/** The position in the file of each declared column, or -1 for one that is to be all null. */
export function declaredPositions(
  file: InputFile,
  { names }: CsvLayout,
  { declared }: FileRead,
): Map<string, number> {
  const positions = matchNames(
    declared.map(({ name }) => name),
    names,
  );
  const unrelated = positions.every((position) => position < 0);
  const absent = declared.find(({ nullable }, index) => positions[index] < 0 && (!nullable || unrelated));
  if (absent) throw missingColumn(absent.name, names, [file]);
  return new Map(declared.map(({ name }, index) => [name, positions[index]]));
}

export function targetOf({ name, type }: Field, style: CellStyle, options: ReadOptions): Target<CellSink> {
  const isNull = (text: string): boolean => meansNull(text, options);
  if (isNested(type)) return { name, sink: new JsonCellSink(type, style, isNull), hasNullWords: true };
  // NULL is good text, and good base64.
  const hasNullWords = type.kind !== "string" && type.kind !== "binary";
  const parse = cellParser(type, style);
  const parseOrNull: CellParser = (text) => (hasNullWords && isNull(text) ? null : parse(text));
  return { name, sink: createSink(type, parseOrNull, style, false), hasNullWords };
}
