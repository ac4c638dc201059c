import { DatasetError } from "../../errors/dataset-error.js";
import { unreadable } from "../errors.js";
import type { ByteRange } from "../object-store.js";
import { Slots, mapParallel } from "./parallel.js";
import { type Attempt, type RetryOptions, TransientError, withRetries } from "./retry.js";

/** Fetching a gap of this size costs less than another request. */
const NEAR_BYTES = 32 << 10;
/** One connection is slower than several, so more than this is fetched in several requests. */
const REQUEST_BYTES = 8 << 20;
const PARALLEL_REQUESTS = 16;
/** A cut body that brought less than this counts as a failure, so that a server cannot drip bytes for ever. */
const PROGRESS_BYTES = 16 << 10;

/** The requests for ranges that this thread has under way, to any server. */
const slots = new Slots(2 * PARALLEL_REQUESTS);

/** One request, for bytes `start` to `end`, and the ranges that lie in it. */
export interface Span {
  readonly start: number;
  end: number;
  readonly ranges: ByteRange[];
}

/**
 * Asks for bytes `start` to `end` (exclusive), and gives the body once the answer is known to be those bytes of the
 * right version. Throws a `TransientError` for what may pass. Whatever the body throws is a cut connection.
 */
export type OpenRange = (
  start: number,
  end: number,
  signal: AbortSignal,
) => Promise<AsyncIterable<Uint8Array>>;

/** Joins near ranges and cuts long ones. */
export function spansOf(ranges: readonly ByteRange[]): Span[] {
  const pieces = ranges.flatMap(({ start, target }) =>
    Array.from({ length: Math.ceil(target.length / REQUEST_BYTES) }, (_, at) => ({
      start: start + at * REQUEST_BYTES,
      target: target.subarray(at * REQUEST_BYTES, (at + 1) * REQUEST_BYTES),
    })),
  );
  const spans: Span[] = [];
  for (const piece of pieces.sort((a, b) => a.start - b.start)) {
    const [last, end] = [spans.at(-1), piece.start + piece.target.length];
    if (last && piece.start - last.end <= NEAR_BYTES && end - last.start <= REQUEST_BYTES) {
      last.end = Math.max(last.end, end);
      last.ranges.push(piece);
    } else spans.push({ start: piece.start, end, ranges: [piece] });
  }
  return spans;
}

/** Fills the ranges in few requests, side by side. A request that is cut goes on from where it was. */
export async function fetchRanges(
  ranges: readonly ByteRange[],
  open: OpenRange,
  options: RetryOptions,
): Promise<void> {
  const fetchOne = (span: Span, signal: AbortSignal): Promise<void> =>
    slots.run(() => fetchSpan(span, open, { ...options, signal }));
  await mapParallel(spansOf(ranges), PARALLEL_REQUESTS, fetchOne, options.signal);
}

function fetchSpan({ start, end, ranges }: Span, open: OpenRange, options: RetryOptions): Promise<void> {
  let at = start;
  return withRetries(async (attempt) => {
    const from = at;
    if (from === end) return;
    for await (const chunk of watched(await open(from, end, attempt.signal), attempt)) {
      if (at + chunk.length > end)
        throw unreadable(options.path, "the server sent more bytes than were asked for.");
      for (const { start: first, target } of ranges) {
        const [low, high] = [Math.max(at, first), Math.min(at + chunk.length, first + target.length)];
        if (low < high) target.set(chunk.subarray(low - at, high - at), low - first);
      }
      at += chunk.length;
      if (at - from >= PROGRESS_BYTES) attempt.advanced();
    }
    if (at < end) throw new TransientError("the connection was cut");
  }, options);
}

/** A body that keeps its attempt alive, and fails as a cut connection. What a client throws may hold secrets. */
export async function* watched(
  body: AsyncIterable<Uint8Array>,
  attempt: Attempt,
): AsyncGenerator<Uint8Array> {
  attempt.alive();
  try {
    for await (const chunk of body) {
      attempt.alive();
      yield chunk;
    }
  } catch (error) {
    throw error instanceof DatasetError ? error : new TransientError("the connection was cut");
  }
}

/** The bytes that a `Content-Range` header speaks of, and the size of the whole if it is given. */
export function contentRange(
  header: string | null | undefined,
): { start: number; end: number; size?: number } | undefined {
  const [, first, last, size] =
    /^bytes (\d{1,15})-(\d{1,15})\/(\d{1,15}|\*)$/i.exec(header?.trim() ?? "") ?? [];
  if (first === undefined) return undefined;
  return { start: Number(first), end: Number(last) + 1, size: size === "*" ? undefined : Number(size) };
}
