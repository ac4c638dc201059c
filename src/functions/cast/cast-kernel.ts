import { DatasetError } from "../../errors/dataset-error.js";
import type { Cast } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import { isNumeric, sameShape, type DataType, type MapType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { identityOf } from "../../values/compare.js";
import { textFormatter } from "../../values/to-text.js";
import type { Exact, MapValue, Value } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import { betweenNumbers, fromScaled } from "./between-numbers.js";
import { castError, type CastProblem, type Conversion } from "./conversion.js";
import { fromText, textProblem } from "./from-text.js";
import { temporalConversion } from "./temporal.js";

type Mode = Cast["mode"];
type CastKernel = (value: Value) => Value;

/** How one flat type becomes another, or `undefined` if ANSI mode has no such cast. */
export function conversionOf(from: DataType, to: DataType, timeZone: string): Conversion | undefined {
  if (from.kind === "null" || sameShape(from, to)) return (value: Value) => value;
  if (to.kind === "string") return textFormatter(from, timeZone);
  if (from.kind === "string") return fromText(to, timeZone);
  if (isNumeric(from) && isNumeric(to)) return betweenNumbers(from, to);
  if (isNumeric(from) && to.kind === "boolean") return (value: Exact) => value !== 0;
  if (from.kind === "boolean" && isNumeric(to)) {
    const convert = fromScaled(0, to);
    return (value: boolean) => convert(value ? 1 : 0);
  }
  return temporalConversion(from, to, timeZone);
}

export function impossibleCast(from: DataType, to: DataType, advice: string = ""): DatasetError {
  return typeMismatch("cast", `${typeName(from)} cannot be cast to ${typeName(to)}.${advice}`);
}

function problemOf(value: Value, to: DataType): CastProblem {
  if (typeof value === "string") return textProblem(value, to);
  if (to.kind === "decimal") return "NUMERIC_VALUE_OUT_OF_RANGE";
  const isNotFinite = typeof value === "number" && !Number.isFinite(value);
  return isNotFinite && to.kind === "timestamp" ? "CAST_INVALID_INPUT" : "CAST_OVERFLOW";
}

/** The function, giving null where it would refuse its arguments. */
export function orNull<Args extends unknown[]>(
  compute: (...args: Args) => Value | undefined,
): (...args: Args) => Value {
  return (...args) => {
    try {
      return compute(...args) ?? null;
    } catch (error) {
      if (error instanceof DatasetError) return null;
      throw error;
    }
  };
}

function memberKernel(from: DataType, to: DataType, mode: Mode, settings: Settings): CastKernel {
  const convert = castKernel(from, to, mode, settings);
  return (value) => (value === null ? null : convert(value));
}

function mapKernel(from: MapType, to: MapType, mode: Mode, settings: Settings): CastKernel {
  const key = castKernel(from.key, to.key, "ansi", settings);
  const entry = memberKernel(from.value, to.value, mode, settings);
  const keepsKeys = sameShape(from.key, to.key);
  const convert = (value: Value): MapValue => {
    const map = value as MapValue;
    const keys = keepsKeys ? map.keys : map.keys.map((item) => key(item));
    if (!keepsKeys && (keys.includes(null) || new Set(keys.map(identityOf)).size < keys.length)) {
      const sentence = `The keys of a map are no longer distinct as ${typeName(to.key)}. Use a wider key type.`;
      throw new DatasetError("DUPLICATED_MAP_KEY", sentence);
    }
    return { keys, values: map.values.map((item) => entry(item)) };
  };
  return mode === "try" ? orNull(convert) : convert;
}

function nestedKernel(from: DataType, to: DataType, mode: Mode, settings: Settings): CastKernel | undefined {
  if (from.kind === "array" && to.kind === "array") {
    const element = memberKernel(from.element, to.element, mode, settings);
    return (value) => (value as readonly Value[]).map((item) => element(item));
  }
  if (from.kind === "struct" && to.kind === "struct" && from.fields.length === to.fields.length) {
    const members = from.fields.map(({ type }, at) => memberKernel(type, to.fields[at].type, mode, settings));
    return (value) => members.map((convert, index) => convert((value as readonly Value[])[index]));
  }
  return from.kind === "map" && to.kind === "map" ? mapKernel(from, to, mode, settings) : undefined;
}

/** Casts a non-null value. In `try` mode, the innermost value that fails becomes null. */
export function castKernel(from: DataType, to: DataType, mode: Mode, settings: Settings): CastKernel {
  const convert = conversionOf(from, to, settings.timeZone) as
    ((value: Value) => Value | undefined) | undefined;
  if (!convert) {
    const nested = nestedKernel(from, to, mode, settings);
    if (!nested) throw impossibleCast(from, to);
    return nested;
  }
  if (mode === "try") return orNull(convert);
  return (value) => {
    const result = convert(value);
    if (result === undefined) throw castError(problemOf(value, to), value, from, to, settings.timeZone);
    return result;
  };
}
