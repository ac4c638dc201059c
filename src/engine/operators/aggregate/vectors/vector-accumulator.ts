import { Arena } from "../../../../columnar/arena.js";
import { clear, ifAnySet } from "../../../../columnar/copy.js";
import { gatherInts, gatherVector } from "../../../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../../../columnar/memory.js";
import {
  type FixedValues,
  type FixedVector,
  fixedVector,
  storageOf,
  type Vector,
} from "../../../../columnar/vector.js";
import { SAME_COMPUTATION } from "../../../../functions/equivalence.js";
import { dependsOnHistory } from "../../../../optimizer/expressions/effects.js";
import { ExpressionKeys } from "../../../../plan/expression-key.js";
import type { Expression } from "../../../../plan/expression.js";
import { threshold } from "../../../../verify/mode.js";
import { AGGREGATES_KERNELS } from "../../../../wasm/binaries/aggregates.js";
import { currentHeap } from "../../../../wasm/heap.js";
import { copyTo } from "../../../core/keys/heap-copies.js";
import { type Chunk, chunkOf, rowCount, type TaskContext } from "../../../core/operator.js";
import type { Positions } from "../../../expressions/program.js";
import { compileProjection } from "../../../expressions/projection.js";
import type { Accumulator } from "../accumulator.js";
import type { Reducer } from "../reducer.js";
import { bits, count, extreme, moments, sum } from "./numbers.js";
import { pick } from "./picks.js";
import { type Argument, type Rows, States, type VectorReduction } from "./reduction.js";

/** Whether there are kernels for a reducer. There are none that compare nested values. */
export function hasKernels({ reduction, args }: Reducer): boolean {
  if (!["min", "max", "minBy", "maxBy"].includes(reduction)) return reduction !== "collect";
  return !["list", "struct"].includes(storageOf(args.at(-1)!.type));
}

function reductionOf(reducer: Reducer, allRows: States): VectorReduction {
  const { reduction, args, merges } = reducer;
  switch (reduction) {
    case "count":
      return merges ? sum(args[0].type, false) : count(allRows);
    case "sum":
      return sum(args[0].type, true);
    case "min":
    case "max":
      return storageOf(args[0].type) === "bytes"
        ? pick(reducer)
        : extreme(args[0].type, reduction === "max" ? 1 : -1);
    case "bitAnd":
    case "bitOr":
    case "bitXor":
      return bits(args[0].type, ["bitAnd", "bitOr", "bitXor"].indexOf(reduction));
    case "variance":
    case "moments":
    case "covariance":
      return moments(reducer);
    default:
      return pick(reducer);
  }
}

function isPlainCount({ reduction, merges }: Reducer): boolean {
  return reduction === "count" && !merges;
}

/** So many arguments are computed together and then reduced, while they are in the processor's cache. */
const ARGUMENTS_PER_PASS = threshold("argumentsPerPass", 6, 2);

/** Reducers with the same filter, and the distinct arguments that they take. */
interface Pass {
  readonly places: Map<unknown, number>;
  readonly expressions: Expression[];
  readonly reductions: { readonly reduction: VectorReduction; readonly args: readonly number[] }[];
}

interface SameFilter {
  readonly filter: Expression | undefined;
  readonly passes: Pass[];
  readonly allRows: States;
  counts: boolean;
}

/** Computes the reducers' arguments as vectors, and has kernels reduce each. No code is generated for it. */
export function vectorAccumulator(
  reducers: readonly Reducer[],
  positions: Positions,
  context: TaskContext,
): Accumulator {
  const keys = new ExpressionKeys(SAME_COMPUTATION);
  const keyOf = (expression?: Expression): unknown =>
    expression && (dependsOnHistory(expression) ? {} : keys.of(expression));
  const byFilter = new Map<unknown, SameFilter>();
  const reductions = reducers.map((reducer) => {
    const { filter } = reducer;
    const filterKey = keyOf(filter);
    if (!byFilter.has(filterKey))
      byFilter.set(filterKey, { filter, passes: [], allRows: new States(), counts: false });
    const same = byFilter.get(filterKey)!;
    same.counts ||= isPlainCount(reducer);
    const wanted = reducer.args.filter(
      (arg) => !isPlainCount(reducer) || arg.kind !== "literal" || arg.value === null,
    );
    const argKeys = wanted.map(keyOf);
    let pass = same.passes.find(
      ({ places }) => argKeys.every((key) => places.has(key)) || places.size < ARGUMENTS_PER_PASS,
    );
    if (!pass) same.passes.push((pass = { places: new Map(), expressions: [], reductions: [] }));
    const { places, expressions } = pass;
    const args = argKeys.map((key, index) => {
      if (!places.has(key)) places.set(key, expressions.push(wanted[index]) - 1);
      return places.get(key)!;
    });
    const reduction = reductionOf(reducer, same.allRows);
    pass.reductions.push({ reduction, args });
    return reduction;
  });

  const [filterArena, passArena] = [new Arena(context.workingBytes), new Arena(context.workingBytes)];
  const updates = [...byFilter.values()].map(({ filter, passes, allRows, counts }) => {
    const test = filter && compileArguments([filter], positions, context, filterArena.memory);
    const computes = passes.map(({ expressions }) =>
      compileArguments(expressions, positions, context, passArena.memory),
    );
    return (all: Chunk, allIds: Int32Array | null, groups: number): void => {
      const [chunk, ids] = test
        ? narrow(all, allIds, test(all)[0].numbers(), filterArena.memory)
        : [all, allIds];
      const length = rowCount(chunk);
      if (length === 0) return;
      if (counts) AGGREGATES_KERNELS.countRows(null, ids, length, allRows.of(groups));
      passes.forEach((pass, index) => {
        const values = computes[index](chunk);
        const rows = rowsOf(length, ids, groups, passArena.memory);
        for (const { reduction, args } of pass.reductions)
          reduction.update(
            args.map((place) => values[place]),
            rows,
          );
        passArena.reclaim();
      });
    };
  });
  const counters = [...byFilter.values()].map(({ allRows }) => allRows);
  return {
    update(chunk, { ids, groups }) {
      for (const update of updates) {
        try {
          update(chunk, ids, groups);
        } finally {
          passArena.reclaim();
          filterArena.reclaim();
        }
      }
    },
    finish(groups, memory) {
      const columns = reductions.map((reduction) => reduction.finish(groups, memory));
      for (const states of counters) states.clear();
      return columns;
    },
    bytes: () =>
      reductions.reduce(
        (total, each) => total + each.bytes(),
        counters.reduce((total, { bytes }) => total + bytes, 0),
      ),
  };
}

