import { vectorFromValues } from "../../columnar/from-values.js";
import { valueReader } from "../../columnar/to-values.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { conversionOf } from "../../formats/columnar/conversion.js";
import { excerpt } from "../../formats/file-errors.js";
import { type CellParser, cellParser } from "../../formats/text/cell-parser.js";
import { ParseError } from "../../formats/text/parse-error.js";
import { encodeUtf8 } from "../../host/index.js";
import type { DataType, Field } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { AddFile } from "./actions.js";
import type { Snapshot } from "./snapshot.js";

/** delta-rs spells out the escapes that the protocol shows, where Spark leaves them to JSON. */
const ESCAPED_BYTES = /^(?:\\u00[\dA-F]{2})+$/;

function binaryValue(text: string): Uint8Array {
  if (!ESCAPED_BYTES.test(text)) return encodeUtf8(text).slice();
  return Uint8Array.from(text.split("\\u").slice(1), (hex) => Number.parseInt(hex, 16));
}

/** Reads a value as the log spells it. The log does not say in which zone a writer was, so a bare time is UTC. */
export function logValueParser(type: DataType): CellParser {
  return type.kind === "binary" ? binaryValue : cellParser(type, { timeZone: "UTC", mark: "assumed" });
}

/** Gives a file's value of the partition column at a position of the table's schema, as the declared type. */
export function partitionValueReader(
  { schema, folder }: Snapshot,
  position: number,
  declared: Field,
): (file: AddFile) => Value {
  const { type } = schema.fields[position];
  const { storedName } = schema.mapping[position];
  const [parse, convert] = [logValueParser(type), conversionOf(type, declared, folder.root)];
  const known = new Map<string, Value>();
  const read = (text: string, { path }: AddFile): Value => {
    const refuse = (reason: string, advice: string): never => {
      throw new DatasetError(
        "INVALID_PARTITION_VALUE",
        `${folder.root}, partition column ${excerpt(declared.name)} of ${folder.describe(path)}: ${reason}. ${advice}`,
      );
    };
    const value = parse(text);
    if (value instanceof ParseError) return refuse(value.reason, "The table's log is damaged.");
    const converted = convert(vectorFromValues(type, [value]), (_, reason) =>
      refuse(reason, "Declare the column with the table's own type."),
    );
    return valueReader(declared.type, converted)(0);
  };
  return (file) => {
    const text = textOf(file, storedName);
    // An empty string is null, whatever the type.
    if (!text) return null;
    if (!known.has(text)) known.set(text, read(text, file));
    return known.get(text)!;
  };
}

function textOf({ partitionValues }: AddFile, name: string): string | null | undefined {
  if (partitionValues && Object.hasOwn(partitionValues, name)) return partitionValues[name];
  return Object.entries(partitionValues ?? {}).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}
