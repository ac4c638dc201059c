import { BytesBuilder } from "../../columnar/bytes-builder.js";
import { concatVectors } from "../../columnar/concat.js";
import { viewOf } from "../../columnar/gather.js";
import { SHARED, allocate } from "../../columnar/memory.js";
import type { BytesVector, Dictionary, DictionaryVector } from "../../columnar/vector.js";
import { hashBytes } from "./hash.js";
import { perDictionary } from "./per-dictionary.js";

/** A `TextIndex` in shared memory, for looking up only. */
export interface SharedTextIndex {
  readonly entries: BytesVector;
  readonly slots: Int32Array;
  readonly adoptedId: string | undefined;
}

const NOT_FOUND = -1;

/**
 * Numbers distinct texts from 0 up. If the first text to come has a dictionary of distinct entries, its codes
 * are the numbers, and nothing is hashed unless other text follows.
 */
export class TextIndex {
  private readonly entries = new BytesBuilder(16);
  private view = viewOf(this.entries.bytes);
  /** Open addressing, two words a slot: the hash, and the text's number plus one. */
  private slots: Int32Array = new Int32Array(64);
  private adoptedId: string | undefined;
  private unhashed: BytesVector | undefined;
  private readonly inserts: boolean;
  /** For each entry of a dictionary, its number plus two, or 0 if it has not been looked up yet. */
  private readonly memoOf = perDictionary((dictionary) => new Int32Array(dictionary.entries.length));

  constructor(shared?: SharedTextIndex) {
    this.inserts = shared === undefined;
    if (shared === undefined) return;
    this.entries.bytes = shared.entries.bytes;
    this.entries.offsets = shared.entries.offsets;
    this.view = viewOf(shared.entries.bytes);
    this.slots = shared.slots;
    this.adoptedId = shared.adoptedId;
  }

  get size(): number {
    return this.unhashed?.length ?? this.entries.length;
  }

  get bytes(): number {
    return this.entries.bytes.length + this.entries.offsets.byteLength + this.slots.byteLength;
  }

  /** The number of each selected row's text, -1 if it is absent from a shared index, and anything for a null. */
  numbers(vector: BytesVector | DictionaryVector, rows: Int32Array | null, out: Int32Array): Int32Array {
    if (vector.kind === "dictionary" && this.adopts(vector.dictionary)) {
      if (rows === null) return vector.codes;
      const { codes } = vector;
      for (let index = 0; index < out.length; index++) out[index] = codes[rows[index]];
      return out;
    }
    this.hashAdopted();
    if (vector.kind === "dictionary") this.numberCodes(vector, rows, out);
    else this.numberBytes(vector, rows, out);
    return out;
  }

  /** The distinct texts, by number. */
  texts(): BytesVector {
    return this.unhashed ?? this.entries.finish();
  }

  share(): SharedTextIndex {
    this.hashAdopted();
    const slots = allocate(Int32Array, this.slots.length, SHARED);
    slots.set(this.slots);
    return {
      entries: concatVectors([this.texts()], SHARED) as BytesVector,
      slots,
      adoptedId: this.adoptedId,
    };
  }

  private adopts(dictionary: Dictionary): boolean {
    if (this.inserts && this.size === 0 && dictionary.unique) {
      this.adoptedId = dictionary.id;
      this.unhashed = dictionary.entries;
    }
    return this.adoptedId === dictionary.id;
  }

  private hashAdopted(): void {
    const adopted = this.unhashed;
    this.unhashed = undefined;
    if (adopted) this.numberBytes(adopted, null, new Int32Array(adopted.length));
  }

  private numberBytes({ bytes, offsets }: BytesVector, rows: Int32Array | null, out: Int32Array): void {
    const view = viewOf(bytes);
    for (let index = 0; index < out.length; index++) {
      const row = rows === null ? index : rows[index];
      out[index] = this.numberOf(bytes, view, offsets[row], offsets[row + 1]);
    }
  }

  private numberCodes(
    { codes, dictionary }: DictionaryVector,
    rows: Int32Array | null,
    out: Int32Array,
  ): void {
    const memo = this.memoOf(dictionary);
    const { bytes, offsets } = dictionary.entries;
    const view = viewOf(bytes);
    for (let index = 0; index < out.length; index++) {
      const code = codes[rows === null ? index : rows[index]];
      if (memo[code] === 0) memo[code] = this.numberOf(bytes, view, offsets[code], offsets[code + 1]) + 2;
      out[index] = memo[code] - 2;
    }
  }

  private numberOf(bytes: Uint8Array, view: DataView, start: number, end: number): number {
    const { slots, entries } = this;
    const hash = hashBytes(view, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const number = slots[slot + 1] - 1;
      const from = entries.offsets[number];
      if (entries.offsets[number + 1] - from === end - start && sameBytes(this.view, from, view, start, end))
        return number;
    }
    if (!this.inserts) return NOT_FOUND;
    const before = entries.bytes;
    entries.appendBytes(bytes, start, end);
    entries.endRow();
    if (entries.bytes !== before) this.view = viewOf(entries.bytes);
    slots[slot] = hash;
    slots[slot + 1] = entries.length;
    if (4 * entries.length > slots.length) this.grow();
    return entries.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * (old.length < 1 << 20 ? 4 : 2)));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function sameBytes(known: DataView, from: number, view: DataView, start: number, end: number): boolean {
  const shift = from - start;
  let position = start;
  for (; position + 4 <= end; position += 4) {
    if (view.getInt32(position, true) !== known.getInt32(position + shift, true)) return false;
  }
  for (; position < end; position++)
    if (view.getUint8(position) !== known.getUint8(position + shift)) return false;
  return true;
}
