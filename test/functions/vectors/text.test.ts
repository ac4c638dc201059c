import { describe, expect, it } from "vitest";
import { BINARY, BOOLEAN, DOUBLE, INT, LONG, STRING } from "../../../src/schema/data-type.js";
import { checkCall, column, damaged, words } from "../vector-check.js";

const LONG_TEXTS = [
  "x".repeat(15) + "ab",
  "ab".repeat(40),
  `${"é".repeat(33)}a b${"😀".repeat(9)}`,
  "a".repeat(5000),
];
const TEXTS = column(STRING, [
  ...words(["a", "b", " ", "é", "😀"], 3),
  null,
  ...LONG_TEXTS,
  "aaaa",
  "aaaaa",
  "€ab€",
]);
const ASCII = column(STRING, [...words(["a", "B", " "], 3), "The quick brown fox @[`{ jumps"]);
const PRESENT = TEXTS.values.length - 1;
const NUMBERS = [-(2 ** 31), -40, -3, -1, 0, 1, 2, 3, 17, 2 ** 31 - 1];
const PIECES = ["a", "aa", "ab", "é", " ", "😀", "ab".repeat(9)];
const cycling = (type, values, every = 1) =>
  column(
    type,
    TEXTS.values.map((_, row) => values[Math.floor(row / every) % values.length]),
  );

