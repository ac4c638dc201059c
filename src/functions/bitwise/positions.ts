import { DatasetError } from "../../errors/dataset-error.js";
import type { Expression } from "../../plan/expression.js";
import { BYTE, INT, type IntegralType } from "../../schema/data-type.js";
import { exact, type Exact } from "../../values/value.js";
import { SHIFT_LEFT, SHIFT_RIGHT, SHIFT_UNSIGNED } from "../../wasm/assembly/compute/operations.js";
import { asWritten, typeMismatch } from "../coercion/implicit-cast.js";
import type { Binding, CallSite, Kernel, ScalarFunction } from "../definition.js";
import { typeOfFirst } from "../operators/sign.js";
import { vectorBits } from "./vector-bits.js";

interface Shift {
  readonly sign: "<<" | ">>" | ">>>";
  readonly ofInt: (value: number, bits: number) => number;
  readonly ofLong: (value: bigint, bits: bigint) => bigint;
}

const CODES: Readonly<Record<Shift["sign"], number>> = {
  "<<": SHIFT_LEFT,
  ">>": SHIFT_RIGHT,
  ">>>": SHIFT_UNSIGNED,
};

/** As in Java, a shift counts its bits modulo the width of the type. */
function shift(
  name: string,
  summary: string,
  result: string,
  { sign, ofInt, ofLong }: Shift,
): ScalarFunction {
  return {
    kind: "scalar",
    name,
    summary,
    example: [`${name}(-8, 1)`, result],
    cost: "quick",
    parameters: [
      { name: "base", accepts: ["int", "long"] },
      { name: "numBits", accepts: "int" },
    ],
    returns: typeOfFirst,
    kernel: ({ type }) =>
      type.kind === "int"
        ? ofInt
        : (value: Exact, bits: number) => exact(BigInt.asIntN(64, ofLong(BigInt(value), BigInt(bits & 63)))),
    vector: vectorBits(CODES[sign]),
  };
}

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function lowWord(value: Exact): number {
  return typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));
}

function highWord(value: Exact): number {
  return typeof value === "number" ? Math.floor(value / 2 ** 32) : Number(value >> 32n);
}

function countSetBits(value: Exact | boolean): number {
  return typeof value === "boolean" ? Number(value) : countBits(lowWord(value)) + countBits(highWord(value));
}

function refuseText({ name, args }: Binding): readonly Expression[] {
  if (asWritten(args[0]).type.kind === "string")
    throw typeMismatch(name, "it takes an integer or a boolean, but got a string.");
  return args;
}

const WIDTHS: Readonly<Record<IntegralType["kind"], number>> = { byte: 8, short: 16, int: 32, long: 64 };

function bitReader({ args }: CallSite): Kernel {
  const width = WIDTHS[(args[0].type as IntegralType).kind];
  return (value: Exact, position: number) => {
    if (position < 0 || position >= width) {
      const sentence = `The position given to bit_get must be from 0 to ${width - 1}, but it is ${position}.`;
      throw new DatasetError("INVALID_PARAMETER_VALUE", sentence);
    }
    return ((position < 32 ? lowWord(value) : highWord(value)) >> (position & 31)) & 1;
  };
}

export const bitPositionFunctions: readonly ScalarFunction[] = [
  shift("shiftleft", "Shifts the bits of an integer to the left.", "-16", {
    sign: "<<",
    ofInt: (value, bits) => value << bits,
    ofLong: (value, bits) => value << bits,
  }),
  shift("shiftright", "Shifts the bits of an integer to the right, and keeps its sign.", "-4", {
    sign: ">>",
    ofInt: (value, bits) => value >> bits,
    ofLong: (value, bits) => value >> bits,
  }),
  shift(
    "shiftrightunsigned",
    "Shifts the bits of an integer to the right, and fills with zeros.",
    "2147483644",
    {
      sign: ">>>",
      ofInt: (value, bits) => (value >>> bits) | 0,
      ofLong: (value, bits) => BigInt.asUintN(64, value) >> bits,
    },
  ),
  {
    kind: "scalar",
    name: "bit_count",
    summary: "The number of bits that are set in a boolean, or in an integer read as 64 bits.",
    example: ["bit_count(7)", "3"],
    parameters: [{ name: "expr", accepts: ["integral", "boolean"] }],
    coerce: refuseText,
    returns: INT,
    kernel: () => countSetBits,
  },
  {
    kind: "scalar",
    name: "bit_get",
    aliases: ["getbit"],
    summary: "The bit of an integer at a position, counted from 0 at the right.",
    example: ["bit_get(4, 2)", "1"],
    parameters: [
      { name: "expr", accepts: "integral" },
      { name: "pos", accepts: "int" },
    ],
    returns: BYTE,
    kernel: bitReader,
  },
];
