import { host } from "../../../host/index.js";
import type { EncodedPiece, Encoding } from "../../../tables/contract.js";
import { cutBlocksBySize } from "../../core/storage/block.js";
import type { Query } from "../query.js";
import { type RunOptions, runSegment } from "../run-segment.js";
import { type Segment, type Stream, blockPart, segmentOf } from "../stream.js";

type Pieces = AsyncGenerator<readonly [piece: EncodedPiece, partition: number]>;

/** Encodes a stream's rows in tasks, a few ahead of the consumer, and gives the pieces in order. */
export async function* encodeStream(query: Query, { segments }: Stream, encoding: Encoding): Pieces {
  const { budget, sizes } = query.resources;
  const common = {
    sink: { kind: "encode", encoding },
    store: query.store(),
    output: "passing",
  } as const;

  const encode = async function* (
    segment: Segment,
    options: Pick<RunOptions, "allowance" | "tasks">,
  ): Pieces {
    for await (const { pieces, blocks, parts } of runSegment(query, segment, { ...common, ...options })) {
      yield* pieces;
      // A task that made more rows than it could hold has spilled them, and they are encoded a few at a time.
      const smaller = blocks.flatMap((some, index) =>
        cutBlocksBySize(some, budget.workingBytes / 2, 2 * sizes.partRows).map((piece) =>
          blockPart(piece, parts[index].partition, parts[index].part),
        ),
      );
      const rows = smaller.reduce((sum, part) => sum + part.rows, 0);
      if (rows > 0) yield* encode(segmentOf(smaller, rows), { allowance: Infinity, tasks: "each" });
      // Or else a stream, which stores nothing, would fill the disk with all that it has given.
      const files = blocks
        .flat()
        .flatMap((block) => (block.kind === "disk" ? [block.spilled.file.path] : []));
      for (const path of new Set(files)) await host.spill.removeFile(path);
    }
  };

  for (const segment of segments) yield* encode(segment, { allowance: budget.workingBytes });
}
