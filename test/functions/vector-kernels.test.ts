import { describe, expect, it } from "vitest";
import { batchFromValues } from "../../src/columnar/from-values.js";
import { vectorToValues } from "../../src/columnar/to-values.js";
import { type Chunk, chunkOf, type TaskContext } from "../../src/engine/core/operator.js";
import { positionsOf } from "../../src/engine/expressions/program.js";
import { compileProjection } from "../../src/engine/expressions/projection.js";
import { rowLoop } from "../../src/engine/expressions/row-loop.js";
import { DatasetError } from "../../src/errors/dataset-error.js";
import { explicitCast } from "../../src/functions/cast/index.js";
import type { ScalarFunction } from "../../src/functions/definition.js";
import { evaluateConstant } from "../../src/functions/evaluate.js";
import { FUNCTIONS_BY_SUBJECT } from "../../src/functions/registry.js";
import { resolveCall } from "../../src/functions/resolve.js";
import { literal, newAttribute, type Expression } from "../../src/plan/expression.js";
import { substitute } from "../../src/plan/walk-expression.js";
import { isIntegral, type DataType } from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";
import { parseDataType } from "../../src/sql/index.js";
import { INTEGRAL_RANGES } from "../../src/values/exact-math.js";
import { exact, type Value } from "../../src/values/value.js";
import { Random } from "../support/random-data.js";
import { SETTINGS } from "./constant-expression.js";

const DECIMALS = [
  "1,0",
  "3,3",
  "9,2",
  "15,2",
  "15,0",
  "16,2",
  "18,9",
  "20,0",
  "32,4",
  "38,0",
  "38,18",
  "38,37",
];
const NUMBERS = [
  "byte",
  "short",
  "int",
  "long",
  "float",
  "double",
  ...DECIMALS.map((size) => `decimal(${size})`),
];
const TYPES = [...NUMBERS, "boolean", "string", "date", "timestamp_ntz", "binary"].map((name) =>
  parseDataType(name),
);

const EDGES = [7n, 15n, 26n, 31n, 32n, 52n, 53n, 63n].flatMap((bits) => [
  2n ** bits - 1n,
  2n ** bits,
  2n ** bits + 1n,
]);
const DOUBLES = [
  0,
  -0,
  0.5,
  -0.5,
  1,
  -1,
  2.5,
  -127.9,
  NaN,
  Infinity,
  -Infinity,
  1e300,
  5e-324,
  ...EDGES.map(Number),
];

function randomInteger(random: Random, least: bigint, greatest: bigint): Value {
  for (;;) {
    const digits = random.list(random.int(1, String(greatest).length), () =>
      random.pick([0, 0, 1, 4, 5, 5, 7, 9, 9]),
    );
    const magnitude = random.chance(0.3)
      ? random.pick([0n, 1n, greatest, -least, ...EDGES])
      : BigInt(digits.join(""));
    const value = random.chance(0.5) ? magnitude : -magnitude;
    if (value >= least && value <= greatest) return exact(value);
  }
}

function randomValue(random: Random, type: DataType): Value {
  if (isIntegral(type))
    return randomInteger(random, ...(INTEGRAL_RANGES[type.kind].map(BigInt) as [bigint, bigint]));
  switch (type.kind) {
    case "decimal":
      return randomInteger(random, 1n - 10n ** BigInt(type.precision), 10n ** BigInt(type.precision) - 1n);
    case "double":
      return random.chance(0.6) ? random.pick(DOUBLES) * random.pick([1, -1]) : random.int(-1e6, 1e6) / 1000;
    case "float":
      return Math.fround(randomValue(random, { kind: "double" }) as number);
    case "date":
      return randomValue(random, { kind: "int" });
    case "timestampNtz":
      return randomValue(random, { kind: "long" });
    case "boolean":
      return random.chance(0.5);
    case "binary":
      return Uint8Array.from(random.list(random.int(0, 2), () => random.pick([0, 255])));
    default:
      return random.pick(["", "1", "2", "a", "ab", "é", "\uffff", "😀"]);
  }
}

function attempt<Result>(compute: () => Result): Result | DatasetError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof DatasetError) return error;
    throw error;
  }
}

