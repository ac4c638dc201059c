import { clear, copyInto } from "../columnar/copy.js";
import { counted, poison, threshold, tries } from "../verify/mode.js";

/*
 * Encoded pieces go to the calling thread in shared memory. Fresh memory costs more than filling it, so that thread
 * marks a buffer when it has stored the bytes, and the thread that made it uses it again.
 */

const SHARED_FROM_BYTES = threshold("sharedPieceBytes", 1 << 16, 16);

/** A buffer's first word says whether it is in use. */
const HEADER_BYTES = 64;
const [IN_USE, FREE] = [0, 1];

/** A few more than can be on their way from one thread. */
const MOST_REMEMBERED = 12;

/** The buffers that this thread made last. They are left to the collector once a write is over. */
const made: WeakRef<SharedArrayBuffer>[] = [];

function reused(length: number): SharedArrayBuffer | undefined {
  return made
    .map((each) => each.deref())
    .find((buffer) => {
      const room = (buffer?.byteLength ?? 0) - HEADER_BYTES;
      if (room < length || room > 4 * length) return false;
      return Atomics.compareExchange(new Int32Array(buffer!, 0, 1), 0, FREE, IN_USE) === FREE;
    });
}

function uninitialised(length: number): Uint8Array {
  if (length < SHARED_FROM_BYTES) return new Uint8Array(length);
  let buffer = tries("recycledPieces") ? counted("recycledPieces", reused(length)) : undefined;
  if (buffer === undefined) {
    // The next piece may be a little longer.
    buffer = new SharedArrayBuffer(HEADER_BYTES + length + (length >>> 3));
    if (made.push(new WeakRef(buffer)) > MOST_REMEMBERED) made.shift();
  }
  return poison(new Uint8Array(buffer, HEADER_BYTES, length));
}

/** Zeroed memory that another thread gets without a copy, unless it is too small for that to matter. */
export function portableBytes(length: number): Uint8Array {
  return clear(uninitialised(length));
}

export function portableCopy(bytes: Uint8Array): Uint8Array {
  const copy = uninitialised(bytes.length);
  copyInto(copy, bytes);
  return copy;
}

/** Gives back the portable bytes in an encoded piece. Nothing may read them afterwards. */
export function recycle(piece: unknown): void {
  if (typeof piece !== "object" || piece === null) return;
  if (!ArrayBuffer.isView(piece)) return Object.values(piece).forEach(recycle);
  if (piece.byteOffset === HEADER_BYTES && piece.buffer[Symbol.toStringTag] === "SharedArrayBuffer")
    Atomics.store(new Int32Array(piece.buffer, 0, 1), 0, FREE);
}
