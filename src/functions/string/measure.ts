import { utf8Length } from "../../host/index.js";
import { INT } from "../../schema/data-type.js";
import type { FunctionDefinition } from "../definition.js";
import { countCodePoints } from "./code-points.js";
import { STR, takesBinary, textOrBinary } from "./parameters.js";
import { asciiVectors, byteLengthVectors, lengthVectors } from "./search-vectors.js";

function byteLength(value: string | Uint8Array): number {
  return typeof value === "string" ? utf8Length(value) : value.length;
}

export const measureFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    summary: "The number of characters (code points) in a string, or of bytes in a binary.",
    example: ["length('naïve')", "5"],
    neverFails: true,
    parameters: [textOrBinary("expr")],
    returns: INT,
    kernel: (site) =>
      takesBinary(site) ? (bytes: Uint8Array) => bytes.length : (text: string) => countCodePoints(text),
    vector: lengthVectors,
  },
  {
    kind: "scalar",
    name: "octet_length",
    summary: "The number of bytes in a binary, or in a string as UTF-8.",
    example: ["octet_length('naïve')", "6"],
    parameters: [textOrBinary("expr")],
    returns: INT,
    kernel: () => byteLength,
    vector: byteLengthVectors(1),
  },
  {
    kind: "scalar",
    name: "bit_length",
    summary: "The number of bits in a binary, or in a string as UTF-8.",
    example: ["bit_length('ab')", "16"],
    parameters: [textOrBinary("expr")],
    returns: INT,
    kernel: () => (value: string | Uint8Array) => (byteLength(value) * 8) | 0,
    vector: byteLengthVectors(8),
  },
  {
    kind: "scalar",
    name: "ascii",
    summary: "The code point of the first character, or 0 for an empty string.",
    example: ["ascii('Abc')", "65"],
    parameters: [STR],
    returns: INT,
    kernel: () => (text: string) => text.codePointAt(0) ?? 0,
    vector: asciiVectors,
  },
];
