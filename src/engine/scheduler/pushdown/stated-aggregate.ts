import { vectorFromValues } from "../../../columnar/from-values.js";
import type { FileSummary } from "../../../tables/contract.js";
import type { Field } from "../../../schema/data-type.js";
import { comparatorOf } from "../../../values/compare.js";
import type { Value } from "../../../values/value.js";
import { counted, tries } from "../../../verify/mode.js";
import { memoryBlock } from "../../core/storage/block-writer.js";
import type { Reducer } from "../../operators/aggregate/reducer.js";
import type { PhysicalAggregate } from "../../physical/physical-plan.js";
import type { Execution } from "../stages/execution.js";
import { summarizeScan } from "../stages/scan-stage.js";
import { type Stream, blockPart, streamOf } from "../stream.js";
import { takesRuntimeFilters } from "./route-filters.js";

/** The one row of counts, least and greatest values of a whole table, if its files' footers state them all. */
export async function statedAggregate(
  { query }: Execution,
  { keys, reducers, child, output }: PhysicalAggregate,
): Promise<Stream | undefined> {
  if (keys.length > 0 || child.kind !== "scan" || !takesRuntimeFilters(child)) return undefined;
  if (!reducers.every(isStated) || !tries("statedAggregates")) return undefined;
  const files = await summarizeScan(query, child);
  if (!files) return undefined;
  const values = reducers.map(({ reduction, args }) => {
    const position = child.output.findIndex(({ id }) => args[0]?.kind === "attribute" && args[0].id === id);
    return statedValue(reduction, files, position, child.output[position]);
  });
  if (values.includes(undefined)) return undefined;
  const columns = output.map(({ type }, index) => vectorFromValues(type, [values[index]!]));
  return counted(
    "statedAggregates",
    streamOf([blockPart([memoryBlock({ length: 1, columns })], 0, 0)], 1, []),
  );
}

function isStated({ reduction, args, filter, merges }: Reducer): boolean {
  if (filter || merges || args.length > 1) return false;
  if (args[0]?.kind === "attribute") return ["count", "min", "max"].includes(reduction);
  return reduction === "count" && args.every((arg) => arg.kind === "literal" && arg.value !== null);
}

function statedValue(
  reduction: Reducer["reduction"],
  files: readonly FileSummary[],
  position: number,
  column: Field | undefined,
): Value | undefined {
  const rows = files.reduce((sum, file) => sum + file.rows, 0);
  if (!Number.isSafeInteger(rows)) return undefined;
  if (!column) return rows;
  const stated = files.map(({ columns }) => columns[position]);
  // Reading a column also checks it: that its values fit their type, and that it has no null if none is allowed.
  if (stated.some(({ isExact, nulls }) => !isExact || nulls === undefined || (nulls > 0 && !column.nullable)))
    return undefined;
  if (reduction === "count") return stated.reduce((left, { nulls }) => left - nulls!, rows);
  const sorted = stated.flatMap(({ bounds }) => bounds ?? []).sort(comparatorOf(column.type));
  return sorted.at(reduction === "min" ? 0 : -1) ?? null;
}
