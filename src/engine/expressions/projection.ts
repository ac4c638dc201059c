import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherVector } from "../../columnar/gather.js";
import type { Memory } from "../../columnar/memory.js";
import type { Vector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import type { Chunk, TaskContext } from "../core/operator.js";
import { Interpreter } from "./interpreter.js";
import { LONG_LOOP_ROWS } from "./loop.js";
import { type Positions, positionsOf } from "./program.js";
import { type Node, Scope } from "./scope.js";
import { type EvaluateOver, findVectorInputs, type VectorInput } from "./vector-inputs.js";

/** Computes expressions for the selected rows of a chunk, each as a vector of just those rows. */
export type Projection = (chunk: Chunk) => Vector[];

export function vectorInputsOf(
  always: readonly Expression[],
  positions: Positions,
  context: TaskContext,
  conditional: readonly Expression[] = [],
): VectorInput[] {
  const evaluate: EvaluateOver = (expression, column, vector) => {
    const chunk = { length: vector.length, columns: [vector], selection: null };
    const node = new Interpreter([expression], positionsOf([column.id]), context).nodeOf(expression, true);
    return Scope.over(chunk, (scope) => scope.output(node, undefined));
  };
  return findVectorInputs(
    { always, conditional },
    positions,
    evaluate,
    context.expectedRows >= LONG_LOOP_ROWS,
  );
}

/** The results are in `memory`, or in arrays of their own, or are the chunk's own arrays. */
export function compileProjection(
  expressions: readonly Expression[],
  positions: Positions,
  context: TaskContext,
  memory?: Memory,
): Projection {
  let nodes: (Node | number)[] | undefined;
  const compile = (): (Node | number)[] => {
    let interpreter: Interpreter | undefined;
    return expressions.map((expression) =>
      expression.kind === "attribute"
        ? positions.get(expression.id)!
        : (interpreter ??= new Interpreter(expressions, positions, context)).nodeOf(expression),
    );
  };
  return (chunk) => {
    const { columns, selection } = chunk;
    const outputs = (nodes ??= compile());
    return Scope.over(chunk, (scope) =>
      outputs.map((node) => {
        if (typeof node === "number")
          return selection ? gatherVector(columns[node], selection, memory) : columns[node];
        return scope.length === 0 ? vectorFromValues(node.expression.type, []) : scope.output(node, memory);
      }),
    );
  };
}
