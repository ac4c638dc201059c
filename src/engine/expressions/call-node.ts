import { decodeDictionary, gatherVector } from "../../columnar/gather.js";
import type { Memory } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import { constant, flagArray, type Flags, not, nullsOf, or } from "../../functions/operands.js";
import type { Operand, VectorKernel, VectorLambda } from "../../functions/vector-kernel.js";
import type { Expression } from "../../plan/expression.js";
import { childrenOf } from "../../plan/walk-expression.js";
import { VECTORS_KERNELS } from "../../wasm/binaries/vectors.js";
import { countUp, type TaskContext } from "../core/operator.js";
import { Merge } from "./merge.js";
import type { Positions } from "./program.js";
import { type RowLoop, rowLoop } from "./row-loop.js";
import { expanded, inHeap, type Node, Scope } from "./scope.js";

/** Computes an expression row by row, for some of a scope's rows or for all, from the values of its inputs. */
type ByRow = (
  scope: Scope,
  values: readonly Operand[],
  rows: Int32Array | null,
  memory: Memory | undefined,
) => Vector;

/** The inputs are the columns and the parts of the expression that the loop reads. Literals among them are skipped. */
export function byRow(
  expression: Expression,
  inputs: readonly Node[],
  positions: Positions,
  context: TaskContext,
): ByRow {
  let loop: RowLoop | undefined;
  return ({ length, scratch }, values, selection, memory) => {
    const [columns, parts, given]: [Vector[], Expression[], Vector[]] = [Array(positions.size), [], []];
    inputs.forEach(({ expression: input }, index) => {
      if (input.kind === "literal") return;
      const vector = expanded(values[index], input.type, length, scratch);
      if (input.kind === "attribute") return void (columns[positions.get(input.id)!] = vector);
      parts.push(input);
      given.push(vector);
    });
    loop ??= rowLoop(expression, parts, positions, context);
    return loop({ length, columns, selection }, given, memory);
  };
}

/** A lambda's body, over the columns that it captures and then its parameters. */
export interface LambdaNode {
  readonly captured: readonly Node[];
  readonly body: Node;
}

function vectorLambda({ captured, body }: LambdaNode, scope: Scope): VectorLambda {
  return (parameters, owners) => {
    const [{ length }] = parameters;
    if (length === 0) return expanded(NULL, body.expression.type, 0, undefined);
    const rows = captured.length > 0 ? owners() : undefined;
    const columns = captured.map((column) => gatherVector(scope.vectorOf(column), rows!, scope.scratch));
    const chunk = { length, columns: [...columns, ...parameters], selection: null };
    return Scope.over(chunk, (inner) => inner.output(body, scope.scratch));
  };
}

const NULL = constant(null);

function forKernel(operand: Operand, scratch: Memory): Operand {
  if (operand.kind === "constant" || operand.kind === "fixed") return operand;
  return inHeap(operand.kind === "dictionary" ? decodeDictionary(operand) : operand, scratch);
}

export interface KernelCall {
  readonly expression: Expression;
  readonly kernel: VectorKernel;
  readonly isStrict: boolean;
  /** A null literal stands in for each lambda. */
  readonly args: readonly Node[];
  readonly lambdas: readonly LambdaNode[];
}

/** Calls a vector kernel, and has the scalar one compute what that leaves. */
export function callKernel(
  { expression, kernel, isStrict, args, lambdas }: KernelCall,
  positions: Positions,
  context: TaskContext,
): Node["compute"] {
  const captured = lambdas.flatMap((lambda) => lambda.captured);
  const scalar = byRow(expression, [...args, ...captured], positions, context);
  const children = childrenOf(expression);
  return (scope, memory) => {
    const { length, scratch } = scope;
    const values = args.map((arg) => scope.valueOf(arg));
    const leftOver = (rows: Int32Array | null, into: Memory | undefined): Vector =>
      scalar(scope, [...values, ...captured.map((column) => scope.valueOf(column))], rows, into);
    let skipped: Flags = false;
    for (let index = 0; isStrict && index < values.length; index++)
      if (children[index].kind !== "lambda") skipped = or(skipped, nullsOf(values[index]), scratch);
    if (skipped === true) return NULL;
    const nulls = skipped || null;
    const isConstant = lambdas.length === 0 && values.every(({ kind }) => kind === "constant");
    const rows = {
      length,
      nulls,
      memory,
      scratch,
      lambdas: lambdas.map((lambda) => vectorLambda(lambda, scope)),
    };
    let result = isConstant
      ? undefined
      : kernel(
          values.map((value) => forKernel(value, scratch)),
          rows,
        );
    if (result && result.kind !== "partial") return withSkipped(result, nulls, scratch);
    const wanted = scope.wanted();
    if (!result && wanted === true) return leftOver(null, memory);
    result ??= {
      kind: "partial",
      vector: expanded(NULL, expression.type, length, scratch),
      undecided: countUp(length, scratch),
    };
    const vector = withSkipped(result.vector, nulls, scratch);
    const undecided = without(result.undecided, or(skipped, not(wanted, scratch), scratch));
    if (undecided.length === 0) return vector;
    const merge = new Merge(expression.type, length, scratch);
    merge.put(vector, flagArray(true, length, scratch));
    merge.put(leftOver(undecided, scratch), undecided);
    return merge.finish(memory);
  };
}

/** Drops the rows whose flags are set, in place. */
function without(rows: Int32Array, flags: Flags): Int32Array {
  if (typeof flags === "boolean") return flags ? rows.subarray(0, 0) : rows;
  return rows.subarray(0, VECTORS_KERNELS.keepPresent(rows, flags, rows.length));
}

/** The vector, null also where `skipped` says so. */
export function withSkipped(vector: Vector, skipped: Uint8Array | null, memory: Memory | undefined): Vector {
  if (skipped === null || vector.nulls === skipped) return vector;
  return { ...vector, nulls: or(skipped, vector.nulls ?? false, memory) as Uint8Array };
}
