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
  /** Writes the rows whose values are within the bounds and in the set, if there is one. NaN passes as infinity does. */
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
  /** Writes the rows whose marks are zero, and gives their number. */
  keepWhereZero(rows: Int32Array, marks: Int32Array, count: number, out: Int32Array): number;
  /**
   * The `k`-th value of the rows, ascending if `sign` is 1 and descending if it is -1. It is infinite where a null or
   * NaN has that place. `heap` has room for `k` values, and there are no fewer rows.
   */
  kthNumber(
    values: ArrayBufferView,
    width: number,
    nulls: Uint8Array | null,
    nullsFirst: boolean,
    rows: Int32Array,
    count: number,
    sign: number,
    heap: Float64Array,
    k: number,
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
  "AGFzbQEAAAABYwlgCX9/f39/f3x/fwF8YAR/f39/AX9gDX9/f39/f39/f39/f38Bf2AFf39/f38Bf2AGf39/f39/AGAFf39/f38AYAx/f39/f398fH9/f38Bf2ADf39/AX9gCH9/f398f39/AAIPAQNlbnYGbWVtb3J5AgALAwoJAAECAwQFBgcIB3sJC3dpZGVuQm91bmRzAAUKYWRkTnVtYmVycwAIC2tlZXBOdW1iZXJzAAYNaGFzQml0QmV0d2VlbgAHC2V4dHJlbWVUZXh0AAMIYWRkVGV4dHMABAlrZWVwVGV4dHMAAglrdGhOdW1iZXIAAA1rZWVwV2hlcmVaZXJvAAEK1hMJ+AMCBX8CfANAIAggCkoEQCAKQQN0IAdqRAAAAAAAAPB/OQMAIApBAWohCgwBCwsgBgJ8IAVBAWtBAnQgBGooAgAhCSABQQhGBEAgCUEDdCAAaisDAAwBCyABQQRGBH8gCUECdCAAaigCAAUgACAJai0AAAu3C6IgBgJ8IAQoAgAhCSABQQhGBEAgCUEDdCAAaisDAAwBCyABQQRGBH8gCUECdCAAaigCAAUgACAJai0AAAu3C6JjIQ1EAAAAAAAA8H8hD0EAIQoDQCAFIApKBEAgD0QAAAAAAADw/0QAAAAAAADwfyADGyAGAnwgBUEBayAKayAKIA0bQQJ0IARqKAIAIQkgAUEIRgRAIAlBA3QgAGorAwAMAQsgAUEERgR/IAlBAnQgAGooAgAFIAAgCWotAAALtwsiDkQAAAAAAADwfyAOIA5hG6IgAgR/IAIgCWotAAAFQQALGyIOZARAQQAhCUEBIQsDQCAIIAtKBEAgDiALQQFqIgwgCyAIIAxKBH8gDEEDdCAHaisDACALQQN0IAdqKwMAZAVBAAsbIgtBA3QgB2orAwBmRQRAIAlBA3QgB2ogC0EDdCAHaisDADkDACALIglBAXRBAWohCwwCCwsLIAlBA3QgB2ogDjkDACAHKwMAIQ8LIApBAWohCgwBCwsgBiAPogtAAQN/A0AgAiAESgRAIAVBAnQgA2ogBEECdCIGIABqKAIANgIAIAEgBmooAgBFIAVqIQUgBEEBaiEEDAELCyAFC5AEAgF+CH8DQCAFIBNKBEAgBAR/IBNBAnQgBGooAgAFIBMLIhRBAnQgAGooAgAgACgCAGsgAWohEiAUQQFqQQJ0IABqKAIAIBRBAnQgAGooAgBrIQ8gAgR/IAIgFGotAAAFQQALBH8gAwUgCgR/QQAhECAPrCENA0AgDyAQQQhqIhFOBEAgECASaikDACANhSINIA1CIIiFQpX4qfqXt96bnn9+Ig1CHYggDYVCucuT59Htkay/f34hDSARIRAMAQsLQQEgECASaikDAEIBIA8gEGtBA3SshkIBfYMgDYUiDSANQiCIhUKV+Kn6l7fem55/fiINQh2IIA2FQrnLk+fR7ZGsv39+Ig1CMYinIhF0QQEgEUEFdnRyQQEgEUEKdnRyIA1CGoinIAtBAWtxQQJ0IApqKAIAQX9zcUUFQQELBH8gBgR/An9BACEOIA8gByAHIA9KGyEQA0AgDiAQSARAIA4gEmotAAAgBiAOai0AAGsiEQRAIBEMAwsgDkEBaiEODAELCyAPIAdrC0EATgVBAQsFQQALBH8gCAR/An9BACEOIA8gCSAJIA9KGyEQA0AgDiAQSARAIA4gEmotAAAgCCAOai0AAGsiEQRAIBEMAwsgDkEBaiEODAELCyAPIAlrC0EATAVBAQsFQQALCyAVQQJ0IAxqIBQ2AgBBAEcgFWohFSATQQFqIRMMAQsLIBUL6QEBCH9BfyEFA0AgAyAGSgRAIAIEfyACIAZqLQAABUEAC0UEQCAGQQJ0IABqKAIAIAAoAgBrIAFqIQogBiAFIAVBAEgEf0EBBQJ/IAVBAnQgAGooAgAiCCAAKAIAayABaiELQQAhByAGQQFqQQJ0IABqKAIAIAZBAnQgAGooAgBrIgkgBUEBakECdCAAaigCACAIayIFIAUgCUobIQgDQCAHIAhIBEAgByAKai0AACAHIAtqLQAAayIMBEAgDAwDCyAHQQFqIQcMAQsLIAkgBWsLIARsQQBKCxshBQsgBkEBaiEGDAELCyAFC64CAgF+BX8DQCADIAhKBEAgAgR/IAIgCGotAAAFQQALRQRAIAhBAnQgAGooAgAiCSAAKAIAayABaiEKQQAhByAIQQFqQQJ0IABqKAIAIAlrIgusIQYDQCALIAdBCGoiCU4EQCAHIApqKQMAIAaFIgYgBkIgiIVClfip+pe33puef34iBkIdiCAGhUK5y5Pn0e2RrL9/fiEGIAkhBwwBCwsgByAKaikDAEIBIAsgB2tBA3SshkIBfYMgBoUiBiAGQiCIhUKV+Kn6l7fem55/fiIGQh2IIAaFQrnLk+fR7ZGsv39+IgZCGoinIAVBAWtxIgdBAnQgBGogB0ECdCAEaigCAEEBIAZCMYinIgd0QQEgB0EFdnRyQQEgB0EKdnRycjYCAAsgCEEBaiEIDAELCwudAQIBfwN8IAQrAwAhByAEQQhqKwMAIQYDQCADIAVKBEAgAgR/IAIgBWotAAAFQQALRQRAIAcCfCABQQhGBEAgBUEDdCAAaisDAAwBCyABQQRGBH8gBUECdCAAaigCAAUgACAFai0AAAu3CyIIZARAIAghBwsgCCAGIAYgCGMbIQYLIAVBAWohBQwBCwsgBCAHOQMAIARBCGogBjkDAAvZAgMFfwF8AX4DQCAFIA5KBEAgBgJ8IAQEfyAOQQJ0IARqKAIABSAOCyENIAFBCEYEQCANQQN0IABqKwMADAELIAFBBEYEfyANQQJ0IABqKAIABSAAIA1qLQAAC7cLIhFlIAcgEWZxIQwgCQR/IAgEfyAMIBEgBqFEAAAAAAAAAAAgDBv8AiIPQQV1QQJ0IAlqKAIAIA91cQUgDEEBIBFEAAAAAAAAAACgvSISIBJCIIiFQpX4qfqXt96bnn9+IhJCHYggEoVCucuT59Htkay/f34iEkIxiKciD3RBASAPQQV2dHJBASAPQQp2dHIgEkIaiKcgCkEBa3FBAnQgCWooAgBBf3NxRXELBSAHRAAAAAAAAPB/YSARIBFicSAMcgshDCACBEAgA0EARyAMIAIgDWotAAAbIQwLIBBBAnQgC2ogDTYCACAMIBBqIRAgDkEBaiEODAELCyAQC2UBA38gAUEFdSEDA0AgAkEFdSIFIANOBEAgA0ECdCAAaigCACIEQX8gAXRxIAQgAUEFdSADRhshBCADIAVGBH9Bf0EfIAJBH3FrdiAEcQUgBAsEQEEBDwsgA0EBaiEDDAELC0EAC4sCAwJ/AX4BfANAIAMgCUoEQCACBH8gAiAJai0AAAVBAAtFBEACfCABQQhGBEAgCUEDdCAAaisDAAwBCyABQQRGBH8gCUECdCAAaigCAAUgACAJai0AAAu3CyELIAUEQCALIASh/AIiCEEFdUECdCAGaiAIQQV1QQJ0IAZqKAIAQQEgCHRyNgIABSALRAAAAAAAAAAAoL0iCiAKQiCIhUKV+Kn6l7fem55/fiIKQh2IIAqFQrnLk+fR7ZGsv39+IgpCGoinIAdBAWtxIghBAnQgBmogCEECdCAGaigCAEEBIApCMYinIgh0QQEgCEEFdnRyQQEgCEEKdnRycjYCAAsLIAlBAWohCQwBCwsL";

export const FILTERS_KERNELS: Kernels = defineKernels("filters", BINARY, {
  addNumbers: "ininnnbn",
  addTexts: "iiinbn",
  extremeText: "iiinn",
  hasBitBetween: "inn",
  keepNumbers: "inininnnnino",
  keepTexts: "iiininininino",
  keepWhereZero: "iino",
  kthNumber: "inininnon",
  widenBounds: "ininb",
});
