import { describe, expect, it } from "vitest";
import { batchFromValues } from "../../../src/columnar/from-values.js";
import { vectorToValues } from "../../../src/columnar/to-values.js";
import { positionsOf } from "../../../src/engine/expressions/program.js";
import { compileProjection } from "../../../src/engine/expressions/projection.js";
import { chunkOf } from "../../../src/engine/core/operator.js";
import { castKernel } from "../../../src/functions/cast/index.js";
import { findFunction } from "../../../src/functions/registry.js";
import { resolveCall } from "../../../src/functions/resolve.js";
import { literal, newAttribute } from "../../../src/plan/expression.js";
import { DOUBLE, INT, LONG, STRING } from "../../../src/schema/data-type.js";

const settings = { timeZone: "UTC", now: 0 };
const position = { partition: 0, part: 0 };

function computed(expression, column, values, expectedRows = 1e6) {
  const context = {
    settings,
    position,
    expectedRows,
    workingBytes: Infinity,
    chunkRows: 16_384,
    satisfied: false,
  };
  const batch = batchFromValues(
    [column.type],
    [...values, null].map((value) => [value]),
  );
  return vectorToValues(
    expression.type,
    compileProjection([expression], positionsOf([column.id]), context)(chunkOf(batch))[0],
  );
}

const text = newAttribute("text", { type: STRING, nullable: true });
const ASCII = [
  "",
  "a",
  "@",
  "aa",
  "aaa",
  "a@b",
  "@@",
  "ab@cd@@ef@",
  "abab abab",
  "x.org",
  ".org",
  "org",
  "abcabcabd and a long tail",
];
const OTHERS = ["é@ü", "日本語@テキスト", "😀a😀@", "ΟΔΟΣ ΟΔΟΣ", "straße", "İ", "\ufeffa"];

const CALLS = [
  ["length"],
  ["upper"],
  ["lower"],
  ["reverse"],
  ...[0, 1, 4, 40].flatMap((length) =>
    [[], [""], ["*"], ["xyz"], ["é"]].flatMap((pad) =>
      ["lpad", "rpad"].map((name) => [name, length, ...pad]),
    ),
  ),
  ...[-1, 0, 1, 3, 2 ** 31 - 1, -(2 ** 31)].flatMap((count) => [
    ["left", count],
    ["right", count],
    ["substring", count],
    ["substring", -3, count],
    ["substring", 2, count],
  ]),
  ...["", "a", "@", "aa", "ab", "abd", "abcabd", ".org", "語@", "😀"].flatMap((piece) => [
    ["instr", piece],
    ["contains", piece],
    ["startswith", piece],
    ["endswith", piece],
    ["replace", piece],
    ["replace", piece, "$&é"],
    ...[1, 2, 3, -1].map((part) => ["split_part", piece, part]),
  ]),
];

describe.each([
  ["ASCII", ASCII],
  ["any", [...ASCII, ...OTHERS]],
])("functions of the bytes of %s text", (_, texts) => {
  it.each([1e6, 10])("give what their kernels give, in a loop for %i rows", (rows) => {
    for (const [name, ...args] of CALLS) {
      const call = resolveCall(
        name,
        [text, ...args.map((arg) => literal(arg, typeof arg === "string" ? STRING : INT))],
        settings,
      );
      const kernel = findFunction(name).kernel({ ...call, settings }, position);
      expect(computed(call, text, texts, rows), `${name}(${args})`).toEqual([
        ...texts.map((each) => kernel(each, ...args)),
        null,
      ]);
    }
  });
});

it("changes the case of every character as JavaScript does", () => {
  const texts = Array.from(
    { length: 0x1_1000 },
    (_, code) => `a${String.fromCodePoint(code).toWellFormed()}`,
  );
  for (const [name, method] of [
    ["upper", "toUpperCase"],
    ["lower", "toLowerCase"],
  ]) {
    expect(computed(resolveCall(name, [text], settings), text, texts)).toEqual([
      ...texts.map((each) => each[method]()),
      null,
    ]);
  }
});

it.each([INT, LONG, DOUBLE])("reads plain digits as the cast to %o does", (type) => {
  const texts = [
    "",
    "-",
    "0",
    "-0",
    "007",
    "+1",
    " 1",
    "1 ",
    "1.",
    ".5",
    "-.5",
    "1.5",
    "1.2.3",
    "0.1",
    "-0.0",
    "1e3",
    "12x",
    "999999999",
    "2147483648",
    "-2147483648",
    "99999999999999.9",
    "9007199254740993",
    "0.3000000000000",
    "NaN",
    "１",
  ];
  const kernel = castKernel(STRING, type, "try", settings);
  const cast = { kind: "cast", child: text, type, mode: "try", nullable: true };
  expect(computed(cast, text, texts)).toEqual([...texts.map((each) => kernel(each)), null]);
});

it("writes the digits of integers", () => {
  const column = newAttribute("x", { type: LONG, nullable: true });
  const integers = [
    0,
    1,
    -1,
    9,
    10,
    -10,
    99,
    100,
    1e9,
    2 ** 31 - 1,
    -(2 ** 31),
    2 ** 31,
    2 ** 53 - 1,
    -(2n ** 63n),
  ];
  const cast = { kind: "cast", child: column, type: STRING, mode: "ansi", nullable: true };
  expect(computed(cast, column, integers)).toEqual([...integers.map(String), null]);
});

it("finds a text among many", () => {
  const listed = [...ASCII, ...OTHERS]
    .filter((_, index) => index % 2 === 0)
    .flatMap((each) => [each, each, `${each}!`]);
  const call = resolveCall("in", [text, ...listed.map((each) => literal(each, STRING))], settings);
  const texts = [...ASCII, ...OTHERS];
  expect(computed(call, text, texts)).toEqual([...texts.map((each) => listed.includes(each)), null]);
});
