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
  /** The size of the longest of `count` rows. */
  longestRange(offsets: Int32Array, count: number): number;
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
  "AGFzbQEAAAABNQdgBH9/f38AYAJ/fwBgBn9/f39/fwBgAn9/AX9gBX9/f39/AGADf39/AX9gBn9/f39/fwF8Ag8BA2VudgZtZW1vcnkCAAIDERAFAQACAwAGAgEAAAAEBAADB9YBEAZnYXRoZXIADQdzY2F0dGVyAAwLc2NhdHRlclJvd3MACwlzaGlmdEludHMACgplaXRoZXJGbGFnAA4KYW55TWlzc2luZwAPDHNwbGl0TWlzc2luZwAJDWdhdGhlck9mZnNldHMABgpjb3B5UmFuZ2VzAAcMbGlzdEVsZW1lbnRzAAUMc2NhdHRlclNpemVzAAIKYWRkVXBTaXplcwAIDXNjYXR0ZXJSYW5nZXMAAwxsb25nZXN0UmFuZ2UABAdjb3VudFVwAAELa2VlcFByZXNlbnQAAAqFFBBCAQN/A0AgAiADSgRAIARBAnQgAGogA0ECdCAAaigCACIFNgIAQQEgASAFai0AAGsgBGohBCADQQFqIQMMAQsLIAQLeAICfwF7/QwAAAAAAQAAAAIAAAADAAAAIQQDQCABIAJBBGoiA04EQCACQQJ0IABqIAT9CwQAIAT9DAQAAAAEAAAABAAAAAQAAAD9rgEhBCADIQIMAQsLA0AgASACSgRAIAJBAnQgAGogAjYCACACQQFqIQIMAQsLC0MBAn8DQCACIARKBEAgBEECdCIFIAFqKAIAQQFqQQJ0IANqIARBAWoiBEECdCAAaigCACAAIAVqKAIAazYCAAwBCwsLpwIBBX8DQCADIAlKBEAgBSAJQQJ0IgogAmooAgBBAnQgBGooAgBqIQggACEHQQAhACAJQQFqIglBAnQgAWooAgAgASAKaigCAGsiBkGAAU4EQCAIIAcgBvwKAAAFIAZBEE4EQANAIAYgAEEQaiIKSgRAIAAgCGogACAHav0ABAD9CwQAIAohAAwBCwsgBiAIakEQayAGIAdqQRBr/QAEAP0LBAAFIAZBCE4EQCAIIAcpAwA3AwAgBiAIakEIayAGIAdqQQhrKQMANwMABSAGQQROBEAgCCAHKAIANgIAIAYgCGpBBGsgBiAHakEEaygCADYCAAUDQCAAIAZIBEAgACAIaiAAIAdqLQAAOgAAIABBAWohAAwBCwsLCwsLIAYgB2ohAAwBCwsLPwEDfwNAIAEgAkoEQCADIAJBAWoiBEECdCAAaigCACACQQJ0IABqKAIAayICIAIgA0gbIQMgBCECDAELCyADC10BBH8DQCACIARKBEAgBEEBakECdCABaigCACEHIARBAnQgAGooAgAhBQNAIAYgB0gEQCAGQQJ0IANqIAU2AgAgBkEBaiEGIAVBAWohBQwBCwsgBEEBaiEEDAELCwt/AgN/AX4gBUEANgIAA0AgAyAGSgRAIAZBAnQgAWooAgAiCEECdCAAaigCACEHIAIEfyACIAZqLQAAQQFrBUF/CyAIQQFqQQJ0IABqKAIAIAdrcawgCXwhCSAGQQJ0IARqIAc2AgAgBkEBaiIGQQJ0IAVqIAk+AgAMAQsLIAm5C+UCAQh/IARBAnQgA2ooAgBBIGshDQNAIAQgC0oEQCALQQJ0IAJqKAIAIAFrIABqIQggCiANTCALQQFqQQJ0IANqKAIAIgwgCmtBIExxBEAgBSAKaiIHIAj9AAQA/QsEACAHQRBqIAhBEGr9AAQA/QsEAAUgBSAKaiEJQQAhByAMIAprIgZBgAFOBEAgCSAIIAb8CgAABSAGQRBOBEADQCAGIAdBEGoiCkoEQCAHIAlqIAcgCGr9AAQA/QsEACAKIQcMAQsLIAYgCWpBEGsgBiAIakEQa/0ABAD9CwQABSAGQQhOBEAgCSAIKQMANwMAIAYgCWpBCGsgBiAIakEIaykDADcDAAUgBkEETgRAIAkgCCgCADYCACAGIAlqQQRrIAYgCGpBBGsoAgA2AgAFA0AgBiAHSgRAIAcgCWogByAIai0AADoAACAHQQFqIQcMAQsLCwsLCwsgDCEKIAtBAWohCwwBCwsLOgEDfyAAQQA2AgBBASECA0AgASACTgRAIAJBAnQgAGoiAyAEIAMoAgBqIgQ2AgAgAkEBaiECDAELCwtFAQN/A0AgASAESgRAIAIgBGogBEECdCIGIABqKAIAIgVBH3Y6AAAgAyAGaiAFQR91QX9zIAVxNgIAIARBAWohBAwBCwsLZAECfwNAIAIgBEEEaiIFTgRAIARBAnQiBCADaiAAIARq/QAEACAB/RH9rgH9CwQAIAUhBAwBCwsDQCACIARKBEAgBEECdCIFIANqIAEgACAFaigCAGo2AgAgBEEBaiEEDAELCwsxAQF/A0AgAiAESgRAIARBAnQgAWooAgBBAnQgA2ogACAEajYCACAEQQFqIQQMAQsLC5oCAQJ/IAFBCEYEQEEAIQEDQCABIANIBEAgAUECdCACaigCAEEDdCAEaiABQQN0IABqKQMANwMAIAFBAWohAQwBCwsFIAFBBEYEQEEAIQEDQCABIANIBEAgAUECdCIFIAJqKAIAQQJ0IARqIAAgBWooAgA2AgAgAUEBaiEBDAELCwUgAUEBRgRAQQAhAQNAIAEgA0gEQCABQQJ0IAJqKAIAIARqIAAgAWotAAA6AAAgAUEBaiEBDAELCwVBACEBA0AgASADSARAIAFBAnQgAmooAgBBAXQiBUEDdCAEaiABQQF0IgZBA3QgAGopAwA3AwAgBUEBakEDdCAEaiAGQQFqQQN0IABqKQMANwMAIAFBAWohAQwBCwsLCwsL4AQBAn8gAUEIRgRAQQAhAQNAIAMgAUEEaiIGTgRAIAFBA3QgBGoiBSABQQJ0IAJqIgEoAgBBA3QgAGopAwA3AwAgBSABKAIEQQN0IABqKQMANwMIIAUgASgCCEEDdCAAaikDADcDECAFIAEoAgxBA3QgAGopAwA3AxggBiEBDAELCwNAIAEgA0gEQCABQQN0IARqIAFBAnQgAmooAgBBA3QgAGopAwA3AwAgAUEBaiEBDAELCwUgAUEERgRAQQAhAQNAIAMgAUEEaiIGTgRAIAFBAnQiBSAEaiIBIAIgBWoiBSgCAEECdCAAaigCADYCACABIAUoAgRBAnQgAGooAgA2AgQgASAFKAIIQQJ0IABqKAIANgIIIAEgBSgCDEECdCAAaigCADYCDCAGIQEMAQsLA0AgASADSARAIAFBAnQiBiAEaiACIAZqKAIAQQJ0IABqKAIANgIAIAFBAWohAQwBCwsFIAFBAUYEQEEAIQEDQCADIAFBBGoiBk4EQCABIARqIgUgAUECdCACaiIBKAIAIABqLQAAOgAAIAUgASgCBCAAai0AADoAASAFIAEoAgggAGotAAA6AAIgBSABKAIMIABqLQAAOgADIAYhAQwBCwsDQCABIANIBEAgASAEaiABQQJ0IAJqKAIAIABqLQAAOgAAIAFBAWohAQwBCwsFQQAhAQNAIAEgA0gEQCABQQF0IgZBA3QgBGogAUECdCACaigCAEEBdCIFQQN0IABqKQMANwMAIAZBAWpBA3QgBGogBUEBakEDdCAAaikDADcDACABQQFqIQEMAQsLCwsLC2QBAn8DQCACIARBEGoiBU4EQCADIARqIAAgBGr9AAQAIAEgBGr9AAQA/VD9CwQAIAUhBAwBCwsDQCACIARKBEAgAyAEaiAAIARqLQAAIAEgBGotAAByOgAAIARBAWohBAwBCwsLWgEBfwNAIAEgAkEEak4EQCACQQJ0IABq/QAEAP2kAQRAQQEPCyACQQRqIQIMAQsLA0AgASACSgRAIAJBAnQgAGooAgBBAEgEQEEBDwsgAkEBaiECDAELC0EACw==";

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
  longestRange: "in",
  scatter: "ininb",
  scatterRanges: "iiinib",
  scatterRows: "ninb",
  scatterSizes: "iinb",
  shiftInts: "inno",
  splitMissing: "inoo",
});
