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

function damaged(): RangeError {
  return new RangeError("The LZ4 data is damaged.");
}