/** The rows for which a filter is true, and their groups. */
function narrow(
  chunk: Chunk,
  ids: Int32Array | null,
  { values, nulls, length }: FixedVector,
  memory: Memory,
): [Chunk, Int32Array | null] {
  const room = allocateUninitialised(Int32Array, length, memory);
  const kept = room.subarray(0, AGGREGATES_KERNELS.listTrue(values as Uint8Array, nulls, length, room));
  if (kept.length === length) return [chunk, ids];
  const selection = chunk.selection ? gatherInts(chunk.selection, kept, memory) : kept;
  return [chunkOf(chunk, selection), ids && gatherInts(ids, kept, memory)];
}

/** A column is not gathered or copied unless a reduction asks for its numbers. */
function compileArguments(
  expressions: readonly Expression[],
  positions: Positions,
  context: TaskContext,
  memory: Memory,
): (chunk: Chunk) => Argument[] {
  const computed = expressions.filter(({ kind }) => kind !== "attribute");
  const project = computed.length > 0 ? compileProjection(computed, positions, context, memory) : () => [];
  return (chunk) => {
    const vectors = project(chunk);
    let next = 0;
    return expressions.map((expression) =>
      expression.kind === "attribute"
        ? new ColumnArgument(chunk.columns[positions.get(expression.id)!], chunk.selection, memory)
        : new ColumnArgument(vectors[next++], null, memory),
    );
  };
}

class ColumnArgument implements Argument {
  private ownNulls: Uint8Array | null | undefined = undefined;
  private ownNumbers: FixedVector | undefined = undefined;

  constructor(
    readonly vector: Vector,
    readonly rows: Int32Array | null,
    private readonly memory: Memory,
  ) {}

  nulls(): Uint8Array | null {
    if (this.ownNulls !== undefined) return this.ownNulls;
    const nulls = ifAnySet(this.vector.nulls);
    return (this.ownNulls = nulls && (this.dense(fixedVector(nulls)).values as Uint8Array));
  }

  numbers(): FixedVector {
    return (this.ownNumbers ??= {
      ...this.dense({ ...(this.vector as FixedVector), nulls: null }),
      nulls: this.nulls(),
    });
  }

  private dense(vector: FixedVector): FixedVector {
    const { rows, memory } = this;
    if (rows) return gatherVector(vector, rows, memory) as FixedVector;
    const adopt = <Values extends FixedValues>(array: Values): Values =>
      array.buffer === currentHeap().buffer ? array : copyTo(memory, array);
    return fixedVector(adopt(vector.values), null, vector.rest && adopt(vector.rest));
  }
}

function rowsOf(length: number, ids: Int32Array | null, groups: number, memory: Memory): Rows {
  const known = new Map<Argument, Int32Array>();
  let zeros: Int32Array | undefined;
  const without = (before: Int32Array | null, nulls: Uint8Array): Int32Array => {
    const masked = allocateUninitialised(Int32Array, length, memory);
    AGGREGATES_KERNELS.dropNulls(before, nulls, length, masked);
    return masked;
  };
  const idsWith = (args: readonly Argument[]): Int32Array => {
    const [first, ...others] = args.filter((arg) => arg.nulls());
    if (!first) return ids ?? (zeros ??= clear(allocateUninitialised(Int32Array, length, memory)));
    if (!known.has(first)) known.set(first, without(ids, first.nulls()!));
    return others.reduce((before, arg) => without(before, arg.nulls()!), known.get(first)!);
  };
  return { count: length, groups, ids, idsWith };
}
