import { runInNewContext } from "node:vm";
import { describe, expect, it } from "vitest";
import { resolveSchema, t } from "../../../src/api/schema-builder.js";
import { batchFromValues } from "../../../src/columnar/from-values.js";
import {
  batchToRows,
  inferFields,
  inferValueType,
  rowsToBatches,
  toJs,
} from "../../../src/columnar/rows/index.js";
import { NO_CONSTRAINTS } from "../../../src/schema/constraints.js";
import {
  DOUBLE,
  INT,
  LONG,
  TIMESTAMP,
  type Field,
  decimalType,
  field,
} from "../../../src/schema/data-type.js";
import { fieldsToDdl } from "../../../src/schema/schema-text.js";
import { typeName } from "../../../src/schema/type-name.js";
import { Decimal } from "../../../src/values/decimal.js";
import { Interval } from "../../../src/values/interval.js";
import { Random, randomFields, randomRows } from "../../support/random-data.js";

function roundTrip(rows: unknown[], schema: string | readonly Field[] = inferFields(rows)) {
  const fields = typeof schema === "string" ? resolveSchema(schema).fields : schema;
  return rowsToBatches(rows, fields, NO_CONSTRAINTS).flatMap((batch) => batchToRows(batch, fields));
}

describe("rows in and out", () => {
  it("keeps every value of every type, by name and by position", () => {
    for (let seed = 0; seed < 200; seed++) {
      const random = new Random(seed);
      const fields = randomFields(random, { most: random.pick([4, 4, 4, 70]) });
      const rows = randomRows(random, fields, random.pick([0, 1, 7, 130]));
      const mixed = rows.map((row) => (random.chance(0.5) ? row : fields.map(({ name }) => row[name])));
      expect(roundTrip(rows, fields), `seed ${seed}`).toEqual(rows);
      expect(roundTrip(mixed, fields), `seed ${seed}`).toEqual(rows);
    }
  });

  it.each(["", "a text that is long enough to be joined "])(
    "keeps distinct texts that stop being ASCII in a later batch (%#)",
    (prefix) => {
      const texts = Array.from({ length: 70_000 }, (_, row) => (row % 9 ? `${prefix}${row}` : null));
      texts[69_000] = "café";
      expect(roundTrip(texts.map((text) => ({ text }))).map(({ text }) => text)).toEqual(texts);
    },
  );

  it("treats inherited names as ordinary ones", () => {
    const [absent, given] = roundTrip(
      [{}, JSON.parse('{"__proto__":{"__proto__":1}}')],
      "constructor INT, `__proto__` MAP<STRING, INT>",
    );
    expect(JSON.stringify([absent, given])).toBe(
      '[{"constructor":null,"__proto__":null},{"constructor":null,"__proto__":{"__proto__":1}}]',
    );
    expect(Object.getPrototypeOf(given)).toBe(Object.prototype);
  });

  it("reads class instances, and values from another realm", () => {
    class Point {
      get x() {
        return 3;
      }
    }
    expect(roundTrip([new Point()], "x INT")).toEqual([{ x: 3 }]);
    const foreign = runInNewContext(
      "[{ at: new Date(5), map: new Map([[1, { a: [2] }]]), bytes: Uint8Array.of(1) }]",
    );
    expect(roundTrip(foreign)).toEqual([
      { at: new Date(5), map: new Map([[1, { a: [2] }]]), bytes: Uint8Array.of(1) },
    ]);
  });

  it("takes decimals as text, numbers and bigints when they fit exactly", () => {
    const rows = roundTrip([["1.5"], [0.1], [3n], ["2.500"]], "d DECIMAL(3,2)");
    expect(rows.map(({ d }) => String(d))).toEqual(["1.50", "0.10", "3.00", "2.50"]);
  });

  it.each([
    ["repetitive", (row: number) => `k${row % 100}`, ["dictionary", "dictionary", "dictionary"]],
    ["distinct", (row: number) => `k${row}`, ["bytes", "bytes", "bytes"]],
    [
      "first repetitive, then distinct",
      (row: number) => `k${row < 65_536 ? 0 : row}`,
      ["dictionary", "dictionary", "bytes"],
    ],
  ])("picks an encoding for %s strings", (_, text, kinds) => {
    const rows = Array.from({ length: 190_000 }, (_, row) => ({ s: row % 1000 === 7 ? null : text(row) }));
    const { fields } = resolveSchema("s STRING");
    const batches = rowsToBatches(rows, fields, NO_CONSTRAINTS);
    expect(batches.map(({ columns }) => columns[0].kind)).toEqual(kinds);
    expect(
      batches.flatMap((batch) => batchToRows(batch, fields)).every(({ s }, row) => s === rows[row].s),
    ).toBe(true);
  });
});

