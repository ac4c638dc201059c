import type { Memory } from "../columnar/memory.js";
import type { Vector } from "../columnar/vector.js";
import type { Value } from "../values/value.js";
import type { CallSite } from "./definition.js";

/** An argument that is the same in every row. That of a strict function is never null. */
export interface Constant {
  readonly kind: "constant";
  readonly value: Value;
}

/**
 * An argument, for just the rows that are to be computed: the engine has applied the selection. Text at the top level
 * comes as `bytes`, never as dictionary codes, and its arrays can be passed to a kernel whole.
 */
export type Operand = Vector | Constant;

/** Computes a lambda for each row of its parameters' vectors. `owners` gives the row of the call that each belongs to. */
export type VectorLambda = (parameters: readonly Vector[], owners: () => Int32Array) => Vector;

/** What one call of a vector kernel works on, beside its arguments. */
export interface VectorRows {
  readonly length: number;
  /** For a strict function, where any argument is null. The engine makes the result null there. */
  readonly nulls: Uint8Array | null;
  /** For the result, which may also share arrays with the arguments. */
  readonly memory: Memory | undefined;
  /** For arrays that are dead after the call. */
  readonly scratch: Memory;
  /** The lambdas among the arguments, in order. Their places in `args` hold a null constant. */
  readonly lambdas: readonly VectorLambda[];
}

/** A result that is right except in some rows, which the scalar kernel is to compute or to fail on. */
export interface PartialResult {
  readonly kind: "partial";
  /** What stands in the undecided rows is arbitrary but in range. */
  readonly vector: Vector;
  /** In ascending order. There may be none, and those that are null are skipped. */
  readonly undecided: Int32Array;
}

/**
 * Computes a function for many rows, and must give what its scalar kernel gives. It raises no error of its own: it
 * leaves such rows undecided, or gives `undefined` to leave all rows to the scalar kernel.
 */
export type VectorKernel = (args: readonly Operand[], rows: VectorRows) => Vector | PartialResult | undefined;

/**
 * Makes the vector kernel for a call, once for each task, or declines. It must be cheap and must not throw. Literal
 * arguments come as constants, and any other may too, but never all of them unless there is a lambda.
 */
export type VectorForm = (site: CallSite) => VectorKernel | undefined;

export function partial(vector: Vector, undecided: Int32Array): Vector | PartialResult {
  return undecided.length === 0 ? vector : { kind: "partial", vector, undecided };
}
