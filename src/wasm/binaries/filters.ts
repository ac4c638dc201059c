/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** Adds the values that are not null to a Bloom filter, or to a bitmap that starts at `least` and covers them all. */
  addNumbers(
    values: ArrayBufferView,
    width: number,
    nulls: Uint8Array | null,
    count: number,
    least: number,
    isBitmap: boolean,
    bits: Int32Array,
    words: number,
  ): void;
  /** Adds the texts that are not null to a Bloom filter. */
  addTexts(
    offsets: Int32Array,
    bytes: Uint8Array,
    nulls: Uint8Array | null,
    count: number,
    bits: Int32Array,
    words: number,
  ): void;
  /** The row of the least text that is not null if `sign` is -1, and of the greatest if it is 1. -1 if there is none. */
  extremeText(
    offsets: Int32Array,
    bytes: Uint8Array,
    nulls: Uint8Array | null,
    count: number,
    sign: number,
  ): number;
  /** 1 if a bitmap has any of the bits from `first` to `last`, and else 0. */
  hasBitBetween(bits: Int32Array, first: number, last: number): number;
  /** Writes the rows whose values are within the bounds and in the set, if there is one. NaN is within any bounds. */
  keepNumbers(
    values: ArrayBufferView,
    width: number,
    nulls: Uint8Array | null,
    keepsNulls: boolean,
    rows: Int32Array | null,
    count: number,
    least: number,
    greatest: number,
    isBitmap: boolean,
    bits: Int32Array | null,
    words: number,
    out: Int32Array,
  ): number;
  /** Writes the rows whose texts are in the Bloom filter and within the bounds, each of which may be absent. */
  keepTexts(
    offsets: Int32Array,
    bytes: Uint8Array,
    nulls: Uint8Array | null,
    keepsNulls: boolean,
    rows: Int32Array | null,
    count: number,
    least: Uint8Array | null,
    leastSize: number,
    greatest: Uint8Array | null,
    greatestSize: number,
    bits: Int32Array | null,
    words: number,
    out: Int32Array,
  ): number;
  /** Widens `bounds`, the least and the greatest value so far, by the values that are not null. */
  widenBounds(
    values: ArrayBufferView,
    width: number,
    nulls: Uint8Array | null,
    count: number,
    bounds: Float64Array,
  ): void;
}

