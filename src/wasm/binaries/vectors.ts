/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** Turns the sizes in `offsets[1..count + 1]` into offsets from 0. */
  addUpSizes(offsets: Int32Array, count: number): void;
  /** Gives 1 if any row is negative. */
  anyMissing(rows: Int32Array, count: number): number;
  /** Copies `source[starts[i] - first..]` to `target[offsets[i]..offsets[i + 1]]`, where the offsets start at 0. */
  copyRanges(
    source: Uint8Array,
    first: number,
    starts: Int32Array,
    offsets: Int32Array,
    count: number,
    target: Uint8Array,
  ): void;
  /** Writes 0, 1, 2 and so on. */
  countUp(rows: Int32Array, count: number): void;
  /** `out[i] = left[i] | right[i]`. */
  eitherFlag(left: Uint8Array, right: Uint8Array, count: number, out: Uint8Array): void;
  /** `out[i] = values[rows[i]]`, for elements of 1, 4, 8 or 16 bytes. */
  gather(values: ArrayBufferView, width: number, rows: Int32Array, count: number, out: ArrayBufferView): void;
  /**
   * Writes where each of the rows starts, and their `count + 1` offsets once they are gathered, in which those that
   * are `skipped` are empty. Gives their whole size, which may be more than the offsets can hold.
   */
  gatherOffsets(
    offsets: Int32Array,
    rows: Int32Array,
    skipped: Uint8Array | null,
    count: number,
    starts: Int32Array,
    out: Int32Array,
  ): number;
  /** Moves the rows that are not null to the front, and gives their number. */
  keepPresent(rows: Int32Array, nulls: Uint8Array, count: number): number;
  /** Writes the numbers from `starts[i]` on to `out[offsets[i]..offsets[i + 1]]`. */
  listElements(starts: Int32Array, offsets: Int32Array, count: number, out: Int32Array): void;
  /** `out[places[i]] = values[i]`, for elements of 1, 4, 8 or 16 bytes. */
  scatter(
    values: ArrayBufferView,
    width: number,
    places: Int32Array,
    count: number,
    out: ArrayBufferView,
  ): void;
  /** Copies row `i` to `target[targets[places[i]]..]`. `source` starts with the first row. */
  scatterRanges(
    source: Uint8Array,
    offsets: Int32Array,
    places: Int32Array,
    count: number,
    targets: Int32Array,
    target: Uint8Array,
  ): void;
  /** `out[places[i]] = first + i`. */
  scatterRows(first: number, places: Int32Array, count: number, out: Int32Array): void;
  /** Writes the size of row `i` to `out[places[i] + 1]`. */
  scatterSizes(offsets: Int32Array, places: Int32Array, count: number, out: Int32Array): void;
  /** `out[i] = values[i] + shift`. */
  shiftInts(values: Int32Array, shift: number, count: number, out: Int32Array): void;
  /** Flags the negative rows, and has row 0 stand for them in `present`. */
  splitMissing(rows: Int32Array, count: number, missing: Uint8Array, present: Int32Array): void;
}

