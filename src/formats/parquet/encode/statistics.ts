import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { readExact } from "../../../columnar/exact-storage.js";
import { vectorFromValues } from "../../../columnar/from-values.js";
import { usedBytes } from "../../../columnar/reach.js";
import type { BytesVector, FixedVector } from "../../../columnar/vector.js";
import { compareBytes } from "../../../host/index.js";
import { isFloating } from "../../../schema/data-type.js";
import type { Exact } from "../../../values/value.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";
import type { LeafType } from "../leaf-types.js";
import type { Statistics } from "../metadata.js";
import { plainWords } from "./plain.js";

/** The least and the greatest of the numbers or booleans in a chunk. */
export class NumberBounds {
  private least: Exact = Infinity;
  private greatest: Exact = -Infinity;
  private nans = 0;

  constructor(private readonly leaf: LeafType) {}

  add({ values, rest }: FixedVector, rows: Int32Array): void {
    const bounds = new Float64Array(2);
    this.nans += ENCODE_KERNELS.boundsOfNumbers(values, values.BYTES_PER_ELEMENT, rows, rows.length, bounds);
    const [least, greatest] = bounds;
    if (rest === null) return this.widen(least, greatest);
    // Several wide integers may share their nearest double.
    for (const row of rows) {
      if (values[row] !== least && values[row] !== greatest) continue;
      const value = readExact(values, rest, row);
      this.widen(value, value);
    }
  }

  private widen(least: Exact, greatest: Exact): void {
    if (least < this.least) this.least = least;
    if (greatest > this.greatest) this.greatest = greatest;
  }

  statistics(): Statistics {
    const { leaf, least, greatest } = this;
    const isFloat = isFloating(leaf.type);
    const nans = isFloat ? this.nans : undefined;
    // Readers that know no count of NaNs would skip them, although Spark and DuckDB hold them to be greatest.
    if (least > greatest || nans) return { nans };
    const bounds = isFloat ? [least || -0, greatest || 0] : [least, greatest];
    const [min, max] = bounds.map((bound) => {
      if (leaf.form === "boolean") return Uint8Array.of(Number(bound));
      return bytesOf(
        plainWords(leaf, vectorFromValues(leaf.type, [bound]) as FixedVector, Int32Array.of(0)),
      ).slice();
    });
    return { min, max, nans };
  }
}

const LONGEST_BOUND = 64;

/** The least and the greatest of the text or binary in a chunk, cut short if they are long. */
export class BytesBounds {
  private least: Uint8Array | undefined;
  private greatest: Uint8Array | undefined;

  constructor(private readonly isText: boolean) {}

  add(vector: BytesVector, rows: Int32Array): void {
    if (rows.length === 0) return;
    const [{ bytes, offsets }, found] = [vector, new Int32Array(2)];
    ENCODE_KERNELS.boundsOfTexts(offsets, usedBytes(vector), rows, rows.length, found);
    // One byte past the longest bound tells whether a value was cut, and whether within a character.
    const [first, last] = [...found].map((row) =>
      bytes.slice(offsets[row], Math.min(offsets[row + 1], offsets[row] + LONGEST_BOUND + 1)),
    );
    if (!this.least || compareBytes(first, this.least) < 0) this.least = first;
    if (!this.greatest || compareBytes(last, this.greatest) > 0) this.greatest = last;
  }

  statistics(): Statistics {
    const max = this.greatest && this.upperBound(this.greatest);
    return max ? { min: this.shortened(this.least!), max } : {};
  }

  private shortened(value: Uint8Array): Uint8Array {
    let size = Math.min(value.length, LONGEST_BOUND);
    while (this.isText && value[size] >> 6 === 2) size--;
    return Uint8Array.from(value.subarray(0, size));
  }

  /** A prefix whose last byte is one more, where that still ends a character. */
  private upperBound(value: Uint8Array): Uint8Array | undefined {
    const prefix = this.shortened(value);
    if (prefix.length === value.length) return prefix;
    const last = prefix.findLastIndex((byte, at) =>
      this.isText ? value[at + 1] >> 6 !== 2 && byte !== 0x7f && byte !== 0xbf : byte !== 0xff,
    );
    if (last === -1) return undefined;
    prefix[last]++;
    return prefix.slice(0, last + 1);
  }
}
