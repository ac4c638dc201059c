/* What became of each row. */

export const DONE: u8 = 0;
export const NULL: u8 = 1;
/** Left to the function's scalar definition. */
export const MISSED: u8 = 2;
