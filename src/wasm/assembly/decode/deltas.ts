import { In, Out, get, set } from "../parameters";
import { ENDLESS_NUMBER, ENDS_EARLY, MALFORMED_DELTAS } from "./faults";

/** What `readSigned` has read. */
let signed: i64 = 0;

/** Reads a zigzag varint. Gives where it ends, or a fault. */
function readSigned(bytes: usize, at: i32, length: i32): i32 {
  let value: u64 = 0;
  for (let shift: u64 = 0; shift <= 63; shift += 7) {
    if (at >= length) return ENDS_EARLY;
    const byte = <u64>get<u8>(bytes, at++);
    value |= (byte & 0x7f) << shift;
    if (byte >= 0x80) continue;
    signed = (<i64>(value >> 1)) ^ -(<i64>(value & 1));
    return at;
  }
  return ENDLESS_NUMBER;
}

function put(out: usize, valueBytes: i32, index: i32, value: i64): void {
  if (valueBytes == 4) set<i32>(out, index, <i32>value);
  else set<i64>(out, index, value);
}

/**
 * DELTA_BINARY_PACKED, from its first value on: writes `count` integers of 4 or 8 bytes. Sums wrap, as the format
 * wants. Gives how many bytes they took, or a fault.
 */
export function addDeltas(
  bytes: In<u8>,
  length: i32,
  miniBlocks: i32,
  miniSize: i32,
  valueBytes: i32,
  out: Out<void>,
  count: i32,
): i32 {
  let at = readSigned(bytes, 0, length);
  if (at < 0 || count == 0) return at;
  let value = signed;
  put(out, valueBytes, 0, value);
  for (let done = 1; done < count;) {
    if ((at = readSigned(bytes, at, length)) < 0) return at;
    if (miniBlocks > length - at) return ENDS_EARLY;
    const least = signed;
    const widths = bytes + at;
    at += miniBlocks;
    for (let block = 0; block < miniBlocks && done < count; block++) {
      const width = <i32>get<u8>(widths, block);
      const end = done + min(miniSize, count - done);
      if (width > 64) return MALFORMED_DELTAS;
      if (<i64>(end - done) * width > <i64>(length - at) * 8) return ENDS_EARLY;
      const mask: u64 = width == 0 ? 0 : u64.MAX_VALUE >> (<u64>(64 - width));
      for (let from = bytes + at, bit = 0; done < end; done++) {
        let word = load<u64>(from) >> (<u64>bit);
        if (bit + width > 64) word |= (<u64>load<u8>(from, 8)) << u64(64 - bit);
        value += least + <i64>(word & mask);
        put(out, valueBytes, done, value);
        from += (bit + width) >> 3;
        bit = (bit + width) & 7;
      }
      at += <i32>min(<i64>(miniSize >> 3) * width, <i64>(length - at));
    }
  }
  return at;
}
