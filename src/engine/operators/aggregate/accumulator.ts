import { vectorFromValues } from "../../../columnar/from-values.js";
import { gatherInts, gatherVector } from "../../../columnar/gather.js";
import { type Memory, vectorBytes } from "../../../columnar/memory.js";
import { bytesAt, bytesBetween, valueBytes, variesInSize } from "../../../columnar/row-bytes.js";
import { scatterVectors } from "../../../columnar/scatter.js";
import { type ListVector, type Vector, listVector, structVector } from "../../../columnar/vector.js";
import type { Expression } from "../../../plan/expression.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { takes, threshold } from "../../../verify/mode.js";
import { placeByGroup } from "../../core/keys/group-rows.js";
import { type Chunk, type TaskContext, chunkOf, presentRows, rowCount } from "../../core/operator.js";
import { emit } from "../../expressions/emit-expression.js";
import { isTrue } from "../../expressions/loop.js";
import { type Positions, createProgram } from "../../expressions/program.js";
import { compileProjection, vectorInputsOf } from "../../expressions/projection.js";
import type { GroupingKind } from "./form.js";
import { GroupStates, isObjectCell } from "./group-states.js";
import { Pieces } from "./pieces.js";
import { type Reducer, expressionsOf, stateOf } from "./reducer.js";
import { SLOT_FORMS } from "./slot-forms.js";
import { hasKernels, vectorAccumulator } from "./vectors/vector-accumulator.js";

/** The groups of a chunk's selected rows. */
export interface Grouping {
  /** The group of each row; `null` when all are in group 0. */
  readonly ids: Int32Array | null;
  /** How many groups there are so far. */
  readonly groups: number;
  /** The positions of the rows that start a group, in the order of the groups. */
  readonly fresh?: Int32Array;
  /** In a scan, the group whose state each row's group starts from, or -1. */
  readonly seeds?: Int32Array;
}

/** Reduces rows to one state for each group, and gives a column for each of its reducers. */
export interface Accumulator {
  update(chunk: Chunk, grouping: Grouping): void;
  /** Gives the states and starts anew. */
  finish(groups: number, memory?: Memory): Vector[];
  bytes(): number;
}

const REDUCERS_PER_LOOP = threshold("reducersPerLoop", 16, 3);

export function createAccumulator(
  reducers: readonly Reducer[],
  kind: GroupingKind,
  positions: Positions,
  context: TaskContext,
): Accumulator {
  const parts: { readonly accumulator: Accumulator; readonly outputs: readonly number[] }[] = [];
  const [slotted, vectorized]: number[][] = [[], []];
  reducers.forEach((reducer, index) => {
    const takesFirstRow = reducer.reduction === "first" && kind === "keys" && !reducer.filter;
    const create = reducer.reduction === "collect" ? collector : takesFirstRow ? firstRows : undefined;
    if (create) parts.push({ accumulator: create(reducer, positions, context), outputs: [index] });
    else
      (kind !== "scan" && hasKernels(reducer) && takes("aggregateKernels") ? vectorized : slotted).push(
        index,
      );
  });
  if (vectorized.length > 0) {
    const some = vectorized.map((index) => reducers[index]);
    parts.push({ accumulator: vectorAccumulator(some, positions, context), outputs: vectorized });
  }
  for (let start = 0; start < slotted.length; start += REDUCERS_PER_LOOP) {
    const outputs = slotted.slice(start, start + REDUCERS_PER_LOOP);
    const some = outputs.map((index) => reducers[index]);
    parts.push({ accumulator: slotAccumulator(some, kind, positions, context), outputs });
  }
  return {
    update: (chunk, grouping) => parts.forEach(({ accumulator }) => accumulator.update(chunk, grouping)),
    bytes: () => parts.reduce((sum, { accumulator }) => sum + accumulator.bytes(), 0),
    finish: (groups, memory) => {
      const columns: Vector[] = [];
      for (const { accumulator, outputs } of parts) {
        accumulator.finish(groups, memory).forEach((column, index) => (columns[outputs[index]] = column));
      }
      return columns;
    },
  };
}

