import * as f from "typed-dataset/functions";
import type { Random } from "../../support/random-data.js";

// prettier-ignore
const METHODS: Readonly<Record<string, string>> = {
  "+": "plus", "-": "minus", "*": "multiply", "/": "divide", "%": "mod", "=": "eq", "<=>": "eqNullSafe",
  "<": "lt", "<=": "lte", ">": "gt", ">=": "gte", "&": "bitwiseAnd", "|": "bitwiseOr", "^": "bitwiseXor",
  and: "and", or: "or", not: "not", in: "isin", between: "between",
  get_item: "getItem", with_field: "withField", drop_fields: "dropFields",
};

/** The builders' form of each lambda that a random call may hold. */
const LAMBDAS: Readonly<Record<string, string>> = {
  "x -> x > 1": "(x) => x.gt(1)",
  "x -> x IS NULL": "(x) => x.isNull()",
  "x -> x % 2 = 0": "(x) => x.mod(2).eq(0)",
  "x -> x + 1": "(x) => x.plus(1)",
  "s -> s * 1.5": "(s) => s.multiply(1.5)",
  "x -> array(x, NULL)": "(x) => f.array(x, null)",
  "(x, i) -> struct(x, i)": "(x, i) => f.struct({ x, i })",
  "(s, x) -> s + x": "(s, x) => s.plus(x)",
  "(s, x) -> greatest(s, x)": "(s, x) => f.greatest(s, x)",
  "(x, y) -> struct(x, y)": "(x, y) => f.struct({ x, y })",
  "(x, y) -> x IS NULL OR y IS NULL": "(x, y) => x.isNull().or(y.isNull())",
  "(x, y) -> nvl(y, 0) - nvl(x, 0)": "(x, y) => f.nvl(y, 0).minus(f.nvl(x, 0))",
  "(k, v) -> concat(k, '!')": '(k) => f.concat(k, lit("!"))',
  "(k, v) -> v + 1": "(k, v) => v.plus(1)",
  "(k, v) -> v > 1": "(k, v) => v.gt(1)",
  "(k, v) -> k < 'b'": '(k) => k.lt("b")',
  "(k, x, y) -> coalesce(x, y)": "(k, x, y) => f.coalesce(x, y)",
  "(k, x, y) -> array(k, string(x + y))": '(k, x, y) => f.array(k, x.plus(y).cast("string"))',
};

const builderName = (name: string) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());

export const hasBuilder = (name: string) => name in METHODS || builderName(name) in f;

function argumentSource(sql: string, random: Random): string {
  if (/^a\d+$/.test(sql)) return `${random.pick(["col", "input.col"])}("${sql}")`;
  if (/^(-?[\d.]+|true|false)$/.test(sql)) return sql;
  if (/^[A-Z]+$/.test(sql) && sql !== "NULL") return `"${sql}"`;
  if (/^'[^'\\]*'$/.test(sql)) return `${random.pick(["lit", ""])}(${JSON.stringify(sql.slice(1, -1))})`;
  return LAMBDAS[sql] ?? `expr(${JSON.stringify(sql)})`;
}

/** The code that builds the call of a function on arguments that are given as SQL. */
export function builderCall(name: string, args: readonly string[], random: Random): string {
  const sources = args.map((sql) => argumentSource(sql, random));
  if (name in METHODS) return `${sources[0]}.${METHODS[name]}(${sources.slice(1)})`;
  if (name !== "when") return `f.${builderName(name)}(${sources})`;
  let chain = "f";
  while (sources.length > 0)
    chain += `.${sources.length > 1 ? "when" : "otherwise"}(${sources.splice(0, 2)})`;
  return chain;
}
