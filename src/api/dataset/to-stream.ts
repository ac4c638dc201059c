import type { ActionOptions } from "../../backend/backend.js";
import { DatasetError, abortedError } from "../../errors/dataset-error.js";
import { setBytes } from "../../host/index.js";
import { type FileFormat, WRITE_FORMATS, checkWriteOptions } from "../../plan/file-options.js";
import type { Plan } from "../../plan/plan.js";
import { invalidArgument } from "../arguments.js";
import type { SessionContext } from "../session-context.js";
import type { Writer } from "../writer.js";
import { ACTION_OPTIONS, toActionOptions } from "./action-options.js";

/** The options that speak of a path, which a stream does not have. */
const PATH_OPTIONS = ["mode", "partitionBy"] as const;

/** The options of `toStream`: those of the format's writer, without `mode` and `partitionBy`. */
export type StreamOptions<Format extends keyof Writer> = Format extends unknown
  ? Omit<NonNullable<Parameters<Writer[Format]>[1]>, (typeof PATH_OPTIONS)[number]>
  : never;

/** Bytes in an `ArrayBuffer` of their own, as web APIs want them, in words that every compiler knows. */
export type OwnBytes = ReturnType<Uint8Array["slice"]>;

const CHUNK_BYTES = 256 << 10;

/** Users get copies: encoded bytes may be shared between threads, which web APIs refuse, or lie beside others. */
async function* chunksOf(
  pieces: AsyncIterable<Uint8Array>,
  stop: AbortController,
  signal: AbortSignal | undefined,
): AsyncGenerator<OwnBytes> {
  // A signal that outlives the stream must not hold the query, which ends when a dropped stream is collected.
  const abort = (): void => stop.abort(signal!.reason);
  if (signal?.aborted) abort();
  signal?.addEventListener("abort", abort);
  try {
    for await (const piece of pieces) {
      for (let start = 0; start < piece.length; start += CHUNK_BYTES) {
        if (stop.signal.aborted) throw abortedError(stop.signal);
        const chunk = new Uint8Array(Math.min(CHUNK_BYTES, piece.length - start));
        setBytes(chunk, piece.subarray(start, start + CHUNK_BYTES));
        yield chunk;
      }
    }
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

export function toStream(
  { backend }: SessionContext,
  plan: Plan,
  format: FileFormat,
  given: ActionOptions | undefined,
): ReadableStream<OwnBytes> {
  if (!WRITE_FORMATS.includes(format))
    throw invalidArgument("toStream", `one of the formats ${WRITE_FORMATS.join(", ")}`, format);
  const options = checkWriteOptions(format, given, ACTION_OPTIONS, `toStream("${format}")`);
  const misplaced = PATH_OPTIONS.find((name) => name in options);
  if (misplaced) {
    throw new DatasetError(
      "INVALID_OPTIONS",
      `toStream has no option '${misplaced}', since it gives one new file. Leave it out, or use write.${format}.`,
    );
  }
  const { signal, onProgress } = toActionOptions("toStream", {
    signal: given?.signal,
    onProgress: given?.onProgress,
  });
  const stop = new AbortController();
  const pieces = backend.encode(plan, { format, options }, { signal: stop.signal, onProgress });
  const chunks = chunksOf(pieces, stop, signal);
  let isCancelled = false;
  return new ReadableStream<OwnBytes>(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (isCancelled) return;
        if (done) controller.close();
        else controller.enqueue(value);
      },
      async cancel(reason) {
        isCancelled = true;
        // Closing alone would wait for a chunk that is being computed.
        stop.abort(reason);
        await chunks.return(undefined);
      },
    },
    // Nothing runs until the first read, or ahead of the next.
    { highWaterMark: 0 },
  );
}
