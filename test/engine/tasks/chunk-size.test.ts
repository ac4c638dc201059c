import { expect, it } from "vitest";
import { chunkRowsOf } from "../../../src/engine/tasks/chunk-size.js";
import { resolveCall } from "../../../src/functions/resolve.js";
import { literal, newAttribute } from "../../../src/plan/expression.js";
import { INT, STRING } from "../../../src/schema/data-type.js";

const call = (name, ...args) => resolveCall(name, args, { timeZone: "UTC", now: 0 });
const [text, number] = [STRING, INT].map((type) => newAttribute("x", { type, nullable: false }));

function rowsFor(expression, { rowBytes = 8, workingBytes = 2 ** 29, limit } = {}) {
  const blocks = [{ start: 0, end: 1000, bytes: 1000 * rowBytes }];
  const steps = [{ kind: "project", expressions: [expression] }];
  return chunkRowsOf({
    steps,
    parts: [{ input: { kind: "blocks", blocks } }],
    sink: { kind: "rows", limit },
    workingBytes,
  });
}

it("takes large chunks of narrow rows", () => {
  expect([call("+", number, number), call("upper", text)].map((each) => rowsFor(each))).toEqual([
    131_072, 131_072,
  ]);
});

it("takes small chunks of rows that are wide, or where memory is short or few rows are wanted", () => {
  const options = [{ rowBytes: 5000 }, { workingBytes: 2 ** 20 }, { limit: 5 }];
  expect(options.map((each) => rowsFor(number, each))).toEqual([16_384, 16_384, 16_384]);
});

it("takes small chunks of rows that may become wide, as the codes of long texts do, or be slow", () => {
  const calls = [
    call("repeat", text, number),
    call("concat", text, text),
    call("substring", text, number),
    call("rlike", text, literal("a+", STRING)),
  ];
  expect(calls.map((each) => rowsFor(each))).toEqual([16_384, 16_384, 16_384, 16_384]);
});
