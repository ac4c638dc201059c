import { LEAST_REUSED_BYTES } from "../../columnar/buffer-pool.js";
import { concatVectors } from "../../columnar/concat.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherInts, gatherVector } from "../../columnar/gather.js";
import { allocateUninitialised, arrayKindOf, isInArena, type Memory } from "../../columnar/memory.js";
import {
  type BytesVector,
  createDictionary,
  type Dictionary,
  dictionaryVector,
  fixedVector,
  type Vector,
} from "../../columnar/vector.js";
import { and, type Flags, flagsOf } from "../../functions/operands.js";
import type { Constant, Operand } from "../../functions/vector-kernel.js";
import type { Expression } from "../../plan/expression.js";
import type { DataType } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { isHeap } from "../../wasm/heap.js";
import type { Chunk } from "../core/operator.js";
import { Temporaries } from "./temporaries.js";

/** An expression, ready to be computed for the rows of a scope. */
export interface Node {
  readonly expression: Expression;
  /** Gives a value for each row of the scope, and for no other. It may use `memory` for that. */
  readonly compute: (scope: Scope, memory: Memory | undefined) => Operand;
  /** Whether it takes about as long for a row as leaving the row out would, and heeds which rows are `wanted`. */
  readonly isQuick: boolean;
  /** Whether it is used more than once. */
  isShared?: boolean;
}

/** The rows of a chunk for which expressions are being computed, and the results that are wanted again. */
export class Scope {
  readonly length: number;
  readonly scratch: Memory;
  isOpen = true;
  private readonly known = new Map<Node, Operand>();
  private narrowed: Chunk | undefined;

  /** `places` are the rows of `outer` that it has. Without them it has all, and `mask` says which of them matter. */
  private constructor(
    private readonly whole: Chunk,
    readonly temporaries: Temporaries,
    private readonly outer?: Scope,
    private readonly places?: Int32Array,
    private readonly mask: Flags = true,
  ) {
    this.length = (places ?? outer ?? whole.selection ?? whole).length;
    this.scratch = temporaries.memory;
  }

  /** Runs work on a chunk. What it gives must have been moved out of the temporaries. */
  static over<Result>(chunk: Chunk, work: (scope: Scope) => Result): Result {
    const scope = new Scope(chunk, new Temporaries());
    try {
      return work(scope);
    } finally {
      scope.isOpen = false;
      scope.temporaries.clear();
    }
  }

  get chunk(): Chunk {
    const { outer, places, whole } = this;
    if (!outer || !places) return outer?.chunk ?? whole;
    if (this.narrowed) return this.narrowed;
    const { selection } = outer.chunk;
    const rows = selection ? gatherInts(selection, places, this.scratch) : places;
    this.temporaries.keep(fixedVector(rows), this);
    return (this.narrowed = { length: whole.length, columns: whole.columns, selection: rows });
  }

  /** A scope of some of its rows, which the caller closes. */
  narrow(places: Int32Array): Scope {
    return new Scope(this.whole, this.temporaries, this, places);
  }

  /** A scope of the same rows, in which only those that are `wanted` may fail or must be right. The caller closes it. */
  masked(wanted: Flags): Scope {
    return new Scope(this.whole, this.temporaries, this, undefined, wanted);
  }

  /** The rows whose results matter. */
  wanted(): Flags {
    const { places, scratch } = this;
    const outer = this.outer?.wanted() ?? true;
    if (!places || typeof outer === "boolean") return and(outer, this.mask, scratch);
    return flagsOf(gatherVector(fixedVector(outer), places, scratch));
  }

  /** This scope's rows of a vector that is as long as the chunk. */
  rowsOf(vector: Vector, memory: Memory | undefined): Vector {
    const { selection } = this.chunk;
    return selection ? gatherVector(vector, selection, memory) : vector;
  }

  valueOf(node: Node): Operand {
    return this.resultOf(node, this.scratch);
  }

  vectorOf(node: Node): Vector {
    return expanded(this.valueOf(node), node.expression.type, this.length, this.scratch);
  }

  /** A vector that outlives the scope. */
  output(node: Node, memory: Memory | undefined): Vector {
    const { temporaries, length } = this;
    const { mark } = temporaries;
    const value = this.resultOf(node, memory);
    const vector = temporaries.moveOut(expanded(value, node.expression.type, length, memory), memory);
    temporaries.sweep(mark, []);
    return vector;
  }

  /** It may be in `memory`. */
  resultOf(node: Node, memory: Memory | undefined): Operand {
    if (node.expression.kind === "literal") return node.compute(this, memory);
    if (node.expression.kind === "attribute" && this.outer && !this.places)
      return this.outer.resultOf(node, memory);
    let value = this.known.get(node);
    if (value) return value;
    const { mark } = this.temporaries;
    value =
      (node.isShared && this.fromOuter(node)) || node.compute(this, node.isShared ? this.scratch : memory);
    if (node.isShared) {
      // A kernel would copy a column into its heap for each use.
      if (value.kind === "fixed") value = inHeap(value, this.scratch);
      this.known.set(node, value);
      this.temporaries.keep(value, this);
    }
    this.temporaries.sweep(mark, [value]);
    return value;
  }

  private fromOuter(node: Node): Operand | undefined {
    const value = this.outer && (this.outer.known.get(node) ?? this.outer.fromOuter(node));
    return value && value.kind !== "constant" && this.places
      ? gatherVector(value, this.places, this.scratch)
      : value;
  }
}

/** The vector, or else a copy of just its rows in `scratch`. */
export function inHeap(vector: Vector, scratch: Memory): Vector {
  if (
    vector.kind === "fixed" &&
    (vector.values.byteLength < LEAST_REUSED_BYTES || isHeap(vector.values.buffer))
  )
    return vector;
  if (vector.kind === "bytes" ? isHeap(vector.bytes.buffer) : vector.kind !== "fixed" && isInArena(vector))
    return vector;
  return concatVectors([vector], scratch);
}

const dictionaries = new WeakMap<Constant, Dictionary>();

/** An operand as a vector. */
export function expanded(
  operand: Operand,
  type: DataType,
  length: number,
  memory: Memory | undefined,
): Vector {
  if (operand.kind !== "constant") return operand;
  const one = vectorFromValues(type, [operand.value]);
  if (one.kind === "fixed" && one.rest === null) {
    const values = allocateUninitialised(arrayKindOf(one.values), length, memory).fill(one.values[0]);
    return fixedVector(values, one.nulls && allocateUninitialised(Uint8Array, length, memory).fill(1));
  }
  const zeros = allocateUninitialised(Int32Array, length, memory).fill(0);
  if (typeof operand.value !== "string" || !takes("literalDictionary"))
    return gatherVector(one, zeros, memory);
  if (!dictionaries.has(operand)) dictionaries.set(operand, createDictionary(one as BytesVector, true));
  return dictionaryVector(zeros, dictionaries.get(operand)!);
}
