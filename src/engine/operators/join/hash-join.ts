import { concatBatches } from "../../../columnar/concat.js";
import { batchFromValues } from "../../../columnar/from-values.js";
import { gatherVector } from "../../../columnar/gather.js";
import type { Memory } from "../../../columnar/memory.js";
import { nullVector } from "../../../columnar/null-vector.js";
import { type Batch, type FixedVector, fixedVector } from "../../../columnar/vector.js";
import { type Emit, type Operator, type TaskContext, chunkOf, emitBatch } from "../../core/operator.js";
import { type Positions, positionsOf } from "../../expressions/program.js";
import { flaggedRows } from "./existence.js";
import { indexJoin } from "./join-index.js";
import type { JoinSpec, JoinStep, JoinTable } from "./join-step.js";
import { compileProbe, type Probe } from "./probe.js";
import { sortBuildSide, wantsSortedIndex } from "./sorted-index.js";

// Tasks reach it through this module, which loads with the first join.
export { sortBuildSide };

export function joinOperator(
  { spec, table }: JoinStep,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory: Memory | undefined,
): Operator {
  const probeOf = compileProbe(spec, positions, emit, context, memory);
  if (table) return { push: probeOf(table).push };
  let current: { table: JoinTable; probe: Probe } | undefined;
  const prepare = (): { table: JoinTable; probe: Probe } => {
    const own = buildTable(spec, context.buildSide!(), context);
    return { table: own, probe: probeOf(own) };
  };
  return {
    push: (chunk) => (current ??= prepare()).probe.push(chunk),
    endPart: () => {
      if (spec.buildSingles !== "none") {
        emitBatch(
          withMatchedFlags((current ?? prepare()).table),
          buildSinglesOperator(spec, emit).push,
          context,
        );
      }
      current?.probe.release();
      current = undefined;
    },
  };
}

/** The rows of a build side, of which there may be none, as one batch. */
function wholeBuildSide(spec: JoinSpec, batches: readonly Batch[]): Batch {
  const types = spec.build.map((column) => column.type);
  return batches.length === 0 ? batchFromValues(types, []) : concatBatches(batches);
}

function buildTable(spec: JoinSpec, batches: readonly Batch[], context: TaskContext): JoinTable {
  const batch = wholeBuildSide(spec, batches);
  const keys = spec.buildKeys.map((position) => batch.columns[position]);
  const matched = spec.buildSingles === "none" ? null : new Uint8Array(batch.length);
  const index = indexJoin(spec.keys, keys, batch.length, context.workingBytes);
  const sorted = wantsSortedIndex(spec, index) ? sortBuildSide(spec, batch, index, context) : undefined;
  return { batch, index, sorted, matched };
}

export function withMatchedFlags({ batch, matched }: JoinTable): Batch {
  return { length: batch.length, columns: [...batch.columns, fixedVector(matched!)] };
}

export function buildSinglesOperator(spec: JoinSpec, emit: Emit): Operator {
  const positions = positionsOf(spec.build.map((column) => column.id));
  return {
    push: (chunk) => {
      const { values } = chunk.columns.at(-1) as FixedVector;
      const rows = flaggedRows(values as Uint8Array, spec.buildSingles === "matched", null);
      const columns = spec.output.map((column) => {
        const position = positions.get(column.id);
        return position === undefined
          ? nullVector(column.type, rows.length)
          : gatherVector(chunk.columns[position], rows);
      });
      if (rows.length > 0) emit(chunkOf({ length: rows.length, columns }));
    },
  };
}
