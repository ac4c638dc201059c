const FRAME_MAGIC = 0x184d2204;
const SHORTEST_MATCH = 4;
/** Below this many bytes a loop beats a call into the runtime. */
const SHORT_COPY = 32;

/**
 * Expands one LZ4 block into `output` from `start` on, and gives where it ended. A match may reach back before
 * `start`, as in a frame of linked blocks. Throws a RangeError for a damaged block.
 */
export function expandLz4Block(block: Uint8Array, output: Uint8Array, start: number): number {
  let from = 0;
  let to = start;
  while (from < block.length) {
    const token = block[from++];
    let literals = token >> 4;
    if (literals === 15)
      do literals += block[from];
      while (block[from++] === 255);
    if (!(from + literals <= block.length && to + literals <= output.length)) throw damaged();
    if (literals > SHORT_COPY) output.set(block.subarray(from, from + literals), to);
    else for (let index = 0; index < literals; index++) output[to + index] = block[from + index];
    from += literals;
    to += literals;
    if (from === block.length) break;

    const distance = block[from] | (block[from + 1] << 8);
    from += 2;
    let size = (token & 15) + SHORTEST_MATCH;
    if ((token & 15) === 15)
      do size += block[from];
      while (block[from++] === 255);
    if (!(from <= block.length && distance > 0 && distance <= to && to + size <= output.length))
      throw damaged();
    if (size > SHORT_COPY && distance >= size) output.copyWithin(to, to - distance, to - distance + size);
    else for (let index = to; index < to + size; index++) output[index] = output[index - distance];
    to += size;
  }
  return to;
}

const Flag = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksum: 16 } as const;

/** Expands LZ4 frames into `output`, and gives how many bytes they held. Checksums are skipped. */
export function expandLz4Frames(frames: Uint8Array, output: Uint8Array): number {
  const view = new DataView(frames.buffer, frames.byteOffset, frames.byteLength);
  let from = 0;
  let to = 0;
  while (from < frames.length) {
    const flags = view.getUint8(from + 4);
    if (view.getUint32(from, true) !== FRAME_MAGIC || flags & Flag.dictionary) throw damaged();
    from += flags & Flag.contentSize ? 15 : 7;
    for (let header = view.getInt32(from, true); header !== 0; header = view.getInt32(from, true)) {
      const block = frames.subarray(from + 4, from + 4 + (header & 0x7fff_ffff));
      const isStored = header < 0;
      if (isStored) output.set(block, to);
      to = isStored ? to + block.length : expandLz4Block(block, output, to);
      from += 4 + block.length + (flags & Flag.blockChecksum ? 4 : 0);
    }
    from += flags & Flag.contentChecksum ? 8 : 4;
  }
  return to;
}

/**
 * Parquet's first LZ4 codec. Hadoop writes the size of a run of blocks and then each block after its own size;
 * other writers took the same name for a frame or for one bare block.
 */
export function expandLz4Hadoop(stored: Uint8Array, output: Uint8Array): number {
  const view = new DataView(stored.buffer, stored.byteOffset, stored.byteLength);
  if (stored.length > 4 && view.getUint32(0, true) === FRAME_MAGIC) return expandLz4Frames(stored, output);
  try {
    let [from, to] = [0, 0];
    while (from < stored.length) {
      const end = to + view.getUint32(from);
      for (from += 4; to < end; from += 4 + view.getUint32(from)) {
        to = expandLz4Block(stored.subarray(from + 4, from + 4 + view.getUint32(from)), output, to);
      }
    }
    if (from === stored.length && to === output.length) return to;
  } catch {
    // Then it is a bare block, or damaged.
  }
  return expandLz4Block(stored, output, 0);
}

/** The format wants a block to end in literals: no match starts in its last 12 bytes, or reaches its last 5. */
const NO_MATCH_BYTES = 12;
const LAST_LITERALS = 5;
const HASH_BITS = 14;

export function compressLz4Block(input: Uint8Array): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.byteLength);
  const output = new Uint8Array(input.length + Math.ceil(input.length / 255) + 16);
  const positions = new Int32Array(1 << HASH_BITS);
  let [to, pending] = [0, 0];
  const writeLength = (length: number): void => {
    for (length -= 15; length >= 0; length -= 255) output[to++] = Math.min(length, 255);
  };
  const writeLiterals = (end: number, matchLength: number): void => {
    output[to++] = (Math.min(end - pending, 15) << 4) | Math.min(matchLength, 15);
    writeLength(end - pending);
    if (end - pending > SHORT_COPY) output.set(input.subarray(pending, end), to);
    else for (let at = pending; at < end; at++) output[to + at - pending] = input[at];
    to += end - pending;
  };
  for (let at = 1; at < input.length - NO_MATCH_BYTES;) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const distance = at - positions[slot];
    positions[slot] = at;
    if (distance > 0xffff || view.getInt32(at - distance, true) !== word) {
      at += 1 + ((at - pending) >> 6);
      continue;
    }
    let end = at + SHORTEST_MATCH;
    while (end < input.length - LAST_LITERALS && input[end] === input[end - distance]) end++;
    writeLiterals(at, end - at - SHORTEST_MATCH);
    output[to++] = distance;
    output[to++] = distance >> 8;
    writeLength(end - at - SHORTEST_MATCH);
    pending = at = end;
  }
  writeLiterals(input.length, 0);
  return output.subarray(0, to);
}

function damaged(): RangeError {
  return new RangeError("The LZ4 data is damaged.");
}
