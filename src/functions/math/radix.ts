import { DatasetError } from "../../errors/dataset-error.js";
import { encodeUtf8, fromHex, toHex } from "../../host/index.js";
import { BINARY, STRING } from "../../schema/data-type.js";
import type { Exact } from "../../values/value.js";
import type { ScalarFunction } from "../definition.js";
import { hexVectors } from "../string/edit-vectors.js";

const GREATEST_UNSIGNED = 2n ** 64n - 1n;

/** The digits of a long's 64 bits, read without a sign. */
function unsignedDigits(value: Exact, radix: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix).toUpperCase();
}

/** The value of the digits up to the first character that is not one. */
function readUnsigned(text: string, radix: number): bigint {
  let value = 0n;
  for (const character of text) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(radix) + BigInt(digit);
    if (value > GREATEST_UNSIGNED) {
      throw new DatasetError("ARITHMETIC_OVERFLOW", "The number given to conv does not fit 64 bits.");
    }
  }
  return value;
}

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

function withoutSpaces(text: string): string {
  let start = 0;
  while (text[start] === " ") start++;
  return text.slice(start);
}

function convertRadix(written: string, from: number, to: number): string | null {
  const text = withoutSpaces(written);
  if (text === "" || !isRadix(from) || !isRadix(Math.abs(to))) return null;
  const hasMinus = text.startsWith("-");
  const signed = BigInt.asIntN(64, readUnsigned(hasMinus ? text.slice(1) : text, from));
  if (to > 0) return unsignedDigits(!hasMinus ? signed : signed < 0n ? -1n : -signed, to);
  return (hasMinus || signed < 0n ? "-" : "") + unsignedDigits(signed < 0n ? -signed : signed, -to);
}

function hexOfBytes(value: string | Uint8Array): string {
  return toHex(typeof value === "string" ? encodeUtf8(value) : value).toUpperCase();
}

function bytesOfHex(text: string): Uint8Array | null {
  return /[^\da-f]/i.test(text) ? null : fromHex(text.length % 2 === 0 ? text : `0${text}`);
}

export const radixFunctions: readonly ScalarFunction[] = [
  {
    kind: "scalar",
    name: "bin",
    summary: "The binary digits of a long. A negative one is written in two's complement.",
    example: ["bin(10)", "1010"],
    parameters: [{ name: "expr", accepts: "long" }],
    returns: STRING,
    kernel: () => (value: Exact) => unsignedDigits(value, 2),
  },
  {
    kind: "scalar",
    name: "hex",
    summary: "The hexadecimal digits of a long, or of the bytes of a string or binary value.",
    example: ["hex(255)", "FF"],
    growth: "proportionate",
    parameters: [{ name: "expr", accepts: ["long", "binary", "string"] }],
    returns: STRING,
    kernel: ({ args }) =>
      args[0].type.kind === "long" ? (value: Exact) => unsignedDigits(value, 16) : hexOfBytes,
    vector: hexVectors,
  },
  {
    kind: "scalar",
    name: "unhex",
    summary: "The bytes that hexadecimal digits spell, or null if the text has any other character.",
    example: ["unhex('4869')", "Hi"],
    growth: "proportionate",
    parameters: [{ name: "expr", accepts: "string" }],
    returns: BINARY,
    nullable: "always",
    kernel: () => bytesOfHex,
  },
  {
    kind: "scalar",
    name: "conv",
    summary:
      "Rewrites a 64-bit number from one base, 2 to 36, in another. The result has a sign only if `toBase` is negative.",
    example: ["conv('ff', 16, 2)", "11111111"],
    parameters: [
      { name: "num", accepts: "string" },
      { name: "fromBase", accepts: "int" },
      { name: "toBase", accepts: "int" },
    ],
    returns: STRING,
    nullable: "always",
    kernel: () => convertRadix,
  },
];