const BINARY =
  "AGFzbQEAAAABTgdgDX9/f39/f39/f39/f38Bf2AFf39/f38Bf2AGf39/f39/AGAFf39/f38AYAx/f39/f398fH9/f38Bf2ADf39/AX9gCH9/f398f39/AAIPAQNlbnYGbWVtb3J5AgALAwgHAAECAwQFBgdfBwt3aWRlbkJvdW5kcwADCmFkZE51bWJlcnMABgtrZWVwTnVtYmVycwAEDWhhc0JpdEJldHdlZW4ABQtleHRyZW1lVGV4dAABCGFkZFRleHRzAAIJa2VlcFRleHRzAAAKjg8HkAQCAX4IfwNAIAUgE0oEQCAEBH8gE0ECdCAEaigCAAUgEwsiFEECdCAAaigCACAAKAIAayABaiESIBRBAWpBAnQgAGooAgAgFEECdCAAaigCAGshDyACBH8gAiAUai0AAAVBAAsEfyADBSAKBH9BACEQIA+sIQ0DQCAPIBBBCGoiEU4EQCAQIBJqKQMAIA2FIg0gDUIgiIVClfip+pe33puef34iDUIdiCANhUK5y5Pn0e2RrL9/fiENIBEhEAwBCwtBASAQIBJqKQMAQgEgDyAQa0EDdKyGQgF9gyANhSINIA1CIIiFQpX4qfqXt96bnn9+Ig1CHYggDYVCucuT59Htkay/f34iDUIxiKciEXRBASARQQV2dHJBASARQQp2dHIgDUIaiKcgC0EBa3FBAnQgCmooAgBBf3NxRQVBAQsEfyAGBH8Cf0EAIQ4gDyAHIAcgD0obIRADQCAOIBBIBEAgDiASai0AACAGIA5qLQAAayIRBEAgEQwDCyAOQQFqIQ4MAQsLIA8gB2sLQQBOBUEBCwVBAAsEfyAIBH8Cf0EAIQ4gDyAJIAkgD0obIRADQCAOIBBIBEAgDiASai0AACAIIA5qLQAAayIRBEAgEQwDCyAOQQFqIQ4MAQsLIA8gCWsLQQBMBUEBCwVBAAsLIBVBAnQgDGogFDYCAEEARyAVaiEVIBNBAWohEwwBCwsgFQvpAQEIf0F/IQUDQCADIAZKBEAgAgR/IAIgBmotAAAFQQALRQRAIAZBAnQgAGooAgAgACgCAGsgAWohCiAGIAUgBUEASAR/QQEFAn8gBUECdCAAaigCACIIIAAoAgBrIAFqIQtBACEHIAZBAWpBAnQgAGooAgAgBkECdCAAaigCAGsiCSAFQQFqQQJ0IABqKAIAIAhrIgUgBSAJShshCANAIAcgCEgEQCAHIApqLQAAIAcgC2otAABrIgwEQCAMDAMLIAdBAWohBwwBCwsgCSAFawsgBGxBAEoLGyEFCyAGQQFqIQYMAQsLIAULrgICAX4FfwNAIAMgCEoEQCACBH8gAiAIai0AAAVBAAtFBEAgCEECdCAAaigCACIJIAAoAgBrIAFqIQpBACEHIAhBAWpBAnQgAGooAgAgCWsiC6whBgNAIAsgB0EIaiIJTgRAIAcgCmopAwAgBoUiBiAGQiCIhUKV+Kn6l7fem55/fiIGQh2IIAaFQrnLk+fR7ZGsv39+IQYgCSEHDAELCyAHIApqKQMAQgEgCyAHa0EDdKyGQgF9gyAGhSIGIAZCIIiFQpX4qfqXt96bnn9+IgZCHYggBoVCucuT59Htkay/f34iBkIaiKcgBUEBa3EiB0ECdCAEaiAHQQJ0IARqKAIAQQEgBkIxiKciB3RBASAHQQV2dHJBASAHQQp2dHJyNgIACyAIQQFqIQgMAQsLC50BAgF/A3wgBCsDACEHIARBCGorAwAhBgNAIAMgBUoEQCACBH8gAiAFai0AAAVBAAtFBEAgBwJ8IAFBCEYEQCAFQQN0IABqKwMADAELIAFBBEYEfyAFQQJ0IABqKAIABSAAIAVqLQAAC7cLIghkBEAgCCEHCyAIIAYgBiAIYxshBgsgBUEBaiEFDAELCyAEIAc5AwAgBEEIaiAGOQMAC8wCAwV/AXwBfgNAIAUgDkoEQCAGAnwgBAR/IA5BAnQgBGooAgAFIA4LIQ0gAUEIRgRAIA1BA3QgAGorAwAMAQsgAUEERgR/IA1BAnQgAGooAgAFIAAgDWotAAALtwsiEWUgByARZnEhDCAJBH8gCAR/IAwgESAGoUQAAAAAAAAAACAMG/wCIg9BBXVBAnQgCWooAgAgD3VxBSAMQQEgEUQAAAAAAAAAAKC9IhIgEkIgiIVClfip+pe33puef34iEkIdiCAShUK5y5Pn0e2RrL9/fiISQjGIpyIPdEEBIA9BBXZ0ckEBIA9BCnZ0ciASQhqIpyAKQQFrcUECdCAJaigCAEF/c3FFcQsFIBEgEWIgDHILIQwgAgRAIANBAEcgDCACIA1qLQAAGyEMCyAQQQJ0IAtqIA02AgAgDCAQaiEQIA5BAWohDgwBCwsgEAtlAQN/IAFBBXUhAwNAIAJBBXUiBSADTgRAIANBAnQgAGooAgAiBEF/IAF0cSAEIAFBBXUgA0YbIQQgAyAFRgR/QX9BHyACQR9xa3YgBHEFIAQLBEBBAQ8LIANBAWohAwwBCwtBAAuLAgMCfwF+AXwDQCADIAlKBEAgAgR/IAIgCWotAAAFQQALRQRAAnwgAUEIRgRAIAlBA3QgAGorAwAMAQsgAUEERgR/IAlBAnQgAGooAgAFIAAgCWotAAALtwshCyAFBEAgCyAEofwCIghBBXVBAnQgBmogCEEFdUECdCAGaigCAEEBIAh0cjYCAAUgC0QAAAAAAAAAAKC9IgogCkIgiIVClfip+pe33puef34iCkIdiCAKhUK5y5Pn0e2RrL9/fiIKQhqIpyAHQQFrcSIIQQJ0IAZqIAhBAnQgBmooAgBBASAKQjGIpyIIdEEBIAhBBXZ0ckEBIAhBCnZ0cnI2AgALCyAJQQFqIQkMAQsLCw==";

export const FILTERS_KERNELS: Kernels = defineKernels("filters", BINARY, {
  addNumbers: "ininnnbn",
  addTexts: "iiinbn",
  extremeText: "iiinn",
  hasBitBetween: "inn",
  keepNumbers: "inininnnnino",
  keepTexts: "iiininininino",
  widenBounds: "ininb",
});
