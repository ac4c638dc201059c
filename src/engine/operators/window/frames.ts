import { allocateUninitialised, type Memory } from "../../../columnar/memory.js";
import { valueReader } from "../../../columnar/to-values.js";
import type { Vector } from "../../../columnar/vector.js";
import type { Ranges } from "../../../functions/definition.js";
import type { Expression, SortOrder } from "../../../plan/expression.js";
import type { Frame, FrameBound } from "../../../plan/plan.js";
import { comparatorOf } from "../../../values/compare.js";
import { SORT_KERNELS } from "../../../wasm/binaries/sort.js";

export interface Layout {
  readonly partitions: Ranges;
  readonly peers: Ranges;
}

/** The runs of rows that have at least `keys` leading sort keys in common. Each edge is found when it is asked for. */
export class KeyRuns implements Ranges {
  private readonly sharedKeys: Uint16Array;
  private readonly keys: number;
  private readonly memory: Memory | undefined;
  private foundStarts: Int32Array | undefined;
  private foundEnds: Int32Array | undefined;

  constructor(sharedKeys: Uint16Array, keys: number, memory?: Memory) {
    this.memory = memory;
    this.sharedKeys = sharedKeys;
    this.keys = keys;
  }

  get starts(): Int32Array {
    return (this.foundStarts ??= this.find(SORT_KERNELS.runStarts));
  }

  get ends(): Int32Array {
    return (this.foundEnds ??= this.find(SORT_KERNELS.runEnds));
  }

  private find(kernel: typeof SORT_KERNELS.runStarts): Int32Array {
    const { length } = this.sharedKeys;
    const edges = allocateUninitialised(Int32Array, length, this.memory);
    kernel(this.sharedKeys, length, this.keys, edges);
    return edges;
  }
}

export function frameRanges(
  frame: Frame,
  layout: Layout,
  order: Omit<SortOrder, "child"> | undefined,
  evaluate: (expression: Expression) => Vector,
): Ranges {
  const edge = (bound: FrameBound, side: "starts" | "ends"): Int32Array => {
    const past = side === "ends" ? 1 : 0;
    switch (bound.kind) {
      case "unbounded":
        return layout.partitions[side];
      case "currentRow":
        return frame.unit === "range" ? layout.peers[side] : shifted(layout.partitions, past);
      case "rows":
        return shifted(layout.partitions, bound.offset + past);
      case "range":
        return valueEdge(bound, past, layout.partitions, order!, evaluate);
    }
  };
  return { starts: edge(frame.start, "starts"), ends: edge(frame.end, "ends") };
}

function shifted({ starts, ends }: Ranges, offset: number): Int32Array {
  const edges = new Int32Array(starts.length);
  for (let row = 0; row < edges.length; row++)
    edges[row] = Math.min(Math.max(row + offset, starts[row]), ends[row]);
  return edges;
}

/** The first row whose key is at (or, if `past`, beyond) each row's boundary. */
function valueEdge(
  { key, boundary }: Extract<FrameBound, { kind: "range" }>,
  past: number,
  { starts, ends }: Ranges,
  { descending, nullsFirst }: Omit<SortOrder, "child">,
  evaluate: (expression: Expression) => Vector,
): Int32Array {
  const keyAt = valueReader(key.type, evaluate(key));
  const boundaryAt = valueReader(boundary.type, evaluate(boundary));
  const compare = comparatorOf(key.type);
  const edges = new Int32Array(starts.length);
  for (let row = 0, edge = 0; row < edges.length; row++) {
    const limit = boundaryAt(row);
    for (edge = Math.max(edge, starts[row]); edge < ends[row]; edge++) {
      const value = keyAt(edge);
      const order =
        value === null || limit === null
          ? (Number(limit === null) - Number(value === null)) * (nullsFirst ? 1 : -1)
          : compare(value, limit) * (descending ? -1 : 1);
      if (order > 0 || (order === 0 && past === 0)) break;
    }
    edges[row] = edge;
  }
  return edges;
}

/** The distinct frames, and for each row the position of its own among them. */
export function distinctFrames({ starts, ends }: Ranges): { frames: Ranges; frameOf: Int32Array } {
  const frames = { starts: new Int32Array(starts.length), ends: new Int32Array(starts.length) };
  const frameOf = new Int32Array(starts.length);
  let count = 0;
  for (let row = 0; row < starts.length; row++) {
    if (row === 0 || starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1]) {
      frames.starts[count] = starts[row];
      frames.ends[count++] = Math.max(starts[row], ends[row]);
    }
    frameOf[row] = count - 1;
  }
  return {
    frames: { starts: frames.starts.subarray(0, count), ends: frames.ends.subarray(0, count) },
    frameOf,
  };
}
