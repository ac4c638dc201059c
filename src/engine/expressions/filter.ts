import { copyInto } from "../../columnar/copy.js";
import {
  and,
  andNot,
  countFlags,
  type Flags,
  flagsOf,
  listFlagged,
  nullsOf,
} from "../../functions/operands.js";
import { dependsOnHistory, isHarmless } from "../../optimizer/expressions/effects.js";
import type { Expression } from "../../plan/expression.js";
import { someNode } from "../../plan/walk-expression.js";
import { type Chunk, Scratch, type TaskContext, chunkOf, rowCount } from "../core/operator.js";
import { takesAllRows, valueWhere } from "./control.js";
import { operandsOf } from "./emit-control.js";
import { Interpreter } from "./interpreter.js";
import type { Positions } from "./program.js";
import { type Node, Scope } from "./scope.js";

/** Narrows a chunk to the rows for which a condition is true. The result is valid until the next call. */
type Filter = (chunk: Chunk) => Chunk;

/** Whether leaving rows out before it would show: in a draw, a user's function or an assertion. */
function watchesRows(conjunct: Expression): boolean {
  return (
    dependsOnHistory(conjunct) ||
    someNode(conjunct, (node) => node.kind === "call" && node.name === "raise_error")
  );
}

/** The conjuncts that are quick and cannot fail come first. Each of the others sees only the rows that are left. */
export function compileFilter(condition: Expression, positions: Positions, context: TaskContext): Filter {
  let conjuncts: Node[] | undefined;
  const compile = (): Node[] => {
    const operands = operandsOf("and", condition);
    const interpreter = new Interpreter(operands, positions, context);
    const nodes = operands.map((operand) => interpreter.nodeOf(operand));
    const watching = nodes.findIndex(({ expression }) => watchesRows(expression));
    const movable = watching < 0 ? nodes : nodes.slice(0, watching);
    const first = movable.filter((node) => node.isQuick && isHarmless(node.expression));
    return [...new Set([...first, ...nodes])];
  };
  const kept = new Scratch();
  return (chunk) => {
    conjuncts ??= compile();
    return Scope.over(chunk, (scope) => {
      const passed = passing(conjuncts!, scope);
      if (passed?.length === rowCount(chunk)) return chunk;
      const rows = kept.take(passed?.length ?? 0);
      if (passed) copyInto(rows, passed.chunk.selection!);
      return chunkOf(chunk, rows);
    });
  };
}

/** The rows for which all conjuncts are true, if there are any. */
function passing(conjuncts: readonly Node[], scope: Scope): Scope | undefined {
  const { scratch, temporaries } = scope;
  let [open, count]: [Flags, number] = [true, scope.length];
  let { mark } = temporaries;
  const narrow = (): void => {
    if (count < scope.length) scope = scope.narrow(listFlagged(open as Uint8Array, count, scratch));
    [open, mark] = [true, temporaries.mark];
  };
  for (const conjunct of conjuncts) {
    if (count === 0) break;
    if (!takesAllRows(conjunct, count, scope)) narrow();
    const { value } = valueWhere(conjunct, scope, open, count);
    open = and(open, andNot(flagsOf(value), nullsOf(value), scratch), scratch);
    count = countFlags(open, scope.length);
    temporaries.sweep(mark, [open]);
  }
  if (count === 0) return undefined;
  narrow();
  return scope;
}