describe("a value that does not fit", () => {
  it.each([
    ["INT", "12", 'Row at index 1, column "v": expected an int, found "12".'],
    ["INT", 2 ** 31, "expected an int, found 2147483648"],
    ["TINYINT", 128, "expected a byte, found 128"],
    ["BIGINT", 1.5, "expected a long, found 1.5"],
    ["BIGINT", 2 ** 53, "give it as a bigint"],
    ["BIGINT", 2n ** 63n, "expected a long, found 9223372036854775808n"],
    ["FLOAT", 1e39, "expected a float"],
    ["BOOLEAN", 1, "expected a boolean, found 1"],
    ["DECIMAL(3,2)", "1.005", "declare a larger scale"],
    ["DECIMAL(3,2)", 10, "larger precision"],
    [
      "STRING",
      "a\ud800",
      'index 1, column "v": expected a string, found "a\\ud800". It has a lone surrogate',
    ],
    ["ARRAY<STRING>", ["\udc00"], "lone surrogate"],
    ["TIMESTAMP", new Date(NaN), "found Invalid Date"],
    ["DATE", new Date(NaN), "found Invalid Date"],
    ["DATE", new Date(1), "A date is midnight UTC"],
    ["INTERVAL YEAR", new Interval({ months: 13 }), "expected an interval year"],
    ["ARRAY<STRUCT<n: INT NOT NULL>>", [{ n: 1 }, {}], 'column "v[1].n": expected an int, found undefined'],
    [
      "MAP<DATE, INT>",
      new Map([
        [new Date(0), 1],
        [new Date(0), 2],
      ]),
      "two equal keys",
    ],
    ["STRUCT<n: INT>", new Date(0), "expected a struct<n:int>"],
  ])("is refused for %s: %s", (type, v, message) => {
    expect(() => roundTrip([{ v: null }, { v }], `v ${type}`)).toThrow(message);
  });

  it.each([
    [null, "Row at index 1: expected an object or an array, found null"],
    [[1, 2], "Row at index 1: expected 1 values, one for each column, found 2"],
    [new Map([["v", 1]]), "expected an object or an array"],
  ])("is refused as a row: %s", (row, message) => {
    expect(() => roundTrip([{ v: 1 }, row], "v INT")).toThrow(message);
  });

  it("is named by its row in a later batch", () => {
    const rows = Array.from({ length: 70_000 }, (_, row) => ({ s: row === 69_999 ? "b" : "a" }));
    const { fields, constraints } = resolveSchema(t.struct({ s: t.enum(["a"]) }));
    expect(() => rowsToBatches(rows, fields, constraints)).toThrow('Row at index 69999, column "s"');
  });
});

