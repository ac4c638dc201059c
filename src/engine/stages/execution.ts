import type { Operation } from "../operators/step.js";
import type { Physical } from "../physical/physical-plan.js";
import { appendStep } from "../scheduler/append-step.js";
import type { Query } from "../scheduler/query.js";
import { type Stream, idsOf } from "../scheduler/stream.js";
import type { Block } from "../storage/block.js";

/** What turning a physical plan into a stream needs. */
export interface Execution {
  readonly query: Query;
  /** The partitions of a cached result. */
  readonly cached: (id: number) => readonly (readonly Block[])[];
  /** The rows of the shared nodes that have been opened, by their key. */
  readonly shared: Map<object, Stream>;
  /** Whether any result depends on which part of the input a row is in, as a sample does. */
  readonly partsMatter: boolean;
  /** Runs whatever must end before a node's first row can come, and gives the rest as a stream. */
  readonly open: (node: Physical) => Promise<Stream>;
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
