import { readExact } from "../../columnar/exact-storage.js";
import { presentReader } from "../../columnar/to-values.js";
import { storageOf } from "../../columnar/vector.js";
import type { DataType } from "../../schema/data-type.js";
import { type Code, type Loop, NEVER } from "./loop.js";

/** What a variable of this type holds under a null: something that keeps the variable unboxed. */
export function placeholder(type: DataType): string {
  const storage = storageOf(type);
  if (storage === "flag") return "false";
  return storage === "int" || storage === "double" || storage === "exact" ? "0" : "null";
}

export function emitColumnIsNull(loop: Loop, column: number): string {
  if (!loop.input.columns[column].hasNulls) return NEVER;
  return loop.constant(`${loop.hoist(`columns[${column}].nulls`, "nulls")}[row] !== 0`, "isNull");
}

export function emitColumn(loop: Loop, column: number, type: DataType): Code {
  const { layout } = loop.input.columns[column];
  const isNull = emitColumnIsNull(loop, column);
  if (layout !== "fixed" && layout !== "wide") {
    const reader = `${loop.bind(presentReader, "readerOf")}(${loop.bind(type, "type")}, columns[${column}])`;
    const read = `${loop.hoist(reader, "read")}(row)`;
    return { value: loop.constant(isNull === NEVER ? read : `${isNull} ? null : ${read}`), isNull };
  }
  const values = loop.hoist(`columns[${column}].values`, "values");
  if (layout === "wide") {
    const rest = loop.hoist(`columns[${column}].rest`, "rest");
    return { value: loop.constant(`${loop.bind(readExact, "readExact")}(${values}, ${rest}, row)`), isNull };
  }
  return { value: loop.constant(`${values}[row]${storageOf(type) === "flag" ? " !== 0" : ""}`), isNull };
}
