import { copyInto } from "../columnar/copy.js";

const SHARED_FROM_BYTES = 1 << 16;

/** Memory that another thread gets without a copy, unless it is too small for that to matter. */
export function portableBytes(length: number): Uint8Array {
  return new Uint8Array(new (length < SHARED_FROM_BYTES ? ArrayBuffer : SharedArrayBuffer)(length));
}

export function portableCopy(bytes: Uint8Array): Uint8Array {
  const copy = portableBytes(bytes.length);
  copyInto(copy, bytes);
  return copy;
}
