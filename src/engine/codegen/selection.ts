import type { Expression } from "../../plan/expression.js";
import { type Chunk, Scratch, type TaskContext, chunkOf, rowCount } from "../operators/operator.js";
import { operandsOf } from "./emit-control.js";
import { emit } from "./emit-expression.js";
import { NEVER } from "./loop.js";
import { type Positions, createProgram } from "./program.js";
import { shortcutsOf } from "./projection.js";

/** Narrows a chunk to the rows for which a condition is true. The result is valid until the next call. */
export type Selection = (chunk: Chunk) => Chunk;

/** Each conjunct is a pass of its own over the rows that are left, with no branch to mispredict. */
export function compileSelection(
  condition: Expression,
  positions: Positions,
  context: TaskContext,
): Selection {
  const passes = operandsOf("and", condition).map((conjunct) =>
    createProgram<Int32Array, number>({
      expressions: [conjunct],
      positions,
      shortcuts: shortcutsOf([conjunct], positions, context),
      context,
      write: (loop) => {
        const { value, isNull } = emit(loop, conjunct);
        loop.before("let kept = 0;");
        loop.line(`${loop.hoist("state", "out")}[kept] = row;`);
        loop.line(`kept += ${isNull === NEVER ? `+${value}` : `+${value} & +!${isNull}`};`);
        return loop.finish("return kept;");
      },
    }),
  );
  const scratch = new Scratch();
  return (input) => {
    const rows = scratch.take(rowCount(input));
    let chunk = input;
    for (const pass of passes) {
      const kept = pass(chunk, rows);
      if (kept < rowCount(chunk)) chunk = chunkOf(chunk, rows.subarray(0, kept));
      if (kept === 0 && input.length > 0) break;
    }
    return chunk;
  };
}
