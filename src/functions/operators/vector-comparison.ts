import { vectorFromValues } from "../../columnar/from-values.js";
import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { type BytesVector, type FixedVector, fixedVector, storageOf } from "../../columnar/vector.js";
import type { Expression, Literal } from "../../plan/expression.js";
import { BINARY, type DataType, sameShape } from "../../schema/data-type.js";
import { comparatorOf } from "../../values/compare.js";
import type { Value } from "../../values/value.js";
import { AT_MOST, EQUAL, LESS } from "../../wasm/assembly/compute/operations.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import {
  and,
  andNot,
  constant,
  doubleLanesOf,
  flagArray,
  type Flags,
  isFixed,
  lanesOf,
  nullsOf,
  or,
} from "../operands.js";
import type { Comparison } from "../properties.js";
import type { Operand, VectorForm, VectorRows } from "../vector-kernel.js";

const RELATIONS: Readonly<Record<Comparison, number>> = {
  "=": EQUAL,
  "<": LESS,
  "<=": AT_MOST,
  ">": LESS,
  ">=": AT_MOST,
};

/** A text with half of a surrogate pair has no bytes that stand for it. */
function isComparable(arg: Expression): boolean {
  if (arg.kind === "literal" && typeof arg.value === "string") return !/\p{Surrogate}/u.test(arg.value);
  return isFixed(arg.type) || storageOf(arg.type) === "bytes";
}

function textOf(operand: Operand): [offsets: Int32Array, bytes: Uint8Array, mask: number] {
  const isConstant = operand.kind === "constant";
  const { offsets, bytes } = (
    isConstant ? vectorFromValues(BINARY, [operand.value]) : operand
  ) as BytesVector;
  return [offsets, bytes, isConstant ? 0 : -1];
}

/** Where two operands of one type stand in a relation. That is arbitrary where either is null. */
export function compareOperands(
  comparison: Comparison,
  operands: readonly Operand[],
  type: DataType,
  { length, scratch }: VectorRows,
  memory: Memory | undefined,
): Uint8Array {
  const [left, right] = comparison[0] === ">" ? operands.toReversed() : operands;
  const [relation, storage] = [RELATIONS[comparison], storageOf(type)];
  const out = allocateUninitialised(Uint8Array, length, memory);
  if (storage === "bytes")
    COMPUTE_KERNELS.compareTexts(relation, ...textOf(left), ...textOf(right), out, length);
  else if (storage === "int") {
    const [a, b] = [lanesOf<Int32Array>(left, type), lanesOf<Int32Array>(right, type)];
    COMPUTE_KERNELS.compareInts(relation, a.values, a.mask, b.values, b.mask, out, length);
  } else {
    const [a, b] = [doubleLanesOf(left, type, scratch), doubleLanesOf(right, type, scratch)];
    // The nearest double of a wide integer lies beyond every safe one.
    if (a.rest && b.rest)
      COMPUTE_KERNELS.compareExact(relation, a.values, a.rest, a.mask, b.values, b.rest, b.mask, out, length);
    else COMPUTE_KERNELS.compareDoubles(relation, a.values, a.mask, b.values, b.mask, out, length);
  }
  return out;
}

export function vectorComparison(comparison: Comparison): VectorForm {
  return ({ args }) =>
    args.every(isComparable)
      ? (operands, rows) =>
          fixedVector(compareOperands(comparison, operands, args[0].type, rows, rows.memory))
      : undefined;
}

/** Where neither operand is null, and they are equal. */
export function equalRows(operands: readonly Operand[], type: DataType, rows: VectorRows): Flags {
  const { scratch } = rows;
  const anyNull = or(nullsOf(operands[0]), nullsOf(operands[1]), scratch);
  return anyNull !== true && andNot(compareOperands("=", operands, type, rows, scratch), anyNull, scratch);
}

export const vectorNullSafeEqual: VectorForm = ({ args }) => {
  if (!args.every(isComparable)) return undefined;
  return (operands, rows) => {
    const bothNull = and(nullsOf(operands[0]), nullsOf(operands[1]), rows.scratch);
    const equal = or(equalRows(operands, args[0].type, rows), bothNull, rows.memory);
    return fixedVector(flagArray(equal, rows.length, rows.memory));
  };
};

export const vectorNullIf: VectorForm = ({ args }) => {
  if (!args.every(isComparable) || !sameShape(args[0].type, args[1].type)) return undefined;
  return (operands, rows) => {
    const [value] = operands;
    if (value.kind === "constant") return undefined;
    const nulls = or(equalRows(operands, args[0].type, rows), nullsOf(value), rows.memory);
    return { ...value, nulls: flagArray(nulls, rows.length, rows.memory) };
  };
};

/** Writes a flag for each row of a vector. */
type Search = (vector: Operand, out: Uint8Array, rows: VectorRows) => void;

function searchTexts(members: readonly Value[]): Search {
  const { offsets, bytes } = vectorFromValues(BINARY, members) as BytesVector;
  const compare = comparatorOf(BINARY);
  const sorted = members
    .map((_, index) => bytes.subarray(offsets[index], offsets[index + 1]))
    .sort((left, right) => left.length - right.length || compare(left, right));
  const set = vectorFromValues(BINARY, sorted) as BytesVector;
  return (vector, out) => {
    const texts = vector as BytesVector;
    COMPUTE_KERNELS.areAmongTexts(
      set.offsets,
      set.bytes,
      set.length,
      texts.offsets,
      texts.bytes,
      out,
      out.length,
    );
  };
}

function searchNumbers(members: readonly number[]): Search {
  // A table that is nearly empty settles most rows with a branch that can be predicted.
  const bits = Math.max(members.length < 256 ? 9 : 12, 33 - Math.clz32(members.length));
  const table = new Float64Array(2 ** bits).fill(NaN);
  COMPUTE_KERNELS.addNumbers(table, bits, Float64Array.from(members), members.length);
  return (vector, out) => {
    const { values } = vector as FixedVector;
    COMPUTE_KERNELS.areAmongNumbers(table, bits, values.BYTES_PER_ELEMENT, values, out, out.length);
  };
}

function searchEach(members: readonly Value[], type: DataType): Search {
  return (vector, out, rows) => {
    const equals = members.map((member) =>
      compareOperands("=", [vector, constant(member)], type, rows, rows.scratch),
    );
    out.set(equals.reduce((left, right) => or(left, right, rows.scratch) as Uint8Array));
  };
}

/** Up to this many members that no table can hold are compared one by one. */
const FEW_MEMBERS = 16;

export const vectorMembership: VectorForm = ({ args: [{ type }, ...list] }) => {
  if (!list.every((item): item is Literal => item.kind === "literal" && isComparable(item))) return undefined;
  const members = list.map(({ value }) => value).filter((value) => value !== null);
  if (members.length === 0) return undefined;
  const isText = storageOf(type) === "bytes";
  const areNumbers = members.every(
    (member): member is number => typeof member === "number" && !Number.isNaN(member),
  );
  if (!isText && !areNumbers && members.length > FEW_MEMBERS) return undefined;
  let search: Search | undefined;
  return ([vector], rows) => {
    search ??= isText
      ? searchTexts(members)
      : areNumbers
        ? searchNumbers(members)
        : searchEach(members, type);
    const found = allocateUninitialised(Uint8Array, rows.length, rows.memory);
    search(vector, found, rows);
    const nulls = or(nullsOf(vector), andNot(members.length < list.length, found, rows.scratch), rows.memory);
    return fixedVector(found, (nulls as Uint8Array | false) || null);
  };
};
