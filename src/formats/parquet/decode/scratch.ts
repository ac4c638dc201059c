import { Arena } from "../../../columnar/arena.js";
import { type ArrayKind, type Memory, PRIVATE, allocateUninitialised } from "../../../columnar/memory.js";
import type { FixedValues } from "../../../columnar/vector.js";

const arena = new Arena(Infinity, 0);
let depth = 0;

/** Memory that lasts until the outermost `withScratch` returns. */
export const SCRATCH: Memory = (bytes) => (depth > 0 ? arena.memory : PRIVATE)(bytes);

export function scratch<Values extends FixedValues>(kind: ArrayKind<Values>, length: number): Values {
  return allocateUninitialised(kind, length, SCRATCH);
}

export function withScratch<Result>(work: () => Result): Result {
  depth++;
  try {
    return work();
  } finally {
    if (--depth === 0) arena.reclaim();
  }
}
