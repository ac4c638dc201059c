import { fillBytes } from "../../host/index.js";
import { STRING } from "../../schema/data-type.js";
import type { FunctionDefinition, Kernel, ScalarFunction } from "../definition.js";
import { withDefaults } from "../naming.js";
import { times, amount, plusBytes } from "../result-size.js";
import { countCodePoints, sliceCodePoints } from "./code-points.js";
import {
  STR,
  firstType,
  integer,
  optional,
  takesBinary,
  textOrBinary,
  textUnlessAllBinary,
} from "./parameters.js";
import { checkByteLength, checkTextLength, guardTextLength } from "./result-size.js";
import { padVectors, repeatVectors } from "./edit-vectors.js";

const ZERO_BYTE = new Uint8Array(1);

function textPadder(name: "lpad" | "rpad"): Kernel {
  return guardTextLength(name, (text: string, length: number, pad: string = " ") => {
    const missing = length - countCodePoints(text);
    if (missing <= 0 || pad === "") return sliceCodePoints(text, 0, Math.max(length, 0));
    const padLength = countCodePoints(pad);
    const filler = pad.repeat(missing / padLength) + sliceCodePoints(pad, 0, missing % padLength);
    return name === "lpad" ? filler + text : text + filler;
  });
}

function bytePadder(name: "lpad" | "rpad"): Kernel {
  return (bytes: Uint8Array, length: number, pad: Uint8Array = ZERO_BYTE) => {
    const missing = length - bytes.length;
    if (missing <= 0 || pad.length === 0) return bytes.subarray(0, Math.max(length, 0));
    checkByteLength(name, length);
    const fillFrom = name === "lpad" ? 0 : bytes.length;
    const padded = new Uint8Array(length);
    fillBytes(padded, pad, fillFrom, fillFrom + missing);
    padded.set(bytes, name === "lpad" ? missing : 0);
    return padded;
  };
}

function padFunction(name: "lpad" | "rpad", side: string, result: string): ScalarFunction {
  return {
    kind: "scalar",
    name,
    summary: `Cuts a string or binary to \`len\`, or fills it to that on the ${side} with \`pad\`: by default a space, or a zero byte.`,
    example: [`${name}('7', 3, '0')`, result],
    resultSize: (args, sizes) => plusBytes(sizes, amount(args[1])),
    lengthArgument: 1,
    naming: withDefaults(2, " "),
    namingByTypes: (args, [{ kind }]) =>
      args.length === 2 && kind === "binary" ? `${name}(${args.join(", ")}, X'00')` : undefined,
    parameters: [textOrBinary("str"), integer("len"), optional({ ...textOrBinary("pad"), literal: true })],
    coerce: ({ args }) => textUnlessAllBinary(args),
    returns: firstType,
    kernel: (site) => (takesBinary(site) ? bytePadder(name) : textPadder(name)),
    vector: padVectors(name === "lpad"),
  };
}

function repeat(name: string, text: string, count: number): string {
  checkTextLength(name, text.length * count);
  return text.repeat(Math.max(count, 0));
}

export const padFunctions: readonly FunctionDefinition[] = [
  padFunction("lpad", "left", "007"),
  padFunction("rpad", "right", "700"),
  {
    kind: "scalar",
    name: "repeat",
    summary: "A string written `n` times in a row.",
    example: ["repeat('ab', 2)", "abab"],
    resultSize: (args, sizes) => times(amount(args[1]), sizes[0]),
    lengthArgument: 1,
    parameters: [STR, integer("n")],
    returns: STRING,
    kernel: () => (text: string, count: number) => repeat("repeat", text, count),
    vector: repeatVectors,
  },
  {
    kind: "scalar",
    name: "space",
    summary: "A string of `n` spaces.",
    example: ["concat('a', space(2), 'b')", "a  b"],
    resultSize: (args, sizes) => plusBytes(sizes, amount(args[0])),
    lengthArgument: 0,
    parameters: [integer("n")],
    returns: STRING,
    kernel: () => (count: number) => repeat("space", " ", count),
  },
];
