import { DatasetError } from "../../errors/dataset-error.js";

/** Arrow data that breaks the format's rules, or holds a value that no column can. */
export class InvalidArrowData extends DatasetError {
  constructor(override readonly reason: string) {
    super("INVALID_ARROW_DATA", `The Arrow data cannot be read: ${reason}.`);
  }
}

interface ArrayKind<Values> {
  readonly BYTES_PER_ELEMENT: number;
  readonly prototype: Values;
}

const NO_BYTES = new Uint8Array(0);

/** The first `length` elements of a buffer: the same memory, unless it is not aligned for them. */
export function typed<Values>(
  kind: ArrayKind<Values>,
  buffer: ArrayBufferView | undefined,
  length: number,
): Values {
  const { buffer: memory, byteOffset, byteLength } = buffer ?? NO_BYTES;
  const size = length * kind.BYTES_PER_ELEMENT;
  if (!(size >= 0 && size <= byteLength)) throw new InvalidArrowData("a buffer is shorter than its column");
  const Kind = kind as unknown as new (memory: ArrayBufferLike, offset: number, length: number) => Values;
  if (byteOffset % kind.BYTES_PER_ELEMENT === 0) return new Kind(memory, byteOffset, length);
  return new Kind(new Uint8Array(memory, byteOffset, size).slice().buffer, 0, length);
}

export function bytesOf(buffer: ArrayBufferView = NO_BYTES): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
}

/** A byte for each bit from `offset` on, inverted if `flip` is 1. */
export function unpackBits(
  bitmap: ArrayBufferView | undefined,
  offset: number,
  length: number,
  flip: 0 | 1,
): Uint8Array {
  const bits = typed(Uint8Array, bitmap, length === 0 ? 0 : Math.ceil((offset + length) / 8));
  const flags = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const position = offset + row;
    flags[row] = ((bits[position >>> 3] >> (position & 7)) & 1) ^ flip;
  }
  return flags;
}

/** A bit for each byte, inverted if `flip` is 1. */
export function packBits(flags: Uint8Array, flip: 0 | 1): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 64) * 8);
  for (let row = 0; row < flags.length; row++) bits[row >>> 3] |= (flags[row] ^ flip) << (row & 7);
  return bits;
}
