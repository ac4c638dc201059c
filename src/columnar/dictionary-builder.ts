import { sameBytes } from "./byte-ranges.js";
import { BytesBuilder } from "./bytes-builder.js";
import { hashText } from "./text-hash.js";

/** The code of a text that a dictionary does not have, and cannot take. */
export const NO_CODE = -1;

/** A dictionary takes no text past these. */
export interface DictionaryLimits {
  readonly entries?: number;
  readonly bytes?: number;
  /** The collisions of one search. Past them, even a text that it has gets no code. */
  readonly probes?: number;
}

/** A small integer, which V8 compares faster than `Infinity`. */
const NO_LIMIT = 2 ** 31 - 1;

/** Gives distinct texts, or binary values, codes from 0 up, in the order in which they first come. */
export class DictionaryBuilder {
  readonly entries: BytesBuilder = new BytesBuilder(16);
  /** Open addressing, two words a slot: the hash, and the code plus one. */
  slots: Int32Array = new Int32Array(64);
  private readonly mostEntries: number;
  private readonly mostBytes: number;
  private readonly mostProbes: number;

  constructor({ entries = NO_LIMIT, bytes = NO_LIMIT, probes = NO_LIMIT }: DictionaryLimits = {}) {
    this.mostEntries = entries;
    this.mostBytes = bytes;
    this.mostProbes = probes;
  }

  get size(): number {
    return this.entries.length;
  }

  /** The code of `view[start..end]`, which is added if it is new and there is room. */
  codeOf(view: DataView, start: number, end: number): number {
    return this.codeOfHashed(view, start, end, hashText(view, start, end));
  }

  /** The same, for a caller that has the hash. */
  codeOfHashed(view: DataView, start: number, end: number, hash: number): number {
    const { slots, entries } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (let probes = 0; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] === hash) {
        const code = slots[slot + 1] - 1;
        const from = entries.offsets[code];
        if (
          entries.offsets[code + 1] - from === end - start &&
          sameBytes(entries.view, from, end - start, view, start)
        )
          return code;
      }
      if (probes++ > this.mostProbes) return NO_CODE;
    }
    if (entries.length >= this.mostEntries) return NO_CODE;
    return this.add(view, start, end, hash, slot);
  }

  private add(view: DataView, start: number, end: number, hash: number, slot: number): number {
    const { slots, entries } = this;
    // Without a limit of the caller's, `entries` throws at its own.
    if (this.mostBytes !== NO_LIMIT && entries.size + end - start > this.mostBytes) return NO_CODE;
    entries.appendRange(view, start, end);
    entries.endRow();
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
