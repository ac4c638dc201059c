import { afterAll, beforeAll, expect, it } from "vitest";
import { z } from "zod";
import { Decimal, t } from "../../../src/index.js";
import { failureOf } from "../../support/results.js";
import { openBoth } from "../support/both.js";
import { runSparkSql, serverUrl } from "../support/server.js";

const { spark } = await openBoth();

beforeAll(() =>
  runSparkSql(
    serverUrl,
    "CREATE DATABASE shop",
    "CREATE TABLE shop.orders (id INT, Total DECIMAL(6,2), note VARCHAR(9)) USING parquet",
    "INSERT INTO shop.orders VALUES (1, 2.50, 'rush'), (2, 10, NULL)",
    "CREATE VIEW shop.events AS SELECT 1 AS id, parse_json('1') AS payload",
  ),
);
afterAll(() => runSparkSql(serverUrl, "DROP DATABASE shop CASCADE"));

it("reads a table by a schema", async () => {
  const orders = await spark.read.table("shop.orders", {
    schema: z.object({ total: z.number(), id: z.int() }),
  });
  expect(await orders.orderBy("id").collect()).toEqual([
    { total: 2.5, id: 1 },
    { total: 10, id: 2 },
  ]);
});

it("reads a table as a DataFrame of its own types, for SQL too", async () => {
  const orders = await spark.read.table("SHOP.`orders`");
  expect(orders.dtypes).toEqual([
    ["id", "int"],
    ["Total", "decimal(6,2)"],
    ["note", "string"],
  ]);
  orders.createOrReplaceTempView("orders");
  expect(await spark.sql("SELECT sum(total) AS total FROM orders").collect()).toEqual([
    { total: Decimal.from("12.50") },
  ]);
});

it.each([
  ["shop.ordrs", "id INT", "TABLE_OR_VIEW_NOT_FOUND", "ordrs"],
  ["shop.orders; DROP TABLE shop.orders", "id INT", "PARSE_SYNTAX_ERROR", "Syntax error"],
  ["shop.orders", "totl DOUBLE", "UNRESOLVED_COLUMN", 'Did you mean "Total"?'],
  [
    "shop.orders",
    "note INT",
    "SCHEMA_MISMATCH",
    'declares "note" as an int, but in the table "shop.orders" it is a string',
  ],
  ["shop.events", undefined, "UNSUPPORTED_FEATURE", '"payload"'],
])("rejects %s with the schema %s at once", async (name, schema, code, text) => {
  expect(await failureOf(() => spark.read.table(name, { schema }))).toMatchObject({
    code,
    message: expect.stringContaining(text),
  });
});

it("reads around a column of a type that it does not have", async () => {
  expect(await (await spark.read.table("shop.events", { schema: "id INT" })).collect()).toEqual([{ id: 1 }]);
});

it.each([
  [t.struct({ note: t.string }), "expected a string, found null"],
  [t.struct({ total: t.int }), 'expected an int, found "2.50"'],
  [z.object({ id: z.int().refine((id) => id < 2, "too late") }), "too late"],
])("holds the table's rows to the schema (%#)", async (schema, text) => {
  const orders = await spark.read.table("shop.orders", { schema });
  expect(await failureOf(() => orders.collect())).toMatchObject({
    code: "MALFORMED_RECORD",
    message: expect.stringContaining(text),
  });
});

it("refuses a schema that is given in place of the options", async () => {
  expect(
    (await failureOf(() => spark.read.table("shop.orders", t.struct({ id: t.int }) as never))).message,
  ).toContain("{ schema }");
});
