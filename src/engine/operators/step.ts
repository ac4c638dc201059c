import { findViolations, violationError } from "../../columnar/check.js";
import { concatBatches } from "../../columnar/concat.js";
import type { Memory } from "../../columnar/memory.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import type { Constraints } from "../../schema/constraints.js";
import { type Emit, type Operator, type TaskContext, chunkOf, rowCount, settle } from "../core/operator.js";
import { compileFilter } from "../expressions/filter.js";
import { type Positions, positionsOf } from "../expressions/program.js";
import { compileProjection } from "../expressions/projection.js";
import { type AggregateStep, aggregateOperator } from "./aggregate/hash-aggregate.js";
import { expressionsOf } from "./aggregate/reducer.js";
import { type RuntimeFilterStep, runtimeFilterOperator } from "./column-filter.js";
import { type GenerateStep, generateOperator } from "./generate.js";
import { buildSinglesOperator, joinOperator } from "./join/hash-join.js";
import type { BuildSinglesStep, JoinStep } from "./join/join-step.js";
import { type SampleStep, type StrideStep, sampleOperator, strideOperator } from "./sample.js";
import { type SortStep, sortOperator } from "./sort/sort-operators.js";
import { type TopKStep, topKOperator } from "./sort/top-k.js";
import { type GroupLimitStep, groupLimitOperator } from "./window/group-limit.js";
import { type WindowStep, windowOperator } from "./window/window-operator.js";

type Expressions = readonly Expression[];

/** What one operator does, as plain data. */
export type Operation =
  | {
      readonly kind: "filter";
      readonly condition: Expression;
      /** The positions of the columns that are null in no row that passes. */
      readonly present: readonly number[];
    }
  | { readonly kind: "project"; readonly expressions: Expressions }
  | { readonly kind: "expand"; readonly projections: readonly Expressions[] }
  | { readonly kind: "check"; readonly fields: readonly Attribute[]; readonly constraints: Constraints }
  | RuntimeFilterStep
  | GenerateStep
  | SampleStep
  | StrideStep
  | AggregateStep
  | JoinStep
  | BuildSinglesStep
  | SortStep
  | TopKStep
  | GroupLimitStep
  | WindowStep;

/** An operation, with the ids of the columns that reach it. */
export type Step = Operation & { readonly input: readonly number[] };

/** Whether an operation keeps no vector of its input once the `push` that brought it has returned. */
export function keepsNoInput(operation: Operation): boolean {
  if (operation.kind !== "aggregate")
    return ["filter", "runtimeFilter", "project", "join", "generate"].includes(operation.kind);
  if (operation.phase === "final") return false;
  return operation.reducers.every(({ reduction }) => reduction !== "collect" && reduction !== "first");
}

/** Whether an operation gives columns of its input as they are. */
export function onlyPicks(operation: Operation): boolean {
  return operation.kind === "project" && operation.expressions.every(({ kind }) => kind === "attribute");
}

/** The operator may put its output in `memory`, and must then write every element of it. */
export function createOperator(step: Step, emit: Emit, context: TaskContext, memory?: Memory): Operator {
  const positions = positionsOf(step.input);
  switch (step.kind) {
    case "filter": {
      const select = compileFilter(step.condition, positions, context);
      return {
        push: (chunk) => {
          const kept = select(chunk);
          if (rowCount(kept) === 0) return;
          const columns = kept.columns.map((column, position) =>
            column.nulls && step.present.includes(position) ? { ...column, nulls: null } : column,
          );
          emit({ length: kept.length, columns, selection: kept.selection });
        },
      };
    }
    case "runtimeFilter":
      return runtimeFilterOperator(step, emit);
    case "project":
      return projectOperator(step.expressions, positions, emit, context, memory);
    case "expand":
      return expandOperator(step.projections, positions, emit, context);
    case "check":
      return {
        push: (chunk) => {
          const batch = settle(chunk);
          const [violation] = findViolations(batch, step.fields, step.constraints);
          if (violation) throw violationError(violation, "A row");
          emit(chunkOf(batch));
        },
      };
    case "generate":
      return generateOperator(step, positions, emit, context, memory);
    case "sample":
      return sampleOperator(step, emit, context);
    case "stride":
      return strideOperator(step, emit, context);
    case "aggregate":
      return aggregateOperator(step, positions, emit, context, memory);
    case "join":
      return joinOperator(step, positions, emit, context, memory);
    case "buildSingles":
      return buildSinglesOperator(step.spec, emit);
    case "sort":
      return sortOperator(step, emit, context);
    case "topK":
      return topKOperator(step, emit, context);
    case "groupLimit":
      return groupLimitOperator(step, emit, context);
    case "window":
      return windowOperator(step, positions, emit, context, memory);
  }
}

/** The positions of the columns that a projection only picks, if that is all that it does. */
export function pickedColumns(expressions: Expressions, positions: Positions): number[] | undefined {
  if (!expressions.every((expression) => expression.kind === "attribute")) return undefined;
  return expressions.map(({ id }) => positions.get(id)!);
}

function projectOperator(
  expressions: Expressions,
  positions: Positions,
  emit: Emit,
  context: TaskContext,
  memory: Memory | undefined,
): Operator {
  const picked = pickedColumns(expressions, positions);
  if (picked) {
    return {
      push: ({ length, columns, selection: rows }) =>
        emit({ length, columns: picked.map((at) => columns[at]), selection: rows }),
    };
  }
  const project = compileProjection(expressions, positions, context, memory);
  return { push: (chunk) => emit({ length: rowCount(chunk), columns: project(chunk), selection: null }) };
}

function expandOperator(
  projections: readonly Expressions[],
  positions: Positions,
  emit: Emit,
  context: TaskContext,
): Operator {
  const projects = projections.map((expressions) => compileProjection(expressions, positions, context));
  return {
    push: (chunk) => {
      const length = rowCount(chunk);
      const all = concatBatches(projects.map((project) => ({ length, columns: project(chunk) })));
      const rows = new Int32Array(all.length);
      for (let row = 0, next = 0; row < length; row++) {
        for (let source = row; source < all.length; source += length) rows[next++] = source;
      }
      emit(chunkOf(all, rows));
    },
  };
}

/** Every expression that an operation computes. */
export function expressionsIn(operation: Operation): Expressions {
  switch (operation.kind) {
    case "filter":
      return [operation.condition];
    case "project":
      return operation.expressions;
    case "expand":
      return operation.projections.flat();
    case "generate":
      return operation.args;
    case "aggregate":
      return [...operation.keys, ...expressionsOf(operation.reducers)];
    case "join":
      return operation.spec.residual ? [operation.spec.residual] : [];
    case "window":
      return operation.columns.flatMap((column) => {
        const bounds = [column.frame.start, column.frame.end].flatMap((bound) =>
          bound.kind === "range" ? [bound.key, bound.boundary] : [],
        );
        return [
          ...bounds,
          ...(column.kind === "function" ? column.call.args : expressionsOf(column.reducers)),
        ];
      });
    default:
      return [];
  }
}
