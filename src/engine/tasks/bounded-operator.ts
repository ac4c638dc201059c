import { bytesAt, bytesBetween, isNarrow, lightRuns, variesInSize } from "../../columnar/row-bytes.js";
import { storageOf } from "../../columnar/vector.js";
import { type ResultSize, totalSize } from "../../functions/result-size.js";
import { dependsOnHistory } from "../../optimizer/expressions/effects.js";
import type { Expression } from "../../plan/expression.js";
import {
  type Chunk,
  type Emit,
  type Operator,
  type TaskContext,
  chunkBytesOf,
  rowCount,
  sliceChunk,
} from "../core/operator.js";
import { positionsOf } from "../expressions/program.js";
import { vectorInputsOf } from "../expressions/projection.js";
import type { Reducer } from "../operators/aggregate/reducer.js";
import { measuredColumns } from "../operators/measured-columns.js";
import { type Step, onlyPicks } from "../operators/step.js";
import { isUnpredictable, resultSize } from "../expressions/result-size.js";

const NOTHING: ResultSize = totalSize([]);

/** The most expressions that are measured in one loop. */
const MEASURED_PER_LOOP = 8;

/** The step, with each expression that it stores the results of replaced. Conditions store nothing. */
function mapStored(step: Step, replace: (expression: Expression, filter?: Expression) => Expression): Step {
  const all = (expressions: readonly Expression[]): Expression[] => expressions.map((each) => replace(each));
  const inReducer = (reducer: Reducer): Reducer =>
    reducer.reduction === "count"
      ? reducer
      : { ...reducer, args: reducer.args.map((arg) => replace(arg, reducer.filter)) };
  switch (step.kind) {
    case "project":
      return { ...step, expressions: all(step.expressions) };
    case "expand":
      return { ...step, projections: step.projections.map(all) };
    case "generate":
      return { ...step, args: all(step.args) };
    case "aggregate":
      return { ...step, keys: all(step.keys), reducers: step.reducers.map(inReducer) };
    default:
      return step;
  }
}

/** Whether these steps may end by selecting a row more than once, so that a chunk is larger than its vectors. */
function repeatsRows(steps: readonly Step[]): boolean {
  const kind = steps.findLast((step) => !passesSelection(step))?.kind;
  return kind === "join" || kind === "sample";
}

function passesSelection(step: Step): boolean {
  return step.kind === "filter" || onlyPicks(step);
}

/** Cuts each chunk into pieces that fit a chunk's bytes, together with what is going to be `made` of each row. */
function inPieces(
  push: Emit,
  made: ResultSize,
  ids: readonly number[],
  repeats: boolean,
  context: TaskContext,
): Emit {
  const most = chunkBytesOf(context);
  const copies = ids.map((id) => made.copies.get(id) ?? 0);
  const bytesOf = ({ columns }: Chunk, rows: Int32Array | null, start: number, end: number): number => {
    let bytes = made.bytes * (end - start);
    for (let position = 0; position < columns.length; position++) {
      const vector = columns[position];
      const count = (copies[position] ?? 0) + (isNarrow(vector) ? 0 : 1);
      if (count > 0)
        bytes +=
          count * (rows ? bytesAt(vector, rows.subarray(start, end)) : bytesBetween(vector, start, end));
    }
    return bytes;
  };
  return (chunk) => {
    const { selection: rows, length } = chunk;
    if (!(rows && repeats) && bytesOf(chunk, null, 0, length) <= most) return push(chunk);
    for (const [start, end] of lightRuns(
      rowCount(chunk),
      (from, to) => bytesOf(chunk, rows, from, to) / most,
    )) {
      if (context.satisfied) return;
      push(sliceChunk(chunk, start, end));
    }
  };
}

/**
 * A step's operator, made so that it is never pushed more bytes than a chunk may have, nor makes many more at once.
 * Results whose size cannot be told from their arguments are computed ahead of it, and measured as they come.
 */
export function boundedOperator(
  step: Step,
  before: readonly Step[],
  context: TaskContext,
  largestBytes: number,
  create: (step: Step) => Operator,
): Operator {
  if (passesSelection(step)) return create(step);
  const measured: Expression[] = [];
  const sizes: ResultSize[] = [];
  const input = [...step.input];
  const rewritten = mapStored(step, (expression, filter) => {
    const { type, nullable } = expression;
    if (!isUnpredictable(expression)) {
      const isCopied = step.kind === "expand" || (expression.kind !== "attribute" && variesInSize(type));
      if (isCopied) sizes.push(variesInSize(type) ? resultSize(expression) : { ...NOTHING, bytes: 8 });
      return expression;
    }
    // A filter is computed a second time, so that the rows which it leaves out cannot fail.
    if (filter && dependsOnHistory(filter)) return expression;
    measured.push(
      filter ? { kind: "call", name: "when", args: [filter, expression], type, nullable: true } : expression,
    );
    // Ids that the analyzer gives are positive.
    const id = -measured.length;
    input.push(id);
    return { kind: "attribute", id, name: "measured", type, nullable };
  });
  const operator = create(measured.length > 0 ? { ...rewritten, input } : step);
  const repeats = repeatsRows(before);
  let push = inPieces((chunk) => operator.push(chunk), totalSize(sizes), input, repeats, context);
  if (measured.length === 0) return withPush(operator, push);
  const positions = positionsOf(step.input);
  for (let loop = Math.ceil(measured.length / MEASURED_PER_LOOP) - 1; loop >= 0; loop--) {
    const some = measured.slice(loop * MEASURED_PER_LOOP, (loop + 1) * MEASURED_PER_LOOP);
    // A nested result of dictionary evaluation is copied to all of its rows at once.
    const vectorInputs = vectorInputsOf(some, positions, context).filter(
      ({ expression }) => storageOf(expression.type) === "bytes" || !isUnpredictable(expression),
    );
    push = measuredColumns(some, positions, vectorInputs, push, context, largestBytes);
  }
  return withPush(operator, inPieces(push, NOTHING, input, repeats, context));
}

export function boundedSink(sink: Operator, before: readonly Step[], context: TaskContext): Operator {
  return withPush(
    sink,
    inPieces((chunk) => sink.push(chunk), NOTHING, [], repeatsRows(before), context),
  );
}

function withPush(operator: Operator, push: Emit): Operator {
  return { push, endPart: () => operator.endPart?.(), endTask: () => operator.endTask?.() };
}
