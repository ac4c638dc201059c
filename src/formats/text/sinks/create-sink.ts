import type { DataType } from "../../../schema/data-type.js";
import { zoneOf } from "../../../values/time-zone.js";
import { COMMA, POINT } from "../ascii.js";
import type { CellParser, CellStyle } from "../cell-parser.js";
import {
  BooleanSink,
  DecimalSink,
  DoubleSink,
  FloatSink,
  IntSink,
  LongSink,
  type NumberSyntax,
} from "./number-sinks.js";
import { type CellSink, ValueSink } from "./sink.js";
import { TextSink } from "./text-sink.js";
import { DateSink, TimestampSink } from "./time-sinks.js";

export function numberSyntax({ mark }: CellStyle, strict: boolean): NumberSyntax {
  return { point: mark === "," ? COMMA : mark === "unknown" ? -1 : POINT, strict };
}

/** The sink for a type that is not nested. `parse` reads what the sink's fast path does not. */
export function createSink(type: DataType, parse: CellParser, style: CellStyle, strict: boolean): CellSink {
  const syntax = numberSyntax(style, strict);
  // A pattern such as yyyy-dd-MM gives what looks like ISO 8601 another meaning.
  const iso = ![style.dateFormat, style.timestampFormat].some(
    (pattern) => pattern && /^y+-(?!MM-dd)/.test(pattern),
  );
  switch (type.kind) {
    case "string":
      return new TextSink();
    case "boolean":
      return new BooleanSink(parse, syntax);
    case "byte":
      return new IntSink(parse, syntax, 8);
    case "short":
      return new IntSink(parse, syntax, 16);
    case "int":
      return new IntSink(parse, syntax, 32);
    case "long":
      return new LongSink(parse, syntax);
    case "decimal":
      return new DecimalSink(parse, syntax, type);
    case "float":
      return new FloatSink(parse, syntax);
    case "double":
      return new DoubleSink(parse, syntax);
    case "date":
      return iso ? new DateSink(parse) : new ValueSink(type, parse);
    case "timestamp":
    case "timestampNtz": {
      const zone = type.kind === "timestamp" ? zoneOf(style.timeZone) : null;
      return iso ? new TimestampSink(parse, zone) : new ValueSink(type, parse);
    }
    default:
      return new ValueSink(type, parse);
  }
}
