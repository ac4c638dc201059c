import { describe, expect, it } from "vitest";
import { TaskArenas } from "../../../src/columnar/arena.js";
import { batchFromValues } from "../../../src/columnar/from-values.js";
import { vectorToValues } from "../../../src/columnar/to-values.js";
import { chunkOf, countUp } from "../../../src/engine/core/operator.js";
import { compileFilter } from "../../../src/engine/expressions/filter.js";
import { positionsOf } from "../../../src/engine/expressions/program.js";
import { compileProjection } from "../../../src/engine/expressions/projection.js";
import { explicitCast } from "../../../src/functions/cast/index.js";
import { evaluateConstant } from "../../../src/functions/evaluate.js";
import { findFunction } from "../../../src/functions/registry.js";
import { resolveCall } from "../../../src/functions/resolve.js";
import { literal, newAttribute } from "../../../src/plan/expression.js";
import {
  BOOLEAN,
  BYTE,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  LONG,
  STRING,
} from "../../../src/schema/data-type.js";
import { exact } from "../../../src/values/value.js";

const settings = { timeZone: "UTC", now: 0 };
const context = { settings, expectedRows: 10, workingBytes: Infinity, position: { partition: 0, part: 0 } };
const call = (name, ...args) => resolveCall(name, args, settings);

const signed = (...sizes) => [0, ...sizes.flatMap((size) => [exact(BigInt(size)), exact(-BigInt(size))])];
const NUMBERS = [
  [BYTE, [...signed(1, 3, 127), -128]],
  [INT, [...signed(1, 5, 33, 46341, 2 ** 31 - 1), -(2 ** 31)]],
  [LONG, signed(1, 7, 2 ** 33, 2 ** 53 - 1)],
  [LONG, [...signed(1, 65, 2n ** 53n + 1n, 3037000500, 2n ** 62n + 12345n, 2n ** 63n - 1n), -(2n ** 63n)]],
  [decimalType(12, 2), signed(1, 50, 150, 250, 999999999999)],
  [decimalType(20, 0), signed(3, 2n ** 63n, 2n ** 64n + 1n, 10n ** 20n - 1n)],
  [
    decimalType(38, 10),
    signed(
      3,
      5e9,
      2n ** 64n - 1n,
      15n * 10n ** 25n + 5n * 10n ** 9n,
      2n ** 120n + 2n ** 67n + 1n,
      10n ** 38n - 1n,
    ),
  ],
  [FLOAT, [0, 0.5, -2, Math.fround(3e38), NaN]],
  [DOUBLE, [-0, 0, 1.5, -2.5, 2.675, 0.05, 2 ** 31, 2 ** 63, NaN, Infinity, -Infinity, 1e308, 5e-324]],
];
const TEXT = [STRING, ["", "a", "ab", "é", "\uffff", "😀", "eight by", "eight bytes", "eight bytez"]];
const POOLS = [...NUMBERS, TEXT, [BOOLEAN, [true, false]]];
const sources = [...POOLS, ...POOLS].map(([type, values], index) => ({
  column: newAttribute(`c${index}`, { type, nullable: index < POOLS.length }),
  values: index < POOLS.length ? [...values, null] : values,
}));
const positions = positionsOf(sources.map(({ column }) => column.id));

function generator(seed) {
  const pick = (items) =>
    items[Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * items.length)];
  const sourceOf = (pools) =>
    pick(sources.filter(({ column }) => pools.some(([type]) => type === column.type)));
  const constant = ({ column, values }) => literal(pick(values), column.type);
  const leaf = (pools, source = sourceOf(pools)) => pick([source.column, source.column, constant(source)]);
  const nested = (pools, forms) => {
    const of = (depth) =>
      depth === 0
        ? leaf(pools)
        : pick([
            ...forms(depth - 1),
            () => call(pick(["coalesce", "coalesce", "nullif"]), of(depth - 1), of(depth - 1)),
            () =>
              call(
                "when",
                boolean(depth - 1),
                of(depth - 1),
                ...pick([[], [of(0)], [boolean(0), of(0), of(depth - 1)]]),
              ),
          ])();
    return of;
  };
  const integer = () => leaf(NUMBERS.slice(0, 4));
  const number = nested(NUMBERS, (depth) => [
    ...["+", "-", "*", "/"].map((name) => () => call(name, number(depth), number(depth))),
    () => call(pick(["%", "pmod", "div", "try_add", "try_divide"]), number(depth), number(depth)),
    () => call(pick(["negative", "abs", "floor", "ceil", "sqrt", "ln"]), number(depth)),
    () => call(pick(["round", "bround"]), number(depth), literal(pick([0, 1, 2, 9]), INT)),
    () => call(pick(["&", "|", "^"]), integer(), integer()),
    () => call(pick(["shiftleft", "shiftright", "shiftrightunsigned"]), integer(), leaf([NUMBERS[1]])),
    () => explicitCast(pick([number, number, boolean])(depth), pick(NUMBERS)[0], pick(["ansi", "try"])),
  ]);
  const text = nested([TEXT], () => []);
  const boolean = nested([[BOOLEAN]], (depth) => [
    ...[number, number, text].map(
      (of) => () => call(pick(["=", "<", "<=", ">", ">=", "<=>"]), of(depth), of(depth)),
    ),
    ...["and", "or"].map((name) => () => call(name, boolean(depth), boolean(depth))),
    () => call("not", boolean(depth)),
    () => call(pick(["isnull", "isnotnull"]), number(depth)),
    (source = sourceOf(POOLS)) =>
      call("in", source.column, constant(source), constant(source), constant(source)),
  ]);
  return {
    expression: () => pick([number, number, number, boolean, boolean, text])(pick([1, 1, 2, 3])),
    pick,
  };
}

