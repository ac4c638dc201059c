import { describe, expect, it } from "vitest";
import { PRELUDE, SAME, VERSIONS, typeProject } from "./project.js";

const { compile } = typeProject();

const times = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index));
const table = (name: string, members: string[]) =>
  `declare const ${name}: Dataset<{ ${members.join("; ")} }>;`;
const wide = (columns: number) =>
  table(
    "wide",
    times(columns, (index) => `c${index}: ${["number", "string", "number | null", "boolean"][index % 4]}`),
  );

const TWENTY_STEPS = `${wide(20)} const result = wide
  .filter(col("c0").gt(0)).withColumn("a", col("c0").plus(col("c2"))).withColumn("b", (c) => c.c4.multiply(2))
  .withColumnRenamed("c1", "name").drop("c19", "c18").filter((c) => c.c3.and(c.b.lt(9)))
  .withColumn("d", f.upper("name")).filter(col("c2").isNotNull()).orderBy(col("b").desc()).limit(100)
  .withColumn("e", f.coalesce("c6", lit(0))).filter("c8 > 1").distinct().withColumn("g", col("c12").cast("string"))
  .select("name", "a", "b", "d", "e", "g", "c2").withColumn("h", col("e").minus(1))
  .groupBy("name").agg(f.sum("h").as("total"), f.count("*").as("rows")).filter(col("rows").gt(1)).orderBy("total");`;

const chain = (steps: string[]) => `${wide(200)} const result = wide${steps.join("\n")};`;

const TEN_TABLES = `${times(10, (n) => table(`t${n}`, [`k${n}: number`, `k${n + 1}: number`, ...times(10, (m) => `v${n}_${m}: string`)])).join("\n")}
  const result = t0${times(9, (n) => `.join(t${n + 1}, "k${n + 1}", "${n % 2 ? "left" : "inner"}")`).join("")};`;

/** Each pipeline, a column at its end with that column's type, a mistake to make there, and the budget. */
const CASES = [
  ["20 steps on 20 columns", TWENTY_STEPS, "total", "number | null", "totla", 40_000],
  [
    "100 withColumn steps on 200 columns",
    chain(times(100, (n) => `.withColumn("n${n}", col("c0").plus(${n}))`)),
    "c1",
    "string",
    "n999",
    600_000,
  ],
  [
    "100 callback steps on 200 columns",
    chain(times(100, (n) => `.withColumn("n${n}", (c) => c.${n ? `n${n - 1}` : "c0"}.plus(1))`)),
    "c1",
    "string",
    "n999",
    600_000,
  ],
  ["a join of 10 tables", TEN_TABLES, "v8_0", "string | null", "v8_00", 50_000],
] as const;

const TEN_LINES = [
  [
    "a common table, an outer join, a window and a subquery",
    `WITH busy AS (
      SELECT origin, sum(count) AS total, count(*) AS routes
      FROM flights
      WHERE dest <> 'SFO' AND count > :least
      GROUP BY origin)
    SELECT a.state, a.iata, coalesce(b.total, 0) AS total, b.routes,
      rank() OVER (PARTITION BY a.state ORDER BY b.total DESC) AS place
    FROM airports a LEFT JOIN busy b ON b.origin = a.iata
    WHERE a.iata IN (SELECT dest FROM flights WHERE delay IS NOT NULL)
    ORDER BY total DESC, a.iata LIMIT 10`,
    "{ state: string | null; iata: string; total: number; routes: number | null; place: number }",
  ],
];

