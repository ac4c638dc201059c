/* The codes by which callers tell a kernel what to do. This file is both AssemblyScript and TypeScript. */

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;
export const REMAINDER = 4;
export const POSITIVE_REMAINDER = 5;
export const ABSOLUTE = 6;

export const AND = 7;
export const OR = 8;
export const XOR = 9;
export const AND_NOT = 10;
export const SHIFT_LEFT = 11;
export const SHIFT_RIGHT = 12;
export const SHIFT_UNSIGNED = 13;

export const NEGATE = 14;
export const ROOT = 15;
export const TO_FLOAT = 16;

export const DOWN = 17;
export const FLOOR = 18;
export const CEILING = 19;
export const HALF_UP = 20;
export const HALF_EVEN = 21;

export const EQUAL = 22;
export const LESS = 23;
export const AT_MOST = 24;