function outcome(compute) {
  try {
    return { value: compute() };
  } catch (error) {
    if (!error.code) throw error;
    return { code: error.code };
  }
}

function inTask(work) {
  const arenas = new TaskArenas(2 ** 28);
  try {
    return arenas.enter(work);
  } finally {
    arenas.close();
  }
}

const project = (expression, at, chunk) =>
  vectorToValues(expression.type, inTask(() => compileProjection([expression], at, context)(chunk))[0]);

/** By the scalar kernels alone. Only a lazy function leaves arguments out. */
function scalarValue(node, row) {
  if (node.kind === "literal") return node.value;
  if (node.kind === "attribute") return row[positions.get(node.id)];
  const known = (child) => literal(scalarValue(child, row), child.type);
  if (node.kind === "cast") return evaluateConstant({ ...node, child: known(node.child) }, settings);
  const { evaluation, kernel } = findFunction(node.name);
  if (evaluation === "lazy") return kernel(node)(...node.args.map((arg) => () => scalarValue(arg, row)));
  return evaluateConstant({ ...node, args: node.args.map(known) }, settings);
}

describe("the interpreter", () => {
  it("gives the values of the scalar kernels, and fails only for rows that they fail on", () => {
    const { expression: next, pick } = generator(Number(process.env.TYPED_DATASET_SEED ?? 1));
    const rows = Array.from({ length: 70 }, () => sources.map(({ values }) => pick(values)));
    const batch = batchFromValues(
      sources.map(({ column }) => column.type),
      rows,
    );
    let compared = 0;
    for (let round = 0; round < Number(process.env.TYPED_DATASET_SEEDS ?? 1) * 300; round++) {
      const { value: expression } = outcome(next);
      if (!expression) continue;
      const expected = rows.map((row) => outcome(() => scalarValue(expression, row)));
      const run = (selected) => outcome(() => project(expression, positions, chunkOf(batch, selected)));
      const bad = expected.findIndex(({ code }) => code);
      if (bad >= 0) expect(run(Int32Array.of(bad))).toEqual(expected[bad]);
      const good = countUp(rows.length).filter((row) => !expected[row].code);
      // Every tenth has enough rows for its temporaries to be in the arena.
      const selected = Int32Array.from(
        { length: good.length * (round % 10 ? 1 : 130) },
        (_, at) => good[at % good.length],
      );
      const { value, code } = run(selected.length === rows.length ? null : selected);
      expect(code).toBeUndefined();
      const wrong = selected.findIndex((row, at) => !Object.is(value[at], expected[row].value));
      expect(
        wrong < 0 || {
          expression,
          row: rows[selected[wrong]],
          got: value[wrong],
          ...expected[selected[wrong]],
        },
      ).toBe(true);
      compared++;
      if (expression.type.kind !== "boolean") continue;
      const kept = compileFilter(expression, positions, context)(chunkOf(batch, good)).selection;
      expect(kept).toEqual(good.filter((row) => expected[row].value));
    }
    expect(compared).toBeGreaterThan(270);
  });

  it("takes logarithms to the same last bit as the scalar kernel", () => {
    const column = newAttribute("x", { type: DOUBLE, nullable: false });
    const values = Array.from({ length: 9000 }, (_, at) => [
      1 + at / 4001,
      1.17 ** (at / 2 - 2000),
      2 ** (at % 5) + (at - 4500) * 1e-10,
    ]).flat();
    const chunk = chunkOf(
      batchFromValues(
        [DOUBLE],
        values.map((value) => [value]),
      ),
    );
    expect(project(call("ln", column), positionsOf([column.id]), chunk)).toEqual(values.map(Math.log));
  });

  it("computes a branch that can fail only for its own rows, and generates no code", () => {
    const column = newAttribute("x", { type: INT, nullable: true });
    const quotient = call("when", call(">", column, literal(0, INT)), call("div", literal(12, LONG), column));
    const sources = [];
    const run = compileProjection([quotient], positionsOf([column.id]), {
      ...context,
      onSource: (source) => sources.push(source),
    });
    const [result] = run(chunkOf(batchFromValues([INT], [[3], [0], [null], [4]])));
    expect(vectorToValues(LONG, result)).toEqual([4, null, null, 3]);
    expect(sources.filter((source) => !source.startsWith("//"))).toEqual([]);
  });
});
