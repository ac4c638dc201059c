import { In, Out, get, set } from "../parameters";
import { AND, OR, XOR } from "./operations";

/** `AND`, `OR`, `XOR` or `AND_NOT` of bytes that are 0 or 1. */
export function combineFlags(
  operation: i32,
  left: In<u8>,
  leftMask: i32,
  right: In<u8>,
  rightMask: i32,
  out: Out<u8>,
  count: i32,
): void {
  // Each is an exclusive or of some of `a`, `b` and `a & b`.
  const hasLeft = operation == AND ? 0 : 1;
  const hasRight = operation == OR || operation == XOR ? 1 : 0;
  const hasBoth = operation == XOR ? 0 : 1;
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const lefts = i8x16.splat(<i8>hasLeft);
    const rights = i8x16.splat(<i8>hasRight);
    const boths = i8x16.splat(<i8>hasBoth);
    for (; row + 16 <= count; row += 16) {
      const a = v128.load(left + (row & leftMask));
      const b = v128.load(right + (row & rightMask));
      v128.store(out + row, v128.xor(v128.and(a, v128.xor(lefts, v128.and(b, boths))), v128.and(b, rights)));
    }
  }
  for (; row < count; row++) {
    const a = <i32>get<u8>(left, row & leftMask);
    const b = <i32>get<u8>(right, row & rightMask);
    set<u8>(out, row, <u8>((a & (hasLeft ^ (b & hasBoth))) ^ (b & hasRight)));
  }
}

export function countFlags(flags: In<u8>, count: i32): i32 {
  let total = 0;
  let row = 0;
  for (; row + 32 <= count; row += 32) {
    const at = flags + row;
    const sums = load<u64>(at) + load<u64>(at, 8) + load<u64>(at, 16) + load<u64>(at, 24);
    total += <i32>((sums * 0x0101010101010101) >> 56);
  }
  for (; row < count; row++) total += get<u8>(flags, row);
  return total;
}

/** Lists the rows whose flags are set. */
export function listFlagged(flags: In<u8>, out: Out<i32>, count: i32): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 64 <= count; row += 64) {
      let bits: u64 = 0;
      for (let part = 0; part < 64; part += 16)
        bits |= (<u64>i8x16.bitmask(i16x8.shl(v128.load(flags + row + part), 7))) << part;
      for (; bits != 0; bits &= bits - 1, out += 4) store<i32>(out, row + <i32>ctz(bits));
    }
  }
  for (; row < count; row++) {
    if (get<u8>(flags, row) == 0) continue;
    store<i32>(out, row);
    out += 4;
  }
}

export function flagsToInts(flags: In<u8>, out: Out<i32>, count: i32): void {
  for (let row = 0; row < count; row++) set<i32>(out, row, get<u8>(flags, row));
}
