import type { Vector } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { referencesOf } from "../../plan/walk-expression.js";
import { type Chunk, type TaskContext, rowCount } from "../operators/operator.js";
import { type CompiledLoop, Loop } from "./loop.js";
import type { Shortcut } from "./shortcuts.js";

/** Where each column stands in a chunk, by id. */
export type Positions = ReadonlyMap<number, number>;

export function positionsOf(ids: readonly number[]): Positions {
  return new Map(ids.map((id, position) => [id, position]));
}

interface ProgramOptions<State, Result> {
  readonly expressions: readonly Expression[];
  readonly positions: Positions;
  readonly shortcuts: readonly Shortcut[];
  readonly context: TaskContext;
  /** Whether the loop has given integers past 2^53, for which a longer one is quicker. */
  readonly gaveWide?: () => boolean;
  readonly write: (loop: Loop) => CompiledLoop<State, Result>;
}

function shapeOf(vector: Vector | undefined): string {
  if (vector === undefined) return "-";
  const layout = vector.kind === "fixed" && vector.rest !== null ? "w" : vector.kind[0];
  return vector.nulls === null ? layout : layout.toUpperCase();
}

/**
 * A loop over chunks, compiled once for each shape of its input: with or without nulls, a selection, dictionary
 * codes, or integers past 2^53. So each compiled loop is monomorphic and tests nothing that cannot happen.
 */
export function createProgram<State, Result>(
  options: ProgramOptions<State, Result>,
): (chunk: Chunk, state: State) => Result {
  const { positions, shortcuts, context, write } = options;
  const ids = [...referencesOf(options.expressions).keys()];
  const sources = ids.map((id) => positions.get(id)!);
  const variants = new Map<string, CompiledLoop<State, Result>>();

  const compileFor = (
    columns: readonly Vector[],
    selected: boolean,
    gaveWide: boolean,
  ): CompiledLoop<State, Result> => {
    const plain = positionsOf(ids);
    const taken = new Map(shortcuts.map(({ expression }, index) => [expression, ids.length + index]));
    const columnOf = (expression: Expression): number | undefined => {
      const column = expression.kind === "attribute" ? plain.get(expression.id) : taken.get(expression);
      return column !== undefined && columns[column] ? column : undefined;
    };
    return write(new Loop({ columns, selected, gaveWide, columnOf }, context));
  };

  return (chunk, state) => {
    const count = rowCount(chunk);
    const columns = sources.map((source) => chunk.columns[source]);
    for (const shortcut of shortcuts) columns.push(shortcut.take(chunk.columns, count)!);
    const gaveWide = options.gaveWide?.() ?? false;
    const shape = columns.map(shapeOf).join("") + (chunk.rows === null ? "" : "*") + (gaveWide ? "+" : "");
    let run = variants.get(shape);
    if (run === undefined) variants.set(shape, (run = compileFor(columns, chunk.rows !== null, gaveWide)));
    return run(columns, chunk.rows, count, state);
  };
}
