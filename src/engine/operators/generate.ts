import { batchFromValues } from "../../columnar/from-values.js";
import { gatherBatch, gatherInts, gatherOrNull } from "../../columnar/gather.js";
import { valueReader } from "../../columnar/to-values.js";
import type { ListVector } from "../../columnar/vector.js";
import type { GeneratorFunction } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import type { Generate } from "../../plan/plan.js";
import type { DataType } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { Positions } from "../codegen/program.js";
import { compileProjection } from "../codegen/projection.js";
import {
  CHUNK_ROWS,
  type Chunk,
  type Emit,
  type Operator,
  type TaskContext,
  chunkOf,
  rowCount,
} from "./operator.js";

/** Outputs the input columns at `kept`, then the generated ones. */
export interface GenerateStep extends Pick<Generate, "kind" | "name" | "args" | "outer"> {
  readonly kept: readonly number[];
  readonly types: readonly DataType[];
}

export function generateOperator(
  step: GenerateStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
): Operator {
  const { name, args, outer, kept, types } = step;
  const project = compileProjection(args, positions, context);
  const kernel = (findFunction(name) as GeneratorFunction).kernel({ args, settings: context.settings });
  const nothing = [types.map(() => null)];

  const emitRows = (chunk: Chunk, sources: Int32Array, generated: Chunk["columns"]): void => {
    const input = { length: chunk.length, columns: kept.map((position) => chunk.columns[position]) };
    const { length, columns } = gatherBatch(input, chunk.rows ? gatherInts(chunk.rows, sources) : sources);
    if (length > 0) emit(chunkOf({ length, columns: [...columns, ...generated] }));
  };

  const byKernel = (chunk: Chunk, vectors: Chunk["columns"]): void => {
    const readers = vectors.map((vector, index) => valueReader(args[index].type, vector));
    const sources: number[] = [];
    const rows: (readonly Value[])[] = [];
    for (let index = 0, count = rowCount(chunk); index < count && !context.satisfied; index++) {
      const generated = kernel(...(readers.map((read) => read(index)) as never[]));
      for (const row of outer && generated.length === 0 ? nothing : generated) {
        sources.push(index);
        rows.push(row);
      }
      if (rows.length < CHUNK_ROWS && index < count - 1) continue;
      emitRows(chunk, Int32Array.from(sources.splice(0)), batchFromValues(types, rows.splice(0)).columns);
    }
  };

  const explodeArrays = (chunk: Chunk, { offsets, nulls, child, length }: ListVector): void => {
    const room = Math.min(CHUNK_ROWS, length + offsets[length] - offsets[0]);
    const sources = new Int32Array(room);
    const elements = new Int32Array(room);
    let size = 0;
    const flush = (): void => {
      emitRows(chunk, sources.subarray(0, size), gatherOrNull([child], elements.subarray(0, size)));
      size = 0;
    };
    for (let index = 0; index < length && !context.satisfied; index++) {
      const count = nulls?.[index] ? 0 : offsets[index + 1] - offsets[index];
      for (let element = 0; element < (count || +outer); element++) {
        sources[size] = index;
        elements[size] = count === 0 ? -1 : offsets[index] + element;
        if (++size === room) flush();
      }
    }
    flush();
  };

  const explodes = (name === "explode" || name === "explode_outer") && args[0].type.kind === "array";
  return {
    push: (chunk) => {
      const vectors = project(chunk);
      if (explodes && (vectors[0] as ListVector).child.length > 0)
        explodeArrays(chunk, vectors[0] as ListVector);
      else byKernel(chunk, vectors);
    },
  };
}
