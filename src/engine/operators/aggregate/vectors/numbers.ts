import { CHUNK_ARENA } from "../../../../columnar/arena.js";
import { ifAnySet } from "../../../../columnar/copy.js";
import { allocateUninitialised, type ArrayKind, type Memory } from "../../../../columnar/memory.js";
import { type FixedValues, fixedVector, storageOf, structVector } from "../../../../columnar/vector.js";
import { type DataType, isFloating } from "../../../../schema/data-type.js";
import { AGGREGATES_KERNELS } from "../../../../wasm/binaries/aggregates.js";
import { VECTORS_KERNELS } from "../../../../wasm/binaries/vectors.js";
import { copyTo } from "../../../core/keys/heap-copies.js";
import { MOMENT_SLOTS, type Reducer } from "../reducer.js";
import { States, type VectorReduction } from "./reduction.js";

/* The reductions whose states are numbers. */

/** Has a kernel write an array that the column keeps only if the kernel says so. */
function ifNeeded<Values extends FixedValues>(
  kind: ArrayKind<Values>,
  length: number,
  memory: Memory | undefined,
  write: (array: Values) => number,
): Values | null {
  const array = CHUNK_ARENA.take(kind, length);
  const kept = write(array) === 0 ? null : copyTo(memory, array);
  CHUNK_ARENA.giveBack(array);
  return kept;
}

/** A count is `allRows`, which its caller keeps for all counts, less the rows with a null. Without nulls it costs nothing. */
export function count(allRows: States): VectorReduction {
  const nullRows = new States();
  return {
    update(args, rows) {
      let nulls: Uint8Array | null = null;
      for (const arg of args) {
        const [before, own]: (Uint8Array | null)[] = [nulls, arg.nulls()];
        if (own && before)
          VECTORS_KERNELS.eitherFlag(
            before,
            own,
            rows.count,
            (nulls = CHUNK_ARENA.take(Uint8Array, rows.count)),
          );
        else nulls ??= own;
      }
      if (nulls) AGGREGATES_KERNELS.countRows(nulls, rows.ids, rows.count, nullRows.of(rows.groups));
    },
    finish(groups, memory) {
      const counts = allocateUninitialised(Float64Array, groups, memory);
      AGGREGATES_KERNELS.readCounts(
        allRows.of(groups),
        nullRows.isUsed ? nullRows.of(groups) : null,
        groups,
        counts,
      );
      nullRows.clear();
      return fixedVector(counts);
    },
    bytes: () => nullRows.bytes,
  };
}

const NEGATIVE_ZERO = 1 << 31;
const WIDE_LIMBS = 3;
const ONE_GROUP = new Int32Array(2);

/** More integers than this may not be totalled at once. */
const MOST_TOTALLED = 2 ** 25;

/** `nullable` says whether a group with no value is null, or else 0. */
export function sum(type: DataType, nullable: boolean): VectorReduction {
  const [sums, wides] = [new States(1, NEGATIVE_ZERO), new States(WIDE_LIMBS)];
  const halves = new Float64Array(2);
  const addIntegers = (
    values: FixedValues,
    rest: Float64Array | null,
    ids: Int32Array,
    groups: number,
  ): void => {
    const [size, states] = [values.BYTES_PER_ELEMENT, sums.of(groups)];
    const added = rest ? 0 : AGGREGATES_KERNELS.sumIntegers(values, size, ids, ids.length, states);
    if (added < ids.length)
      AGGREGATES_KERNELS.sumWide(values, size, rest, ids, added, ids.length, states, wides.of(groups));
  };
  return {
    update(args, rows) {
      const { values, nulls, rest } = args[0].numbers();
      if (isFloating(type)) {
        const ids = rows.ids && rows.idsWith(args);
        AGGREGATES_KERNELS.sumDoubles(
          values as Float64Array,
          ids ? null : nulls,
          ids,
          rows.count,
          sums.of(rows.groups),
        );
      } else if (rows.ids || rest || rows.count > MOST_TOTALLED)
        addIntegers(values, rest, rows.idsWith(args), rows.groups);
      else if (AGGREGATES_KERNELS.totalIntegers(values, values.BYTES_PER_ELEMENT, nulls, rows.count, halves))
        addIntegers(halves, null, ONE_GROUP, 1);
    },
    finish(groups, memory) {
      const values = allocateUninitialised(Float64Array, groups, memory);
      const nulls = ifNeeded(
        Uint8Array,
        groups,
        memory,
        (flags) => AGGREGATES_KERNELS.readSums(sums.of(groups), groups, values, flags) & Number(nullable),
      );
      const rest = wides.isUsed
        ? ifNeeded(Float64Array, 2 * groups, memory, (pairs) =>
            AGGREGATES_KERNELS.readWideSums(wides.of(groups), groups, values, pairs),
          )
        : null;
      sums.clear();
      wides.clear();
      return fixedVector(values, nulls, rest);
    },
    bytes: () => sums.bytes + wides.bytes,
  };
}

