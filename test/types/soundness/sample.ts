import * as library from "typed-dataset";
import * as f from "typed-dataset/functions";
import type { FunctionDefinition } from "../../../src/functions/definition.js";
import { schemaOf } from "../../../src/api/column-type.js";
import type { DataType, Field } from "../../../src/schema/data-type.js";
import { randomCall, randomLiteral } from "../../support/calls/random-call.js";
import type { Random } from "../../support/random-data.js";
import { builderCall } from "./builder-call.js";
import { rowSource, valueSource } from "./source-text.js";

/** A pipeline that the analyzer accepts, as source for the compiler. */
export interface Sample {
  readonly name: string;
  readonly form: Form;
  readonly inputType: string;
  readonly code: string;
  readonly analyzedType: string;
  /** Empty if the query fails on its data. */
  readonly rows: string;
}

export type Form = "sql" | "builders";

const ATTEMPTS = 100;

/** Steps over the columns `id` and `v`. Those that the analyzer refuses for the type of `v` are left out. */
const STEPS = [
  '.filter(col("v").isNotNull())',
  '.filter("v IS NOT NULL OR id > 1")',
  ".na.drop()",
  ".na.fill(0)",
  '.na.fill("none")',
  '.withColumn("v", f.array("v", null))',
  '.withColumn("v", (c) => f.coalesce(c.v, c.v))',
  '.withColumn("v", when(col("id").gt(1), col("v")))',
  '.withColumn("v", f.struct("id", "v"))',
  '.withColumn("v", f.struct(col("id").cast("string"), f.struct("v").getField("v"), col("id").plus(1)))',
  '.withColumn("v", f.transform(f.array("v"), (each) => f.struct(each, col("id"))))',
  '.groupBy("id").pivot(lit("v"), ["v"]).agg(f.max("v"))',
  '.unpivot(["id"], ["v"], "name", "value").drop("name").withColumnRenamed("value", "v")',
  '.withColumn("v", col("v").multiply(col("id")))',
  '.withColumn("v", col("v").divide(1.5))',
  '.withColumn("v", f.lag("v").over(Window.orderBy("id")))',
  '.selectExpr("id", "CASE WHEN id > 1 THEN v ELSE v END AS v")',
  '.selectExpr("id", "explode_outer(array(v)) AS v")',
  '.selectExpr("id", "CAST(v AS STRING) AS v")',
  '.groupBy("id").agg(f.first("v").as("v"))',
  '.groupBy("id").agg(f.collectList("v").as("v"))',
  '.rollup("id", "v").count().drop("count")',
  '.transform((rows) => rows.union(rows.withColumn("v", lit(null))))',
  ...["inner", "left", "right", "full"].map(
    (how) => `.transform((rows) => input.select("id").join(rows.filter("id > 1"), "id", "${how}"))`,
  ),
];

const fieldsOf = (rows: library.DataFrame) => (rows.schema.dataType as DataType & { fields: Field[] }).fields;

function withRandomView(column: Field, random: Random): Field {
  const { kind } = column.type;
  const view = kind === "long" ? "bigint" : kind === "decimal" ? "decimal" : undefined;
  return view && random.chance(0.6) ? { ...column, type: { ...column.type, view } as DataType } : column;
}

function firstStep(
  { name, kind }: FunctionDefinition,
  call: ReturnType<typeof randomCall>,
  form: Form,
  random: Random,
) {
  const windowed = kind === "window" || (kind === "aggregate" && random.chance(0.3));
  const grouped = kind === "aggregate" && !windowed;
  if (form === "builders") {
    const column = builderCall(name, call.args, random) + (windowed ? '.over(Window.orderBy("id"))' : "");
    if (kind === "generator") return `.select("id", ${column})`;
    return grouped ? `.groupBy("id").agg(${column}.as("v"))` : `.select("id", ${column}.as("v"))`;
  }
  const ordered = /^percentile_(cont|disc)$/.test(name) ? " WITHIN GROUP (ORDER BY id)" : "";
  const item = `${call.sql}${ordered}${windowed ? " OVER (ORDER BY id)" : ""}${kind === "generator" ? "" : " AS v"}`;
  return `.selectExpr("${grouped ? "count(*) AS id" : "id"}", ${JSON.stringify(item)})`;
}

function unlessRefused<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof library.DatasetError && error.code !== "INTERNAL_ERROR") return undefined;
    throw error;
  }
}

/** A random pipeline that calls the function, or `undefined` if the analyzer accepts none in this form. */
export async function randomSample(
  definition: FunctionDefinition,
  form: Form,
  random: Random,
  session: library.Session,
): Promise<Sample | undefined> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const call = randomCall(definition, random, 0);
    const rows = random.list(
      4,
      (id) => `(${[id, ...call.columns.map((pool) => randomLiteral(pool, random))]})`,
    );
    const given = unlessRefused(() =>
      session.sql(`VALUES ${rows} AS input(${["id", ...call.columns.map((_, n) => `a${n}`)]})`),
    );
    if (!given) continue;
    const input = given.as(schemaOf(fieldsOf(given).map((column) => withRandomView(column, random))));
    const scope = { ...library, f, input };
    const build = (code: string): library.DataFrame | undefined =>
      unlessRefused(() => new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope)));
    let code = `input${firstStep(definition, call, form, random)}`;
    if (!build(code)) continue;
    while (definition.kind !== "generator" && random.chance(0.3)) {
      const longer = code + random.pick(STEPS);
      if (build(longer)) code = longer;
    }
    const result = build(code)!;
    const collected = await result.collect().catch((error) =>
      unlessRefused(() => {
        throw error;
      }),
    );
    const [inputType, analyzedType] = [input, result].map((each) => rowSource(fieldsOf(each)));
    return { name: definition.name, form, inputType, code, analyzedType, rows: valueSource(collected ?? []) };
  }
  return undefined;
}
