import { TASK_ARENA } from "../../../../columnar/arena.js";
import { clear } from "../../../../columnar/copy.js";
import type { Memory } from "../../../../columnar/memory.js";
import type { Selected } from "../../../../columnar/reach.js";
import type { FixedVector, Vector } from "../../../../columnar/vector.js";
import { AGGREGATES_KERNELS } from "../../../../wasm/binaries/aggregates.js";
import { lengthen } from "../../../core/keys/heap-copies.js";

/** An argument of a reduction, for the rows in hand. */
export interface Argument extends Selected {
  /** The nulls of just those rows. */
  nulls(): Uint8Array | null;
  /** Just those rows of a column of numbers, in the heap. */
  numbers(): FixedVector;
}

/** The rows that a reduction is to take in. */
export interface Rows {
  readonly count: number;
  readonly groups: number;
  /** The group of each row; `null` when all are in group 0. */
  readonly ids: Int32Array | null;
  /** The group of each row, or -1 where any of these arguments is null. */
  idsWith(args: readonly Argument[]): Int32Array;
}

/** One reducer's states, which kernels update a column at a time. */
export interface VectorReduction {
  update(args: readonly Argument[], rows: Rows): void;
  /** Gives the states and starts anew. */
  finish(groups: number, memory: Memory | undefined): Vector;
  bytes(): number;
}

const NO_STATES = new Float64Array(0);

/** Some doubles for each group, after those of a spare state, in the task's arena. */
export class States {
  private array: Float64Array = NO_STATES;
  private used = 0;

  /** Each double starts with this high word, and a low word of 0. */
  constructor(
    private readonly stride: number = 1,
    private readonly initial: number = 0,
  ) {}

  get bytes(): number {
    return this.array.byteLength;
  }

  get isUsed(): boolean {
    return this.used > 0;
  }

  /** The states of this many groups. */
  of(groups: number): Float64Array {
    const { used } = this;
    const length = (groups + 1) * this.stride;
    if (length > this.array.length)
      this.array = lengthen(this.array, Math.max(length, 2 * this.array.length), used);
    if (length > used) {
      const fresh = this.array.subarray(used, (this.used = length));
      if (this.initial === 0) clear(fresh);
      else AGGREGATES_KERNELS.fillStates(fresh, fresh.length, this.initial);
    }
    return this.array.subarray(0, length);
  }

  clear(): void {
    TASK_ARENA.giveBack(this.array);
    this.array = NO_STATES;
    this.used = 0;
  }
}
