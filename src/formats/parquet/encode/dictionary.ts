import { TASK_ARENA } from "../../../columnar/arena.js";
import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { viewOf } from "../../../columnar/byte-ranges.js";
import { DictionaryBuilder } from "../../../columnar/dictionary-builder.js";
import { hashTexts } from "../../../columnar/text-hash.js";
import type { BytesVector, Dictionary } from "../../../columnar/vector.js";
import { threshold } from "../../../verify/mode.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";

/*
 * The dictionary of one chunk. It gives up once it has too many
 * entries to pay, or once values collide so often that they must have been chosen to.
 */

export const MOST_ENTRIES: number = threshold("parquetDictionaryEntries", 1 << 16, 16);
const MOST_BYTES = 1 << 20;
const MOST_PROBES = 200;

/** At least four slots an entry, which keeps probes rare. */
const slotBits = (most: number): number => 34 - Math.clz32(Math.max(most - 1, 1));

/** For values of one or two words. */
export class WordDictionary {
  size = 0;
  private readonly slots: Int32Array;
  private readonly keys: Int32Array;

  constructor(
    private readonly words: number,
    private readonly most: number,
  ) {
    this.slots = TASK_ARENA.zeroed(Int32Array, 1 << slotBits(most));
    this.keys = TASK_ARENA.take(Int32Array, words * most);
  }

  /** Fills `codes`, and gives whether every value found room. */
  encode(values: Int32Array, codes: Int32Array): boolean {
    const { slots, keys, words, size, most } = this;
    this.size = ENCODE_KERNELS.codeWords(
      values,
      words,
      codes.length,
      slots,
      slotBits(most),
      keys,
      size,
      most,
      codes,
    );
    return this.size >= 0;
  }

  /** The first entries, in plain encoding. */
  plain(count: number): Uint8Array {
    return bytesOf(this.keys.subarray(0, count * this.words));
  }
}

/** For text and binary. */
export class BytesDictionary {
  private readonly builder: DictionaryBuilder;
  /** For the last dictionary of the engine that was met: our code plus one for each of its codes. */
  private recoded: { readonly id: string; readonly codes: Int32Array } | undefined;

  constructor(most: number) {
    this.builder = new DictionaryBuilder({ entries: most, bytes: MOST_BYTES, probes: MOST_PROBES });
  }

  get size(): number {
    return this.builder.size;
  }

  /** Fills `codes` for some rows, and gives whether every value found room. */
  encode(texts: BytesVector, rows: Int32Array, codes: Int32Array): boolean {
    const { bytes, offsets } = texts;
    const hashes = hashTexts(texts, rows, codes);
    const view = viewOf(bytes);
    for (let index = 0; index < rows.length; index++) {
      const code = this.builder.codeOfHashed(
        view,
        offsets[rows[index]],
        offsets[rows[index] + 1],
        hashes[index],
      );
      if (code < 0) return false;
      codes[index] = code;
    }
    return true;
  }

  /** Like `encode`, but looks each entry of the given dictionary up only once. */
  recode({ id, entries }: Dictionary, given: Int32Array, codes: Int32Array): boolean {
    if (entries.length > 16 * given.length) return this.encode(entries, given, codes);
    if (this.recoded?.id !== id) this.recoded = { id, codes: new Int32Array(entries.length) };
    const known = this.recoded.codes;
    const { bytes, offsets } = entries;
    const view = viewOf(bytes);
    for (let index = 0; index < given.length; index++) {
      const entry = given[index];
      if (known[entry] === 0) {
        known[entry] = this.builder.codeOf(view, offsets[entry], offsets[entry + 1]) + 1;
        if (known[entry] === 0) return false;
      }
      codes[index] = known[entry] - 1;
    }
    return true;
  }

  vector(): BytesVector {
    return this.builder.entries.finish();
  }
}
