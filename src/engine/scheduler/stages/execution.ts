import type { Block } from "../../core/storage/block.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import type { Operation } from "../../operators/step.js";
import { type Physical, idsOf } from "../../physical/physical-plan.js";
import { appendStep } from "../append-step.js";
import type { Query } from "../query.js";
import type { Stream } from "../stream.js";

/** What turning a physical plan into a stream needs. */
export interface Execution {
  readonly query: Query;
  /** The partitions of a cached result. */
  readonly cached: (id: number) => readonly (readonly Block[])[];
  /** The rows of the shared nodes that have been opened, by their key. */
  readonly shared: Map<object, Stream>;
  /** Whether any result depends on which part of the input a row is in, as a sample does. */
  readonly partsMatter: boolean;
  /** What the nodes above have found out about the rows that they need of this one. */
  readonly filters: readonly ColumnFilter[];
  /**
   * Runs whatever must end before an input's first row can come, and gives the rest as a stream. It may lack rows
   * that fail the `added` filters.
   */
  readonly open: (input: Physical, added?: readonly ColumnFilter[]) => Promise<Stream>;
}

/** The stream of `input`'s columns, with one more operation. */
export function withOperation(
  { query }: Execution,
  stream: Stream,
  input: Pick<Physical, "output">,
  operation: Operation,
): Stream {
  return appendStep(query, stream, { ...operation, input: idsOf(input.output) });
}
