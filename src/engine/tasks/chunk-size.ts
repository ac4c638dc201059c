import { batchBytes } from "../../columnar/memory.js";
import { mayRunLong } from "../../functions/cost.js";
import { scalarProperties } from "../../functions/registry.js";
import type { Expression } from "../../plan/expression.js";
import { someNode } from "../../plan/walk-expression.js";
import { CHUNK_ROWS, MOST_CHUNK_ROWS, chunkBytesOf } from "../core/operator.js";
import { type Block, bytesIn, rowsIn } from "../core/storage/block.js";
import { isObjectCell } from "../operators/aggregate/group-states.js";
import { expressionsIn, type Step } from "../operators/step.js";
import { type Part, type PipelineTask, BYTES_PER_ROW } from "./task.js";

/** About what a step adds to a row for its own use, and for each value that it computes. */
const STEP_BYTES = 8;

export function mayBeLarge(node: Expression): boolean {
  if (node.kind === "userCall" || node.kind === "lambda") return true;
  if (node.kind === "literal") return typeof node.value === "string" && node.value.length > 256;
  if (node.kind !== "call" || !isObjectCell(node.type)) return false;
  if (node.name === "when") return node.args.some((arg) => isObjectCell(arg.type) && arg.kind !== "literal");
  return (
    scalarProperties(node.name).growth !== "slight" ||
    node.args.slice(1).some((arg) => arg.kind !== "literal")
  );
}

/** The bytes that a step adds to a row, or Infinity if there is no telling. */
function growthOf(step: Step): number {
  const expressions = expressionsIn(step);
  if (step.kind === "generate" || step.kind === "check") return Infinity;
  if (expressions.some((expression) => mayRunLong(expression) || someNode(expression, mayBeLarge)))
    return Infinity;
  const build = step.kind === "join" ? step.table?.batch : undefined;
  const computed = expressions.filter(({ kind }) => kind !== "attribute").length;
  return STEP_BYTES * (1 + computed) + (build ? batchBytes(build) / Math.max(1, build.length) : 0);
}

function widthOf({ input, buildSide = [] }: Part): number {
  const mean = (blocks: readonly Block[]): number => bytesIn(blocks) / Math.max(1, rowsIn(blocks));
  return mean(buildSide) + (input.kind === "blocks" ? mean(input.blocks) : BYTES_PER_ROW);
}

/**
 * How many rows go through a task's operators at once. The more the faster, because the code between the loops
 * runs less often, and V8 spends less on optimizing it. Rows that may be wide or slow go in small chunks,
 * which `boundedOperator` cuts further where they do turn out wide.
 */
export function chunkRowsOf({ steps, parts, sink, mapper, workingBytes }: PipelineTask): number {
  if (mapper || (sink.kind === "rows" && sink.limit)) return CHUNK_ROWS;
  const read = parts.reduce((most, part) => Math.max(most, widthOf(part)), 1);
  const width = steps.reduce((sum, step) => sum + growthOf(step), read);
  const fitting = chunkBytesOf({ workingBytes }) / width;
  return Math.max(CHUNK_ROWS, Math.min(MOST_CHUNK_ROWS, 2 ** Math.floor(Math.log2(fitting))));
}
