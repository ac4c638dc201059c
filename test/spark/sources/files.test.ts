import { existsSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { type Session, t } from "../../../src/index.js";
import { schemaOf } from "../../../src/api/column-type.js";
import { field } from "../../../src/schema/data-type.js";
import { LEAF_TYPES, Random, randomRows } from "../../support/random-data.js";
import { failureOf, inFixedOrder, values } from "../../support/results.js";
import { openBoth } from "../support/both.js";
import { scratchFiles } from "../support/server.js";

const { local, spark, expectSame, expectBothFail } = await openBoth();
const { path, file } = scratchFiles();

describe.each(["parquet", "json", "csv"] as const)("%s", (format) => {
  const random = new Random(3);
  // Spark has no text form of an interval that this library shares, and stores no calendar interval at all.
  const leaves = LEAF_TYPES.filter(({ kind }) =>
    format === "parquet" ? kind !== "calendarInterval" : !kind.endsWith("Interval"),
  );
  const types = [
    ...leaves,
    t.array(t.struct({ "a b": t.long, at: t.timestamp })).dataType,
    t.map(t.string, t.double).dataType,
  ];
  const fields = types.map((type, position) => field(position === 0 ? "a.b c" : `c${position}`, type, true));
  // Spark's CSV reader turns the line breaks inside a value into line feeds.
  const isKept = (row: object) =>
    format !== "csv" ||
    !Object.values(row).some((value) => typeof value === "string" && value.includes("\r"));
  const [schema, rows] = [schemaOf(fields), randomRows(random, fields, 40).filter(isKept)];

  it("is written on the cluster, and read back there and locally", async () => {
    await spark
      .createDataset(rows, schema)
      .coalesce(1)
      .write[format](path(`spark-${format}`));
    for (const session of [spark, local])
      expect(await session.read[format](path(`spark-${format}`), { schema }).collect()).toEqual(rows);
  });

  it("is written locally, and read on the cluster", async () => {
    await local.createDataset(rows, schema).write[format](path(`local.${format}`));
    expect(await spark.read[format](path(`local.${format}`), { schema }).collect()).toEqual(rows);
  });

  it("is written to and read from key=value folders", async () => {
    const sales = [
      { year: 2023, city: "Oslo" },
      { year: 2024, city: "Lima" },
    ];
    await spark.createDataset(sales).write[format](path(`years-${format}`), { partitionBy: ["year"] });
    expect(readdirSync(path(`years-${format}`))).toEqual(expect.arrayContaining(["year=2023", "year=2024"]));
    const read = spark.read[format](path(`years-${format}`), {
      schema: t.struct({ year: t.int, city: t.string }),
    });
    expect(inFixedOrder(await read.collect())).toEqual(inFixedOrder(sales));
  });

  it("says that a path does not exist", () =>
    expectBothFail((session) => session.read[format](path("absent"), { schema }), "PATH_NOT_FOUND"));
});

it("follows the save modes", async () => {
  const target = path("modes");
  await spark.range(1).write.parquet(target);
  expect((await failureOf(() => spark.range(1).write.parquet(target))).code).toBe("PATH_ALREADY_EXISTS");
  await spark.range(1, 2).write.parquet(target, { mode: "overwrite" });
  await spark.range(2, 3).write.parquet(target, { mode: "append" });
  await spark.range(3, 4).write.parquet(target, { mode: "ignore" });
  expect(await values((await spark.read.parquet(target)).orderBy("id"))).toEqual([1, 2]);
});

describe("CSV", () => {
  const schema = t.struct({ n: t.int.nullable(), name: t.string.nullable() });

  it.each([
    ["columns by name", 'extra,Name,n\nx,Ada,1\ny,,NA\nz,"", 3\n', {}],
    ["a header with empty and repeated names", ",x,x,name,n\n0,a,b,Ada,1\n", {}],
    ["a delimiter that is not a comma", 'n;name\r\n1;"A;\n""da"""\r\n', {}],
    ["columns by position", "1,Ada\n2,Alan\n", { header: false }],
    ["other nulls, and comments", "n,name\n# none\n-,-\n1,\n", { nullValues: ["-"], comment: "#" }],
    ["a column that may be missing", "n\n1\n", { allowMissingColumns: true }],
  ])("reads %s", (name, content, options) => {
    const source = file(`${name}.csv`, content);
    return expectSame((session) => session.read.csv(source, { schema, ...options }));
  });

  it("reads regional numbers and dates, from a compressed file", () => {
    const source = file("regional.tsv.gz", gzipSync("price\tday\n1.234,5\t31.01.2024\n"));
    const options = {
      schema: "price DOUBLE, day DATE",
      decimalSeparator: ",",
      dateFormat: "dd.MM.yyyy",
    } as const;
    return expectSame((session) => session.read.csv(source, options));
  });

  it("infers a schema", () => {
    const source = file("inferred.csv", "n,x,s,ok,day\n1,1.5,a,true,2024-01-31\nNA,2,b,false,2024-02-01\n");
    return expectSame((session) => session.read.csv(source));
  });

  it.each([
    ["n,nmae\n1,Ada\n", "UNRESOLVED_COLUMN", 'Did you mean "nmae"?'],
    ["n,name\n1x,Ada\n", "MALFORMED_RECORD", 'column "n": expected an int, found "1x"'],
    ["n,name\n1,Ada,more\n", "MALFORMED_RECORD", "1,Ada,more"],
  ])("refuses %j", (content, code, text) => {
    const source = file(`bad-${content.length}-${code}.csv`, content);
    return expectBothFail((session) => session.read.csv(source, { schema }), code, text);
  });

  it("does not round a decimal to fit", () => {
    const source = file("fine.csv", "price\n1.005\n");
    return expectBothFail(
      (session) => session.read.csv(source, { schema: "price DECIMAL(5,2)" }),
      "MALFORMED_RECORD",
    );
  });

  it("does not mix up files whose columns stand in different orders", async () => {
    file("orders/1.csv", "a,b\nx,y\n");
    file("orders/2.csv", "b,a\ny,x\n");
    const error = await failureOf(() =>
      spark.read.csv(path("orders"), { schema: "a STRING, b STRING" }).collect(),
    );
    expect(error.message).toContain("header does not conform");
  });
});

describe("JSON", () => {
  it.each([
    ["lines", '{"n":1,"tags":["a"]}\n\n{"n":2,"tags":[]}\n'],
    ["an array on one line", '[{"n":1,"tags":["a"]},{"n":2,"tags":[]}]'],
    ["an array on many lines", '\n[\n {"n":1,\n"tags":["a"]},\n {"n":2,"tags":[]}\n]\n'],
    ["an array with a record on each line", '[{"n":1,"tags":["a"]},\n{"n":2,"tags":[]}]\n'],
  ])("reads and infers %s", (name, content) => {
    const source = file(`${name}.json`, content);
    return expectSame((session) => session.read.json(source));
  });

  it("refuses a value of another type", () => {
    const source = file("wrong.json", '{"n":"one"}\n');
    return expectBothFail(
      (session) => session.read.json(source, { schema: "n INT" }),
      "MALFORMED_RECORD",
      "wrong.json",
    );
  });
});

describe("Parquet", async () => {
  const source = path("stored.parquet");
  const stored = `SELECT id, id / 2 AS half, array(named_struct('x', id, 'y', 'unused')) AS points, map('k', id) AS counts,
    TIMESTAMP_NTZ '2024-03-10 02:30:00.001' AS clock, TIMESTAMP '2024-01-01 00:00:00Z' AS instant FROM range(2)`;
  await local.sql(stored).write.parquet(source);
  const read = (schema: string) => (session: Session) => session.read.parquet(source, { schema });

  it("converts values that fit their declared types", () =>
    expectSame(
      read(
        "ID INT, half DECIMAL(3,1), points ARRAY<STRUCT<x: DOUBLE>>, counts MAP<STRING, SMALLINT>, clock TIMESTAMP, instant DATE",
      ),
    ));

  it.each([
    ["half INT", "MALFORMED_RECORD"],
    ["clock DATE", "MALFORMED_RECORD"],
    ["id STRING", "SCHEMA_MISMATCH"],
    ["points ARRAY<STRUCT<z: INT>>", "UNRESOLVED_COLUMN"],
  ])("refuses %s", (schema, code) => expectBothFail(read(schema), code));
});

describe("a mode that tolerates bad records", () => {
  const sources = {
    csv: file("dirty.csv", "id,n\n1,5\n2,x\n3,-1\n4,\n5,13\n"),
    json: file(
      "dirty.json",
      '{"id":1,"n":5}\n{"id":2,"n":"x"}\n{"id":3,"n":-1}\n{"id":4}\n{"id":5,"n":13}\n',
    ),
  };
  const plain = z.object({ id: z.int(), n: z.int().min(0).nullable() });
  const refined = z.object({
    id: z.int(),
    n: z
      .int()
      .min(0)
      .refine((n) => n !== 13)
      .nullable(),
  });

  it.each([
    ["csv", "dropMalformed", plain, 2],
    ["json", "dropMalformed", refined, 3],
    ["csv", "permissive", refined, 3],
    ["json", "permissive", plain, 2],
  ] as const)(
    "reads %s with %s as the local engine does, and reports the rows",
    async (format, mode, schema, bad) => {
      const counts = new Map<Session, number>();
      await expectSame((session) => {
        const onMalformed = ({ rows }: { rows: number }) =>
          counts.set(session, (counts.get(session) ?? 0) + rows);
        return session.read[format](sources[format], { schema, mode, onMalformed });
      });
      expect([...counts.values()]).toEqual([bad, bad]);
    },
  );

  it("drops the same rows whatever columns the query uses", async () => {
    expect(
      await spark.read
        .json(sources.json, { schema: "id INT, n INT", mode: "dropMalformed", onMalformed() {} })
        .count(),
    ).toBe(4);
  });

  it.each(["csv", "json"] as const)("keeps the text of a bad record of %s", (format) => {
    const options = {
      schema: "id INT, n INT, _corrupt_record STRING",
      mode: "permissive",
      onMalformed() {},
    } as const;
    return expectSame((session) => session.read[format](sources[format], options).select("_corrupt_record"));
  });

  it("still fails where a null is not allowed", () => {
    const options = { schema: "id INT, n INT NOT NULL", mode: "permissive", onMalformed() {} } as const;
    return expectBothFail(
      (session) => session.read.csv(sources.csv, options).select("id"),
      "MALFORMED_RECORD",
    );
  });
});

it("refuses by name what Spark cannot read or write, before it does anything", async () => {
  const refusals = [
    [() => spark.read.arrow(path("any"), { schema: "id INT" }), "read.arrow on Spark"],
    [() => spark.read.delta(path("any"), { schema: "id INT" }), "read.delta on Spark"],
    [() => spark.read.delta(path("any")), "read.delta on Spark"],
    [() => spark.read.csv(path("any"), { skipLines: 2 }), "'skipLines'"],
    [() => spark.read.csv(path("any"), { schema: "id INT" }).validate(), "validate"],
    [
      () => spark.read.csv(path("any"), { schema: "id INT", mode: "dropMalformed", onReject() {} }).count(),
      "onReject",
    ],
    [() => spark.range(1).write.arrow(path("any")), "write.arrow on Spark"],
    [() => spark.read.excel(path("any"), { schema: "id INT" }), "read.excel on Spark"],
    [() => spark.range(1).write.excel(path("any")), "write.excel on Spark"],
    [() => spark.range(1).write.csv(path("any"), { excel: true }), "'excel'"],
  ] as const;
  for (const [action, text] of refusals)
    expect(await failureOf(action)).toMatchObject({
      code: "UNSUPPORTED_FEATURE",
      message: expect.stringContaining(text),
    });
  expect(existsSync(path("any"))).toBe(false);
});
