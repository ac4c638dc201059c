import { concatVectors } from "../../columnar/concat.js";
import { clear, ifAnySet } from "../../columnar/copy.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherVector } from "../../columnar/gather.js";
import { allocateUninitialised, type ArrayKind, arrayKindOf, type Memory } from "../../columnar/memory.js";
import { type FixedValues, fixedVector, type Vector } from "../../columnar/vector.js";
import { ALL_SET, constant, type Flags, isFixed, lanesOf, nullsOf } from "../../functions/operands.js";
import type { Operand } from "../../functions/vector-kernel.js";
import { type DataType, INT } from "../../schema/data-type.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { countUp } from "../core/operator.js";
import type { Live } from "./temporaries.js";

/** Where values go: each to a listed row, or else, of values for all rows, those whose flags are set. */
export type Target = Int32Array | Uint8Array;

const ZEROS = new Uint8Array(16);

function copyTo(out: FixedValues, width: number, target: Target, values: FixedValues, mask: number): void {
  if (target instanceof Int32Array) COMPUTE_KERNELS.spread(width, target, values, mask, out, target.length);
  else COMPUTE_KERNELS.blend(width, target, values, mask, out, target.length);
}

/** Flags of the listed rows, as flags of all rows. */
export function spreadFlags(flags: Flags, rows: Int32Array, length: number, memory: Memory): Flags {
  if (typeof flags === "boolean") return flags;
  const out = clear(allocateUninitialised(Uint8Array, length, memory));
  copyTo(out, 1, rows, flags, -1);
  return out;
}

/** Puts a vector together from values for some of its rows. Every row must get one, and a later one replaces it. */
export class Merge {
  private values: FixedValues | null = null;
  private nulls: Uint8Array | null = null;
  private rest: Float64Array | null = null;
  /** For values of no fixed size, `values` has each row's place among the rows of these. */
  private readonly pieces: Vector[] = [];
  private pieceRows = 0;

  constructor(
    private readonly type: DataType,
    private readonly length: number,
    private readonly scratch: Memory,
  ) {}

  get live(): Live[] {
    return [this.values, this.nulls, this.rest, ...this.pieces];
  }

  put(operand: Operand, target: Target): void {
    if (isFixed(this.type)) return this.putFixed(operand, this.type, target);
    const first = this.pieceRows;
    const piece = operand.kind === "constant" ? vectorFromValues(this.type, [operand.value]) : operand;
    this.pieces.push(piece);
    this.pieceRows += piece.length;
    const places =
      operand.kind === "constant"
        ? constant(first)
        : fixedVector(countUp(this.pieceRows, this.scratch).subarray(first));
    this.putFixed(places, INT, target);
  }

  finish(memory: Memory | undefined): Vector {
    if (isFixed(this.type)) return fixedVector(this.values!, ifAnySet(this.nulls), this.rest);
    return gatherVector(concatVectors(this.pieces, this.scratch), this.values as Int32Array, memory);
  }

  private putFixed(operand: Operand, type: DataType, target: Target): void {
    const { values, rest, mask } = lanesOf(operand, type);
    const nulls = nullsOf(operand);
    copyTo(
      (this.values ??= this.zeroed(arrayKindOf(values), 1)),
      values.BYTES_PER_ELEMENT,
      target,
      values,
      mask,
    );
    if (rest || this.rest)
      copyTo((this.rest ??= this.zeroed(Float64Array, 2)), 16, target, rest ?? ZEROS, rest ? mask : 0);
    if (nulls === false && this.nulls === null) return;
    this.nulls ??= this.zeroed(Uint8Array, 1);
    if (typeof nulls === "boolean") copyTo(this.nulls, 1, target, nulls ? ALL_SET : ZEROS, 0);
    else copyTo(this.nulls, 1, target, nulls, -1);
  }

  private zeroed<Values extends FixedValues>(kind: ArrayKind<Values>, perRow: number): Values {
    return clear(allocateUninitialised(kind, perRow * this.length, this.scratch));
  }
}
