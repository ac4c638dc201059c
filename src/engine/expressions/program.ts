import type { Vector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { type Chunk, type TaskContext, rowCount } from "../core/operator.js";
import { type ColumnShape, type CompiledLoop, Loop } from "./loop.js";
import type { VectorInput } from "./vector-inputs.js";

/** Where each column stands in a chunk, by id. */
export type Positions = ReadonlyMap<number, number>;

export function positionsOf(ids: readonly number[]): Positions {
  return new Map(ids.map((id, position) => [id, position]));
}

interface ProgramOptions<State, Result> {
  readonly expressions: readonly Expression[];
  readonly positions: Positions;
  readonly vectorInputs: readonly VectorInput[];
  readonly context: TaskContext;
  readonly write: (loop: Loop) => CompiledLoop<State, Result>;
}

/** A letter for the layout, which is a capital where the vector has nulls. */
function letterOf(vector: Vector | undefined): string {
  if (vector === undefined) return "-";
  const layout = vector.kind === "fixed" && vector.rest !== null ? "w" : vector.kind[0];
  return vector.nulls === null ? layout : layout.toUpperCase();
}

const LAYOUTS: Readonly<Record<string, ColumnShape["layout"]>> = {
  f: "fixed",
  w: "wide",
  b: "bytes",
  d: "dictionary",
  l: "list",
  s: "struct",
};

function shapeOf(letter: string): ColumnShape {
  return { layout: LAYOUTS[letter.toLowerCase()], hasNulls: letter !== letter.toLowerCase() };
}

/**
 * A loop over chunks, compiled once for each shape of its input: with or without nulls, a selection, dictionary
 * codes, or integers past 2^53. So each compiled loop is monomorphic and tests nothing that cannot happen.
 */
export function createProgram<State, Result>(
  options: ProgramOptions<State, Result>,
): (chunk: Chunk, state: State) => Result {
  const { positions, vectorInputs, context, write } = options;
  const ids = [...referencesOf(options.expressions).keys()];
  const sources = ids.map((id) => positions.get(id)!);
  const variants = new Map<string, CompiledLoop<State, Result>>();

  // The emitter sees nothing of a chunk but its key, so it can assume nothing that the key omits.
  const compileFor = (key: string): CompiledLoop<State, Result> => {
    const [letters, selected] = key.split(" ");
    const plain = positionsOf(ids);
    const taken = new Map(vectorInputs.map(({ expression }, index) => [expression, ids.length + index]));
    const columnOf = (expression: Expression): number | undefined => {
      const column = expression.kind === "attribute" ? plain.get(expression.id) : taken.get(expression);
      return column !== undefined && letters[column] !== "-" ? column : undefined;
    };
    const columns = Array.from(letters, shapeOf);
    return write(new Loop({ columns, selected: selected === "true", columnOf }, context));
  };

  return (chunk, state) => {
    const columns = sources.map((source) => chunk.columns[source]);
    for (const vectorInput of vectorInputs) columns.push(vectorInput.take(chunk)!);
    const key = `${columns.map(letterOf).join("")} ${chunk.selection !== null}`;
    let run = variants.get(key);
    if (run === undefined) variants.set(key, (run = compileFor(key)));
    return run(columns, chunk.selection, rowCount(chunk), state);
  };
}