describe("rows out", () => {
  it("refuses to round a long, and names the fix", () => {
    expect(() => roundTrip([{ id: [2n ** 53n] }], "id ARRAY<BIGINT>")).toThrow(
      /Column "id": 9007199254740992 is past.*t\.bigint/,
    );
  });

  it("refuses a stored map that repeats a key", () => {
    for (const { type } of resolveSchema("a MAP<STRING, INT>, b MAP<INT, INT>").fields) {
      expect(() => toJs(type)({ keys: ["1", "1"], values: [1, 2] })).toThrow("two equal keys");
    }
  });

  it("refuses two different columns of one name, but not one column twice", () => {
    const batch = batchFromValues([INT, INT], [[1, 1]]);
    const column = (id: number) => ({ ...field("a", INT, false), id });
    expect(batchToRows(batch, [column(1), column(1)])).toEqual([{ a: 1 }]);
    expect(() => batchToRows(batch, [column(1), column(2)])).toThrow(
      /Two different columns are named "a".*Rename/,
    );
  });

  it.each([
    [decimalType(5, 2), 1234, 12.34],
    [decimalType(38, 30), 10n ** 29n, 0.1],
    [{ ...DOUBLE, view: "decimal" as const }, 0.1, Decimal.from("0.1")],
    [{ ...INT, view: "bigint" as const }, 3, 3n],
    [TIMESTAMP, -1, new Date(-1)],
    [TIMESTAMP, -(10n ** 16n) - 1n, new Date(-1e13 - 1)],
  ])("gives %o %s as %s", (type, value, expected) => {
    expect(toJs(type)(value)).toEqual(expected);
  });
});

describe("inference", () => {
  it.each([
    [[{ a: 1 }, { a: 2 }], "a BIGINT NOT NULL"],
    [[{ a: 1 }, { a: 2.5 }], "a DOUBLE NOT NULL"],
    [[{ a: 1 }, { a: NaN }], "a DOUBLE NOT NULL"],
    [[{ a: 1e300 }], "a DOUBLE NOT NULL"],
    [[{ a: null }, { a: undefined }], "a VOID"],
    [[{ a: true }, { b: "x", a: false }], "a BOOLEAN NOT NULL,b STRING"],
    [[{ a: Decimal.from("123.4") }, { a: Decimal.from("0.005") }], "a DECIMAL(6,3) NOT NULL"],
    [[{ a: [] }, { a: [{ n: 1 }, { m: new Date(0) }] }], "a ARRAY<STRUCT<n: BIGINT, m: TIMESTAMP>> NOT NULL"],
    [[{ a: new Map([["k", 1.5]]) }], "a MAP<STRING, DOUBLE> NOT NULL"],
    [
      [
        ["x", null],
        ["y", 1],
      ],
      "_1 STRING NOT NULL,_2 BIGINT",
    ],
  ])("finds the columns of %j", (rows, ddl) => {
    expect(fieldsToDdl(inferFields(rows))).toBe(ddl);
  });

  it.each([
    [{ n: 0.5, s: "a" }, "n DOUBLE NOT NULL,s STRING"],
    [{ n: null }, "n BIGINT,s STRING"],
    [{ s: "a" }, "n BIGINT,s STRING"],
    [{ n: 1, other: true }, "n BIGINT NOT NULL,s STRING,other BOOLEAN"],
    [{ n: 1, s: undefined }, "n BIGINT NOT NULL,s STRING"],
  ])("notices %j in the last of many rows", (last, ddl) => {
    const rows = Array.from({ length: 1000 }, (_, n) => (n % 3 === 2 ? { n } : { n, s: "a" }));
    expect(fieldsToDdl(inferFields([...rows, last]))).toBe(ddl);
  });

  it("gives a literal the narrowest of int, long and double", () => {
    expect([5, 2 ** 31, 0.5].map(inferValueType)).toEqual([INT, LONG, DOUBLE]);
    expect(typeName(inferValueType([1, null]))).toBe("array<int>");
  });

  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;

  it.each([
    [[], "Give a schema"],
    [
      [{ a: { b: 1 } }, { a: { b: "x" } }],
      'Row at index 1, column "a.b": found "x" after values of type number',
    ],
    [[{ a: new Set() }], "no column type holds Set(0) {}"],
    [[{ a: () => 1 }], "no column type holds [Function: a]"],
    [[{ a: 1 }, 5], "Row at index 1: expected an object, found 5"],
    [[{ a: [new Map()] }], "the type of its keys is unknown"],
    [[cycle], "check it for a cycle"],
  ])("refuses rows that have no schema (%#)", (rows, message) => {
    expect(() => inferFields(rows)).toThrow(message);
  });
});
