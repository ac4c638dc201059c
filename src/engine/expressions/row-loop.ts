import { vectorFromValues } from "../../columnar/from-values.js";
import type { Memory } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import type { Chunk, TaskContext } from "../core/operator.js";
import { emitOutput } from "./emit-output.js";
import { type Positions, createProgram } from "./program.js";
import type { VectorInput } from "./vector-inputs.js";

/** Computes an expression for the selected rows of a chunk. `given` has a vector as long as the chunk for each part. */
export type RowLoop = (chunk: Chunk, given: readonly Vector[], memory: Memory | undefined) => Vector;

/** A generated loop over JavaScript values, which calls scalar kernels. The `parts` of the expression are computed already. */
export function rowLoop(
  expression: Expression,
  parts: readonly Expression[],
  positions: Positions,
  context: TaskContext,
): RowLoop {
  const vectorInputs = parts.map((part, index): VectorInput => ({
    expression: part,
    take: ({ columns }) => columns[columns.length - parts.length + index],
  }));
  const run = createProgram<Memory | undefined, Vector>({
    expressions: [expression],
    positions,
    vectorInputs,
    context,
    write: (loop) => loop.finish(`return ${emitOutput(loop, expression)};`),
  });
  return ({ length, columns, selection }, given, memory) =>
    run({ length, columns: [...columns, ...given], selection }, memory);
}

function emptyVector({ type, nullable }: Expression): Vector {
  return { ...vectorFromValues(type, []), nulls: nullable ? new Uint8Array(0) : null };
}

/** Has the loop written for input with nulls wherever its types allow them, so that `onSource` sees it. */
export function showRowLoop(
  expression: Expression,
  parts: readonly Expression[],
  positions: Positions,
  context: TaskContext,
): void {
  const columns = Array<Vector>(positions.size);
  for (const column of referencesOf([expression]).values())
    columns[positions.get(column.id)!] = emptyVector(column as Attribute);
  rowLoop(
    expression,
    parts,
    positions,
    context,
  )({ length: 0, columns, selection: null }, parts.map(emptyVector), undefined);
}