const BINARY =
  "AGFzbQEAAAABNQdgBH9/f38AYAJ/fwBgBn9/f39/fwBgBX9/f39/AGADf39/AX9gBn9/f39/fwF8YAJ/fwF/Ag8BA2VudgZtZW1vcnkCAAIDEA8EAQACAAUCAQAAAAMDAAYHxwEPBmdhdGhlcgAMB3NjYXR0ZXIACwtzY2F0dGVyUm93cwAKCXNoaWZ0SW50cwAJCmVpdGhlckZsYWcADQphbnlNaXNzaW5nAA4Mc3BsaXRNaXNzaW5nAAgNZ2F0aGVyT2Zmc2V0cwAFCmNvcHlSYW5nZXMABgxsaXN0RWxlbWVudHMABAxzY2F0dGVyU2l6ZXMAAgphZGRVcFNpemVzAAcNc2NhdHRlclJhbmdlcwADB2NvdW50VXAAAQtrZWVwUHJlc2VudAAACsUTD0IBA38DQCACIANKBEAgBEECdCAAaiADQQJ0IABqKAIAIgU2AgBBASABIAVqLQAAayAEaiEEIANBAWohAwwBCwsgBAt4AgJ/AXv9DAAAAAABAAAAAgAAAAMAAAAhBANAIAEgAkEEaiIDTgRAIAJBAnQgAGogBP0LBAAgBP0MBAAAAAQAAAAEAAAABAAAAP2uASEEIAMhAgwBCwsDQCABIAJKBEAgAkECdCAAaiACNgIAIAJBAWohAgwBCwsLQwECfwNAIAIgBEoEQCAEQQJ0IgUgAWooAgBBAWpBAnQgA2ogBEEBaiIEQQJ0IABqKAIAIAAgBWooAgBrNgIADAELCwunAgEFfwNAIAMgCUoEQCAFIAlBAnQiCiACaigCAEECdCAEaigCAGohCCAAIQdBACEAIAlBAWoiCUECdCABaigCACABIApqKAIAayIGQYABTgRAIAggByAG/AoAAAUgBkEQTgRAA0AgBiAAQRBqIgpKBEAgACAIaiAAIAdq/QAEAP0LBAAgCiEADAELCyAGIAhqQRBrIAYgB2pBEGv9AAQA/QsEAAUgBkEITgRAIAggBykDADcDACAGIAhqQQhrIAYgB2pBCGspAwA3AwAFIAZBBE4EQCAIIAcoAgA2AgAgBiAIakEEayAGIAdqQQRrKAIANgIABQNAIAAgBkgEQCAAIAhqIAAgB2otAAA6AAAgAEEBaiEADAELCwsLCwsgBiAHaiEADAELCwtdAQR/A0AgAiAESgRAIARBAWpBAnQgAWooAgAhByAEQQJ0IABqKAIAIQUDQCAGIAdIBEAgBkECdCADaiAFNgIAIAZBAWohBiAFQQFqIQUMAQsLIARBAWohBAwBCwsLfwIDfwF+IAVBADYCAANAIAMgBkoEQCAGQQJ0IAFqKAIAIghBAnQgAGooAgAhByACBH8gAiAGai0AAEEBawVBfwsgCEEBakECdCAAaigCACAHa3GsIAl8IQkgBkECdCAEaiAHNgIAIAZBAWoiBkECdCAFaiAJPgIADAELCyAJuQvlAgEIfyAEQQJ0IANqKAIAQSBrIQ0DQCAEIAtKBEAgC0ECdCACaigCACABayAAaiEIIAogDUwgC0EBakECdCADaigCACIMIAprQSBMcQRAIAUgCmoiByAI/QAEAP0LBAAgB0EQaiAIQRBq/QAEAP0LBAAFIAUgCmohCUEAIQcgDCAKayIGQYABTgRAIAkgCCAG/AoAAAUgBkEQTgRAA0AgBiAHQRBqIgpKBEAgByAJaiAHIAhq/QAEAP0LBAAgCiEHDAELCyAGIAlqQRBrIAYgCGpBEGv9AAQA/QsEAAUgBkEITgRAIAkgCCkDADcDACAGIAlqQQhrIAYgCGpBCGspAwA3AwAFIAZBBE4EQCAJIAgoAgA2AgAgBiAJakEEayAGIAhqQQRrKAIANgIABQNAIAYgB0oEQCAHIAlqIAcgCGotAAA6AAAgB0EBaiEHDAELCwsLCwsLIAwhCiALQQFqIQsMAQsLCzoBA38gAEEANgIAQQEhAgNAIAEgAk4EQCACQQJ0IABqIgMgBCADKAIAaiIENgIAIAJBAWohAgwBCwsLRQEDfwNAIAEgBEoEQCACIARqIARBAnQiBiAAaigCACIFQR92OgAAIAMgBmogBUEfdUF/cyAFcTYCACAEQQFqIQQMAQsLC2QBAn8DQCACIARBBGoiBU4EQCAEQQJ0IgQgA2ogACAEav0ABAAgAf0R/a4B/QsEACAFIQQMAQsLA0AgAiAESgRAIARBAnQiBSADaiABIAAgBWooAgBqNgIAIARBAWohBAwBCwsLMQEBfwNAIAIgBEoEQCAEQQJ0IAFqKAIAQQJ0IANqIAAgBGo2AgAgBEEBaiEEDAELCwuaAgECfyABQQhGBEBBACEBA0AgASADSARAIAFBAnQgAmooAgBBA3QgBGogAUEDdCAAaikDADcDACABQQFqIQEMAQsLBSABQQRGBEBBACEBA0AgASADSARAIAFBAnQiBSACaigCAEECdCAEaiAAIAVqKAIANgIAIAFBAWohAQwBCwsFIAFBAUYEQEEAIQEDQCABIANIBEAgAUECdCACaigCACAEaiAAIAFqLQAAOgAAIAFBAWohAQwBCwsFQQAhAQNAIAEgA0gEQCABQQJ0IAJqKAIAQQF0IgVBA3QgBGogAUEBdCIGQQN0IABqKQMANwMAIAVBAWpBA3QgBGogBkEBakEDdCAAaikDADcDACABQQFqIQEMAQsLCwsLC+AEAQJ/IAFBCEYEQEEAIQEDQCADIAFBBGoiBk4EQCABQQN0IARqIgUgAUECdCACaiIBKAIAQQN0IABqKQMANwMAIAUgASgCBEEDdCAAaikDADcDCCAFIAEoAghBA3QgAGopAwA3AxAgBSABKAIMQQN0IABqKQMANwMYIAYhAQwBCwsDQCABIANIBEAgAUEDdCAEaiABQQJ0IAJqKAIAQQN0IABqKQMANwMAIAFBAWohAQwBCwsFIAFBBEYEQEEAIQEDQCADIAFBBGoiBk4EQCABQQJ0IgUgBGoiASACIAVqIgUoAgBBAnQgAGooAgA2AgAgASAFKAIEQQJ0IABqKAIANgIEIAEgBSgCCEECdCAAaigCADYCCCABIAUoAgxBAnQgAGooAgA2AgwgBiEBDAELCwNAIAEgA0gEQCABQQJ0IgYgBGogAiAGaigCAEECdCAAaigCADYCACABQQFqIQEMAQsLBSABQQFGBEBBACEBA0AgAyABQQRqIgZOBEAgASAEaiIFIAFBAnQgAmoiASgCACAAai0AADoAACAFIAEoAgQgAGotAAA6AAEgBSABKAIIIABqLQAAOgACIAUgASgCDCAAai0AADoAAyAGIQEMAQsLA0AgASADSARAIAEgBGogAUECdCACaigCACAAai0AADoAACABQQFqIQEMAQsLBUEAIQEDQCABIANIBEAgAUEBdCIGQQN0IARqIAFBAnQgAmooAgBBAXQiBUEDdCAAaikDADcDACAGQQFqQQN0IARqIAVBAWpBA3QgAGopAwA3AwAgAUEBaiEBDAELCwsLCwtkAQJ/A0AgAiAEQRBqIgVOBEAgAyAEaiAAIARq/QAEACABIARq/QAEAP1Q/QsEACAFIQQMAQsLA0AgAiAESgRAIAMgBGogACAEai0AACABIARqLQAAcjoAACAEQQFqIQQMAQsLC1oBAX8DQCABIAJBBGpOBEAgAkECdCAAav0ABAD9pAEEQEEBDwsgAkEEaiECDAELCwNAIAEgAkoEQCACQQJ0IABqKAIAQQBIBEBBAQ8LIAJBAWohAgwBCwtBAAs=";

export const VECTORS_KERNELS: Kernels = defineKernels("vectors", BINARY, {
  addUpSizes: "bn",
  anyMissing: "in",
  copyRanges: "iniino",
  countUp: "on",
  eitherFlag: "iino",
  gather: "inino",
  gatherOffsets: "iiinoo",
  keepPresent: "bin",
  listElements: "iino",
  scatter: "ininb",
  scatterRanges: "iiinib",
  scatterRows: "ninb",
  scatterSizes: "iinb",
  shiftInts: "inno",
  splitMissing: "inoo",
});
