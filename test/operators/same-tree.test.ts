import { col, expr, lit, when } from "typed-dataset";
import { coalesce, concatWs } from "typed-dataset/functions";
import { expect, it } from "vitest";
import { expressionOf } from "../../src/api/column/term.js";
import { seeds } from "../reference/check.js";
import { Random } from "../support/random-data.js";

/** An expression both ways. `level` is how tightly its SQL binds, so that parentheses appear only where needed. */
interface Twin {
  readonly sql: string;
  readonly column: any;
  readonly level: number;
}

const [PREDICATE, ATOM] = [4, 9];

const BINARY = [
  ["OR", "or", 1],
  ["AND", "and", 2],
  ...[
    ["=", "eq"],
    ["!=", "neq"],
    ["<>", "neq"],
    ["<=>", "eqNullSafe"],
    ["<", "lt"],
    ["<=", "lte"],
    [">", "gt"],
    [">=", "gte"],
  ].map(([symbol, method]) => [symbol, method, 5] as const),
  ["+", "plus", 6],
  ["-", "minus", 6],
  ["*", "multiply", 7],
  ["/", "divide", 7],
  ["%", "mod", 7],
] as const;

const LEAVES: readonly (readonly [string, unknown])[] = [
  ["a", col("a")],
  ["b.c", col("b.c")],
  ["`This Long Column-Name`", col("This Long Column-Name")],
  ["5", lit(5)],
  ["-200", lit(-200)],
  ["3000000000", lit(3_000_000_000)],
  ["1.5D", lit(1.5)],
  ["'it\\'s'", lit("it's")],
  ["TRUE", lit(true)],
  ["NULL", lit(null)],
];

function randomTwin(random: Random, depth: number): Twin {
  if (depth === 0 || random.chance(0.15)) {
    const [sql, column] = random.pick(LEAVES);
    return { sql, column, level: ATOM };
  }
  const [x, y, z] = random.list(3, () => randomTwin(random, depth - 1));
  const at = (least: number, { sql, level }: Twin): string =>
    level < least || random.chance(0.1) ? `(${sql})` : sql;
  if (random.chance(0.6)) {
    const [symbol, method, level] = random.pick(BINARY);
    return {
      sql: `${at(level, x)} ${symbol} ${at(level + 1, y)}`,
      column: x.column[method](y.column),
      level,
    };
  }
  const [sql, column, level] = random.pick<[string, unknown, number]>([
    [`NOT ${at(3, x)}`, x.column.not(), 3],
    [`${at(5, x)} IS NULL`, x.column.isNull(), PREDICATE],
    [`${at(5, x)} IS NOT NULL`, x.column.isNotNull(), PREDICATE],
    [`${at(5, x)} IN (${y.sql}, ${z.sql})`, x.column.isin(y.column, z.column), PREDICATE],
    [`${at(5, x)} BETWEEN ${at(5, y)} AND ${at(5, z)}`, x.column.between(y.column, z.column), PREDICATE],
    [`${at(5, x)} LIKE 'a%'`, x.column.like("a%"), PREDICATE],
    [`${at(5, x)} RLIKE 'a+'`, x.column.rlike("a+"), PREDICATE],
    [`CAST(${x.sql} AS STRING)`, x.column.cast("string"), ATOM],
    [
      `CASE WHEN ${x.sql} THEN ${y.sql} ELSE ${z.sql} END`,
      when(x.column, y.column).otherwise(z.column),
      ATOM,
    ],
    [`coalesce(${x.sql}, ${y.sql})`, coalesce(x.column, y.column), ATOM],
    [`concat_ws('-', ${x.sql}, ${y.sql})`, concatWs("-", x.column, y.column), ATOM],
  ]);
  return { sql, column, level };
}

it("SQL text and methods give one tree", () => {
  const built = col("a").plus(5).multiply(200).minus(6).lt(col("b"));
  expect(expressionOf(expr("(((a + 5) * 200) - 6) < b"))).toStrictEqual(expressionOf(built));
});

it("SQL text and methods give one tree for random expressions", () => {
  for (const seed of seeds(400)) {
    const { sql, column } = randomTwin(new Random(seed), 1 + (seed % 4));
    expect(expressionOf(expr(sql)), sql).toEqual(expressionOf(column));
  }
});
