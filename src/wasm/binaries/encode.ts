/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** Writes the least and the greatest of some rows, whose values take `width` bytes. Gives the number of NaNs. */
  boundsOfNumbers(
    values: ArrayBufferView,
    width: number,
    rows: Int32Array,
    count: number,
    bounds: Float64Array,
  ): number;
  /** Writes the rows of the least and the greatest text. `bytes` starts at the first offset. */
  boundsOfTexts(
    offsets: Int32Array,
    bytes: Uint8Array,
    rows: Int32Array,
    count: number,
    found: Int32Array,
  ): void;
  /**
   * Gives each value of one or two words its place in `keys`, which has `size` entries and room for `most`. `slots` is
   * a hash table of `2 ** bits` codes plus one. Gives the new size, or -1 if a value found no room.
   */
  codeWords(
    values: Int32Array,
    words: number,
    count: number,
    slots: Int32Array,
    bits: number,
    keys: Int32Array,
    size: number,
    most: number,
    codes: Int32Array,
  ): number;
  /**
   * Writes values of at most 24 bits as the hybrid of run-length encoding and bit packing, and gives its size. Packed
   * runs come in groups of eight, so repeats start at one.
   */
  encodeRuns(values: Int32Array, count: number, width: number, out: Uint8Array): number;
  plainDoubles(values: Float64Array, rows: Int32Array, count: number, out: Int32Array): void;
  plainFloats(values: Float64Array, rows: Int32Array, count: number, out: Int32Array): void;
  plainInts(values: Int32Array, rows: Int32Array, count: number, out: Int32Array): void;
  plainLongs(
    values: Float64Array,
    rest: Float64Array | null,
    rows: Int32Array,
    count: number,
    out: Int32Array,
  ): void;
  /** For decimals that fit 32 bits. */
  plainNarrowed(values: Float64Array, rows: Int32Array, count: number, out: Int32Array): void;
  /** `bytes` starts at the first offset, and `out` has 32 bytes more than `prefixedSize`. */
  plainTexts(offsets: Int32Array, bytes: Uint8Array, rows: Int32Array, count: number, out: Uint8Array): void;
  /** The bytes that some rows of text take, each after its length. */
  prefixedSize(offsets: Int32Array, rows: Int32Array, count: number): number;
  /** Writes each row's definition level, and the rows that are not null. Gives their number. */
  splitNulls(nulls: Uint8Array, count: number, definitions: Int32Array, rows: Int32Array): number;
}

