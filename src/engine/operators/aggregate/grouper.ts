import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { concatBatches } from "../../../columnar/concat.js";
import { gatherBatch, gatherInts, gatherVector } from "../../../columnar/gather.js";
import { type Memory, PRIVATE } from "../../../columnar/memory.js";
import { sliceBatch } from "../../../columnar/slice.js";
import { type Batch, type FixedVector, fixedVector, type Vector } from "../../../columnar/vector.js";
import { type DataType, isFloating } from "../../../schema/data-type.js";
import { AGGREGATES_KERNELS } from "../../../wasm/binaries/aggregates.js";
import { directSlotsFor, KeyTable, type Numbered } from "../../core/keys/key-table.js";
import { groupAtOnce, isBulky } from "../../core/keys/row-table.js";
import {
  type Chunk,
  CHUNK_ROWS,
  chunkOf,
  countUp,
  type Emit,
  emitBatch,
  rowCount,
  settle,
  type TaskContext,
} from "../../core/operator.js";
import { compileKeys } from "../../expressions/key-columns.js";
import type { Positions } from "../../expressions/program.js";
import { type Accumulator, createAccumulator } from "./accumulator.js";
import type { AggregateStep } from "./hash-aggregate.js";
import { Pieces } from "./pieces.js";

/** The ways in which an aggregate with keys can turn rows into groups, which it then pushes on. */
export class Grouper {
  private readonly types: readonly DataType[];
  private readonly keysOf: (chunk: Chunk) => Chunk;
  private readonly accumulator: Accumulator;
  private readonly distinctKeys: readonly Pieces[];
  private readonly emit: Emit;
  private readonly context: TaskContext;
  private readonly memory: Memory | undefined;
  private expectedKeys: number;
  private current: KeyTable | undefined = undefined;

  constructor(
    { keys, reducers, groups = 0 }: AggregateStep,
    positions: Positions,
    emit: Emit,
    context: TaskContext,
    memory?: Memory,
  ) {
    this.types = keys.map((key) => key.type);
    this.keysOf = compileKeys(keys, positions, context);
    this.accumulator = createAccumulator(reducers, "keys", positions, context);
    this.distinctKeys = this.types.map((type) => new Pieces(type));
    this.emit = emit;
    this.context = context;
    this.memory = memory;
    // Room for up to a chunk of keys costs little, and saves a table its first rounds of growth.
    this.expectedKeys = Math.min(groups, context.chunkRows - 2);
  }

  /** The groups in the table. */
  get size(): number {
    return this.table.size;
  }

  get direct(): boolean {
    return this.table.direct;
  }

  get bytes(): number {
    return this.distinctKeys.reduce(
      (sum, { bytes }) => sum + bytes,
      this.table.bytes + this.accumulator.bytes(),
    );
  }

  /** Adds rows to the table. */
  add(chunk: Chunk): void {
    const keys = this.keysOf(chunk);
    const { ids, fresh } = this.table.insert(keys.columns, keys.selection, rowCount(chunk));
    if (fresh.length > 0) {
      const rows = keys.selection ? gatherInts(keys.selection, fresh, CHUNK_ARENA.memory) : fresh;
      keys.columns.forEach((key, index) => this.distinctKeys[index].add(gatherVector(key, rows)));
    }
    this.accumulator.update(chunk, { ids, groups: this.table.size, fresh });
  }

  /** Gives the groups of the table, and starts another. */
  flush(): void {
    if (!this.current) return;
    const { size } = this.current;
    this.current.release();
    this.current = undefined;
    this.expectedKeys = size + (size >> 3);
    this.give(
      size,
      this.distinctKeys.map((pieces) => pieces.take()),
    );
  }

  /** Gives the groups of one chunk, with no table. It must be empty. */
  groupAlone(chunk: Chunk): void {
    const keys = this.keysOf(chunk);
    this.reduce(chunk, keys, groupAtOnce(this.types, keys));
  }

  /** Does that for states, which are the result as they are if no two have the same key. */
  mergeAtOnce(states: Batch): void {
    const keys = this.keysOf(chunkOf(states));
    const grouped = groupAtOnce(this.types, keys);
    if (grouped.fresh.length < states.length) return this.reduce(chunkOf(states), keys, grouped);
    const { length, columns } = concatBatches([states], this.memory ?? PRIVATE);
    this.give(length, columns.slice(0, this.types.length), columns.slice(this.types.length));
  }

  /** Gives each row as a group of its own. The table must be empty. */
  passThrough(chunk: Chunk): void {
    const groups = rowCount(chunk);
    const ids = countUp(groups, CHUNK_ARENA.memory);
    this.accumulator.update(chunk, { ids, groups, fresh: ids });
    this.give(groups, settle(this.keysOf(chunk), this.memory).columns);
  }

  /** The rows of a chunk that would start a group, unless its keys suit direct addressing, which is cheap anyway. */
  scout(chunk: Chunk): Int32Array | undefined {
    const keys = this.keysOf(chunk);
    if (!keys.columns.some(isBulky)) {
      const trial = this.newTable(0);
      const count = Math.min(CHUNK_ROWS, rowCount(keys));
      const some = keys.selection ? keys.columns : sliceBatch(keys, 0, count).columns;
      trial.insert(some, keys.selection && keys.selection.subarray(0, count), count);
      const { direct } = trial;
      trial.release();
      if (direct) return undefined;
    }
    return groupAtOnce(this.types, keys).fresh;
  }

  private get table(): KeyTable {
    return (this.current ??= this.newTable(this.expectedKeys));
  }

  private reduce(chunk: Chunk, keys: Chunk, { ids, fresh }: Numbered): void {
    this.accumulator.update(chunk, { ids, groups: fresh.length, fresh });
    const rows = keys.selection ? gatherInts(keys.selection, fresh, CHUNK_ARENA.memory) : fresh;
    this.give(fresh.length, gatherBatch(keys, rows, this.memory).columns);
  }

  private give(
    length: number,
    keys: readonly Vector[],
    states: readonly Vector[] = this.accumulator.finish(length, this.memory),
  ): void {
    const shown = keys.map((key, index) => withOneZero(this.types[index], key));
    emitBatch({ length, columns: [...shown, ...states] }, this.emit, this.context);
  }

  private newTable(expectedKeys: number): KeyTable {
    return new KeyTable(this.types, { directSlots: directSlotsFor(this.context), expectedKeys });
  }
}

/** The two zeros are one group, which Spark shows as the positive one. */
function withOneZero(type: DataType, keys: Vector): Vector {
  if (!isFloating(type)) return keys;
  const values = new Float64Array(keys.length);
  AGGREGATES_KERNELS.unsignZeros((keys as FixedVector).values as Float64Array, keys.length, values);
  return fixedVector(values, keys.nulls);
}
