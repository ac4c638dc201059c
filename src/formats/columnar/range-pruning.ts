import { valueReader } from "../../columnar/to-values.js";
import type { Vector } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { evaluateConstant } from "../../functions/evaluate.js";
import { likeSegments } from "../../functions/regex/like-pattern.js";
import { compareBytes, encodeUtf8 } from "../../host/index.js";
import { type Call, type Cast, type Expression, literal, literalText } from "../../plan/expression.js";
import {
  BINARY,
  type DataType,
  type Field,
  isFloating,
  isIntegral,
  isNumeric,
} from "../../schema/data-type.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { FILTERS_KERNELS } from "../../wasm/binaries/filters.js";
import { conversionOf } from "./conversion.js";
import type { FileRead } from "../format.js";
import type { ValueFilter } from "../../columnar/runtime-filter.js";

/** What an expression may be in some rows, such as those of a row group. Text is held as its bytes. */
export interface Range {
  readonly mayBeNull: boolean;
  readonly mayHaveValue: boolean;
  readonly bounds?: readonly [least: Value, greatest: Value];
  /** Whether a NaN may lie above the bounds. */
  readonly mayBeNaN?: boolean;
  /** False for a value that is known to be absent, though it is within the bounds. */
  readonly mayContain?: (value: Value) => boolean;
}

/** Whether a condition may be true in some row, and whether it may be false in some. */
type Outcomes = readonly [mayHold: boolean, mayFail: boolean];

export const ANYTHING: Range = { mayBeNull: true, mayHaveValue: true };
const EITHER: Outcomes = [true, true];

/** A column or a field of a struct, by its declared name and the declared fields beside it. */
export interface PathStep {
  readonly name: string;
  readonly among: readonly Field[];
}

/** What some rows hold in a column or in a field below it, as its declared type. */
export type RangeOf = (path: readonly PathStep[], declared: DataType) => Range;

/** Which rows are repaired or dropped must not depend on the query, and a repair makes nulls. */
export function canPrune({ pushedFilters, runtimeFilters = [], options }: FileRead): boolean {
  return pushedFilters.length + runtimeFilters.length > 0 && (options.mode ?? "failFast") === "failFast";
}

/** Whether one of the rows that `rangeOf` describes may pass the query's conditions. */
export function mayPass(read: FileRead, rangeOf: RangeOf): boolean {
  const judge = new Judge(read, rangeOf);
  const { pushedFilters, runtimeFilters = [], declared } = read;
  return (
    runtimeFilters.every((filter) => {
      const { name, type } = declared.find((field) => field.name === filter.column)!;
      return mayPassFilter(filter, rangeOf([{ name, among: declared }], type), type);
    }) && pushedFilters.every((filter) => judge.outcomes(filter)[0])
  );
}

function mayPassFilter(filter: ValueFilter, range: Range, type: DataType): boolean {
  const { least, greatest, keys, values } = filter;
  if (filter.keepsNulls && range.mayBeNull) return true;
  if (!range.mayHaveValue) return false;
  if (values) return values.some((value) => compare("=", range, rangeOfValue(value), type)[0]);
  if (!range.bounds || (range.mayBeNaN && (greatest ?? Infinity) === Infinity)) return true;
  if (range.bounds[0] instanceof Uint8Array) {
    const [low, high] = range.bounds as readonly Uint8Array[];
    const isBelow = least !== undefined && compareBytes(high, least as Uint8Array) < 0;
    return !isBelow && (greatest === undefined || compareBytes(low, greatest as Uint8Array) <= 0);
  }
  if (typeof range.bounds[0] === "object" || typeof range.bounds[0] === "string") return true;
  const first = Math.max(Number(range.bounds[0]), (least as number) ?? -Infinity);
  const last = Math.min(Number(range.bounds[1]), (greatest as number) ?? Infinity);
  if (first > last) return false;
  if (keys?.kind !== "bitmap") return true;
  const [from, to] = [first - (least as number), last - (least as number)];
  if (from === 0 || last === greatest) return true;
  const words = keys.bits.subarray(from >> 5, (to >> 5) + 1);
  return FILTERS_KERNELS.hasBitBetween(words, from & 31, to - (from & ~31)) !== 0;
}

