import { DONE, MISSED } from "../outcomes";
import { In, InOut, Out, get, set } from "../parameters";
import { baseOf, isAscii, startOf } from "./texts";

/* What a table of cases has for a character, if not the character of the same size that it becomes. */
const UNKNOWN = 0;
const ASKED = 1;
const IRREGULAR = 2;

/** No character from here on has cases. */
const FIRST_SYMBOL = 0x1f000;

/** Copies the texts with the other case for the 26 letters from `first` on. Gives 1 if they are all ASCII. */
export function flipLetters(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  first: i32,
): i32 {
  const origin = get<i32>(offsets, 0);
  const size = get<i32>(offsets, count) - origin;
  for (let row = 1; row <= count; row++) set<i32>(ends, row, get<i32>(offsets, row) - origin);
  let at = 0;
  if (ASC_FEATURE_SIMD) {
    const shift = i8x16.splat(<i8>(128 - first));
    const limit = i8x16.splat(-128 + 26);
    const bit = i8x16.splat(32);
    for (; at < size; at += 16) {
      const block = v128.load(bytes + at);
      v128.store(out + at, v128.xor(block, v128.and(i8x16.lt_s(i8x16.add(block, shift), limit), bit)));
    }
  }
  for (; at < size; at++) {
    const byte = <i32>get<u8>(bytes, at);
    set<u8>(out, at, <u8>(byte ^ ((<i32>(<u32>(byte - first) < 26)) << 5)));
  }
  return <i32>isAscii(bytes, bytes + size);
}

/** Changes the characters past ASCII by a table of 16-bit entries. Gives how many entries it has asked for. */
export function changeOtherLetters(
  offsets: In<i32>,
  bytes: InOut<u8>,
  count: i32,
  table: InOut<void>,
  outcomes: Out<u8>,
): i32 {
  const base = baseOf(offsets, bytes);
  let asked = 0;
  for (let row = 0; row < count; row++) {
    const end = startOf(offsets, base, row + 1);
    let outcome = DONE;
    for (let at = startOf(offsets, base, row); at < end;) {
      const lead = <i32>load<u8>(at);
      if (lead < 0x80) {
        at += (load<u64>(at) & 0x8080808080808080) == 0 ? 8 : 1;
        continue;
      }
      const size = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      let code = lead & (0x7f >> size);
      for (let next = 1; next < size; next++) code = (code << 6) | (load<u8>(at + next) & 0x3f);
      if (at + size > end) outcome = MISSED;
      else if (size < 4) {
        const other = <i32>get<u16>(table, code);
        if (other == UNKNOWN) {
          set<u16>(table, code, <u16>ASKED);
          asked++;
        }
        if (other <= IRREGULAR) outcome = MISSED;
        else {
          store<u8>(at, size == 2 ? 0xc0 | (other >> 6) : 0xe0 | (other >> 12));
          if (size == 3) store<u8>(at, 0x80 | ((other >> 6) & 0x3f), 1);
          store<u8>(at + size - 1, 0x80 | (other & 0x3f));
        }
      } else if (code < FIRST_SYMBOL) outcome = MISSED;
      at += size;
    }
    set<u8>(outcomes, row, outcome);
  }
  return asked;
}

/** Capitalizes the words of texts that are in lower case, and misses those that are not ASCII. */
export function capitalize(offsets: In<i32>, bytes: InOut<u8>, count: i32, outcomes: Out<u8>): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const end = startOf(offsets, base, row + 1);
    let last: u32 = 32;
    let all: u32 = 0;
    for (let at = startOf(offsets, base, row); at < end; at++) {
      const byte = <u32>load<u8>(at);
      store<u8>(at, byte ^ (((<u32>(last == 32)) & (<u32>(byte - 97 < 26))) << 5));
      all |= last = byte;
    }
    set<u8>(outcomes, row, all < 0x80 ? DONE : MISSED);
  }
}
