import { expect } from "vitest";
import { vectorFromValues } from "../../src/columnar/from-values.js";
import { PRIVATE } from "../../src/columnar/memory.js";
import { sliceVector } from "../../src/columnar/slice.js";
import { vectorToValues } from "../../src/columnar/to-values.js";
import { DatasetError } from "../../src/errors/dataset-error.js";
import { castKernel } from "../../src/functions/cast/cast-kernel.js";
import { textOrTimeCast } from "../../src/functions/cast/text-and-time-vectors.js";
import { findFunction } from "../../src/functions/registry.js";
import { resolveCall } from "../../src/functions/resolve.js";
import { literal } from "../../src/plan/expression.js";
import { BOOLEAN, INT, STRING } from "../../src/schema/data-type.js";

export const column = (type, values) => ({ type, values });

const TYPES = { string: STRING, number: INT, boolean: BOOLEAN };

function outcome(compute) {
  try {
    return compute();
  } catch (error) {
    if (error instanceof DatasetError) return error.code;
    throw error;
  }
}

/** Checks each row that the vector kernel decides against the scalar kernel, and gives how many those are. */
function compare(label, args, type, vector, scalar, isStrict) {
  const { length } = args.find((arg) => arg.type).values;
  const rowOf = (row) => args.map((arg) => (arg.type ? arg.values[row] : arg));
  const nulls = Uint8Array.from({ length }, (_, row) => Number(isStrict && rowOf(row).includes(null)));
  const operands = args.map((arg) =>
    arg.type
      ? // A slice does not start at offset 0.
        sliceVector(vectorFromValues(arg.type, [...arg.values, ...arg.values]), length, 2 * length)
      : { kind: "constant", value: arg },
  );
  const result = vector?.(operands, {
    length,
    nulls: nulls.includes(1) ? nulls : null,
    memory: undefined,
    scratch: PRIVATE,
    lambdas: [],
  });
  if (!result) return 0;
  const found = vectorToValues(type, result.vector ?? result);
  const undecided = new Set(result.undecided ?? []);
  const decided = Array.from(nulls.keys()).filter((row) => !nulls[row] && !undecided.has(row));
  for (const row of decided) {
    const expected = outcome(() => scalar(...rowOf(row)));
    if (found[row] !== expected) expect(found[row], `${label}(${rowOf(row).join(" | ")})`).toEqual(expected);
  }
  return decided.length;
}

/** The arguments are columns and constants, all of the types that the function takes. */
export function checkCall(name, args, timeZone = "UTC") {
  const settings = { timeZone, now: 0 };
  const given = args.map((arg, id) =>
    arg.type
      ? { kind: "attribute", id, name: `a${id}`, type: arg.type, nullable: true }
      : literal(arg, TYPES[typeof arg]),
  );
  const call = resolveCall(name, given, settings);
  const site = { args: call.args, type: call.type, settings };
  const { vector, kernel, evaluation } = findFunction(name);
  return compare(name, args, call.type, vector(site), kernel(site), evaluation !== "nullable");
}

export function checkCast(from, to, timeZone = "UTC") {
  const scalar = castKernel(from.type, to, "ansi", { timeZone, now: 0 });
  return compare(`cast to ${to.kind}`, [from], to, textOrTimeCast(from.type, to, timeZone), scalar, true);
}

/** Every text of up to `length` of the pieces. */
export function words(pieces, length) {
  return length === 0
    ? [""]
    : ["", ...words(pieces, length - 1).flatMap((word) => pieces.map((piece) => piece + word))];
}

/** The texts, and each with one character left out, doubled or changed, and cut short. */
export function damaged(texts, characters) {
  return texts.flatMap((text) => [
    text,
    ...Array.from(text, (own, at) => {
      const [before, after] = [[...text].slice(0, at).join(""), [...text].slice(at + 1).join("")];
      return [before, ...["", own + own, ...characters].map((other) => before + other + after)];
    }).flat(),
  ]);
}
