import { TASK_ARENA } from "../../../columnar/arena.js";
import { copyInto } from "../../../columnar/copy.js";
import { allocateUninitialised, arrayKindOf, type Memory } from "../../../columnar/memory.js";
import type { FixedValues } from "../../../columnar/vector.js";

/** The copies in its task's arena that a reader has made of a shared table's arrays. */
export class HeapCopies {
  private readonly copies: FixedValues[] = [];

  of<Values extends FixedValues>(array: Values): Values {
    const copy = TASK_ARENA.adopt(array);
    if (copy !== array) this.copies.push(copy);
    return copy;
  }

  release(): void {
    for (const copy of this.copies.splice(0)) TASK_ARENA.giveBack(copy);
  }
}

export function copyTo<Values extends FixedValues>(memory: Memory | undefined, array: Values): Values {
  const copy = allocateUninitialised(arrayKindOf(array), array.length, memory);
  copyInto(copy, array);
  return copy;
}

/** Moves an array of the task's arena to the start of a longer one, of which the rest is uninitialised. */
export function lengthen<Values extends FixedValues>(
  array: Values,
  length: number,
  used: number = array.length,
): Values {
  const longer = TASK_ARENA.take(arrayKindOf(array), length);
  copyInto(longer, array.subarray(0, used) as Values);
  TASK_ARENA.giveBack(array);
  return longer;
}
