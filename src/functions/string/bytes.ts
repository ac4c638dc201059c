import { checkByteLength } from "./result-size.js";

/** The same memory, with the methods of a `Buffer`. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function concatBytes(name: string, pieces: readonly Uint8Array[]): Uint8Array {
  const length = pieces.reduce((total, piece) => total + piece.length, 0);
  checkByteLength(name, length);
  return Buffer.concat(pieces, length);
}