/** The high word of the kernels' state that has had no value. */
const NO_EXTREME = 0x7ffc0000;

function arrayKindFor(type: DataType): ArrayKind<FixedValues> {
  const storage = storageOf(type);
  return storage === "flag" ? Uint8Array : storage === "int" ? Int32Array : Float64Array;
}

/** The greatest number if `sign` is 1, and the least if it is -1. */
export function extreme(type: DataType, sign: number): VectorReduction {
  const [best, rests] = [new States(1, NO_EXTREME), new States(2)];
  return {
    update(args, rows) {
      const { values, nulls, rest } = args[0].numbers();
      const [size, states] = [values.BYTES_PER_ELEMENT, best.of(rows.groups)];
      if (rest || rests.isUsed) {
        AGGREGATES_KERNELS.keepWideExtremes(
          values as Float64Array,
          rest,
          rows.idsWith(args),
          rows.count,
          sign,
          states,
          rests.of(rows.groups),
        );
      } else if (rows.ids)
        AGGREGATES_KERNELS.keepExtremes(values, size, rows.idsWith(args), rows.count, sign, states);
      else AGGREGATES_KERNELS.keepExtreme(values, size, nulls, rows.count, sign, states);
    },
    finish(groups, memory) {
      const values = allocateUninitialised(arrayKindFor(type), groups, memory);
      const nulls = ifNeeded(Uint8Array, groups, memory, (flags) =>
        AGGREGATES_KERNELS.readExtremes(
          best.of(groups),
          groups,
          sign,
          values,
          values.BYTES_PER_ELEMENT,
          flags,
        ),
      );
      const isWide = rests.isUsed && AGGREGATES_KERNELS.anyUnsafe(values as Float64Array, groups) !== 0;
      const rest = isWide ? copyTo(memory, rests.of(groups).subarray(2)) : null;
      best.clear();
      rests.clear();
      return fixedVector(values, nulls, rest);
    },
    bytes: () => best.bytes + rests.bytes,
  };
}

/** `operation` is 0 for and, 1 for or, and 2 for exclusive or. */
export function bits(type: DataType, operation: number): VectorReduction {
  const states = new States(2);
  return {
    update(args, rows) {
      const { values, rest } = args[0].numbers();
      AGGREGATES_KERNELS.combineBits(
        values,
        values.BYTES_PER_ELEMENT,
        rest,
        rows.idsWith(args),
        rows.count,
        operation,
        states.of(rows.groups),
      );
    },
    finish(groups, memory) {
      const [values, nulls] = [new Float64Array(groups), new Uint8Array(groups)];
      const rest = ifNeeded(Float64Array, 2 * groups, memory, (pairs) =>
        AGGREGATES_KERNELS.readBits(states.of(groups), groups, values, pairs, nulls),
      );
      states.clear();
      return fixedVector(storageOf(type) === "int" ? new Int32Array(values) : values, ifAnySet(nulls), rest);
    },
    bytes: () => states.bytes,
  };
}

export function moments({ reduction, merges }: Reducer): VectorReduction {
  const slots = MOMENT_SLOTS[reduction as keyof typeof MOMENT_SLOTS];
  const states = new States(slots);
  return {
    update(args, rows) {
      const columns = args.map((arg) => arg.numbers().values as Float64Array);
      const counts = merges ? columns.shift()! : null;
      const [mean, ...others] = columns;
      const [first = null, second = null, third = null, fourth = null] = others;
      const target = [rows.idsWith(args), rows.count, states.of(rows.groups)] as const;
      if (reduction === "variance") AGGREGATES_KERNELS.addVariances(counts, mean, first, ...target);
      else if (reduction === "moments")
        AGGREGATES_KERNELS.addMoments(counts, mean, first, second, third, ...target);
      else AGGREGATES_KERNELS.addCovariances(counts, mean, first!, second, third, fourth, ...target);
    },
    finish(groups, memory) {
      const members = Array.from({ length: slots }, (_, slot) => {
        const values = allocateUninitialised(Float64Array, groups, memory);
        AGGREGATES_KERNELS.readStates(states.of(groups), slots, slot, groups, values);
        return fixedVector(values);
      });
      states.clear();
      return structVector(groups, members);
    },
    bytes: () => states.bytes,
  };
}
