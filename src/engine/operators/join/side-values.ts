import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { concatBatches } from "../../../columnar/concat.js";
import { gatherVector } from "../../../columnar/gather.js";
import type { Batch, Vector } from "../../../columnar/vector.js";
import { DatasetError } from "../../../errors/dataset-error.js";
import type { Expression } from "../../../plan/expression.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { type TaskContext, chunkOf, emitBatch } from "../../core/operator.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import { compileProjection } from "../../expressions/projection.js";

/** Computes expressions for some rows of one side of a join, or for all if `rows` is `null`. */
export type SideValues = (side: Batch, rows: Int32Array | null) => readonly Vector[];

export function sideValues(
  expressions: readonly Expression[],
  positions: Positions,
  context: TaskContext,
): SideValues {
  const read = [...referencesOf(expressions).keys()];
  const project = compileProjection(expressions, positionsOf(read), context);
  return (side, rows) => {
    const length = rows?.length ?? side.length;
    const columns = read
      .map((id) => side.columns[positions.get(id)!])
      .map((vector) => (rows ? gatherVector(vector, rows, CHUNK_ARENA.memory) : vector));
    if (length <= context.chunkRows) return project(chunkOf({ length, columns }));
    const pieces: Batch[] = [];
    const keep = (chunk: Batch): number =>
      pieces.push({ length: chunk.length, columns: project(chunkOf(chunk)) });
    emitBatch({ length, columns }, keep, { ...context, satisfied: false });
    return concatBatches(pieces).columns;
  };
}

/**
 * The result of work that computes parts of a condition ahead of it, or nothing if one fails. The condition may
 * never get to that part for that row, so it is left to raise the error itself.
 */
export function unlessFailing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DatasetError) return undefined;
    throw error;
  }
}
