import { ifAnySet } from "../../columnar/copy.js";
import { allocateUninitialised } from "../../columnar/memory.js";
import { type FixedVector, fixedVector, type Vector } from "../../columnar/vector.js";
import { type DataType, isFloating } from "../../schema/data-type.js";
import { AGGREGATES_KERNELS } from "../../wasm/binaries/aggregates.js";
import { partial, type PartialResult, type VectorKernel, type VectorRows } from "../vector-kernel.js";

/* The last steps of aggregates, for many groups at once. */

const doublesOf = (vector: Vector): Float64Array => (vector as FixedVector).values as Float64Array;

/** `decide` writes the results, and lists those that it leaves undecided. */
function computed(
  { length, memory, scratch }: VectorRows,
  decide: (results: Float64Array, undecided: Int32Array) => number,
): Vector | PartialResult {
  const results = allocateUninitialised(Float64Array, length, memory);
  const undecided = allocateUninitialised(Int32Array, length, scratch);
  return partial(fixedVector(results), undecided.subarray(0, decide(results, undecided)));
}

/** An integer whose nearest double is below this fits the type. */
function limitOf(type: DataType): number {
  return type.kind === "decimal" ? Number(`1e${type.precision}`) : 2 ** 63;
}

export function vectorTotal(type: DataType): VectorKernel | undefined {
  if (type.kind === "yearMonthInterval") return undefined;
  return ([totals], { length, scratch }) => {
    if (totals.kind !== "fixed") return undefined;
    if (isFloating(type)) return totals;
    const undecided = allocateUninitialised(Int32Array, length, scratch);
    return partial(
      totals,
      undecided.subarray(
        0,
        AGGREGATES_KERNELS.listBeyond(doublesOf(totals), limitOf(type), length, undecided),
      ),
    );
  };
}

/** The mean of integers has `shift` more digits than their total. */
export function vectorAverage(totalType: DataType, type: DataType, shift: number): VectorKernel | undefined {
  if (type.kind === "yearMonthInterval") return undefined;
  const [totalLimit, meanLimit] = [totalType, type].map((each) => Math.min(limitOf(each), 2 ** 53));
  return ([totals, counts], rows) => {
    if (totals.kind !== "fixed" || counts.kind !== "fixed") return undefined;
    const inputs = [doublesOf(totals), doublesOf(counts)] as const;
    return computed(rows, (means, undecided) => {
      if (!isFloating(type))
        return AGGREGATES_KERNELS.averageIntegers(
          ...inputs,
          10 ** shift,
          totalLimit,
          meanLimit,
          rows.length,
          means,
          undecided,
        );
      AGGREGATES_KERNELS.divideTotals(...inputs, rows.length, means);
      return 0;
    });
  };
}

/** A variance or a standard deviation, with `lost` degrees of freedom. */
export function vectorSpread(lost: 0 | 1, kind: "variance" | "deviation"): () => VectorKernel {
  return () =>
    ([states], { length, memory, scratch }) => {
      if (states.kind !== "struct") return undefined;
      const [counts, , m2s] = states.children.map(doublesOf);
      const results = allocateUninitialised(Float64Array, length, memory);
      const nulls = allocateUninitialised(Uint8Array, length, memory);
      const undecided = allocateUninitialised(Int32Array, length, scratch);
      const left = AGGREGATES_KERNELS.spreadOf(
        counts,
        m2s,
        lost,
        kind === "deviation",
        length,
        results,
        nulls,
        undecided,
      );
      return partial(fixedVector(results, ifAnySet(nulls)), undecided.subarray(0, left));
    };
}

/** One percentile of each list of numbers, interpolated between values. */
export function vectorPercentile(percentage: number): VectorKernel {
  return ([lists], rows) => {
    if (lists.kind !== "list" || lists.child.kind !== "fixed") return undefined;
    const { offsets, length } = lists;
    const values = lists.child.values.subarray(offsets[0], offsets[length]);
    const longest = AGGREGATES_KERNELS.longestList(offsets, length);
    const room = allocateUninitialised(Float64Array, longest, rows.scratch);
    return computed(rows, (results, undecided) =>
      AGGREGATES_KERNELS.interpolateLists(
        offsets,
        values,
        values.BYTES_PER_ELEMENT,
        percentage,
        length,
        room,
        results,
        undecided,
      ),
    );
  };
}
