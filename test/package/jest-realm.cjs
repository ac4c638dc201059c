// Jest runs this in a context of its own, whose classes are not those of a worker's message or of Node's modules.
const { join } = require("node:path");
const { DatasetError, col, createSession, moduleFunction, t, udf } = require("typed-dataset");
const { sum } = require("typed-dataset/functions");

jest.setTimeout(600_000);

const session = createSession({ workers: 2 });
const ids = session.range(300_000).withColumn("half", col("id").divide(2));

test("works on what the workers send back", async () => {
  const totals = ids.groupBy(col("id").mod(3).as("key")).agg(sum("half").as("total"));
  const rows = await totals.filter("key > 0").orderBy(col("total").desc()).collect();
  expect(rows).toStrictEqual([
    { key: 2, total: 7500025000 },
    { key: 1, total: 7499975000 },
  ]);
});

test.each(["csv", "json", "parquet", "arrow"])("writes and reads %s", async (format) => {
  const schema = t.struct({ name: t.string, at: t.timestamp, bytes: t.binary, share: t.double.nullable() });
  const rows = [{ name: "東京", at: new Date(5000), bytes: new Uint8Array([104, 105]), share: 0.5 }];
  const path = join(__dirname, `rows.${format}`);
  await session.createDataset(rows, schema).write[format](path, { mode: "overwrite" });
  const read = session.read[format](path, { schema });
  expect(await read.collect()).toEqual(rows);
  expect(await session.fromArrow(await read.toArrow()).collect()).toEqual(rows);
});

test("shows wide text, and expands a glob", async () => {
  const log = jest.spyOn(console, "log").mockImplementation(() => {});
  await (await session.read.json(join(__dirname, "rows*.json"))).select("name").show();
  expect(log.mock.calls[0][0]).toContain("|name|\n+----+\n|東京|");
});

test.each([0, 2])("calls a module's function with %i workers", async (workers) => {
  const twice = udf(moduleFunction(join(__dirname, "twice.cjs"), "twice"), t.long);
  const doubled = createSession({ workers }).range(3).select(twice("id").as("n"));
  expect(await doubled.collect()).toEqual([{ n: 0 }, { n: 2 }, { n: 4 }]);
});

test("gives a DatasetError for a missing file and for a worker's failure", async () => {
  await expect(session.read.csv("absent.csv")).rejects.toMatchObject({ code: "PATH_NOT_FOUND" });
  const failed = ids.agg(sum(col("half").divide(col("id")))).collect();
  await expect(failed).rejects.toBeInstanceOf(DatasetError);
});
