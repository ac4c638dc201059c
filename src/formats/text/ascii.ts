/** The bytes that the text formats give a meaning. */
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
export const UPPER_T = 84;
export const UPPER_Z = 90;
export const OPEN_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSE_BRACKET = 93;
export const LOWER_E = 101;
export const OPEN_BRACE = 123;
export const CLOSE_BRACE = 125;

/** Four bytes as a little-endian word. */
export const NULL_WORD = 0x6c6c756e;

/** A byte in each quarter of a word. */
export function spread(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

/**
 * The position of the first byte from `at` on that is one of two, or is below a third; each is given `spread`.
 * It tests a word at a time, so the caller's bytes must end in one that stops it, and three more.
 */
export function findByte(view: DataView, at: number, first: number, second: number, below: number): number {
  for (; ; at += 4) {
    const word = view.getInt32(at, true);
    const hits =
      (((word ^ first) - 0x01010101) | ((word ^ second) - 0x01010101) | (word - below)) & ~word & 0x80808080;
    if (hits !== 0) return at + ((31 - Math.clz32(hits & -hits)) >> 3);
  }
}
