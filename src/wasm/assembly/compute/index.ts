/*
 * An operand comes with a mask for the places of its rows: -1 for a vector, and 0 for a constant, which is 16 bytes
 * of its value. A kernel that takes `undecided` lists there the rows that it cannot compute, and writes 0 for them.
 */
export * from "./flags";
export * from "./merge";
export * from "./compare";
export * from "./membership";
export * from "./doubles";
export * from "./logarithm";
export * from "./ints";
export * from "./exact";
export * from "./longs";
