import { concatVectors } from "../../columnar/concat.js";
import { gatherVector } from "../../columnar/gather.js";
import type { Vector } from "../../columnar/vector.js";
import type { Ranges } from "../../functions/definition.js";
import { newAttribute } from "../../plan/expression.js";
import { collectedValue, createAccumulator } from "../aggregate/accumulator.js";
import { type Reducer, mergeOf, stateOf } from "../aggregate/reducer.js";
import { positionsOf } from "../codegen/program.js";
import { compileProjection } from "../codegen/projection.js";
import { chunkOf } from "../operators/operator.js";
import { distinctFrames } from "../window/frames.js";
import { frameReducer } from "../window/reduce-frames.js";
import type { WindowColumn } from "../window/window-operator.js";
import type { PieceColumn, PieceWindow } from "./piece-column.js";
import { pieceFrames } from "./piece-frames.js";
import type { Pieces } from "./pieces.js";

/** Gives a reducer's state for frames anywhere among the pieces. */
interface PieceReducer {
  survey?(piece: number): void;
  reduce(frames: Ranges): Vector;
}

export function aggregateColumn(
  window: PieceWindow,
  { frame, reducers, states, result }: Extract<WindowColumn, { kind: "aggregate" }>,
): PieceColumn {
  const framesOf = pieceFrames(window, frame);
  const reductions = reducers.map((reducer) =>
    (reducer.reduction === "collect" ? collecting : merging)(window, reducer),
  );
  const finish = compileProjection([result], positionsOf(states), window.context);
  let last: { readonly span: string; readonly results: Vector } | undefined;
  return {
    survey: (piece) => reductions.forEach((reduction) => reduction.survey?.(piece)),
    compute: (piece, layout) => {
      const { frames, frameOf } = distinctFrames(framesOf(piece, layout));
      const { length } = frames.starts;
      // A frame that is a whole partition is the same for many pieces.
      const span = `${frames.starts[0]} ${frames.ends[0]}`;
      if (length === 1 && last?.span === span) return gatherVector(last.results, frameOf);
      const [results] = finish(chunkOf({ length, columns: reductions.map(({ reduce }) => reduce(frames)) }));
      last = length === 1 ? { span, results } : undefined;
      return gatherVector(results, frameOf);
    },
  };
}

/** The distinct positions at which a frame or a piece starts or ends, from the first frame to the last. */
function cutsOf(pieces: Pieces, { starts, ends }: Ranges): Int32Array {
  const [first, last] = [pieces.pieceAt(starts[0]), pieces.pieceAt(ends.at(-1)!)];
  const all = new Int32Array(2 * starts.length + last - first + 2);
  all.set(starts);
  all.set(ends, starts.length);
  for (let piece = first; piece <= last + 1; piece++)
    all[2 * starts.length + piece - first] = pieces.startOf(piece);
  return all.sort().filter((cut, index) => index === 0 || cut !== all[index - 1]);
}

/** The place of each of some rising positions among the cuts. */
function placesIn(cuts: Int32Array, positions: Int32Array): Int32Array {
  let place = 0;
  return positions.map((position) => {
    while (cuts[place] < position) place++;
    return place;
  });
}

/**
 * Reduces the rows between each cut and the next to a state, and then merges the states that each frame spans.
 * A piece with no cut inside it is not read, since its state is known from the survey.
 */
function merging({ pieces, positions, context }: PieceWindow, reducer: Reducer): PieceReducer {
  const accumulator = createAccumulator([reducer], "ids", positions, context);
  const state = { ...newAttribute("", stateOf(reducer, false)), id: 0 };
  const merge = frameReducer(mergeOf(reducer, state), positionsOf([state.id]), context);
  const surveyed: Vector[] = [];
  let wholes: Vector | undefined;

  const statesBetween = (piece: number, cuts: ArrayLike<number>): Vector => {
    const rows = pieces.load(piece);
    const ids = new Int32Array(rows.length);
    const groups = cuts.length - 1;
    for (let group = 1; group < groups; group++)
      ids.fill(group, cuts[group] - cuts[0], cuts[group + 1] - cuts[0]);
    accumulator.update(chunkOf(rows), { ids, groups });
    return accumulator.finish(groups)[0];
  };

  return {
    survey: (piece) =>
      surveyed.push(statesBetween(piece, [pieces.startOf(piece), pieces.startOf(piece + 1)])),
    reduce: (frames) => {
      const cuts = cutsOf(pieces, frames);
      const known = [(wholes ??= concatVectors(surveyed.splice(0)))];
      const order = new Int32Array(cuts.length - 1);
      for (let from = 0, to = 1, next = wholes.length; from < order.length; from = to++) {
        const piece = pieces.pieceAt(cuts[from]);
        while (cuts[to] < pieces.startOf(piece + 1)) to++;
        if (to - from === 1) order[from] = piece;
        else {
          known.push(statesBetween(piece, cuts.subarray(from, to + 1)));
          for (let place = from; place < to; place++) order[place] = next++;
        }
      }
      const states = { length: order.length, columns: [gatherVector(concatVectors(known), order)] };
      return merge(states, { starts: placesIn(cuts, frames.starts), ends: placesIn(cuts, frames.ends) });
    },
  };
}

/** The values of a frame are the state, so that one column of all rows that the frames span is held. */
function collecting({ pieces, context, evaluator }: PieceWindow, reducer: Reducer): PieceReducer {
  const collected = collectedValue(reducer);
  const valuesIn = evaluator(collected);
  const value = { ...newAttribute("", collected), id: 0 };
  const collect = frameReducer({ reduction: "collect", args: [value] }, positionsOf([value.id]), context);
  return {
    reduce: ({ starts, ends }) => {
      const first = pieces.pieceAt(starts[0]);
      const count = pieces.pieceAt(ends.at(-1)!) - first + 1;
      const offset = pieces.startOf(first);
      const values = concatVectors(Array.from({ length: count }, (_, index) => valuesIn(first + index)));
      const within = (edges: Int32Array): Int32Array => edges.map((edge) => edge - offset);
      return collect(
        { length: values.length, columns: [values] },
        { starts: within(starts), ends: within(ends) },
      );
    },
  };
}
