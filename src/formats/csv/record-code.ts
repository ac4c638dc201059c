import { instantiate } from "../../codegen/compile.js";
import { CR, LF, SPACE, findByte, spread } from "../text/ascii.js";
import { type Bytes, type CellSink, ScanSink } from "../text/sinks/sink.js";
import { TextSink } from "../text/sinks/text-sink.js";
import type { CsvSyntax } from "./cell-reader.js";

/** What generated code falls back on. Each method gives the position of the delimiter or line break it stops at. */
export interface GeneralPath {
  cell(position: number, at: number, row: number): number;
  /** The record has ended after `count` fields. */
  endEarly(count: number, at: number, row: number): number;
  /** The record goes on after its last field. */
  endLate(at: number, row: number): number;
}

export interface RecordShape {
  readonly syntax: CsvSyntax;
  /** For each field of a record, where it goes. Fields without a sink are skipped. */
  readonly sinks: readonly (CellSink | undefined)[];
  /** Whether a field's fast path could run over a delimiter, or leave spaces that should be trimmed. */
  readonly needsGeneralPath: (position: number) => boolean;
  /** If the user has named the texts that mean null: 1 for each byte that one of them starts with. */
  readonly nullStarts: Uint8Array | undefined;
}

type RecordFunction = (at: number, row: number) => number;

/** Compiles the function that reads one record. Only numbers enter its source. */
export function compileRecord(
  shape: RecordShape,
  source: Bytes,
  end: number,
  general: GeneralPath,
): RecordFunction {
  const { sinks, nullStarts } = shape;
  const body = [
    ...sinks.flatMap((sink, position) => (sink ? `const sink${position} = sinks[${position}];` : [])),
    "return function record(at, row) {",
    "const { bytes, view } = source;",
    "let stop = 0;",
    ...sinks.map((_, position) => `${fieldCode(shape, position)}\n${delimiterCode(shape, position)}`),
    "};",
  ];
  return instantiate(body.join("\n"), { source, end, sinks, general, nullStarts, findByte });
}

function delimiterCode({ syntax, sinks }: RecordShape, position: number): string {
  return position === sinks.length - 1
    ? `return bytes[at] === ${syntax.delimiter} ? general.endLate(at, row) : at;`
    : `if (bytes[at] !== ${syntax.delimiter}) return general.endEarly(${position + 1}, at, row);\nat++;`;
}

/** Code that reads one field, and leaves `at` just after it. */
function fieldCode(shape: RecordShape, position: number): string {
  const sink = shape.sinks[position];
  const general = `at = general.cell(${position}, at, row);`;
  const scans = sink instanceof ScanSink;
  if (sink && (shape.needsGeneralPath(position) || !(scans || sink instanceof TextSink))) return general;
  const fast = scans
    ? `stop = sink${position}.scan(bytes, at, row);
       if (${endsField(shape, position, "stop")}) at = stop; else ${general}`
    : textCode(shape, position, general);
  return sink && shape.nullStarts ? `if (nullStarts[bytes[at]] === 1) ${general} else { ${fast} }` : fast;
}

function textCode(shape: RecordShape, position: number, general: string): string {
  const { delimiter, quote, escape } = shape.syntax;
  const keep = (code: string): string => (shape.sinks[position] ? code : "");
  const sink = `sink${position}`;
  return `if (bytes[at] === ${quote}) {
      stop = findByte(view, at + 1, ${spread(quote)}, ${spread(escape < 0 ? quote : escape)}, 0);
      if (stop < end && bytes[stop] === ${quote} && ${endsField(shape, position, "stop + 1")}) {
        ${keep(`${sink}.add(view, at + 1, stop, row);`)}
        at = stop + 1;
      } else ${general}
    } else {
      stop = findByte(view, at, ${spread(delimiter)}, ${spread(delimiter)}, ${spread(CR + 1)});
      if (bytes[at] !== ${SPACE} && ${endsField(shape, position, "stop")}) {
        ${keep(`if (stop === at) ${sink}.setNull(row); else ${sink}.add(view, at, stop, row);`)}
        at = stop;
      } else ${general}
    }`;
}

function endsField({ syntax, sinks }: RecordShape, position: number, at: string): string {
  const ends = position === sinks.length - 1 ? [LF, CR, syntax.delimiter] : [syntax.delimiter];
  return `(${ends.map((byte) => `bytes[${at}] === ${byte}`).join(" || ")})`;
}
