import { createSession } from "typed-dataset";
import { afterAll, beforeEach, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { type Book, as, raw, workbook, zipped } from "./workbooks.js";

const session = createSession({ workers: 1, timeZone: "Europe/Berlin" });
afterAll(() => session.close());

const emitted = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
beforeEach(() => void emitted.mockClear());
const warnings = () => emitted.mock.calls.map(([message]) => String(message)).join("\n");

type Rows = Exclude<Book["sheets"][string], string>;
const bytesOf = (rows: Rows | string, book?: Partial<Book>) => workbook({ sheets: { Data: rows }, ...book });
const open = async (bytes: Uint8Array, options = {}) => session.read.excel(bytes, options);
const read = async (bytes: Uint8Array, options = {}) => (await open(bytes, options)).collect();
const column = (cells: Rows[number], book?: Partial<Book>) =>
  bytesOf([["a"], ...cells.map((cell) => [cell])], book);
/** The cells of one column of a declared type, each cast to text. */
const valuesAs = async (type: string, cells: Rows[number], book?: Partial<Book>, options = {}) => {
  const data = await open(column(cells, book), { schema: `a ${type}`, ...options });
  return (await data.selectExpr("string(a) AS a").collect()).map(({ a }) => a);
};
const typesOf = async (bytes: Uint8Array, options = {}) =>
  (await open(bytes, options)).dtypes.map((pair) => pair.join(" "));

describe("sheets", () => {
  const bytes = workbook({ sheets: { ".Lists": [["a"], [0]], March: [["a"], [3]], April: [["a"], [4]] } });

  it.each([
    [undefined, 3],
    [1, 4],
    ["april", 4],
    ["Lists", 0],
  ])("finds the sheet %s, counting only those in view", async (sheet, a) => {
    expect(await read(bytes, { sheet })).toEqual([{ a }]);
  });

  it("lists the sheets when one is not there", async () => {
    await expect(read(bytes, { sheet: "Marc" })).rejects.toThrow(
      'no sheet "Marc". Its sheets are "Lists" (hidden), "March", "April". Did you mean "March"?',
    );
    await expect(read(bytes, { sheet: 2 })).rejects.toThrow("Positions start at 0");
  });

  it("names the other sheets when the first has none of the columns", async () => {
    await expect(read(bytes, { schema: "b INT" })).rejects.toThrow('another sheet with { sheet } ("April")');
  });

  it("has no rows in an empty sheet", async () => {
    expect(await read(bytesOf([]), { schema: "a INT NOT NULL" })).toEqual([]);
    await expect(read(bytesOf([]))).rejects.toThrow("UNABLE_TO_INFER_SCHEMA");
  });

  it("joins the columns of several workbooks by name", async () => {
    const books = [
      bytesOf([
        ["a", "b"],
        [1, true],
      ]),
      bytesOf([
        ["c", "A"],
        ["x", 1.5],
      ]),
    ];
    expect(await (await session.read.excel(books)).collect()).toEqual([
      { a: 1, b: true, c: null },
      { a: 1.5, b: null, c: "x" },
    ]);
  });
});

describe("dates and times", () => {
  it("counts around the false leap day of 1900, and refuses the day itself", async () => {
    const days = [1, 59, 61, 45_351, 2_958_465, -1].map((serial) => as(14, serial));
    expect(await valuesAs("DATE", days)).toEqual([
      "1900-01-01",
      "1900-02-28",
      "1900-03-01",
      "2024-02-29",
      "9999-12-31",
      "1899-12-29",
    ]);
    await expect(valuesAs("DATE", [as(14, 60)])).rejects.toThrow("29 February 1900");
    for (const serial of [0, 2_958_466, 1e300])
      await expect(valuesAs("DATE", [as(14, serial)])).rejects.toThrow("no day of the calendar");
  });

  it("counts from 1904 if the workbook says so, but not the lengths of time", async () => {
    const book = { properties: '<workbookPr date1904="true"/>' };
    expect(await valuesAs("DATE", [as(14, 0), as(14, 60), 43_889], book)).toEqual([
      "1904-01-01",
      "1904-03-01",
      "2024-02-29",
    ]);
    expect(await valuesAs("STRING", [as(46, 1.5), as(21, 0.5)], book)).toEqual(["36:00:00", "12:00:00"]);
  });

  it("gives the second that was typed, also from 15 digits", async () => {
    const seconds = Array.from({ length: 900 }, (_, at) => at * 96 + (at % 7));
    const cells = seconds.map((second) => as(22, (45_292 + second / 86_400).toPrecision(15)));
    const rows = await read(column(cells));
    expect(rows.map(({ a }) => Number(a))).toEqual(
      seconds.map((second) => Date.UTC(2023, 11, 31, 23, 0, second)),
    );
    expect(await valuesAs("DATE", [as(14, 45_292.9999999999)])).toEqual(["2024-01-02"]);
  });

  it("infers types from the formats, and not from letters in their literals", async () => {
    const cells = [
      as("d\\.m\\.yy", 45_292),
      as(14, 45_292.5),
      as("[$-409]h:mm AM/PM", 0.75),
      as("[h]:mm", 2),
      as('0 "days"', 3),
      as("[Red]0.0\\h", 1.5),
      as(31, 45_292),
      as("mmm", 45_292),
    ];
    expect(await typesOf(bytesOf([[..."abcdefgh"], cells]))).toEqual([
      "a date",
      "b timestamp",
      "c string",
      "d interval day to second",
      "e int",
      "f double",
      "g date",
      "h date",
    ]);
  });

  it("takes text, ISO cells and plain serial numbers into a declared date, but no year", async () => {
    const cells = ["2024-01-02", raw('t="d"><v>2024-01-03T00:00:00</v>'), 45_295, 20_240_105, "06.01.2024"];
    expect(await valuesAs("DATE", cells, {}, { dateOrder: "dayFirst" })).toEqual(
      [2, 3, 4, 5, 6].map((day) => `2024-01-0${day}`),
    );
    await expect(valuesAs("DATE", [2024])).rejects.toThrow('expected a date, found "2024"');
    await expect(valuesAs("DATE", [as(22, 45_292.5)])).rejects.toThrow("It has a time of day");
    await expect(valuesAs("INT", [as(16, 45_292)])).rejects.toThrow("formatted as a date");
  });
});

describe("text and numbers", () => {
  it("keeps text as it is, whatever it looks like", async () => {
    for (const texts of [
      ["007", "1e5", "12345678901234567890"],
      ["TRUE"],
      ["2024-01-02"],
      ["  x ", "NA", "#N/A"],
    ])
      expect((await read(column(texts))).map(({ a }) => a)).toEqual(texts);
  });

  it("reads shared, rich and escaped strings, without phonetic guides", async () => {
    const strings = [
      '<r><rPr><b/></rPr><t xml:space="preserve">a </t></r>\n<r><t>b</t></r>',
      "<t>東京</t><rPh><t>トウキョウ</t></rPh>",
      "<t>x_x000D_\r\ny _x005F_x000D_ &#x1F600;&amp;lt;<![CDATA[<&>]]></t>",
      ...Array.from({ length: 9000 }, (_, at) => `<t>é${at}</t>`),
    ];
    const cells = [0, 1, 2, 4096, 9002].map((index) => raw(`t="s"><v>${index}</v>`));
    expect(await valuesAs("STRING", cells, { strings })).toEqual([
      "a b",
      "東京",
      "x\r\ny _x000D_ 😀&lt;<&>",
      "é4093",
      "é8999",
    ]);
  });

  it("gives a text column what the cell shows, unless that hides digits", async () => {
    const cells = [
      as("00000", 501),
      as(2, 12.5),
      as(9, 0.15),
      0.1 + 0.2,
      123_456_789_012_345,
      as(2, 3.14159),
      as("0;[Red]0", -2),
      true,
      as(14, 45_292),
    ];
    expect(await valuesAs("STRING", cells)).toEqual([
      "00501",
      "12.50",
      "15%",
      "0.3",
      "123456789012345",
      "3.14159",
      "-2",
      "TRUE",
      "2024-01-01",
    ]);
    expect(await read(column([as("00000", 501), as("00000", 90_210)]))).toEqual([
      { a: "00501" },
      { a: "90210" },
    ]);
  });

  it("rounds into a decimal only what the cell does not show", async () => {
    const cells = [0.1 + 0.2, as(0, "19.989999999999998"), as(4, 100 / 3), as(2, -1.005), "1,234.50"];
    expect(await valuesAs("DECIMAL(8,2)", cells)).toEqual(["0.30", "19.99", "33.33", "-1.01", "1234.50"]);
    await expect(valuesAs("DECIMAL(8,2)", [1.005])).rejects.toThrow('found "1.005"');
    await expect(valuesAs("DECIMAL(3,2)", [as(2, 100 / 3)])).rejects.toThrow("MALFORMED_RECORD");
  });

  it("reads numbers and dates that are stored as text by what their column proves", async () => {
    expect(await valuesAs("DOUBLE", ["1.234", "1.000,25", 1.5])).toEqual(["1234.0", "1000.25", "1.5"]);
    expect(await valuesAs("DATE", ["01/02/2024", "13/02/2024"])).toEqual(["2024-02-01", "2024-02-13"]);
    await expect(valuesAs("DOUBLE", ["1,234"])).rejects.toThrow("could be 1234 or 1.234");
    await expect(valuesAs("DATE", ["01/02/2024"])).rejects.toThrow("dateOrder");
  });

  it("infers a type that holds whole numbers with an exponent", async () => {
    for (const text of ["1.5E+15", "1.23456789012345E+18"])
      expect(await read(column([as(0, text)]))).toEqual([{ a: Number(text) }]);
  });

  it("keeps every digit of a long, and refuses one that Excel has rounded", async () => {
    expect(await valuesAs("LONG", [as(0, "9007199254740993"), 2.9999999999999996, as(0, "1E+3")])).toEqual([
      "9007199254740993",
      "3",
      "1000",
    ]);
    await expect(valuesAs("LONG", [as(0, "1.23456789012345E+18")])).rejects.toThrow("may have rounded");
    await expect(valuesAs("INT", [2.5])).rejects.toThrow('found "2.5"');
    await expect(valuesAs("TINYINT", [128])).rejects.toThrow('found "128"');
  });

  it("reads a column of several kinds as text, and says where they are", async () => {
    const bytes = bytesOf([
      ["a", "b"],
      [1, 1],
      ["x", "NA"],
      [true, 2],
    ]);
    expect(await read(bytes)).toEqual([
      { a: "1", b: 1 },
      { a: "x", b: null },
      { a: "TRUE", b: 2 },
    ]);
    expect(warnings()).toContain('column "a": it has a number ("1" in A2) and text ("x" in A3)');
  });
});

describe("formulas and bad values", () => {
  const bytes = bytesOf([
    ["Stock list"],
    [],
    ["id", "n"],
    [1, raw("><f>1+1</f><v>2</v>")],
    [2, raw("><f>A1*2</f><v/>")],
    [],
    [3, raw('t="e"><f>1/0</f><v>#DIV/0!</v>')],
    [4, " 12x"],
    [5, raw('t="str"><f>""</f><v></v>')],
  ]);
  const schema = "id INT, n INT";

  it("fails with the sheet's own row", async () => {
    await expect(read(bytes, { schema })).rejects.toThrow(
      'sheet "Data" row 5, column "n": the formula "=A1*2" has no stored result',
    );
  });

  it("reports each value as it was typed", async () => {
    const { rejects } = await session.read
      .excel(bytes, { schema: z.object({ id: z.int().max(4), n: z.int().nullable() }) })
      .validate();
    expect(rejects.map(({ line, column: name, value }) => [line, name, value])).toEqual([
      [5, "n", "=A1*2"],
      [7, "n", "#DIV/0!"],
      [8, "n", " 12x"],
      [9, "id", "5"],
    ]);
  });

  it("keeps or drops bad rows as the mode says", async () => {
    const numbers = async (mode: string) => (await read(bytes, { schema, mode })).map(({ n }) => n);
    expect(await numbers("permissive")).toEqual([2, null, null, null, null]);
    expect(await numbers("dropMalformed")).toEqual([2, null]);
  });

  it("takes an error for null only when told to", async () => {
    const cells = [raw('t="e"><v>#N/A</v>')];
    await expect(valuesAs("STRING", cells)).rejects.toThrow('holds the error "#N/A"');
    await expect(read(column([1, ...cells]))).rejects.toThrow('holds the error "#N/A"');
    expect(await valuesAs("INT", cells, {}, { nullValues: ["#N/A"] })).toEqual([null]);
  });

  it("warns of the zeros that some programs store for formulas", async () => {
    await read(column([raw("><f>1+1</f><v>0</v>")], { properties: '<calcPr fullCalcOnLoad="1"/>' }));
    expect(warnings()).toContain("the 0 in A2 may be no result");
  });
});

it("runs a schema's defaults, coercions and transforms on the cells", async () => {
  const schema = z.object({
    code: z.string().trim().toUpperCase(),
    units: z.int().default(1),
    price: z.coerce.number(),
    day: z.coerce.date(),
    paid: z.stringbool(),
    zip: z
      .string()
      .transform((zip) => zip.length)
      .pipe(z.int()),
  });
  const bytes = bytesOf([
    ["code", "units", "price", "day", "paid", "zip"],
    [" a ", null, as(4, 1234.5), as(22, 45_292.5), true, as("00000", 501)],
    [7, 2, as(9, 0.15), "2024-01-02T00:00:00Z", "no", "1"],
    ["b", "", "3", as(14, 45_292), "yes", 12],
  ]);
  expect(await session.read.excel(bytes, { schema }).collect()).toEqual([
    { code: "A", units: 1, price: 1234.5, day: new Date("2024-01-01T11:00Z"), paid: true, zip: 5 },
    { code: "7", units: 2, price: 0.15, day: new Date("2024-01-02T00:00Z"), paid: false, zip: 1 },
    { code: "B", units: 1, price: 3, day: new Date("2023-12-31T23:00Z"), paid: true, zip: 2 },
  ]);
});

describe("the table in a sheet", () => {
  const report: Rows = [
    ["Sales report"],
    [null, "Printed", as(14, 45_292)],
    [],
    [null, " Region ", "Units", null, "Price", "Note"],
    [null, "North", 1, null, 2.5, "x"],
    [],
    [null, "South", 2, null, null, "y"],
    [null, "Total", 3],
  ];

  it("is found under a title and beside blank columns, with a warning of totals", async () => {
    expect((await read(bytesOf(report)))[1]).toEqual({ Region: "South", Units: 2, Price: null, Note: "y" });
    expect(warnings()).toContain("looks like the total");
    expect(await read(bytesOf(report), { schema: "units INT", skipFooter: 1 })).toEqual([
      { units: 1 },
      { units: 2 },
    ]);
  });

  it("starts where skipLines says, and keeps blank rows if asked", async () => {
    const options = { header: false, skipLines: 4, skipFooter: 1, blankRows: "keep" };
    const rows = await read(bytesOf(report), {
      ...options,
      schema: "r STRING, u INT, x INT, p DOUBLE, n STRING",
    });
    expect(rows.map(({ r }) => r)).toEqual(["North", null, "South"]);
    expect((await read(bytesOf(report), options))[0]).toEqual({ _c1: "North", _c2: 1, _c4: 2.5, _c5: "x" });
    await expect(read(bytesOf(report), { ...options, schema: "r STRING, u INT" })).rejects.toThrow(
      'found "2.5" in E5',
    );
    expect(await typesOf(bytesOf(report), { skipLines: 4, inferSchema: false })).toContain("North string");
  });

  it("names a missing column, and tells repeated and absent names apart", async () => {
    await expect(read(bytesOf(report), { schema: "Units INT, Prize INT" })).rejects.toThrow(
      'Did you mean "Price"?',
    );
    const options = { schema: "Units INT, Prize INT", allowMissingColumns: true };
    expect((await read(bytesOf(report), options))[0]).toEqual({ Units: 1, Prize: null });
    expect(
      await read(
        bytesOf([
          ["a", "a", null, 2024],
          [1, 2, 3, 4, 5],
        ]),
      ),
    ).toEqual([{ a0: 1, a1: 2, _c2: 3, 2024: 4, _c4: 5 }]);
  });

  it("gives a merged value to the first cell or to all", async () => {
    const bytes = bytesOf(
      [
        ["a", "b"],
        ["x", 1],
        [null, 2],
        [null, 3],
      ],
      { afterRows: '<mergeCells><mergeCell ref="A2:A3"/></mergeCells>' },
    );
    const values = async (mergedCells?: string) => (await read(bytes, { mergedCells })).map(({ a }) => a);
    expect(await values("repeat")).toEqual(["x", "x", null]);
    expect(await values("first")).toEqual(["x", null, null]);
    expect(warnings()).toBe("");
    expect(await values()).toEqual(["x", null, null]);
    expect(warnings()).toContain('"A2:A3" are merged');
  });

  it("reads prefixed names, cells without references and parts that are not compressed", async () => {
    const rows =
      "<x:sheetData><x:row><x:c><x:v>1</x:v></x:c><x:c/><x:c><x:v>3</x:v></x:c></x:row></x:sheetData>";
    expect(await read(bytesOf(rows + " ".repeat(70_000), { level: 0 }), { header: false })).toEqual([
      { _c0: 1, _c2: 3 },
    ]);
  });

  it("pays nothing for the distance between cells", async () => {
    const rows =
      '<dimension ref="A1:XFD1048576"/><sheetData><row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row></sheetData>';
    expect(await read(bytesOf(rows), { header: false })).toEqual([
      { _c0: 1, _c16383: null },
      { _c0: null, _c16383: 2 },
    ]);
    for (const far of [rows.replace('r="1048576"', 'r="9999999999"'), rows.replace('r="XFD', 'r="ZZZZZZZ')])
      await expect(read(bytesOf(far))).rejects.toThrow("outside of any sheet");
  });
});

describe("files that are refused", () => {
  const long = column(Array.from({ length: 3000 }, () => "x".repeat(100)));
  /** A copy with a number changed in the directory's entry for the sheet. */
  const withEntry = (offset: number, value: number) => {
    const copy = Buffer.from(long);
    copy.writeUInt32LE(value, copy.indexOf("PK\x01\x02") + offset);
    return copy;
  };

  it("stops at the limit on the unpacked size, whatever the archive claims", async () => {
    for (const bytes of [long, withEntry(24, 10)])
      await expect(read(bytes, { maxUnpackedBytes: 100_000 })).rejects.toThrow(
        /LIMIT_EXCEEDED.*maxUnpackedBytes/,
      );
    await expect(read(withEntry(24, 300 << 20))).rejects.toThrow("268,435,456");
    expect(await read(long, { maxUnpackedBytes: 500_000 })).toHaveLength(3000);
  });

  it("refuses a cell that is far longer than Excel allows, in one run or in many", async () => {
    const run = `<t>${"x".repeat(600_000)}</t>`;
    for (const cell of ["x".repeat(1_200_000), raw(`t="inlineStr"><is>${run}${run}</is>`)])
      await expect(read(column([cell]))).rejects.toThrow("The unpacked size of one value");
  });

  it("counts each use of a long shared string", async () => {
    const cells = Array.from({ length: 100 }, () => raw('t="s"><v>0</v>'));
    const bytes = column(cells, { strings: [`<t>${"x".repeat(30_000)}</t>`] });
    await expect(read(bytes, { maxUnpackedBytes: 1e6 })).rejects.toThrow("LIMIT_EXCEEDED");
  });

  const compound = (name: string) => {
    const bytes = Buffer.alloc(1024);
    bytes.write("\xd0\xcf\x11\xe0", "latin1");
    bytes.write(name, 640, "utf16le");
    return bytes;
  };

  it.each([
    ["the old Excel format (.xls)", compound("Workbook")],
    ["it is encrypted", compound("EncryptedPackage")],
    ["use read.csv", Buffer.from("a,b\n1,2\n")],
    ["Use read.parquet", Buffer.from("PAR1\x15")],
    ["it is empty", new Uint8Array()],
    ["but not an Excel workbook", zipped({ "a.csv": "a" })],
    ["OpenDocument", zipped({ "content.xml": "<a/>" })],
    ["is cut off", long.subarray(0, -30)],
    ["cannot be unpacked", withEntry(16, 1)],
    ["is not sound XML", bytesOf("<sheetData><row>")],
    ["is not sound XML", bytesOf('<!DOCTYPE x [<!ENTITY a "b">]><sheetData/>')],
    ["a text that is not there", column([raw('t="s"><v>5</v>')])],
  ])("says: %s", async (message, bytes) => {
    await expect(read(bytes, { schema: "a STRING" })).rejects.toThrow(message);
  });

  it.each(["csv", "json", "parquet", "arrow"] as const)("has read.%s name read.excel", async (format) => {
    await expect(session.read[format](long)).rejects.toThrow("Use read.excel");
  });

  it("refuses a nested column", async () => {
    await expect(read(long, { schema: "a ARRAY<INT>" })).rejects.toThrow("Declare it as text");
  });
});
