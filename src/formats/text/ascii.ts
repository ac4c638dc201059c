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
export const SEMICOLON = 59;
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
export const TRUE_WORD = 0x65757274;
export const FALS_WORD = 0x736c6166;

/** A byte in each quarter of a word. */
export function spread(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

/**
 * Zero unless a byte of the word is one of two, or is below a third; each is given `spread`. The lowest bit that is
 * set is the top one of the first such byte.
 */
export function bytesFound(word: number, first: number, second: number, below: number): number {
  return (
    (((word ^ first) - 0x01010101) | ((word ^ second) - 0x01010101) | (word - below)) & ~word & 0x80808080
  );
}