/** Stored bounds, which are vectors of one row, as values of the declared type. Those of text stay bytes. */
export function declaredBounds(
  bounds: readonly Vector[],
  stored: DataType,
  declared: Pick<Field, "name" | "type">,
): Range["bounds"] {
  const type = declared.type.kind === "string" ? BINARY : declared.type;
  const isBytes = stored.kind === "string" || stored.kind === "binary";
  const convert = conversionOf(stored, isBytes ? { ...declared, type } : declared, "the file");
  const [least = null, greatest = null] = bounds.map((bound) =>
    valueReader(
      type,
      convert(bound, () => {}),
    )(0),
  );
  const isUnknown = least === null || greatest === null || Number.isNaN(least) || Number.isNaN(greatest);
  return isUnknown ? undefined : [least, greatest];
}

/** The bounds of what either covers. */
export function widerBounds(one: Range["bounds"], other: Range["bounds"], type: DataType): Range["bounds"] {
  if (!one || !other) return one ?? other;
  const order = comparatorOf(type.kind === "string" ? BINARY : type);
  return [order(one[0], other[0]) < 0 ? one[0] : other[0], order(one[1], other[1]) > 0 ? one[1] : other[1]];
}

/** The range of a constant. */
export function rangeOfValue(given: Value): Range {
  const value = typeof given === "string" ? encodeUtf8(given) : given;
  return {
    mayBeNull: value === null,
    mayHaveValue: value !== null,
    bounds: value === null ? undefined : [value, value],
  };
}

class Judge {
  constructor(
    private readonly read: FileRead,
    private readonly rangeOf: RangeOf,
  ) {}

  outcomes(condition: Expression): Outcomes {
    const { name, args } =
      condition.kind === "call" ? condition : { name: "=", args: [condition, literal(true, condition.type)] };
    switch (name) {
      case "and":
      case "or": {
        const sides = args.map((side) => this.outcomes(side));
        const [holds, fails] = [sides.map(([mayHold]) => mayHold), sides.map(([, mayFail]) => mayFail)];
        return name === "and"
          ? [!holds.includes(false), fails.includes(true)]
          : [holds.includes(true), !fails.includes(false)];
      }
      case "not": {
        const [mayHold, mayFail] = this.outcomes(args[0]);
        return [mayFail, mayHold];
      }
      case "isnull":
      case "isnotnull": {
        const { mayBeNull, mayHaveValue } = this.range(args[0]);
        return name === "isnull" ? [mayBeNull, mayHaveValue] : [mayHaveValue, mayBeNull];
      }
      case "in": {
        const range = this.range(args[0]);
        return [args.slice(1).some((item) => compare("=", range, this.range(item), item.type)[0]), true];
      }
      case "<=>": {
        const [left, right] = args.map((side) => this.range(side));
        return [(left.mayBeNull && right.mayBeNull) || compare("=", left, right, args[0].type)[0], true];
      }
      case "=":
      case "<":
      case "<=":
        return compare(name, this.range(args[0]), this.range(args[1]), args[0].type);
      case ">":
      case ">=":
        return compare(name === ">" ? "<" : "<=", this.range(args[1]), this.range(args[0]), args[0].type);
      case "startswith":
        return startsWith(this.range(args[0]), literalText(args[1]));
      case "like":
        return startsWith(this.range(args[0]), likePrefix(args[1], args[2]));
      default:
        return EITHER;
    }
  }

  private range(expression: Expression): Range {
    if (expression.kind === "literal") return rangeOfValue(expression.value);
    if (expression.kind === "cast" || expression.kind === "call") return this.mappedRange(expression);
    const path = this.pathOf(expression);
    return path ? this.rangeOf(path, expression.type) : ANYTHING;
  }

  private pathOf(expression: Expression): PathStep[] | undefined {
    if (expression.kind === "attribute") {
      const { filterColumns, declared } = this.read;
      const column = filterColumns.get(expression.id);
      const isStored = column && declared.some(({ name }) => name === column.name);
      return isStored ? [{ name: column.name, among: declared }] : undefined;
    }
    if (expression.kind !== "getField" || expression.child.type.kind !== "struct") return undefined;
    const { fields } = expression.child.type;
    return this.pathOf(expression.child)?.concat({ name: fields[expression.index].name, among: fields });
  }