/** One generated loop that computes the arguments and updates their slots: for scans, and to compare nested values. */
function slotAccumulator(
  reducers: readonly Reducer[],
  kind: GroupingKind,
  positions: Positions,
  context: TaskContext,
): Accumulator {
  const initial: number[] = [];
  const forms = reducers.map((reducer) => {
    const formOf = SLOT_FORMS[reducer.reduction as keyof typeof SLOT_FORMS];
    const form = formOf(reducer, stateOf(reducer, kind === "keys").nullable);
    return { ...form, filter: reducer.filter, first: initial.push(...form.initial) - form.initial.length };
  });
  const stride = initial.length;
  const expressions = expressionsOf(reducers);
  const states = new GroupStates(initial, expressions.filter(({ type }) => isObjectCell(type)).length);
  // The values that the groups keep are measured whenever so many bytes have gone by that they could matter.
  const keptArgs = reducers.flatMap(({ reduction, args }) => (reduction === "count" ? [] : args));
  const keptColumns = [...referencesOf(keptArgs.filter(({ type }) => variesInSize(type))).keys()].map((id) =>
    positions.get(id)!,
  );
  let [objectBytes, unmeasured] = [0, 0];
  const run = createProgram<Grouping, void>({
    expressions,
    positions,
    vectorInputs: vectorInputsOf(
      reducers.flatMap(({ args, filter }) => (filter ? [filter] : args)),
      positions,
      context,
      reducers.flatMap(({ args, filter }) => (filter ? args : [])),
    ),
    context,
    write: (loop) => {
      const hoisted = (source: string): string => loop.hoist(source, "array");
      const owner = loop.bind(states, "states");
      loop.before(
        `const numbers = ${hoisted(`${owner}.numbers`)}, objects = ${hoisted(`${owner}.objects`)};`,
      );
      loop.before(`const states = ${owner};`);
      loop.before("const spare = (numbers.length - 1) | 0;");
      loop.before(`const ids = ${hoisted("state.ids")}, seeds = ${hoisted("state.seeds")};`);
      if (kind === "whole") loop.before("const group = 0;");
      else loop.line(`const group = Math.imul(ids[index], ${stride});`);
      if (kind === "scan") {
        loop.line(`const seed = Math.imul(seeds[index], ${stride});`);
        const copy = (array: string): string =>
          initial.map((_, slot) => `${array}[group + ${slot}] = ${array}[seed + ${slot}];`).join(" ");
        loop.line(`if (seed >= 0) { ${copy("numbers")} if (objects.length > 0) { ${copy("objects")} } }`);
      }
      for (const { update, filter, first } of forms) {
        const write = (): void =>
          update(loop, (slot) => (first + slot === 0 ? "group" : `(group + ${first + slot}) | 0`));
        if (filter) loop.block(`if (${isTrue(emit(loop, filter))})`, write);
        else write();
      }
      return loop.finish();
    },
  });
  return {
    update: (chunk, grouping) => {
      states.reserve(grouping.groups);
      run(chunk, grouping);
      for (const position of keptColumns) {
        const vector = chunk.columns[position];
        unmeasured += chunk.selection
          ? bytesAt(vector, chunk.selection)
          : bytesBetween(vector, 0, chunk.length);
      }
      if (unmeasured <= context.workingBytes / 2) return;
      [objectBytes, unmeasured] = [
        states.objects.reduce((sum: number, kept) => sum + valueBytes(kept), 0),
        0,
      ];
    },
    bytes: () => states.bytes + objectBytes,
    finish: (groups, memory) => {
      states.reserve(groups);
      states.output = memory;
      const columns = forms.map(({ read, first }) => read(states, first));
      states.clear();
      objectBytes = unmeasured = 0;
      return columns;
    },
  };
}

/** `first` with nothing to skip is the value in the row that starts the group, which is copied as it is. */
function firstRows({ args }: Reducer, positions: Positions, context: TaskContext): Accumulator {
  const project = compileProjection(args, positions, context);
  const values = new Pieces(args[0].type);
  return {
    update: (chunk, { fresh }) => {
      if (fresh!.length > 0)
        values.add(
          project(chunkOf(chunk, chunk.selection ? gatherInts(chunk.selection, fresh!) : fresh!))[0],
        );
    },
    bytes: () => values.bytes,
    finish: (groups) => [structVector(groups, [values.take()])],
  };
}

/** The argument of a `collect`, null in the rows that its filter leaves out. */
export function collectedValue({ args: [arg], filter }: Reducer): Expression {
  return filter ? { kind: "call", name: "when", args: [filter, arg], type: arg.type, nullable: true } : arg;
}

/** Keeps the values, or the lists that it merges, with their groups, and sorts them by group at the end. */
function collector(reducer: Reducer, positions: Positions, context: TaskContext): Accumulator {
  const project = compileProjection([collectedValue(reducer)], positions, context);
  const pieces: Vector[] = [];
  const owners: Int32Array[] = [];
  let bytes = 0;
  return {
    update: (chunk, { ids }) => {
      const [vector] = project(chunk);
      const groups = ids ?? new Int32Array(rowCount(chunk));
      const present = presentRows([vector], vector.length);
      pieces.push({ ...(present ? gatherVector(vector, present) : vector), nulls: null });
      owners.push(present ? gatherInts(groups, present) : groups.slice());
      bytes += 2 * vectorBytes(pieces.at(-1)!) + owners.at(-1)!.byteLength;
    },
    bytes: () => bytes,
    finish: (groups) => {
      const placing = placeByGroup(owners.splice(0), groups);
      const sorted =
        pieces.length > 0
          ? scatterVectors(pieces.splice(0), placing)
          : vectorFromValues(reducer.args[0].type, []);
      bytes = 0;
      if (!reducer.merges) return [listVector(placing.starts, sorted)];
      const { offsets, child } = sorted as ListVector;
      return [listVector(gatherInts(offsets, placing.starts), child)];
    },
  };
}
