import type { Arena } from "../../columnar/arena.js";
import { concatVectors } from "../../columnar/concat.js";
import { type Memory, PRIVATE, isInArena } from "../../columnar/memory.js";
import { type Chunk, type Operator, chunkOf, settle } from "../core/operator.js";

/** For an operator that keeps its input: copies to `memory` what is in the arena that the scan reuses for each batch. */
export function outOfArena(arena: Arena, operator: Operator, memory: Memory = PRIVATE): Operator {
  const copied = (chunk: Chunk): Chunk => {
    const isPassing = chunk.columns.map((vector) => isInArena(vector, arena));
    if (!isPassing.includes(true)) return chunk;
    if (chunk.selection !== null) return chunkOf(settle(chunk, memory));
    const columns = chunk.columns.map((vector, at) =>
      isPassing[at] ? concatVectors([vector], memory) : vector,
    );
    return chunkOf({ length: chunk.length, columns });
  };
  return {
    push: (chunk) => operator.push(copied(chunk)),
    endPart: () => operator.endPart?.(),
    endTask: () => operator.endTask?.(),
  };
}