describe.each(VERSIONS)("on TypeScript %s", (version) => {
  const cost = (code: string) => compile(version, { "cost.ts": `${PRELUDE}\n${SAME}\n${code}` });
  let imported: ReturnType<typeof cost> | undefined;

  it.each(CASES)(
    "%s and a mistake stay within the budget",
    async (_, pipeline, column, type, typo, budget) => {
      const base = await (imported ??= cost(""));
      const ending = `same<${type}>()(row(result).${column}); result.select("${column}"); result.select("${typo}");`;
      const { diagnostics, instantiations } = await cost(`${pipeline}\n${ending}`);
      expect(diagnostics.map(({ message }) => message)).toEqual([
        expect.stringContaining(`Unknown column '${typo}'.`),
      ]);
      expect(instantiations - base.instantiations).toBeLessThanOrEqual(budget);
    },
  );

  it.each(TEN_LINES)("a statement of ten lines stays within the budget: %s", async (_, statement, row) => {
    const base = await (imported ??= cost(""));
    const { diagnostics, instantiations } = await cost(
      `declare const session: import("typed-dataset").Session;
      const result = session.withViews({ flights, airports, orders }).sql(\`${statement}\`, { least: 10 });
      same<${row}>()(row(result));`,
    );
    expect(diagnostics).toEqual([]);
    expect(instantiations - base.instantiations).toBeLessThanOrEqual(30_000);
  });

  it("generic steps that declare their results stay within the budget", async () => {
    const base = await (imported ??= cost(""));
    const steps = [
      ['WithColumn<T, "n", number>', 'withColumn("n", col("count").multiply(2))'],
      ['WithColumn<T, "n", number | null>', 'withColumn("n", (c) => c.count.plus(1)).orderBy("n")'],
      [
        'WithColumn<WithColumn<T, "a", number>, "b", number>',
        'withColumn("a", lit(1)).withColumn("b", lit(2))',
      ],
      ["T", 'withColumn("n", f.rand()).filter("n > 0.5").drop("n")'],
      ['Pick<T, "count">', 'select("count")'],
      ["{ count: number }", 'groupBy("count").agg(f.count("*").as("n"))'],
    ].map(
      ([row, body]) => `<T extends { count: number }>(rows: Dataset<T>): Dataset<${row}> => rows.${body};`,
    );
    const { diagnostics, instantiations } = await cost(
      `import type { WithColumn } from "typed-dataset";\n${steps.join("\n")}`,
    );
    expect(diagnostics).toEqual([]);
    expect(instantiations - base.instantiations).toBeLessThanOrEqual(50_000);
  });

  it("an expression that is too long or too deep for the compiler is unknown, and no error", async () => {
    const nested = (depth: number, wrap: (inner: string) => string, inner: string): string =>
      depth ? nested(depth - 1, wrap, wrap(inner)) : inner;
    const { diagnostics } = await cost(
      [
        `flights.selectExpr("${times(600, () => "count").join(" + ")}");`,
        `flights.selectExpr("${nested(60, (inner) => `abs(${inner})`, "count")}");`,
        `flights.filter("${nested(60, (inner) => `(${inner})`, "count > 1")}");`,
        `flights.filter("origin IN (${times(150, (n) => `'a${n}'`).join(", ")})");`,
        `flights.filter("${times(90, (n) => `count = ${n}`).join(" OR ")}");`,
        `flights.selectExpr("CASE ${times(40, (n) => `WHEN count = ${n} THEN 'a${n}'`).join(" ")} END AS v");`,
        `flights.selectExpr("count AS ${"n".repeat(500)}", "'${"x ".repeat(2000)}' AS text", "${" ".repeat(500)}count");`,
        `flights.select(col("count")${times(60, (n) => (n % 2 ? ".minus(1)" : ".multiply(2)")).join("")}.as("v"));`,
        `flights.filter(col("count").eq(0)${times(120, (n) => `.or(col("count").eq(${n}))`).join("")});`,
        `flights.select(when(col("count").eq(-1), "none")${times(40, (n) => `.when(col("count").eq(${n}), "a${n}")`).join("")}.as("v"));`,
      ].join("\n"),
    );
    expect(diagnostics.map(({ line, message }) => [line, message.slice(0, 200)])).toEqual([]);
  });
});
