import { CHUNK_ARENA } from "../../columnar/arena.js";
import { concatVectors } from "../../columnar/concat.js";
import { copyInto } from "../../columnar/copy.js";
import { allocateUninitialised, arrayKindOf, type Memory, PRIVATE } from "../../columnar/memory.js";
import { type FixedValues, type Vector, fixedVector } from "../../columnar/vector.js";
import type { Flags } from "../../functions/operands.js";
import type { Operand } from "../../functions/vector-kernel.js";
import { isHeap } from "../../wasm/heap.js";

interface Block {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly bytes: number;
  /** What keeps it for later use, for as long as that is open. */
  keeper?: { readonly isOpen: boolean };
}

export type Live = Operand | FixedValues | Flags | null;

function holds(block: Block, live: Live): boolean {
  if (live === null || typeof live === "boolean") return false;
  if ("kind" in live) return partsOf(live).some((part) => holds(block, part));
  const offset = live.byteOffset - block.byteOffset;
  return offset >= 0 && offset <= block.bytes && live.buffer === block.buffer;
}

function partsOf(operand: Operand): readonly Live[] {
  switch (operand.kind) {
    case "constant":
      return [];
    case "fixed":
      return [operand.values, operand.nulls, operand.rest];
    case "bytes":
      return [operand.offsets, operand.bytes, operand.nulls];
    case "dictionary":
      return [operand.codes, operand.nulls];
    case "list":
      return [operand.offsets, operand.child, operand.nulls];
    case "struct":
      return [...operand.children, operand.nulls];
  }
}

/** What one evaluation has taken of the chunk's arena. It is given back early, so the next node finds it in the cache. */
export class Temporaries {
  private readonly blocks: Block[] = [];

  readonly memory: Memory = (bytes) => {
    const place = (CHUNK_ARENA.memory ?? PRIVATE)(bytes);
    if (isHeap(place.buffer)) this.blocks.push({ buffer: place.buffer, byteOffset: place.byteOffset, bytes });
    return place;
  };

  get mark(): number {
    return this.blocks.length;
  }

  /** Gives back what was taken after the mark, but for what is kept and what `live` refers to. */
  sweep(mark: number, live: readonly Live[]): void {
    if (this.blocks.length === mark) return;
    for (const block of this.blocks.splice(mark)) {
      if (block.keeper?.isOpen || live.some((each) => holds(block, each))) this.blocks.push(block);
      else CHUNK_ARENA.giveBack(new Uint8Array(block.buffer, block.byteOffset, 0));
    }
  }

  clear(): void {
    for (const block of this.blocks) block.keeper = undefined;
    this.sweep(0, []);
  }

  keep(operand: Operand, keeper: Block["keeper"]): void {
    for (const block of this.blocks)
      if (!block.keeper?.isOpen && holds(block, operand)) block.keeper = keeper;
  }

  /** The vector, with whatever it has here copied to `memory`. */
  moveOut(vector: Vector, memory: Memory | undefined): Vector {
    const isHere = (live: Live): boolean => this.blocks.some((block) => holds(block, live));
    if (!isHere(vector)) return vector;
    if (vector.kind !== "fixed") return concatVectors([vector], memory ?? PRIVATE);
    const moved = <Values extends FixedValues>(values: Values): Values => {
      if (!isHere(values)) return values;
      const copy = allocateUninitialised(arrayKindOf(values), values.length, memory);
      copyInto(copy, values);
      return copy;
    };
    const { values, nulls, rest } = vector;
    return fixedVector(moved(values), nulls && moved(nulls), rest && moved(rest));
  }
}