  /** A function that keeps the order of values takes bounds to bounds. */
  private mappedRange(expression: Cast | Call): Range {
    const child = expression.kind === "cast" ? expression.child : expression.args[0];
    if (!keepsOrder(expression, this.read.settings.timeZone)) return ANYTHING;
    const range = this.range(child);
    if (range.bounds === undefined || (range.mayBeNaN && !isFloating(expression.type))) return ANYTHING;
    try {
      const [least, greatest] = range.bounds.map((bound) => {
        const given = literal(bound, child.type);
        const applied =
          expression.kind === "cast" ? { ...expression, child: given } : { ...expression, args: [given] };
        return evaluateConstant(applied, this.read.settings);
      });
      const mayContain = isIntegral(child.type) && isIntegral(expression.type) ? range.mayContain : undefined;
      return least === null || greatest === null
        ? ANYTHING
        : { ...range, bounds: [least, greatest], mayContain };
    } catch (error) {
      // Whether the error counts is for the query's own filter to say.
      if (error instanceof DatasetError) return ANYTHING;
      throw error;
    }
  }
}

const isTime = ({ kind }: DataType): boolean =>
  kind === "date" || kind === "timestamp" || kind === "timestampNtz";

function keepsOrder(expression: Cast | Call, timeZone: string): boolean {
  if (expression.kind === "call")
    return expression.name === "year" && expression.args[0].type.kind === "date";
  const [from, to] = [expression.child.type, expression.type];
  // Where clocks change, a later local time can be an earlier instant.
  const crossesZones =
    timeZone !== "UTC" && from.kind !== "date" && (from.kind === "timestamp" || to.kind === "timestamp");
  return (isNumeric(from) && isNumeric(to)) || (isTime(from) && isTime(to) && !crossesZones);
}

function compare(relation: "=" | "<" | "<=", left: Range, right: Range, type: DataType): Outcomes {
  if (!left.mayHaveValue || !right.mayHaveValue) return [false, false];
  const [mayHold, mayFail] = compareBounds(relation, left, right, type);
  return [mayHold && !(relation === "=" && (lacks(left, right) || lacks(right, left))), mayFail];
}

/** Whether the second range is one value, which the first is known not to have. */
function lacks({ mayContain }: Range, { bounds, mayBeNaN }: Range): boolean {
  return !!mayContain && !!bounds && !mayBeNaN && bounds[0] === bounds[1] && !mayContain(bounds[0]);
}

function compareBounds(relation: "=" | "<" | "<=", left: Range, right: Range, type: DataType): Outcomes {
  if (left.bounds === undefined || right.bounds === undefined) return EITHER;
  const order = comparatorOf(type.kind === "string" ? BINARY : type);
  const spans = ({ bounds, mayBeNaN }: Range): (readonly Value[])[] =>
    mayBeNaN ? [bounds!, [NaN, NaN]] : [bounds!];
  let [mayHold, mayFail] = [false, false];
  for (const [leftLeast, leftGreatest] of spans(left)) {
    for (const [rightLeast, rightGreatest] of spans(right)) {
      const [lowest, highest] = [order(leftLeast, rightGreatest), order(leftGreatest, rightLeast)];
      mayHold ||= relation === "<" ? lowest < 0 : lowest <= 0 && (relation === "<=" || highest >= 0);
      mayFail ||= relation === "<" ? highest >= 0 : highest > 0 || (relation === "=" && lowest < 0);
    }
  }
  return [mayHold, mayFail];
}

function likePrefix(pattern: Expression, escape: Expression | undefined): string | undefined {
  const [text, escapeText] = [literalText(pattern), escape ? literalText(escape) : "\\"];
  return text === undefined || escapeText === undefined ? undefined : likeSegments(text, escapeText)?.[0];
}

function startsWith({ bounds }: Range, prefix: string | undefined): Outcomes {
  if (bounds === undefined || prefix === undefined) return EITHER;
  const start = encodeUtf8(prefix);
  const [least, greatest] = bounds.map((bound) => (bound as Uint8Array).subarray(0, start.length));
  return [compareBytes(start, least) >= 0 && compareBytes(start, greatest) <= 0, true];
}
