import { type Memory, allocateUninitialised } from "../../../columnar/memory.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { Damaged } from "../byte-cursor.js";
import { unlessDamaged } from "./faults.js";
import type { Nulls } from "./spread.js";

/** Reads the hybrid of run-length encoding and bit packing, in which levels and dictionary codes are stored. */
export class Runs {
  private readonly cursor: Int32Array;

  /** No value may be above `most`. `memory` lasts as long as the bytes. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
    private readonly most: number,
    memory?: Memory,
  ) {
    if (width > 32) throw new Damaged("values are wider than 32 bits");
    this.cursor = allocateUninitialised(Int32Array, 5, memory).fill(0);
  }

  /** Puts the next `count` values at the start of `out`. */
  read(out: Int32Array, count: number): void {
    const { cursor, bytes, width, most } = this;
    unlessDamaged(DECODE_KERNELS.unpackRuns(cursor, bytes, bytes.length, width, most, out, count));
  }

  /** For values of one bit: which of the next `count` are zeros, and how many are not. */
  zeros(count: number, memory?: Memory): { nulls: Nulls; present: number } {
    const { cursor, bytes } = this;
    const flags = allocateUninitialised(Uint8Array, count, memory);
    const zeros = unlessDamaged(DECODE_KERNELS.unpackNulls(cursor, bytes, bytes.length, flags, count));
    return { nulls: zeros === 0 ? null : flags, present: count - zeros };
  }
}

/** The number of bits that values up to `most` take. */
export function bitWidth(most: number): number {
  return 32 - Math.clz32(most);
}
