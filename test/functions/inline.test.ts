import { describe, expect, it } from "vitest";
import { instantiate } from "../../src/codegen/compile.js";
import { DatasetError } from "../../src/errors/dataset-error.js";
import { castKernel, explicitCast, inlineCast } from "../../src/functions/cast/index.js";
import type { CallSite, Inline, ScalarFunction } from "../../src/functions/definition.js";
import { evaluateConstant } from "../../src/functions/evaluate.js";
import { findFunction, FUNCTIONS_BY_SUBJECT } from "../../src/functions/registry.js";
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

type Compute = (...values: Value[]) => Value;

function compileInline(inline: Inline | undefined, kernel: Compute, site: CallSite): Compute | undefined {
  const names = site.args.map((_, index) => `argument${index}`);
  const bindings: Record<string, unknown> = { kernel };
  const fresh = (value: unknown): string => {
    const name = `name${Object.keys(bindings).length}`;
    bindings[name] = value;
    return name;
  };
  const source = inline?.(names, { ...site, kernel: () => "kernel", temporary: () => fresh(0), bind: fresh });
  return source === undefined ? undefined : instantiate(`return (${names.join()}) => ${source};`, bindings);
}

/** Compares both forms on random values of the columns, and gives the number of comparisons. */
function compareForms(random: Random, call: Expression, columns: readonly Expression[]): number {
  if (call.kind !== "call" && call.kind !== "cast") return 0;
  const site = { args: call.kind === "call" ? call.args : [call.child], type: call.type, settings: SETTINGS };
  const definition = call.kind === "call" ? (findFunction(call.name) as ScalarFunction) : undefined;
  const kernel = (
    call.kind === "cast"
      ? castKernel(call.child.type, call.type, call.mode, SETTINGS)
      : definition!.kernel(site, { partition: 0, part: 0 })
  ) as Compute;
  const inline =
    call.kind === "cast" ? inlineCast(call.child.type, call.type, call.mode) : definition!.inline;
  const inlined = compileInline(inline, kernel, site);
  let compared = 0;
  for (let round = 0; inlined && round < (call.kind === "cast" ? 150 : 20); round++) {
    const row = columns.flatMap((column) =>
      column.kind === "attribute"
        ? [[column.id, literal(randomValue(random, column.type), column.type)] as const]
        : [],
    );
    const values = attempt(() =>
      site.args.map((arg) => evaluateConstant(substitute(arg, new Map(row)), SETTINGS)),
    );
    if (values instanceof DatasetError || values.includes(null)) continue;
    const [expected, found] = [kernel, inlined].map((form) => attempt(() => form(...values)));
    const agree =
      expected instanceof DatasetError ? found instanceof DatasetError : Object.is(found, expected);
    if (!agree) expect(found, `${site.args.map(({ type }) => typeName(type))} of ${values}`).toBe(expected);
    compared++;
  }
  return compared;
}

function randomOperand(random: Random, type: DataType): Expression {
  return random.chance(0.25)
    ? literal(randomValue(random, type), type)
    : newAttribute("x", { type, nullable: false });
}

const INLINED = ["operator", "math", "bitwise"]
  .flatMap((subject) => FUNCTIONS_BY_SUBJECT[subject])
  .filter(
    (definition): definition is ScalarFunction =>
      definition.kind === "scalar" && definition.inline !== undefined,
  );

describe("inline source", () => {
  it.each(INLINED.map((definition) => [definition.name, definition] as const))(
    "of %s agrees with its kernel",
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

  it.each(["ansi", "try"] as const)("of %s casts agrees with their kernels", (mode) => {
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

  it.each(["round", "bround", "ceil", "floor"])("of %s with a scale agrees with its kernel", (name) => {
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

  it("multiplies prices by discounts without calling a kernel", () => {
    const [price, factor] = ["decimal(15,2)", "decimal(16,2)"].map((name) =>
      newAttribute("x", { type: parseDataType(name), nullable: false }),
    );
    const { type } = resolveCall("*", [price, factor], SETTINGS);
    const { inline } = findFunction("*") as ScalarFunction;
    const multiply = compileInline(inline, () => "kernel", {
      args: [price, factor],
      type,
      settings: SETTINGS,
    })!;
    expect(multiply(10_494_950, 96)).toBe(1_007_515_200);
    expect(multiply(999_999_999_999_999, 96)).toBe("kernel");
  });
});
