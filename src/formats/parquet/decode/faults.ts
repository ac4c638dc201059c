import { Damaged, EndedEarly } from "../byte-cursor.js";

/** By the numbers of `wasm/assembly/decode/faults.ts`, from -2 down. */
const REASONS = [
  "a level or a dictionary code is out of range",
  "a run is too long",
  "a number has no end",
  "a block of deltas is malformed",
  "a prefix is longer than its value",
];

/** A kernel's result, unless it says that the page is damaged. */
export function unlessDamaged(result: number): number {
  if (result >= 0) return result;
  throw result === -1 ? new EndedEarly() : new Damaged(REASONS[-2 - result]);
}
