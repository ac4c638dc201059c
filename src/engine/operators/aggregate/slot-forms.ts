import { fixedVector, storageOf, structVector } from "../../../columnar/vector.js";
import type { Reduction } from "../../../functions/definition.js";
import { type DataType } from "../../../schema/data-type.js";
import { comparatorOf } from "../../../values/compare.js";
import { type Exact, exact } from "../../../values/value.js";
import { emitColumnIsNull } from "../../expressions/emit-column.js";
import { emit } from "../../expressions/emit-expression.js";
import { type Code, type Loop, NEVER, anyNull } from "../../expressions/loop.js";
import { type At, type FormOf, type SlotForm } from "./form.js";
import { isObjectCell, readCell, writeCell } from "./group-states.js";
import { addCovariance, addMoments, addVariance } from "./moments.js";
import { MOMENT_SLOTS, type Reducer } from "./reducer.js";
import { sumForm } from "./sum-form.js";

/** Writes `write` for rows where no argument is null. */
function withValues(loop: Loop, { args }: Reducer, write: (values: string[]) => void): void {
  const codes = args.map((arg) => emit(loop, arg));
  loop.unless(anyNull(loop, codes), () => write(codes.map((code) => code.value)));
}

function zeros(length: number): number[] {
  return Array.from({ length }, () => 0);
}

function emitAnyNull(loop: Loop, { args }: Reducer): string {
  const tests = args.map((arg) => {
    const column = loop.input.columnOf(arg);
    return column === undefined ? emit(loop, arg) : { isNull: emitColumnIsNull(loop, column) };
  });
  return anyNull(loop, tests);
}

const count: FormOf = (reducer) => ({
  initial: [0],
  update: (loop, at) => {
    const slot = `numbers[${at(0)}]`;
    if (reducer.merges) return withValues(loop, reducer, ([value]) => loop.line(`${slot} += ${value};`));
    const isNull = emitAnyNull(loop, reducer);
    loop.line(`${slot} += ${isNull === NEVER ? "1" : `+!${isNull}`};`);
  },
  read: (states, first) => fixedVector(states.doubles(first)),
});

/** The source of the test that `value` comes before (`<`) or after (`>`) what the cell has. */
function beats(loop: Loop, type: DataType, value: string, order: string, cell: string): string {
  if (isObjectCell(type)) return `${loop.bind(comparatorOf(type), "compare")}(${value}, ${cell}) ${order} 0`;
  const plain = `${value} ${order} ${cell}`;
  if (storageOf(type) !== "double") return plain;
  const last = order.startsWith(">") ? value : cell;
  return `${plain} || ${last} !== ${last}`;
}

/** A value in slot 0, with slot 1 saying that it is there. */
function singleCell(reducer: Reducer, update: (loop: Loop, value: string, at: At) => void): SlotForm {
  return {
    initial: [0, 0],
    update: (loop, at) => withValues(loop, reducer, ([value]) => update(loop, value, at)),
    read: (states, first) => states.cells(reducer.args[0].type, first, first + 1),
  };
}

/** For whole numbers NaN, which every value beats, says that there is none yet. */
function wholeExtreme(reducer: Reducer, order: "<" | ">"): SlotForm {
  const { type } = reducer.args[0];
  return {
    initial: [NaN],
    update: (loop, at) =>
      withValues(loop, reducer, ([value]) => {
        const stays = `${readCell(type, at(0))} ${order}= ${value}`;
        loop.line(`if (!(${stays})) { ${writeCell(type, at(0), value)} }`);
      }),
    read: (states, first) => states.cells(type, first, first),
  };
}

function extreme(order: "<" | ">"): FormOf {
  return (reducer) => {
    const { type } = reducer.args[0];
    if (["int", "exact"].includes(storageOf(type))) return wholeExtreme(reducer, order);
    return singleCell(reducer, (loop, value, at) => {
      const wins = `numbers[${at(1)}] === 0 || ${beats(loop, type, value, order, readCell(type, at(0)))}`;
      loop.line(`if (${wins}) { numbers[${at(1)}] = 1; ${writeCell(type, at(0), value)} }`);
    });
  };
}

function bitwise(combine: (left: bigint, right: bigint) => bigint): FormOf {
  const combined = (left: Exact, right: Exact): Exact => exact(combine(BigInt(left), BigInt(right)));
  return (reducer) =>
    singleCell(reducer, (loop, value, at) => {
      const { type } = reducer.args[0];
      const both = `${loop.bind(combined, "combine")}(${readCell(type, at(0))}, ${value})`;
      const result = loop.constant(`numbers[${at(1)}] === 0 ? ${value} : ${both}`);
      loop.line(`numbers[${at(1)}] = 1; ${writeCell(type, at(0), result)}`);
    });
}

/** A picked row: slot 0 says that there is one, and each argument has a slot for its value and one for having one. */
function picked({ args }: Reducer, takes: (loop: Loop, at: At) => string): SlotForm {
  return {
    initial: zeros(1 + 2 * args.length),
    update: (loop, at) =>
      loop.block(`if (${takes(loop, at)})`, () => {
        loop.line(`numbers[${at(0)}] = 1;`);
        args.forEach((arg, index) => {
          const { value, isNull }: Code = emit(loop, arg);
          loop.line(
            `numbers[${at(2 * index + 2)}] = +!${isNull}; ${writeCell(arg.type, at(2 * index + 1), value)}`,
          );
        });
      }),
    read: (states, first) => {
      const members = args.map(({ type }, index) =>
        states.cells(type, first + 2 * index + 1, first + 2 * index + 2),
      );
      return structVector(members[0].length, members, states.untouched(first));
    },
  };
}

/** Of rows with equal keys the last wins, as in Spark. */
function pickedBy(order: "<=" | ">="): FormOf {
  return (reducer) =>
    picked(reducer, (loop, at) => {
      const { type } = reducer.args[1];
      const key = emit(loop, reducer.args[1]);
      return `!${key.isNull} && (numbers[${at(0)}] === 0 || ${beats(loop, type, key.value, order, readCell(type, at(3)))})`;
    });
}

function moments(slots: number, add: (slots: Float64Array, at: number, ...set: number[]) => void): FormOf {
  return (reducer) => ({
    initial: zeros(slots),
    update: (loop, at) =>
      withValues(loop, reducer, (values) => {
        const set = reducer.merges ? values : ["1", ...values, "0", "0", "0"].slice(0, slots);
        loop.line(`${loop.bind(add, "addMoments")}(numbers, ${at(0)}, ${set.join(", ")});`);
      }),
    read: (states, first) => {
      const members = Array.from({ length: slots }, (_, slot) => fixedVector(states.doubles(first + slot)));
      return structVector(members[0].length, members);
    },
  });
}

export const SLOT_FORMS: Record<Exclude<Reduction, "collect">, FormOf> = {
  count,
  sum: sumForm,
  min: extreme("<"),
  max: extreme(">"),
  bitAnd: bitwise((left, right) => left & right),
  bitOr: bitwise((left, right) => left | right),
  bitXor: bitwise((left, right) => left ^ right),
  first: (reducer) => picked(reducer, (_, at) => `numbers[${at(0)}] === 0`),
  last: (reducer) => picked(reducer, () => "true"),
  minBy: pickedBy("<="),
  maxBy: pickedBy(">="),
  variance: moments(MOMENT_SLOTS.variance, addVariance),
  moments: moments(MOMENT_SLOTS.moments, addMoments),
  covariance: moments(MOMENT_SLOTS.covariance, addCovariance),
};