describe("the vector kernels of text give what the scalar ones do", () => {
  it.for([
    "length",
    "octet_length",
    "bit_length",
    "ascii",
    "reverse",
    "trim",
    "ltrim",
    "rtrim",
    "upper",
    "lower",
    "hex",
  ])("%s", (name) => {
    expect(checkCall(name, [TEXTS])).toBe(PRESENT);
    expect(checkCall(name, [ASCII])).toBe(ASCII.values.length);
  });

  it("LIKE, with every short pattern", () => {
    for (const pattern of [
      ...words(["a", "é", "%", "_"], 4),
      "%_a%_",
      "a%_%_",
      "%a_%a",
      "%_%a%",
      "%ab%b",
      "%a b%",
      "\\%a",
      "%abab%_ab%ab",
      `%${"a".repeat(20)}%`,
    ])
      expect(checkCall("like", [TEXTS, pattern])).toBe(PRESENT);
    expect(checkCall("like", [column(STRING, ["5%", "5x", "_"]), "_!%", "!"])).toBe(3);
    expect(checkCall("like", [TEXTS, "a\\b"])).toBe(0);
  });

  it("changes of case, which leave letters that change their size or depend on others", () => {
    const letters = column(
      STRING,
      Array.from(
        { length: 0x2000 },
        (_, at) => `a${String.fromCodePoint(at < 0x1f00 ? at + 0x100 : 0x10400 + (at & 255))}Z`,
      ),
    );
    for (const name of ["upper", "lower"]) expect(checkCall(name, [letters])).toBeGreaterThan(7000);
    const mixed = column(STRING, ["ÉCOLE", "école", "ΟΔΟΣ", "İ", "\u212a", "straße", "Привет"]);
    for (const pattern of ["%ÉC%", "%ος", "_", "k", "__", "ПР_%"])
      expect(checkCall("ilike", [mixed, pattern])).toBe(4);
    expect(checkCall("initcap", [ASCII]) + checkCall("initcap", [mixed])).toBe(ASCII.values.length);
  });

  it("searches, for a constant and for a column", () => {
    for (const piece of ["", ...PIECES, cycling(STRING, ["", ...PIECES])]) {
      for (const name of ["contains", "startswith", "endswith", "instr"])
        expect(checkCall(name, [TEXTS, piece])).toBe(PRESENT);
      for (const start of [1, 2, 4, 2 ** 31 - 1])
        expect(checkCall("locate", [piece, TEXTS, start])).toBe(PRESENT + 1);
    }
  });

  it("parts by position", () => {
    for (const first of [...NUMBERS, cycling(INT, NUMBERS)]) {
      for (const name of ["substring", "left", "right"])
        expect(checkCall(name, [TEXTS, first])).toBe(PRESENT);
      expect(checkCall("substring", [TEXTS, first, cycling(INT, NUMBERS, 3)])).toBe(PRESENT);
    }
  });

  it("parts by delimiter", () => {
    for (const piece of PIECES) {
      for (const place of NUMBERS.filter(Boolean))
        for (const name of ["split_part", "substring_index"])
          expect(checkCall(name, [TEXTS, piece, place])).toBe(PRESENT);
      for (const limit of [-1, 1, 2])
        expect(checkCall("split", [TEXTS, piece, limit])).toBe(piece === "😀" ? 0 : PRESENT);
      for (const given of ["", "x", "$1é", "long".repeat(9)])
        expect(checkCall("replace", [TEXTS, piece, given])).toBe(PRESENT);
    }
  });

  it("padding, repeating, trimming and translating", () => {
    for (const name of ["lpad", "rpad"])
      for (const length of [1, 2, 20])
        for (const pad of ["0", "xé"]) expect(checkCall(name, [TEXTS, length, pad])).toBe(PRESENT);
    expect(checkCall("repeat", [TEXTS, 3])).toBe(PRESENT);
    expect(checkCall("trim", ["a ", TEXTS]) + checkCall("btrim", [TEXTS, "ab"])).toBe(2 * PRESENT);
    expect(checkCall("translate", [TEXTS, "aab ", "xy\0"])).toBe(PRESENT);
  });

  it("joining, which skips nulls only with a separator", () => {
    const other = cycling(STRING, ["", null, "xyz"]);
    expect(checkCall("concat", [TEXTS, "/", other])).toBeGreaterThan(100);
    for (const separator of [", ", other])
      expect(checkCall("concat_ws", [separator, other, TEXTS, "é", other])).toBe(PRESENT + 1);
  });

  it("regular expressions, in the rows that lack a text which every match has", () => {
    for (const pattern of ["ab", "^(ab)+.", "[ é]+b a?", "(?:a b){1,2}$"]) {
      for (const name of ["rlike", "regexp_count", "regexp_instr"])
        expect(checkCall(name, [TEXTS, pattern])).toBeGreaterThan(80);
      expect(checkCall("regexp_extract", [TEXTS, pattern, 0])).toBeGreaterThan(80);
      expect(checkCall("regexp_replace", [TEXTS, pattern, "-"])).toBeGreaterThan(80);
    }
    for (const pattern of ["(?i)AB", "(?:ab)?", "ab|é", "(?!ab)", "("]) checkCall("rlike", [TEXTS, pattern]);
  });

  it("digests and hashes, at every size of the last block", () => {
    const bytes = column(
      BINARY,
      Array.from({ length: 270 }, (_, size) => Uint8Array.from({ length: size }, (__, at) => at * 37 + size)),
    );
    for (const name of ["md5", "sha1", "crc32", "hash", "xxhash64"])
      expect(checkCall(name, [bytes])).toBe(270);
    for (const bits of [0, 224, 256, 384, 512]) expect(checkCall("sha2", [bytes, bits])).toBe(270);
    const longs = cycling(LONG, [0, -1, 2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n, null]);
    const others = [
      cycling(DOUBLE, [-0, NaN, 1.5]),
      cycling(BOOLEAN, [true, false]),
      cycling(INT, NUMBERS),
      "x",
    ];
    for (const name of ["hash", "xxhash64"])
      expect(checkCall(name, [TEXTS, longs, ...others])).toBe(PRESENT + 1);
  });

  it("paths into JSON, whole or damaged", () => {
    const documents = damaged(
      [
        '{"a":{"b":"x\\n\\u00e9\\ud83d\\ude00"},"c":[1,null,{"b":-2.50}]}',
        ' { "a" : null , "a" : [ true , false , "é" , 0.0010 ] } z',
        '[{"a":1e3},[12345678.5,0.0001,-0.0,1.234567890123456789]]',
        '{"\\u0061":"1","a":{"c":1},"a":{"b":""}}',
      ],
      ['"', "\\", "0", ",", "}", "]", "\t", "'"],
    );
    const deep = `${'{"a":'.repeat(300)}1${"}".repeat(300)}`;
    for (const path of [
      "$.a",
      "$.a.b",
      "$.c",
      "$.c[1]",
      "$.c[2].b",
      "$['a'][3]",
      "$[0].a",
      "$[1][0]",
      "$[1][1]",
      "$[1][2]",
      "$[1][3]",
    ])
      expect(
        checkCall("get_json_object", [column(STRING, [...documents, deep, "", "7", null]), path]),
      ).toBeGreaterThan(200);
  });
});
