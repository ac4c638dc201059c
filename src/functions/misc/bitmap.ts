import { LONG } from "../../schema/data-type.js";
import { absExact, divideExact, remainderExact, subtractExact } from "../../values/exact-math.js";
import type { Exact } from "../../values/value.js";
import { countBits } from "../bitwise/positions.js";
import type { ScalarFunction } from "../definition.js";

const BITS_PER_BUCKET = 32_768;

export const bitmapFunctions: readonly ScalarFunction[] = [
  {
    kind: "scalar",
    name: "bitmap_bucket_number",
    summary: "Which bitmap of 32,768 bits holds an integer. Positive integers start at bucket 1.",
    example: ["bitmap_bucket_number(40000)", "2"],
    parameters: [{ name: "expr", accepts: "long" }],
    returns: LONG,
    kernel: () => (value: Exact) => divideExact(value, BITS_PER_BUCKET, "ceiling"),
  },
  {
    kind: "scalar",
    name: "bitmap_bit_position",
    summary: "The position of an integer's bit in its bitmap, from 0.",
    example: ["bitmap_bit_position(40000)", "7231"],
    parameters: [{ name: "expr", accepts: "long" }],
    returns: LONG,
    kernel: () => (value: Exact) =>
      remainderExact(value > 0 ? subtractExact(value, 1) : absExact(value), BITS_PER_BUCKET),
  },
  {
    kind: "scalar",
    name: "bitmap_count",
    summary: "The number of bits that are set in a binary value.",
    example: ["bitmap_count(X'FF01')", "9"],
    parameters: [{ name: "expr", accepts: "binary" }],
    returns: LONG,
    kernel: () => (bytes: Uint8Array) => bytes.reduce((count, byte) => count + countBits(byte), 0),
  },
];
