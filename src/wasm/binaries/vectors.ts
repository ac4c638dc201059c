/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** Writes 0, 1, 2 and so on. */
  countUp(rows: Int32Array, count: number): void;
  /** Moves the rows that are not null to the front, and gives their number. */
  keepPresent(rows: Int32Array, nulls: Uint8Array, count: number): number;
}

const BINARY =
  "AGFzbQEAAAABDQJgA39/fwF/YAJ/fwACDwEDZW52Bm1lbW9yeQIAAgMDAgABBxkCB2NvdW50VXAAAQtrZWVwUHJlc2VudAAACr0BAkIBA38DQCACIANKBEAgBEECdCAAaiADQQJ0IABqKAIAIgU2AgBBASABIAVqLQAAayAEaiEEIANBAWohAwwBCwsgBAt4AgJ/AXv9DAAAAAABAAAAAgAAAAMAAAAhBANAIAEgAkEEaiIDTgRAIAJBAnQgAGogBP0LBAAgBP0MBAAAAAQAAAAEAAAABAAAAP2uASEEIAMhAgwBCwsDQCABIAJKBEAgAkECdCAAaiACNgIAIAJBAWohAgwBCwsL";

export const VECTORS_KERNELS: Kernels = defineKernels("vectors", BINARY, {
  countUp: "on",
  keepPresent: "bin",
});