const CONTEXT = { settings: SETTINGS, expectedRows: 0, position: { partition: 0, part: 0 } } as TaskContext;

/** Compares a projection and a row loop with the scalar kernels on random rows, and gives the number of comparisons. */
function compareForms(random: Random, call: Expression, operands: readonly Expression[]): number {
  const columns = operands.filter((operand) => operand.kind === "attribute");
  const positions = positionsOf(columns.map(({ id }) => id));
  const rows = random.list(call.kind === "cast" ? 150 : 20, () =>
    columns.map(({ type }) => randomValue(random, type)),
  );
  const expected = rows.map((row) => {
    const literals = new Map(columns.map(({ id, type }, at) => [id, literal(row[at], type)]));
    return attempt(() => evaluateConstant(substitute(call, literals), SETTINGS));
  });
  const batch = batchFromValues(
    columns.map(({ type }) => type),
    rows,
  );
  const project = compileProjection([call], positions, CONTEXT);
  const loop = rowLoop(call, [], positions, CONTEXT);
  const good = Int32Array.from(rows.keys()).filter((row) => !(expected[row] instanceof DatasetError));
  const bad = expected.findIndex((value) => value instanceof DatasetError);
  const label = [...operands, call].map(({ type }) => typeName(type)).join();
  const forms = [(chunk: Chunk) => project(chunk)[0], (chunk: Chunk) => loop(chunk, [], undefined)];
  for (const form of random.chance(0.2) ? forms : forms.slice(0, 1)) {
    expect(vectorToValues(call.type, form(chunkOf(batch, good))), label).toEqual(
      Array.from(good, (row) => expected[row]),
    );
    if (bad >= 0) expect(() => form(chunkOf(batch, Int32Array.of(bad))), label).toThrow(DatasetError);
  }
  return good.length;
}

function randomOperand(random: Random, type: DataType): Expression {
  return random.chance(0.25)
    ? literal(randomValue(random, type), type)
    : newAttribute("x", { type, nullable: false });
}

const VECTORIZED = ["operator", "math", "bitwise"]
  .flatMap((subject) => FUNCTIONS_BY_SUBJECT[subject])
  .filter(
    (definition): definition is ScalarFunction =>
      definition.kind === "scalar" && definition.vector !== undefined,
  );

describe("the vector kernel", () => {
  it.each(VECTORIZED.map((definition) => [definition.name, definition] as const))(
    "of %s agrees with the scalar one",
    (name, { parameters }) => {
      const random = new Random(1);
      const signatures = parameters.reduce<DataType[][]>(
        (lists, { optional }) =>
          optional ? lists : lists.flatMap((list) => TYPES.map((type) => [...list, type])),
        [[]],
      );
      let compared = 0;
      for (const types of signatures) {
        const operands = types.map((type) => randomOperand(random, type));
        const call = attempt(() => resolveCall(name, operands, SETTINGS));
        if (!(call instanceof DatasetError)) compared += compareForms(random, call, operands);
      }
      expect(compared).toBeGreaterThan(0);
    },
  );

  it.each(["ansi", "try"] as const)("of %s casts agrees with the scalar one", (mode) => {
    const random = new Random(2);
    let compared = 0;
    for (const from of TYPES) {
      for (const to of TYPES) {
        const column = newAttribute("x", { type: from, nullable: false });
        const cast = attempt(() => explicitCast(column, to, mode));
        if (!(cast instanceof DatasetError)) compared += compareForms(random, cast, [column]);
      }
    }
    expect(compared).toBeGreaterThan(10_000);
  });

  it.each(["round", "bround", "ceil", "floor"])("of %s with a scale agrees with the scalar one", (name) => {
    const random = new Random(3);
    const columns = NUMBERS.map((type) => newAttribute("x", { type: parseDataType(type), nullable: false }));
    const counts = columns.flatMap((column) =>
      [-1, 1, 2, 3, 15].map((scale) =>
        compareForms(random, resolveCall(name, [column, literal(scale, { kind: "int" })], SETTINGS), [
          column,
        ]),
      ),
    );
    expect(Math.max(...counts)).toBeGreaterThan(0);
  });
});
