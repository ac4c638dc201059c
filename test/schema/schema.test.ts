import { describe, expect, it } from "vitest";
import { resolveSchema, resolveType, schema, t } from "../../src/api/schema-builder.js";
import { rowsToBatches } from "../../src/columnar/rows/index.js";
import { schemaOf } from "../../src/api/column-type.js";
import { STRING } from "../../src/schema/data-type.js";
import { Random, randomFields } from "../support/random-data.js";

const order = t.struct({
  id: t.long.metadata({ comment: "it's unique" }),
  "unit price": t.decimal(10, 2).nullable(),
  lines: t.array(t.struct({ count: t.int })),
  notes: t.map(t.string, t.byte.nullable()),
});

describe("a schema", () => {
  it("has fields with a name, type, nullability and metadata", () => {
    expect(
      t.struct({
        a: t.string
          .metadata({ x: 1 })
          .nullable()
          .metadata({ y: [2] }),
        b: t.string,
      }).fields,
    ).toEqual([
      { name: "a", type: STRING, nullable: true, metadata: { x: 1, y: [2] } },
      { name: "b", type: STRING, nullable: false, metadata: {} },
    ]);
  });

  it("prints Spark's tree", () => {
    expect(order.treeString().split("\n")).toEqual([
      "root",
      " |-- id: long (nullable = false)",
      " |-- unit price: decimal(10,2) (nullable = true)",
      " |-- lines: array (nullable = false)",
      " |    |-- element: struct (containsNull = false)",
      " |    |    |-- count: integer (nullable = false)",
      " |-- notes: map (nullable = false)",
      " |    |-- key: string",
      " |    |-- value: byte (valueContainsNull = true)",
      "",
    ]);
  });

  it("writes DDL", () => {
    expect(order.toDDL()).toBe(
      "id BIGINT NOT NULL COMMENT 'it\\'s unique',`unit price` DECIMAL(10,2)," +
        "lines ARRAY<STRUCT<count: INT NOT NULL>> NOT NULL,notes MAP<STRING, TINYINT> NOT NULL",
    );
    expect(schema.fromDDL(order.toDDL()).fields.slice(0, 2)).toEqual(order.fields.slice(0, 2));
  });

  it("writes Spark's JSON", () => {
    expect(JSON.stringify(t.struct({ a: t.array(t.int).nullable() }))).toBe(
      '{"type":"struct","fields":[{"name":"a","type":{"type":"array","elementType":"integer","containsNull":false},"nullable":true,"metadata":{}}]}',
    );
    expect(schema.fromJSON(order.toJSON()).fields).toEqual(order.fields);
  });

  it("reads back its own JSON and DDL, whatever its types and names", () => {
    for (let seed = 0; seed < 200; seed++) {
      const original = schemaOf(randomFields(new Random(seed)));
      expect(schema.fromJSON(JSON.stringify(original)).toJSON()).toEqual(original.toJSON());
      expect(schema.fromDDL(original.toDDL()).toDDL()).toBe(original.toDDL());
    }
  });

  it("enforces an enum at any depth", () => {
    const size = t.enum(["S", "M"]);
    const { fields, constraints } = resolveSchema(
      t.struct({ v: t.map(size, t.array(t.struct({ size: size.nullable() }))) }),
    );
    const store = (v: unknown) => rowsToBatches([{ v }], fields, constraints);
    expect(store({ S: [{ size: null }, { size: "M" }] })).toHaveLength(1);
    expect(() => store({ L: [] })).toThrow('expected one of "S", "M", found "L"');
    expect(() => store({ S: [{ size: "L" }] })).toThrow('in field "size", expected one of');
  });

  it("gives one value's constraints as those of a column named value", () => {
    expect(resolveType(t.enum([1, 2])).constraints.rules).toEqual([
      { column: "value", rule: { kind: "oneOf", values: [1, 2] } },
    ]);
    expect(resolveType("string")).toMatchObject({ type: STRING, nullable: true });
  });

  it.each([
    [() => t.decimal(39, 0), "The precision is from 1 to 38"],
    [() => Array.from({ length: 300 }).reduce((type) => t.array(type as never), t.int), "LIMIT_EXCEEDED"],
    [() => t.enum([]), "one or more values"],
    [() => t.enum(["a", 1]), "of one type"],
    [() => t.map(t.string.nullable() as never, t.int), "cannot be nullable"],
    [() => t.struct({ a: String as never }), 'Field "a" must be a type such as t.string'],
    [() => t.int.metadata({ at: new Date(0) }), "JSON values"],
    [() => resolveSchema({ a: t.int } as never), "A schema must be schema<T>(…), t.struct(…)"],
    [() => resolveSchema(t.int as never), "A schema has named columns"],
    [() => resolveSchema("a INT, a STRING"), 'two columns named "a"'],
    [() => schema.fromJSON("a INT"), "use schema.fromDDL"],
    [() => schema.fromJSON('{"type":"struct","fields":[{"name":"a","type":"text"}]}'), 'found "text"'],
  ])("refuses a bad declaration (%#)", (declare, message) => {
    expect(declare).toThrow(message);
  });
});
