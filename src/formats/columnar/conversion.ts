import { decodeDictionary, withNulls } from "../../columnar/gather.js";
import { invalidTextRows } from "../../columnar/arrow/read-bytes.js";
import { nullVector } from "../../columnar/null-vector.js";
import { typeWithArticle } from "../../columnar/rows/mismatch.js";
import {
  type BytesVector,
  type Dictionary,
  type FixedVector,
  type ListVector,
  type StructVector,
  type Vector,
  structVector,
} from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import type { InnerFault, ValuePath } from "../../errors/reject.js";
import { keyAt } from "../../columnar/nested-values.js";
import { decodeUtf8 } from "../../host/index.js";
import { nestedFields } from "../../columnar/arrow/schema.js";
import { type DataType, type Field, type StructType, isNumeric } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import { type Report, fixedConversion, holdsAll } from "./fixed-conversion.js";
import { findByName } from "./stored-schema.js";

/** Turns stored values into those of a declared type. A value that does not fit is reported, and is null. */
export type Conversion = (vector: Vector, report: Report) => Vector;

const same: Conversion = (vector) => vector;

/**
 * The conversion of a stored column to its declared type, or an error if the two cannot hold the same values.
 * `source` names the data, such as a file's path. Nullability is left to `findViolations`.
 * If `lazy`, the error waits for the first value, because a writer has to guess the type of a column without any.
 */
export function conversionOf(
  stored: DataType,
  declared: Pick<Field, "name" | "type">,
  source: string,
  lazy: boolean = false,
): Conversion {
  const { name, type } = declared;
  if (stored.kind === "null") return (vector) => nullVector(type, vector.length);
  if (stored.kind === "struct" && type.kind === "struct")
    return structConversion(stored, type, name, source, lazy);
  if (stored.kind === type.kind && (type.kind === "array" || type.kind === "map")) {
    const [inner] = nestedFields(type);
    const path = type.kind === "map" ? name : `${name}.${inner.name}`;
    return listConversion(
      conversionOf(nestedFields(stored)[0].type, { name: path, type: inner.type }, source, lazy),
      type,
    );
  }
  if (stored.kind === "binary" && type.kind === "string") return binaryAsText;
  if (stored.kind === "string" && type.kind === "binary") return same;
  const fixed = fixedConversion(stored, type);
  if (fixed) return (vector, report) => fixed(vector as FixedVector, report);
  if (stored.kind === type.kind) return same;
  const mismatch = new DatasetError(
    "SCHEMA_MISMATCH",
    `The schema declares ${describeValue(name)} as ${typeWithArticle(type)}, but in ${source} it is ` +
      `${typeWithArticle(stored)}. Declare the stored type, and cast the column after reading.`,
  );
  if (!lazy) throw mismatch;
  return ({ length, nulls }) => {
    if (length > 0 && (!nulls || nulls.subarray(0, length).includes(0))) throw mismatch;
    return nullVector(type, length);
  };
}

/** Whether every value of a flat type converts to the declared one, save for text that is not UTF-8. */
export function alwaysFits(stored: DataType, declared: DataType): boolean {
  if (isNumeric(stored) && isNumeric(declared)) return holdsAll(declared, stored);
  return stored.kind === declared.kind || (stored.kind === "binary" && declared.kind === "string");
}

const validDictionaries = new WeakSet<Dictionary>();

function isValidText(dictionary: Dictionary): boolean {
  if (!validDictionaries.has(dictionary) && invalidTextRows(dictionary.entries).length > 0) return false;
  validDictionaries.add(dictionary);
  return true;
}

function binaryAsText(vector: Vector, report: Report): Vector {
  if (vector.kind === "dictionary" && isValidText(vector.dictionary)) return vector;
  const bytes = vector.kind === "dictionary" ? decodeDictionary(vector) : (vector as BytesVector);
  const rows = invalidTextRows(bytes);
  if (rows.length === 0) return vector;
  const invalid = new Uint8Array(vector.length);
  for (const row of rows) {
    invalid[row] = 1;
    const reason = "expected a string, found bytes that are not UTF-8";
    const value = decodeUtf8(bytes.bytes, bytes.offsets[row], bytes.offsets[row + 1]);
    report(row, reason, { path: [], reason, value });
  }
  return withNulls(bytes, invalid);
}

function structConversion(
  stored: StructType,
  declared: StructType,
  path: string,
  source: string,
  lazy: boolean,
): Conversion {
  const members = declared.fields.map(
    ({ name, type }): ((struct: StructVector, report: Report) => Vector) => {
      const index = findByName(stored.fields, name, declared.fields);
      if (index === undefined) return ({ length }) => nullVector(type, length);
      const convert = conversionOf(
        stored.fields[index].type,
        { name: `${path}.${name}`, type },
        source,
        lazy,
      );
      return ({ children, nulls }, report) =>
        convert(children[index], (row, reason, inner) => {
          if (!nulls?.[row])
            report(row, `in ${describeValue(name)}, ${reason}`, { ...inner, path: [name, ...inner.path] });
        });
    },
  );
  return (vector, report) =>
    structVector(
      vector.length,
      members.map((member) => member(vector as StructVector, report)),
      vector.nulls,
    );
}

function listConversion(element: Conversion, declared: DataType): Conversion {
  if (element === same) return same;
  return (vector, report) => {
    const list = vector as ListVector;
    const reasons = new Map<number, [reason: string, inner: InnerFault][]>();
    const child = element(list.child, (at, reason, inner) =>
      reasons.set(at, [...(reasons.get(at) ?? []), [reason, inner]]),
    );
    const pathOf = (row: number, at: number, { path }: InnerFault): ValuePath =>
      declared.kind === "map"
        ? [keyAt(declared.key, child, at), ...path.slice(1)]
        : [at - list.offsets[row], ...path];
    for (let row = 0; row < list.length && reasons.size > 0; row++) {
      for (let at = list.offsets[row]; at < list.offsets[row + 1] && !list.nulls?.[row]; at++) {
        for (const [reason, inner] of reasons.get(at) ?? [])
          report(row, reason, { ...inner, path: pathOf(row, at, inner) });
      }
    }
    return { ...list, child };
  };
}

/** A value that does not fit its declared type. Its whole column is null in that row. */
export interface ParseError {
  readonly row: number;
  readonly column: string;
  readonly reason: string;
  readonly inner: InnerFault[];
}

/** Runs a column's conversion, and adds one parse error for each row at fault to `parseErrors`. */
export function convertColumn(
  convert: Conversion,
  vector: Vector,
  column: string,
  parseErrors: ParseError[],
): Vector {
  let atFault: Uint8Array | null = null;
  const ofRows = new Map<number, InnerFault[]>();
  const converted = convert(vector, (row, reason, inner) => {
    atFault ??= new Uint8Array(vector.length);
    if (atFault[row] === 0) parseErrors.push({ row, column, reason, inner: ofRows.set(row, []).get(row)! });
    ofRows.get(row)!.push(inner);
    atFault[row] = 1;
  });
  return withNulls(converted, atFault);
}
