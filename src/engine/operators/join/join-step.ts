import type { Batch } from "../../../columnar/vector.js";
import type { Attribute, Expression } from "../../../plan/expression.js";
import type { JoinIndex, JoinKey } from "./join-index.js";
import type { SortedIndex } from "./sorted-index.js";

/** Which rows of one side a join gives by themselves, besides any pairs. */
export type Singles = "none" | "matched" | "unmatched";

/** A join, as seen from its probe side and its build side. With no keys, all rows have the same key. */
export interface JoinSpec {
  readonly keys: readonly JoinKey[];
  /** The positions of the keys among the probe side's columns. */
  readonly probeKeys: readonly number[];
  /** The columns of the build side, and the positions of the keys among them. */
  readonly build: readonly Attribute[];
  readonly buildKeys: readonly number[];
  /** What a pair with equal keys must meet too. */
  readonly residual?: Expression;
  readonly pairs: boolean;
  readonly probeSingles: Singles;
  readonly buildSingles: Singles;
  /** Columns of either side. */
  readonly output: readonly Attribute[];
}

export interface JoinTable {
  readonly batch: Batch;
  readonly index: JoinIndex;
  /** If keys have many rows, of which the residual condition rules out some in a way that can be looked up. */
  readonly sorted?: SortedIndex;
  /** Set to 1, by any thread, for each build row that has found a partner; `null` if nobody asks. */
  readonly matched: Uint8Array | null;
}

/** Probes the broadcast `table`, or else a table of each part's own build side, whose singles it gives too. */
export interface JoinStep {
  readonly kind: "join";
  readonly spec: JoinSpec;
  readonly table?: JoinTable;
}

/** Gives the singles of a broadcast build side, from its columns followed by its `matched` flags. */
export interface BuildSinglesStep {
  readonly kind: "buildSingles";
  readonly spec: JoinSpec;
}