const BINARY =
  "AGFzbQEAAAABNQZgBH9/f38AYAV/f39/fwBgBH9/f38Bf2ADf39/AXxgCX9/f39/f39/fwF/YAV/f39/fwF/Ag8BA2VudgZtZW1vcnkCAAoDDQwCAgMBAAEAAAAEAQUHqwEMD2JvdW5kc09mTnVtYmVycwALDWJvdW5kc09mVGV4dHMACgljb2RlV29yZHMACQlwbGFpbkludHMABg1wbGFpbk5hcnJvd2VkAAQLcGxhaW5GbG9hdHMABwxwbGFpbkRvdWJsZXMACApwbGFpbkxvbmdzAAUMcHJlZml4ZWRTaXplAAIKcGxhaW5UZXh0cwADCnNwbGl0TnVsbHMAAQplbmNvZGVSdW5zAAAKpxUM7QUCCH8BfiADIQQDQCABIAVBGGpOBEAgBSEHIAVBAnQgAGooAgAiCSAFQQFqQQJ0IABqKAIAcyAJIAVBB2pBAnQgAGooAgBzciAJIAVBDGpBAnQgAGooAgBzciAJIAVBF2pBAnQgAGooAgBzckUEQANAIAEgB0oEfyAJIAdBAnQgAGooAgBGBUEACwRAIAdBAWohBwwBCwsLIAcgBWtBGEgEQCAFQQhqIQUMAgsCf0IAIQwgBCAFIgogBkYNABogBSAGa0EHakEDdSILQQF0QQFqIQgDQCAIQYABTwRAIAQiBUEBaiEEIAUgCEGAAXI6AAAgCEEHdiEIDAELCyAEIAg6AAAgBEEBaiIEIAIgC2xqIQhBACEFA0AgBiAKSARAIAZBAnQgAGo1AgAgBayGIAyEIQwgAiAFaiIFQSBOBEAgBCAMPgIAIAxCIIghDCAFQSBrIQUgBEEEaiEECyAGQQFqIQYMAQsLA0AgBCAISQRAIAQiBUEBaiEEIAUgDDwAACAMQgiIIQwMAQsLIAgLIQQgByAKa0EBdCEGA0AgBkGAAU8EQCAEIgVBAWohBCAFIAZBgAFyOgAAIAZBB3YhBgwBCwsgBCAGOgAAIARBAWohBEEAIQYDQCACIAZKBEAgBCIFQQFqIQQgBSAJIAZ2OgAAIAZBCGohBgwBCwsgByIFIQYMAQsLAn8gACEFQgAhDCAEIAEgBkYNABogASAGa0EHakEDdSIKQQF0QQFqIQcDQCAHQYABTwRAIAQiAEEBaiEEIAAgB0GAAXI6AAAgB0EHdiEHDAELCyAEIAc6AAAgBEEBaiIEIAIgCmxqIQdBACEAA0AgASAGSgRAIAZBAnQgBWo1AgAgAKyGIAyEIQwgACACaiIAQSBOBEAgBCAMPgIAIAxCIIghDCAEQQRqIQQgAEEgayEACyAGQQFqIQYMAQsLA0AgBCAHSQRAIAQiAEEBaiEEIAAgDDwAACAMQgiIIQwMAQsLIAcLIANrC0YBA38DQCABIARKBEAgBEECdCACaiAAIARqLQAAQQFzIgY2AgAgBUECdCADaiAENgIAIAUgBmohBSAEQQFqIQQMAQsLIAULSwICfwF+A0AgAiADSgRAIANBAnQgAWooAgAiBEEBakECdCAAaigCACAEQQJ0IABqKAIAa6xCBHwgBXwhBSADQQFqIQMMAQsLIAW5C5cBAQN/IAEgACgCAGshB0EAIQEDQCABIANIBEAgAUECdCACaigCACIFQQJ0IABqKAIAIQYgBCAFQQFqQQJ0IABqKAIAIAZrIgU2AgAgBEEEaiEEIAVBIEoEQCAEIAYgB2ogBfwKAAAFIAQgBiAHaiIG/QAEAP0LBAAgBCAG/QAEEP0LBBALIAQgBWohBCABQQFqIQEMAQsLCzgBAn8DQCACIARKBEAgBEECdCIFIANqIAEgBWooAgBBA3QgAGorAwD8AjYCACAEQQFqIQQMAQsLC38CAn8BfANAIAMgBUoEQCAFQQJ0IAJqKAIAIgZBA3QgAGorAwAiB5lE////////P0NlQQEgARsEQCAFQQN0IARqIAf8BjcDAAUgBUEDdCAEaiAGQQR0IAFqKwMA/AYgB0QAAAAAAADgP6L8BkIBhnw3AwALIAVBAWohBQwBCwsLNgECfwNAIAIgBEoEQCAEQQJ0IgUgA2ogASAFaigCAEECdCAAaigCADYCACAEQQFqIQQMAQsLCzcBAn8DQCACIARKBEAgBEECdCIFIANqIAEgBWooAgBBA3QgAGorAwC2OAIAIARBAWohBAwBCwsLNwEBfwNAIAIgBEoEQCAEQQN0IANqIARBAnQgAWooAgBBA3QgAGopAwA3AwAgBEEBaiEEDAELCwuABAIFfwJ+IAFBAUYEfwJ/QQEgBHRBAWshDQNAIAIgCUoEQCAJQQJ0IABqKAIAIgytQpX4qfqXt96bnn9+Ig5CIIggDoVClfip+pe33puef35CwAAgBKx9iKciCkECdCADaigCAEEBayEBQQAhCwNAIAFBAE4EfyAMIAFBAnQgBWooAgBHBUEACwRAQX8gC0HIAUoNBBogDSAKQQFqcSIKQQJ0IANqKAIAQQFrIQEgC0EBaiELDAELCyABQQBIBEBBfyAGIAdGDQMaIApBAnQgA2ogBiIBQQFqIgY2AgAgAUECdCAFaiAMNgIACyAJQQJ0IAhqIAE2AgAgCUEBaiEJDAELCyAGCwUCf0EBIAR0QQFrIQwDQCACIApKBEAgCkEDdCAAaikDACIOQpX4qfqXt96bnn9+Ig9CIIggD4VClfip+pe33puef35CwAAgBKx9iKciC0ECdCADaigCAEEBayEBQQAhCQNAIAFBAE4EfyAOIAFBA3QgBWopAwBSBUEACwRAQX8gCUHIAUoNBBogDCALQQFqcSILQQJ0IANqKAIAQQFrIQEgCUEBaiEJDAELCyABQQBIBEBBfyAGIAdGDQMaIAtBAnQgA2ogBiIBQQFqIgY2AgAgAUEDdCAFaiAONwMACyAKQQJ0IAhqIAE2AgAgCkEBaiEKDAELCyAGCwsLvAMCC38BfiABIAAoAgBrIQwgAigCACIBIQdBASENA0AgAyANSgRAAn8gDCANQQJ0IAJqKAIAIgVBAnQgAGooAgAiBmohCyAMIAFBAnQgAGooAgAiCGohCSAFQQFqQQJ0IABqKAIAIAZrIgogAUEBakECdCAAaigCACAIayIIIAggCkobIQ5BACEGA0AgBiAOSARAIAYgC2opAwAgBiAJaikDAIUiEEIAUgRAIA4gEHpCA4inIAZqIg9KBEAgCyAPai0AACAJIA9qLQAASQwECwsgBkEIaiEGDAELCyAIIApKCwRAIAUhAQUgBSAHAn8gDCAHQQJ0IABqKAIAIglqIQYgDCAFQQJ0IABqKAIAIgpqIQsgB0EBakECdCAAaigCACAJayIHIAVBAWpBAnQgAGooAgAgCmsiCSAHIAlIGyEKQQAhBQNAIAUgCkgEQCAFIAZqKQMAIAUgC2opAwCFIhBCAFIEQCAKIBB6QgOIpyAFaiIISgRAIAYgCGotAAAgCCALai0AAEkMBAsLIAVBCGohBQwBCwsgByAJSAsbIQcLIA1BAWohDQwBCwsgBCABNgIAIARBBGogBzYCAAvpAgIDfAF/IAFBCEYEQEQAAAAAAADwfyEGRAAAAAAAAPD/IQdBACEBA0AgASADSARAIAYgAUECdCACaigCAEEDdCAAaisDACIFZARAIAUhBgsgBSAHIAUgB2QbIQcgBSAFYiAIaiEIIAFBAWohAQwBCwsgBCAGOQMAIARBCGogBzkDACAIDwsgAUEERgRARAAAAAAAAPB/IQZEAAAAAAAA8P8hB0EAIQEDQCABIANIBEAgBiABQQJ0IAJqKAIAQQJ0IABqKAIAtyIFZARAIAUhBgsgBSAHIAUgB2QbIQcgBSAFYiAIaiEIIAFBAWohAQwBCwsFRAAAAAAAAPB/IQZEAAAAAAAA8P8hB0EAIQEDQCABIANIBEAgBiABQQJ0IAJqKAIAIABqLQAAuCIFZARAIAUhBgsgBSAHIAUgB2QbIQcgBSAFYiAIaiEIIAFBAWohAQwBCwsLIAQgBjkDACAEQQhqIAc5AwAgCAs=";

export const ENCODE_KERNELS: Kernels = defineKernels("encode", BINARY, {
  boundsOfNumbers: "inino",
  boundsOfTexts: "iiino",
  codeWords: "innbnbnno",
  encodeRuns: "inno",
  plainDoubles: "iino",
  plainFloats: "iino",
  plainInts: "iino",
  plainLongs: "iiino",
  plainNarrowed: "iino",
  plainTexts: "iiino",
  prefixedSize: "iin",
  splitNulls: "inoo",
});
