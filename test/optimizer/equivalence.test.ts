import { expect, it } from "vitest";
import { DatasetError } from "../../src/errors/dataset-error.js";
import { Random } from "../support/random-data.js";
import { Catalog, outline } from "./catalog.js";
import { interpret, type Row } from "./interpreter.js";

const TABLES = ["t", "u", "v"];
const JOINS = ["INNER", "INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI", "CROSS"];

/** Writes random queries, each of which has the columns `a`, `b` and `c`. */
class Queries {
  private aliases = 0;

  constructor(private readonly random: Random) {}

  query(depth: number): string {
    const { random } = this;
    const { from, columns } = this.joins(depth);
    const where = random.chance(0.7) ? `WHERE ${this.condition(columns, 2, depth)}` : "";
    const [a, b, c] = random.list(3, () => this.value(columns));
    const [key, other] = random.list(2, () => random.pick(columns));
    const rest = `FROM ${from} ${where}`;
    return random.pick([
      () => `SELECT ${a} a, ${b} b, ${c} c ${rest}`,
      () => `SELECT ${a} a, ${b} b, ${c} c ${rest}`,
      () => `SELECT DISTINCT ${a} a, ${b} b, ${c} c ${rest}`,
      () =>
        `SELECT ${a} a, ${b} b, ${c} c ${rest} ORDER BY 1, 2 DESC, 3 LIMIT ${random.int(1, 5)} OFFSET ${random.int(0, 1)}`,
      () => `SELECT ${key} a, max(${b}) b, count(${c}) c ${rest} GROUP BY ${key}`,
      () => `SELECT ${key} a, ${other} b, min(${c}) c ${rest} GROUP BY ${key}, ROLLUP(${other})`,
      () => `SELECT ${key} a, ${b} b, max(${c}) OVER (PARTITION BY ${key}) c ${rest}`,
      () => `SELECT ${a} a, ${b} b, ${c} c ${rest} UNION ALL SELECT * FROM ${this.relation(depth)}`,
    ])();
  }

  private relation(depth: number): string {
    return depth > 0 && this.random.chance(0.4) ? `(${this.query(depth - 1)})` : this.random.pick(TABLES);
  }

  private source(depth: number): { from: string; columns: string[] } {
    const alias = `r${this.aliases++}`;
    return {
      from: `${this.relation(depth)} ${alias}`,
      columns: ["a", "b", "c"].map((name) => `${alias}.${name}`),
    };
  }

  private joins(depth: number): { from: string; columns: string[] } {
    const { random } = this;
    let { from, columns } = this.source(depth);
    for (let count = random.int(0, depth + 1); count > 0; count--) {
      const [type, right] = [random.pick(JOINS), this.source(depth)];
      const both = [...columns, ...right.columns];
      const key = `${random.pick(columns)} ${random.pick(["=", "=", "=", "<=>", "<"])} ${random.pick(right.columns)}`;
      const on = random.chance(0.4) ? `${key} AND ${this.condition(both, 1, 0)}` : key;
      from += ` ${type} JOIN ${right.from} ${type === "CROSS" ? "" : `ON ${on}`}`;
      if (type !== "SEMI" && type !== "ANTI") columns = both;
    }
    return { from, columns };
  }

  private value(columns: readonly string[]): string {
    const [first, second] = this.random.list(2, () => this.random.pick(columns));
    return this.random.chance(0.75)
      ? first
      : this.random.pick([`${first} + ${second}`, `coalesce(${first}, 1)`, "2"]);
  }

  private condition(columns: readonly string[], size: number, depth: number): string {
    const { random } = this;
    const smaller = (): string => this.condition(columns, size - 1, depth);
    if (size > 0 && random.chance(0.6)) {
      const [first, second] = [smaller(), smaller()];
      return random.pick([
        `${first} AND ${second}`,
        `${first} AND ${second}`,
        `(${first} OR ${second})`,
        `NOT (${first})`,
        `(${first} AND ${second} OR ${first} AND ${smaller()})`,
      ]);
    }
    const [column, value, number] = [random.pick(columns), this.value(columns), random.int(0, 3)];
    const subquery = depth > 0 && random.chance(0.15) ? this.source(0) : undefined;
    if (subquery) {
      const rows = `FROM ${subquery.from} WHERE ${subquery.columns[0]} = ${column}`;
      const [, inner] = subquery.columns;
      return random.pick([
        `EXISTS (SELECT 1 ${rows})`,
        `${value} NOT IN (SELECT ${inner} ${rows})`,
        `${value} <= (SELECT max(${inner}) ${rows})`,
      ]);
    }
    return random.pick([
      `${column} = ${value}`,
      `${value} ${random.pick(["=", "<>", "<=", ">"])} ${number}L`,
      `${column} IN (1, ${number})`,
      `${value} IS NULL`,
      `${column} IS NOT NULL`,
      `(${column} <> 0 AND 7 % ${column} < 3)`,
      `7 % ${column} = 0`,
    ]);
  }
}

it("keeps the rows of random queries, and makes none fail that did not", () => {
  let compared = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const cell = (): number | null => (random.chance(0.2) ? null : random.int(0, 3));
    const data = Object.fromEntries(
      TABLES.map((name) => [
        name,
        random.list(random.int(1, 5), (): Row => [cell(), cell(), random.int(1, 3)]),
      ]),
    );
    // The sizes are made up, so that the rules for large tables apply.
    const table = () => ({ ddl: "a INT, b INT, c INT NOT NULL", rows: 10 ** random.int(1, 7) });
    const catalog = new Catalog(Object.fromEntries(TABLES.map((name) => [name, table()])));
    const sql = new Queries(random).query(2);
    const analyzed = catalog.analyze(sql);
    const optimized = catalog.optimize(analyzed);
    const run = (plan: typeof analyzed): string[] =>
      interpret(plan, data)
        .map((row) => JSON.stringify(row))
        .sort();
    let expected: string[];
    try {
      expected = run(analyzed);
    } catch (error) {
      if (error instanceof DatasetError) continue;
      throw error;
    }
    const attempt = (): unknown => {
      try {
        return run(optimized);
      } catch (error) {
        return String(error);
      }
    };
    expect(attempt(), `seed ${seed}: ${sql}\n${outline(optimized)}\n`).toEqual(expected);
    compared += Number(expected.length > 0);
  }
  expect(compared).toBeGreaterThan(75);
});
