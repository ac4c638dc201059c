import { WORDS } from "./memory";

export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const LOWER_E = 101;
export const LOWER_U = 117;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

/** Four bytes as a little-endian word. */
export const NULL_WORD = 0x6c6c756e;
export const TRUE_WORD = 0x65757274;
export const FALS_WORD = 0x736c6166;

export function byteAt(at: i32): i32 {
  return load<u8>(at);
}

export function isBlank(byte: i32): bool {
  return byte == SPACE || byte == TAB;
}

/** A bit for each of the 16 bytes from `at` on that is not a digit. */
export function nonDigits(at: i32): i32 {
  if (ASC_FEATURE_SIMD)
    return i8x16.bitmask(i8x16.add_sat_u(i8x16.sub(v128.load(at), i8x16.splat(<i8>ZERO)), i8x16.splat(118)));
  let bits = 0;
  for (let index = 0; index < 16; index++) bits |= (<i32>(<u32>(byteAt(at + index) - ZERO) >= 10)) << index;
  return bits;
}

export function wordLength(word: i32): i32 {
  return load<i32>(word << 3, WORDS);
}

/** Whether the text at `at` starts with one of the `WORDS`. */
export function startsWithWord(at: i32, word: i32): bool {
  let other = load<i32>(word << 3, WORDS + 4);
  let left = wordLength(word);
  while (true) {
    const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(other))));
    if (same >= left) return true;
    if (same < 16) return false;
    left -= 16;
    at += 16;
    other += 16;
  }
}

/** The code unit of the `\uXXXX` at `at`, or -1 if that is not what is there. */
export function escapedUnit(at: i32): i32 {
  if (byteAt(at) != BACKSLASH || byteAt(at + 1) != LOWER_U) return -1;
  let unit = 0;
  for (let index = at + 2; index < at + 6; index++) {
    const digit = <u32>(byteAt(index) - ZERO);
    const letter = <u32>((byteAt(index) | 32) - 97);
    if (digit >= 10 && letter >= 6) return -1;
    unit = (unit << 4) | (digit < 10 ? digit : letter + 10);
  }
  return unit;
}

/** The byte that a letter after a backslash stands for in JSON, or 0 if it is not one of the short escapes. */
export function unescaped(letter: i32): i32 {
  if (letter == QUOTE || letter == BACKSLASH || letter == 47) return letter;
  if (letter == 110) return LF;
  if (letter == 116) return TAB;
  return letter == 114 ? CR : letter == 98 ? 8 : letter == 102 ? 12 : 0;
}
