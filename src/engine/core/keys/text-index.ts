import { CHUNK_ARENA, TASK_ARENA } from "../../../columnar/arena.js";
import { gatherInto, gatherInts } from "../../../columnar/gather.js";
import { SHARED } from "../../../columnar/memory.js";
import { usedBytes, withinReach } from "../../../columnar/reach.js";
import {
  type BytesVector,
  bytesVector,
  type Dictionary,
  type DictionaryVector,
} from "../../../columnar/vector.js";
import { LIMITS } from "../../../errors/limits.js";
import { takes } from "../../../verify/mode.js";
import { KEYS_KERNELS } from "../../../wasm/binaries/keys.js";
import { codeMemo } from "./code-memo.js";
import { copyTo, HeapCopies, lengthen } from "./heap-copies.js";

/** The arrays of the kernels' table of texts. */
interface TextSlots {
  readonly slots: Int32Array;
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

/** A `TextIndex` in shared memory, for looking up only. */
export interface SharedTextIndex extends TextSlots {
  readonly adoptedId: string | undefined;
}

const FIRST_SLOTS = 64;

function emptySlots(): TextSlots {
  return {
    slots: new Int32Array(2 * FIRST_SLOTS),
    offsets: new Int32Array(FIRST_SLOTS / 2 + 1),
    bytes: new Uint8Array(512),
  };
}

/**
 * Numbers distinct texts from 0 up, in its task's arena. If the first text to come has a dictionary of distinct
 * entries, its codes are the numbers, and nothing is hashed unless other text follows.
 */
export class TextIndex {
  private readonly shared: SharedTextIndex | undefined;
  private readonly copies = new HeapCopies();
  private table: TextSlots | undefined = undefined;
  private entries = 0;
  private adoptedId: string | undefined;
  private unhashed: BytesVector | undefined = undefined;
  private readonly numberCodes = codeMemo((entries, codes) =>
    this.numberBytes(entries, codes, CHUNK_ARENA.take(Int32Array, codes.length)),
  );

  constructor(shared?: SharedTextIndex) {
    this.shared = shared;
    this.adoptedId = shared?.adoptedId;
  }

  get bytes(): number {
    const { table } = this;
    return table ? table.bytes.length + table.offsets.byteLength + table.slots.byteLength : 0;
  }

  /** The number of each selected row's text, -1 if it is absent from a shared index, and anything for a null. */
  numbers(vector: BytesVector | DictionaryVector, rows: Int32Array | null, out: Int32Array): Int32Array {
    if (vector.kind === "dictionary" && this.adopts(vector.dictionary)) {
      return rows === null ? vector.codes : gatherInto(vector.codes, rows, out);
    }
    this.hashAdopted();
    if (vector.kind === "bytes") return this.numberBytes(vector, rows, out);
    const codes = rows === null ? vector.codes : gatherInts(vector.codes, rows, CHUNK_ARENA.memory);
    return this.numberCodes(vector.dictionary, codes, out);
  }

  /** The distinct texts, by number, until it is released. */
  texts(): BytesVector {
    if (this.unhashed) return this.unhashed;
    const { offsets, bytes } = (this.table ??= emptySlots());
    return bytesVector(offsets.subarray(0, this.entries + 1), bytes.subarray(0, offsets[this.entries]));
  }

  share(): SharedTextIndex {
    this.hashAdopted();
    const { offsets, bytes } = this.texts();
    const slots = copyTo(SHARED, this.table!.slots);
    return {
      slots,
      offsets: copyTo(SHARED, offsets),
      bytes: copyTo(SHARED, bytes),
      adoptedId: this.adoptedId,
    };
  }

  /** Gives back its memory. The index is of no use after that. */
  release(): void {
    if (this.table && !this.shared) for (const array of Object.values(this.table)) TASK_ARENA.giveBack(array);
    this.table = undefined;
    this.copies.release();
    this.numberCodes.release();
  }

  private adopts(dictionary: Dictionary): boolean {
    const isEmpty = !this.shared && this.entries === 0 && !this.unhashed;
    if (isEmpty && dictionary.unique && takes("adoptedDictionary")) {
      this.adoptedId = dictionary.id;
      this.unhashed = dictionary.entries;
    }
    return this.adoptedId === dictionary.id;
  }

  private hashAdopted(): void {
    const adopted = this.unhashed;
    this.unhashed = undefined;
    if (adopted) this.numberBytes(adopted, null, CHUNK_ARENA.take(Int32Array, adopted.length));
  }

  private numberBytes(texts: BytesVector, selected: Int32Array | null, out: Int32Array): Int32Array {
    const { vector, rows } = withinReach(texts, selected);
    const count = out.length;
    const { shared, copies } = this;
    if (shared) {
      const { slots, offsets, bytes } = (this.table ??= {
        slots: copies.of(shared.slots),
        offsets: copies.of(shared.offsets),
        bytes: copies.of(shared.bytes),
      });
      KEYS_KERNELS.findTexts(
        vector.offsets,
        usedBytes(vector),
        rows,
        count,
        slots,
        slots.length / 2 - 1,
        offsets,
        bytes,
        out,
      );
      return out;
    }
    const input = [
      CHUNK_ARENA.adopt(vector.offsets),
      CHUNK_ARENA.adopt(usedBytes(vector)),
      rows,
      count,
    ] as const;
    const progress = Int32Array.of(0, this.entries);
    for (this.table ??= emptySlots(); ;) {
      const { slots, offsets, bytes } = this.table;
      KEYS_KERNELS.numberTexts(
        ...input,
        slots,
        slots.length / 2 - 1,
        offsets,
        bytes,
        bytes.length,
        out,
        progress,
      );
      this.entries = progress[1];
      if (progress[0] === count) return out;
      const row = rows ? rows[progress[0]] : progress[0];
      this.table = this.grown(this.table, vector.offsets[row + 1] - vector.offsets[row]);
    }
  }

  /** With room for one more text of this size. */
  private grown({ slots, offsets, bytes }: TextSlots, size: number): TextSlots {
    const used = offsets[this.entries];
    if (used + size > bytes.length) {
      const roomy = Math.min(bytes.length * (bytes.length < 1 << 20 ? 4 : 2), LIMITS.vectorBytes);
      return { slots, offsets, bytes: lengthen(bytes, Math.max(used + size, roomy), used) };
    }
    const more = TASK_ARENA.zeroed(Int32Array, slots.length * (slots.length < 1 << 20 ? 4 : 2));
    KEYS_KERNELS.moveTexts(slots, slots.length / 2 - 1, more, more.length / 2 - 1);
    TASK_ARENA.giveBack(slots);
    return { slots: more, offsets: lengthen(offsets, more.length / 4 + 1), bytes };
  }
}
