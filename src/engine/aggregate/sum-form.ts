import { storageOf } from "../../columnar/vector.js";
import { isExactWidening } from "../../optimizer/expressions/effects.js";
import type { Expression } from "../../plan/expression.js";
import { isFloating } from "../../schema/data-type.js";
import { type Exact, MAX_SAFE, type Value } from "../../values/value.js";
import { emit } from "../codegen/emit-expression.js";
import { emitTriple, isWideColumn } from "../codegen/emit-wide.js";
import { Loop, NEVER } from "../codegen/loop.js";
import { type FormOf, slotAt } from "./form.js";

/** What the second slot of a wide sum counts in. */
const HIGH_UNIT = 2 ** 44;

/** Below this, what the nearest double leaves of an integer is less than `HIGH_UNIT`. */
const MOST_IN_TWO_SLOTS = 2 ** 96;

/** Decimals of this many digits are often past 2^53, and their sums get the second slot. */
const WIDE_DIGITS = 18;

/** Moves a sum that no longer fits a double into its slot's BigInt. */
function carry(numbers: Float64Array, objects: Value[], position: number, value: Exact): void {
  const carried = ((objects[position] as bigint | undefined) ?? 0n) + BigInt(value);
  objects[position] = numbers[position] === 0 ? carried : carried + BigInt(numbers[position]);
  numbers[position] = 0;
}

/** Adds an integer, given as it is stored, to a sum of two slots. That seldom needs a BigInt. */
function addWide(
  numbers: Float64Array,
  objects: Value[],
  position: number,
  nearest: number,
  second: number,
  third: number,
): void {
  const low = numbers[position];
  const added = Math.trunc(nearest / HIGH_UNIT);
  const moved = Math.trunc(low / HIGH_UNIT);
  const high = numbers[position + 1] + (added + moved);
  if (Math.abs(nearest) < MOST_IN_TWO_SLOTS && Math.abs(high) <= MAX_SAFE) {
    numbers[position] = low - moved * HIGH_UNIT + (nearest - added * HIGH_UNIT) + second + 0;
    numbers[position + 1] = high;
  } else {
    const whole = BigInt(nearest) + BigInt(second) + BigInt(third);
    carry(numbers, objects, position, whole + BigInt(numbers[position + 1]) * BigInt(HIGH_UNIT));
    numbers[position + 1] = 0;
  }
}

/** The expression without casts that leave its stored integer as it is. */
function storedForm(arg: Expression): Expression {
  if (arg.kind !== "cast" || !isExactWidening(arg.child.type, arg.type)) return arg;
  const scaleOf = ({ type }: Expression): number => (type.kind === "decimal" ? type.scale : 0);
  return scaleOf(arg.child) === scaleOf(arg) ? storedForm(arg.child) : arg;
}

function updateWide(loop: Loop, column: Expression, position: string): void {
  const { parts, isNull } = emitTriple(loop, column);
  loop.unless(isNull, () =>
    loop.line(`${loop.bind(addWide, "addWide")}(numbers, objects, ${position}, ${parts.join(", ")});`),
  );
}

/** Adds a value to `slot`, or else runs `overflow`. */
function add(
  loop: Loop,
  { type }: Expression,
  value: string,
  slot: string,
  overflow: (call: string) => string,
): void {
  if (isFloating(type)) return loop.line(`${slot} += ${value} + 0;`);
  const added =
    storageOf(type) === "int"
      ? `${slot} + (${value} | 0)`
      : `typeof ${value} === "number" ? ${slot} + (${value} + 0) : Infinity`;
  const total = loop.constant(added, "total");
  loop.line(`if (Math.abs(${total}) <= ${MAX_SAFE}) ${slot} = ${total};`);
  loop.line(`else ${overflow(loop.bindCold(carry, "carry"))}`);
}

function updateAlone(loop: Loop, arg: Expression, position: string): void {
  const { value, isNull } = emit(loop, arg);
  const sum = slotAt(loop, position, true);
  const overflow = (call: string): string =>
    `{ numbers[${position}] = ${sum}; ${call}(numbers, objects, ${position}, ${value}); ${sum} = 0; }`;
  loop.unless(isNull, () => add(loop, arg, value, sum, overflow));
}

/** What stands under a null goes to the spare slot, since a branch on nulls cannot be predicted. */
function updateGroup(loop: Loop, arg: Expression, own: string): void {
  const { value, isNull } = emit(loop, arg);
  const position =
    isNull === NEVER
      ? own
      : loop.constant(`((${own}) & (+${isNull} - 1)) | (spare & (0 - +${isNull}))`, "position");
  add(
    loop,
    arg,
    value,
    `numbers[${position}]`,
    (call) => `if (!${isNull}) ${call}(numbers, objects, ${position}, ${value});`,
  );
}

/** A sum that has had no value is -0, which adding anything other than -0 turns into another number. */
export const sumForm: FormOf = ({ args: [arg] }, nullable) => {
  const stored = storedForm(arg);
  const mayBeWide =
    stored.kind === "attribute" && arg.type.kind === "decimal" && arg.type.precision >= WIDE_DIGITS;
  return {
    initial: [nullable ? -0 : 0, ...(mayBeWide ? [0] : [])],
    update: (loop, at, isAlone) =>
      mayBeWide && isWideColumn(loop, stored)
        ? updateWide(loop, stored, at(0))
        : (isAlone ? updateAlone : updateGroup)(loop, arg, at(0)),
    read: (states, first) => states.sums(first, nullable, mayBeWide ? HIGH_UNIT : 0),
  };
};
