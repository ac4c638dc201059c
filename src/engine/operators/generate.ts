import { CHUNK_ARENA } from "../../columnar/arena.js";
import { batchFromValues } from "../../columnar/from-values.js";
import { gatherInts, gatherOrNull, withNulls } from "../../columnar/gather.js";
import { type Memory, PRIVATE } from "../../columnar/memory.js";
import { sliceVector } from "../../columnar/slice.js";
import { valueReader } from "../../columnar/to-values.js";
import { type ListVector, type StructVector, type Vector, fixedVector } from "../../columnar/vector.js";
import { FlatLists } from "../../functions/collection/flat-lists.js";
import type { GeneratorFunction } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import type { Operand } from "../../functions/vector-kernel.js";
import type { Generate } from "../../plan/plan.js";
import type { DataType } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { counted, tries } from "../../verify/mode.js";
import {
  CHUNK_ROWS,
  type Chunk,
  type Emit,
  type Operator,
  type TaskContext,
  chunkOf,
  countUp,
  rowCount,
} from "../core/operator.js";
import type { Positions } from "../expressions/program.js";
import { compileProjection } from "../expressions/projection.js";
import { gatherOrShare, runsToGather } from "./repeat-rows.js";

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
  memory?: Memory,
): Operator {
  const { name, args, outer, kept, types } = step;
  const project = compileProjection(args, positions, context, memory);
  const definition = findFunction(name) as GeneratorFunction;
  const kernel = definition.kernel({ args, settings: context.settings });
  const nothing = [types.map(() => null)];

  const emitRows = (chunk: Chunk, sources: Int32Array, generated: Chunk["columns"]): void => {
    if (sources.length === 0) return;
    const vectors = kept.map((position) => chunk.columns[position]);
    const rows = chunk.selection ? gatherInts(chunk.selection, sources) : sources;
    for (const [start, end] of runsToGather([{ vectors, rows }], rows.length, context)) {
      const repeated = gatherOrShare(vectors, rows.subarray(start, end), memory);
      const columns = [...repeated, ...generated.map((vector) => sliceVector(vector, start, end))];
      emit(chunkOf({ length: end - start, columns }));
    }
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

  const oneForEach = (chunk: Chunk, vectors: Chunk["columns"]): boolean => {
    if (!definition.vectors || !tries("generatorKernels")) return false;
    const [length, scratch] = [rowCount(chunk), CHUNK_ARENA.memory ?? PRIVATE];
    const operands = args.map((arg, index): Operand =>
      arg.kind === "literal" ? { kind: "constant", value: arg.value } : vectors[index],
    );
    const columns = definition.vectors(operands, {
      length,
      nulls: null,
      memory,
      scratch,
      lambdas: [],
    });
    if (counted("generatorKernels", columns)) emitRows(chunk, countUp(length, scratch), columns!);
    return columns !== undefined;
  };

  const { unnests } = definition;
  const spreads = unnests === "fields" || args[0].type.kind === "map";

  const explodeLists = (chunk: Chunk, lists: ListVector): void => {
    const flat = new FlatLists(lists, CHUNK_ARENA.memory, outer);
    const whole = flat.inPlace();
    const needsOwners = !whole || kept.length > 0 || unnests === "positions";
    for (let first = 0, row = 0; first < flat.count && !context.satisfied; first += CHUNK_ROWS) {
      const end = Math.min(first + CHUNK_ROWS, flat.count);
      const owners = needsOwners ? flat.owners(first, end, row) : undefined;
      const places =
        owners && (!whole || unnests === "positions")
          ? flat.places(owners, first, unnests === "positions" ? (memory ?? PRIVATE) : undefined)
          : undefined;
      const rows = whole ? undefined : flat.childRows(owners!, places!);
      const members = rows ? gatherOrNull([lists.child], rows, memory)[0] : sliceVector(whole!, first, end);
      const columns = spreads ? fieldsOf(members as StructVector) : [members];
      if (unnests === "positions")
        columns.unshift(fixedVector(places!, outer && rows ? missingAmong(rows) : null));
      if (!owners) emit(chunkOf({ length: end - first, columns }));
      else {
        row = owners[owners.length - 1];
        emitRows(chunk, owners, columns);
      }
    }
  };

  return {
    push: (chunk) => {
      const vectors = project(chunk);
      if (unnests && (vectors[0] as ListVector).child.length > 0)
        explodeLists(chunk, vectors[0] as ListVector);
      else if (!oneForEach(chunk, vectors)) byKernel(chunk, vectors);
    },
  };
}

function fieldsOf({ children, nulls }: StructVector): Vector[] {
  return children.map((child) => withNulls(child, nulls));
}

function missingAmong(rows: Int32Array): Uint8Array | null {
  return rows.includes(-1) ? Uint8Array.from(rows, (row) => row >>> 31) : null;
}
