import { afterAll, describe, expect, it } from "vitest";
import { z as newest } from "zod";
import { z as oldest } from "zod-oldest";
import { createSession, schema, t } from "../../../src/index.js";
import { scratchFolder } from "../../formats/drive.js";
import { type Case, PAYMENTS, jsonCases, payment, textCases } from "./cases.js";

const { path, save } = scratchFolder();
const session = createSession({ workers: 0 });
afterAll(() => session.close());

let files = 0;
const cell = (value: unknown) =>
  value === undefined || value === null
    ? ""
    : `"${(typeof value === "object" ? JSON.stringify(value) : String(value)).replaceAll('"', '""')}"`;

async function fileOf(format: string, records: Record<string, unknown>[]) {
  const name = `${files++}.${format}`;
  if (format === "json") return save(records.map((record) => JSON.stringify(record)).join("\n"), name);
  const names = [...new Set(records.flatMap(Object.keys))];
  if (format === "csv")
    return save([names, ...records.map((record) => names.map((key) => cell(record[key])))].join("\n"), name);
  const stored = session.createDataset(records as never, t.struct({ id: t.long, v: t.string.nullable() }));
  const target = path(name);
  await stored.write[format](target);
  return target;
}

/** Zod may keep a key whose value is `undefined`, and a row cannot tell that from an absent one. */
async function agree(Row: newest.ZodType<object>, format: string, records: Record<string, unknown>[]) {
  const results = records.map((record) =>
    Row.safeParse(format === "json" ? JSON.parse(JSON.stringify(record)) : withoutAbsent(record)),
  );
  const expected = results.flatMap((result) => (result.success ? [result.data] : []));
  const options = { schema: Row, mode: "dropMalformed", onMalformed: () => {} };
  const parsed = session.read[format](await fileOf(format, records), options);
  const rows = await parsed.collect();
  expect(rows.map((row) => schema.toOutput(Row, row))).toEqual(expected);
  expect((await parsed.validate()).badRows).toBe(records.length - expected.length);
  expect(await session.createDataset(expected as never, Row).collect()).toEqual(rows);
}

const withoutAbsent = (record: object) =>
  Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));

describe.each([
  ["oldest", oldest as unknown as typeof newest],
  ["newest", newest],
])("readers and the %s Zod", (_, z) => {
  const field = (format: string) => (_name: string, v: Case[1], values: Case[2]) =>
    agree(
      z.object({ id: z.int(), v }),
      format,
      values.map((value, id) => ({ id, v: value })),
    );

  it.each(textCases(z))("agree in CSV on %s", field("csv"));
  it.each(textCases(z))("agree in JSON on %s", field("json"));
  it.each(textCases(z))("agree in Parquet on %s", field("parquet"));
  it.each(textCases(z).filter((_case, at) => at % 4 === 0))("agree in Arrow on %s", field("arrow"));
  it.each(textCases(z).filter((_case, at) => at % 4 === 2))("agree in Excel on %s", field("excel"));
  it.each(jsonCases(z))("agree on %s of JSON", field("json"));
  it.each(jsonCases(z).slice(10))("agree on %s in a CSV cell", field("csv"));

  const people = [
    { first: " a", last: "b", age: "3" },
    { first: "c", last: "d", age: "x" },
    { first: "e", last: "e", age: "4" },
  ];
  const Person = z.object({ first: z.string().trim(), last: z.string(), age: z.coerce.number() });
  const Named = z.object({ name: z.string().toUpperCase(), age: z.int() });
  describe.each(["csv", "json"])("on whole records of %s", (format) => {
    it.each([
      ["a union", payment(z), PAYMENTS],
      ["a refined union", payment(z).refine(({ fee }) => fee !== 2), PAYMENTS],
      [
        "a refinement after steps",
        Person.refine(({ first, last }) => first !== last && first[0] !== " "),
        people,
      ],
      [
        "an intersection",
        Person.and(z.object({ last: z.string().max(1), vip: z.boolean().default(false) })).readonly(),
        people,
      ],
      [
        "a transform",
        Person.transform(({ first, last, age }) => ({ name: first + last, age })).pipe(Named),
        people,
      ],
      ["an overwrite", Person.overwrite((row) => ({ ...row, last: row.first })), people],
      ["a preprocess", z.preprocess((row: any) => ({ name: row.last, age: Number(row.age) }), Named), people],
    ])("agree on %s", (_name, Row, records) => agree(Row as never, format, records));
  });
});
