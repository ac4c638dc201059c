/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** A state is a count, two means, the co-moment and two second moments. */
  addCovariances(
    counts: Float64Array | null,
    meansX: Float64Array,
    meansY: Float64Array,
    coMoments: Float64Array | null,
    m2sX: Float64Array | null,
    m2sY: Float64Array | null,
    ids: Int32Array,
    rows: number,
    states: Float64Array,
  ): void;
  /** A state also has the third and fourth moments. */
  addMoments(
    counts: Float64Array | null,
    means: Float64Array,
    m2s: Float64Array | null,
    m3s: Float64Array | null,
    m4s: Float64Array | null,
    ids: Int32Array,
    rows: number,
    states: Float64Array,
  ): void;
  /** A state is a count, a mean and the second moment. */
  addVariances(
    counts: Float64Array | null,
    means: Float64Array,
    m2s: Float64Array | null,
    ids: Int32Array,
    rows: number,
    states: Float64Array,
  ): void;
  /** Gives whether any integer is past the safe ones. */
  anyUnsafe(values: Float64Array, count: number): number;
  /** Each total times `factor`, over its count, rounded half up. The total and the mean must be below their limits. */
  averageIntegers(
    totals: Float64Array,
    counts: Float64Array,
    factor: number,
    totalLimit: number,
    meanLimit: number,
    count: number,
    means: Float64Array,
    undecided: Int32Array,
  ): number;
  /** `operation` is 0 for and, 1 for or, and 2 for exclusive or. */
  combineBits(
    values: ArrayBufferView,
    size: number,
    rest: Float64Array | null,
    ids: Int32Array,
    count: number,
    operation: number,
    states: Float64Array,
  ): void;
  /** Lists the places that groups still have, and makes them the only kept rows. Gives how many there are. */
  compactPicks(places: Float64Array, groups: number, live: Int32Array): number;
  /** Counts the rows of each group, or only those that are flagged. Without `ids`, all rows are in group 0. */
  countRows(flags: Uint8Array | null, ids: Int32Array | null, count: number, states: Float64Array): void;
  divideTotals(totals: Float64Array, counts: Float64Array, count: number, means: Float64Array): void;
  /** Copies the groups, with -1 for the rows that are null. Without `ids`, all rows are in group 0. */
  dropNulls(ids: Int32Array | null, nulls: Uint8Array, count: number, out: Int32Array): void;
  /** Fills an array of doubles with one pattern of bits, which may be a NaN's. */
  fillStates(states: Float64Array, count: number, high: number): void;
  /**
   * The percentile of each list, interpolated between its values. `values` starts at the first offset, and `scratch`
   * has room for the longest. Lists that are empty or have a NaN are undecided.
   */
  interpolateLists(
    offsets: Int32Array,
    values: ArrayBufferView,
    size: number,
    percentage: number,
    count: number,
    scratch: Float64Array,
    results: Float64Array,
    undecided: Int32Array,
  ): number;
  /** For rows that are all in group 0. */
  keepExtreme(
    values: ArrayBufferView,
    size: number,
    nulls: Uint8Array | null,
    count: number,
    sign: number,
    states: Float64Array,
  ): void;
  keepExtremes(
    values: ArrayBufferView,
    size: number,
    ids: Int32Array,
    count: number,
    sign: number,
    states: Float64Array,
  ): void;
  /** Turns each touched group into the position of its row, and gives that row the next place among the kept. */
  keepPicks(touched: Int32Array, count: number, places: Float64Array, kept: number): void;
  /** For integers that may be past the safe ones. `rests` has two doubles for each state, as a vector does. */
  keepWideExtremes(
    values: Float64Array,
    rest: Float64Array | null,
    ids: Int32Array,
    count: number,
    sign: number,
    states: Float64Array,
    rests: Float64Array,
  ): void;
  /** Lists the rows whose magnitude is not below `limit`. */
  listBeyond(values: Float64Array, limit: number, count: number, undecided: Int32Array): number;
  /** Lists the positions that are true and not null, and gives how many are. */
  listTrue(values: Uint8Array, nulls: Uint8Array | null, count: number, positions: Int32Array): number;
  longestList(offsets: Int32Array, count: number): number;
  /** `keys` has each group's key, as three doubles. */
  pickByNumbers(
    values: ArrayBufferView,
    size: number,
    rest: Float64Array | null,
    keys: Float64Array,
    sign: number,
    tiesWin: boolean,
    ids: Int32Array,
    count: number,
    places: Float64Array,
    kept: number,
    touched: Int32Array,
  ): number;
  /** The keys of the kept rows are `keptOffsets` and `keptBytes`. `bytes` starts at the first offset. */
  pickByTexts(
    offsets: Int32Array,
    bytes: Uint8Array,
    rows: Int32Array | null,
    keptOffsets: Int32Array,
    keptBytes: Uint8Array,
    sign: number,
    tiesWin: boolean,
    ids: Int32Array,
    count: number,
    places: Float64Array,
    kept: number,
    touched: Int32Array,
  ): number;
  /** Picks the first row, or if `tiesWin` the last. */
  pickRows(
    tiesWin: boolean,
    ids: Int32Array,
    count: number,
    places: Float64Array,
    kept: number,
    touched: Int32Array,
  ): number;
  /** Gives whether any result needs `rest`. */
  readBits(
    states: Float64Array,
    groups: number,
    values: Float64Array,
    rest: Float64Array,
    nulls: Uint8Array,
  ): number;
  /** Writes the counts of all rows, less those of the rows that had a null. */
  readCounts(rows: Float64Array, nulls: Float64Array | null, groups: number, out: Float64Array): void;
  /** Writes the values, and flags the groups that have had none. Gives whether any is flagged. */
  readExtremes(
    states: Float64Array,
    groups: number,
    sign: number,
    values: ArrayBufferView,
    size: number,
    nulls: Uint8Array,
  ): number;
  /** Writes the place of each group's row, or -1, and flags the groups that have none. Gives whether any is flagged. */
  readPicks(places: Float64Array, groups: number, rows: Int32Array, nulls: Uint8Array): number;
  /** Reads one of the `stride` doubles of each group's state. */
  readStates(states: Float64Array, stride: number, slot: number, groups: number, out: Float64Array): void;
  /** Writes the sums, and flags those that have had no value. Gives whether any is flagged. */
  readSums(sums: Float64Array, groups: number, values: Float64Array, nulls: Uint8Array): number;
  /** Adds the wide integers to the `values` that `readSums` wrote, and uses them up. Gives whether any needs `rest`. */
  readWideSums(wides: Float64Array, groups: number, values: Float64Array, rest: Float64Array): number;
  /** Writes the ends of some texts, as they are once those start at `start`. */
  shiftEnds(offsets: Int32Array, count: number, start: number, ends: Int32Array): void;
  /**
   * The variance, or if `isRoot` the standard deviation, with `lost` degrees of freedom. It is null without any left.
   * One that is infinite is undecided.
   */
  spreadOf(
    counts: Float64Array,
    m2s: Float64Array,
    lost: number,
    isRoot: boolean,
    count: number,
    results: Float64Array,
    nulls: Uint8Array,
    undecided: Int32Array,
  ): number;
  /** Without `ids`, all rows are in group 0, and `nulls` says which do not count. They are added in their order. */
  sumDoubles(
    values: Float64Array,
    nulls: Uint8Array | null,
    ids: Int32Array | null,
    count: number,
    sums: Float64Array,
  ): void;
  /** Adds integers until a sum would not be safe, and gives how many it has added. */
  sumIntegers(
    values: ArrayBufferView,
    size: number,
    ids: Int32Array,
    count: number,
    sums: Float64Array,
  ): number;
  /** Adds integers of any size, from the position `first` on. */
  sumWide(
    values: ArrayBufferView,
    size: number,
    rest: Float64Array | null,
    ids: Int32Array,
    first: number,
    count: number,
    sums: Float64Array,
    wides: Float64Array,
  ): void;
  /** Writes two whole doubles whose sum is exactly that of up to 2^25 safe integers. Gives 0 if all rows are null. */
  totalIntegers(
    values: ArrayBufferView,
    size: number,
    nulls: Uint8Array | null,
    count: number,
    halves: Float64Array,
  ): number;
  /** Copies doubles, with 0 for -0. */
  unsignZeros(values: Float64Array, count: number, out: Float64Array): void;
}

const BINARY =
  "AGFzbQEAAAAB0AEVYAR/f39/AGAEf39/fwF/YAV/f39/fwF/YAh/f39/f39/fwBgBX9/f39/AGADf39/AGACf38Bf2AGf39/f3x/AGAGf39/f39/AX9gDH9/f39/f39/f39/fwF/YAt/f39/f39/f39/fwF/YAN/f38Bf2AGf39/f39/AGAJf39/f39/f39/AGAIf398f39/f38Bf2AEf3x/fwF/YAh/f398f39/fwF/YAh/f398fH9/fwF/YAZ/f3x/f38Bf2AHf39/f3x/fwBgB39/f39/f38AAg8BA2VudgZtZW1vcnkCAAUDJiUBAgMCBAEBBQQBBQAAAQgJCgALDAMNDgYPEAAREhMHBwYAAAIUB+8DJAtjb21iaW5lQml0cwAkCHJlYWRCaXRzACMJY291bnRSb3dzACIKcmVhZENvdW50cwAhDGtlZXBFeHRyZW1lcwAeC2tlZXBFeHRyZW1lAB8Qa2VlcFdpZGVFeHRyZW1lcwAdDHJlYWRFeHRyZW1lcwAcCWFueVVuc2FmZQAgCmxpc3RCZXlvbmQAGAxkaXZpZGVUb3RhbHMAGg9hdmVyYWdlSW50ZWdlcnMAGxBpbnRlcnBvbGF0ZUxpc3RzABkIc3ByZWFkT2YAFgtsb25nZXN0TGlzdAAXDGFkZFZhcmlhbmNlcwATCmFkZE1vbWVudHMAFA5hZGRDb3ZhcmlhbmNlcwAVCHBpY2tSb3dzAA4NcGlja0J5TnVtYmVycwAQC3BpY2tCeVRleHRzAA8Ja2VlcFBpY2tzABEMY29tcGFjdFBpY2tzABIJcmVhZFBpY2tzAA0Jc2hpZnRFbmRzAAwIbGlzdFRydWUACQlkcm9wTnVsbHMACwpmaWxsU3RhdGVzAAoKcmVhZFN0YXRlcwAIC3Vuc2lnblplcm9zAAcKc3VtRG91YmxlcwAEC3N1bUludGVnZXJzAAMHc3VtV2lkZQACDXRvdGFsSW50ZWdlcnMAAQhyZWFkU3VtcwAGDHJlYWRXaWRlU3VtcwAFDAEBCrVKJZoIAwZ+A38DfAJ8IAApAxAiBiAAKQMAIgRCP4ciB1EgByAAKQMIIgVRcQRAIAS5DAELIAZCAFMiDARAIAQgBYRQrSAGQn+FfCEGIARQrSAFQn+FfCEFIARCf4VCAXwhBAtBgAEhCgNAIAZQBEAgBSEGIAQhBUIAIQQgCkFAaiEKDAELCyAEIAUgBnkiB4aEQgBSrSAGIAeGIAVCAYhCPyAHfYiEhLogCqxC/wd8IAd9QjSGv6IiDZogDSAMGwsiDZlE////////P0NkIgwEQCANmr0iBUI0h6dB/w9xQbMIayEKQgAgBUI/hyIEIAVC/////////weDQoCAgICAgIAIhEE/QQAgCmsiC0EAIAtBAEobIgsgC0E/Thush4UgBH0iBSAKQQAgCkEAShtBP3GsIgSGIgYgCkHAAE4iChsiByAHIAApAwB8IgdWrSAGIAVCAYdCPyAEfYciCCAKGyIJIAApAwh8IgR8IQYgACAHNwMAIAAgBjcDCCAAIAQgCVQiCwR/IAsFIAQgBlYLQQBHrSAAKQMQIAggBUI/hyAKG3x8NwMQAnwgACkDECIGIAApAwAiBEI/hyIHUSAHIAApAwgiBVFxBEAgBLkMAQsgBkIAUyILBEAgBCAFhFCtIAZCf4V8IQYgBFCtIAVCf4V8IQUgBEJ/hUIBfCEEC0GAASEKA0AgBlAEQCAFIQYgBCEFQgAhBCAKQUBqIQoMAQsLIAQgBSAGeSIHhoRCAFKtIAYgB4YgBUIBiEI/IAd9iISEuiAKrEL/B3wgB31CNIa/oiIPmiAPIAsbCyIPmr0iBUI0h6dB/w9xQbMIayEKQgAgBUI/hyIEIAVC/////////weDQoCAgICAgIAIhEE/QQAgCmsiC0EAIAtBAEobIgsgC0E/Thush4UgBH0iBSAKQQAgCkEAShtBP3GsIgSGIgYgCkHAAE4iChsiByAHIAApAwB8IgdWrSAGIAVCAYdCPyAEfYciCCAKGyIJIAApAwh8IgR8IQYgACAHNwMAIAAgBjcDCCAAIAQgCVQiCwR/IAsFIAQgBlYLQQBHrSAAKQMQIAggBUI/hyAKG3x8NwMQAnwgACkDECIGIAApAwAiBEI/hyIHUSAHIAApAwgiBVFxBEAgBLkMAQsgBkIAUyIKBEAgBCAFhFCtIAZCf4V8IQYgBFCtIAVCf4V8IQUgBEJ/hUIBfCEEC0GAASEAA0AgBlAEQCAFIQYgBCEFQgAhBCAAQUBqIQAMAQsLIAQgBSAGeSIHhoRCAFKtIAYgB4YgBUIBiEI/IAd9iISEuiAArEL/B3wgB31CNIa/oiIOmiAOIAobCyEOCyADQQN0IAFqIA05AwAgA0EBdCIAQQN0IAJqIA85AwAgAEEBakEDdCACaiAOOQMAIAwLogQEA38IewR8AX5BACADIAIbIQYDQCADIAVBBGpOBED9DP////////////////////8hCCACBEAgCf0M/////////////////////yACIAVq/VwCAP2JAf2pAf2uASII/VAhCQsCQCABQQRGBEAgCiAFQQJ0IABq/QAEACAI/U4iCP3HASAI/cgB/c4B/c4BIQoMAQsgCyAFQQN0IABqIgf9AAQAIAj9xwH9TiIN/QwAAAAAAADYRAAAAAAAANhE/fAB/QwAAAAAAADYRAAAAAAAANhE/fEBIg4gB/0ABBAgCP3IAf1OIgj9DAAAAAAAANhEAAAAAAAA2ET98AH9DAAAAAAAANhEAAAAAAAA2ET98QEiD/3wAf3wASELIAwgDSAO/fEBIAggD/3xAf3wAf3wASEMCyAFQQRqIQUMAQsLIAv9IQAgC/0hAaAgCv0dACAK/R0BfCIUQoCAgGCDuaAhESAM/SEAIAz9IQGgIBRC////H4O5oCEQIAn9U0EARyAGciEGA0AgAyAFSgRAIAIEfyACIAVqLQAABUEAC0UEQCARAnwgAUEIRgRAIAVBA3QgAGorAwAMAQsgAUEERgR8IAVBAnQgAGooAgC3BSAAIAVqLQAAuAsLIhJEAAAAAAAAUD6inEQAAAAAAACQQaIiE6AhEUEBIQYgECASIBOhoCEQCyAFQQFqIQUMAQsLIAQgETkDACAEQQhqIBA5AwAgBgvBCAMGfwZ+A3wDQCAEIAVIBEAgBEECdCADaigCAEEBaiILQRhsIAdqIQgCQCALQQN0IAZqIgorAwAiFQJ8IAQhCyABQQhGBEAgBEEDdCAAaisDAAwBCyABQQRGBHwgC0ECdCAAaigCALcFIAAgC2otAAC4CwsiFEQAAAAAAAAAAKCgIhaZRP///////z9DZQRAIAogFjkDAAwBCyAVIBQgFJlE////////P0NlIgwbvSIPQjSHp0H/D3FBswhrIQRCACAPQj+HIg4gD0L/////////B4NCgICAgICAgAiEQT9BACAEayIJQQAgCUEAShsiCSAJQT9OG6yHhSAOfSIPIARBACAEQQBKG0E/cawiDoYiECAEQcAATiIEGyIRIBEgCCkDAHwiEVatIBAgD0IBh0I/IA59hyISIAQbIhMgCCkDCHwiDnwhECAIIBE3AwAgCCAQNwMIIAggDiATVCIJBH8gCQUgDiAQVgtBAEetIAgpAxAgEiAPQj+HIAQbfHw3AxAgCiAUIBVEAAAAAAAAAACgIAwbOQMACyACBEAgCCEEAkAgCisDACIVIAtBAXQiDEEDdCACaisDACIURAAAAAAAAAAAoKAiFplE////////P0NlBEAgCiAWOQMADAELIBUgFCAUmUT///////8/Q2UiCRu9Ig9CNIenQf8PcUGzCGshCEIAIA9CP4ciDiAPQv////////8Hg0KAgICAgICACIRBP0EAIAhrIg1BACANQQBKGyINIA1BP04brIeFIA59Ig8gCEEAIAhBAEobQT9xrCIOhiIQIAhBwABOIggbIhEgESAEKQMAfCIRVq0gECAPQgGHQj8gDn2HIhIgCBsiEyAEKQMIfCIOfCEQIAQgETcDACAEIBA3AwggBCAOIBNUIg0EfyANBSAOIBBWC0EAR60gBCkDECASIA9CP4cgCBt8fDcDECAKIBQgFUQAAAAAAAAAAKAgCRs5AwALIAxBAWoiCEEDdCACaisDAEQAAAAAAAAAAGIEQAJAIAorAwAiFSAIQQN0IAJqKwMAIhREAAAAAAAAAACgoCIWmUT///////8/Q2UEQCAKIBY5AwAMAQsgFSAUIBSZRP///////z9DZSIMG70iD0I0h6dB/w9xQbMIayEIQgAgD0I/hyIOIA9C/////////weDQoCAgICAgIAIhEE/QQAgCGsiCUEAIAlBAEobIgkgCUE/Thush4UgDn0iDyAIQQAgCEEAShtBP3GsIg6GIhAgCEHAAE4iCBsiESARIAQpAwB8IhFWrSAQIA9CAYdCPyAOfYciEiAIGyITIAQpAwh8Ig58IRAgBCARNwMAIAQgEDcDCCAEIA4gE1QiCQR/IAkFIA4gEFYLQQBHrSAEKQMQIBIgD0I/hyAIG3x8NwMQIAogFCAVRAAAAAAAAAAAoCAMGzkDAAsLCyALQQFqIQQMAQsLC9sBAgJ/AXwgAUEERgR/An9BACEBA0AgASADSARAIAEgAUECdCIGIAJqKAIAQQFqQQN0IARqIgUgBEcgBSsDACAAIAZqKAIAt6AiB5lE////////P0NkcQ0CGiAFIAc5AwAgAUEBaiEBDAELCyADCwUCf0EAIQEDQCABIANIBEAgASABQQJ0IAJqKAIAQQFqQQN0IARqIgUgBEcgBSsDACABQQN0IABqKwMARAAAAAAAAAAAoKAiB5lE////////P0NkcQ0CGiAFIAc5AwAgAUEBaiEBDAELCyADCwsL7QEDAX8BfAF+IAIEQEEAIQEDQCABIANIBEAgAUECdCACaigCAEEBakEDdCAEaiIFIAUrAwAgAUEDdCAAaisDAEQAAAAAAAAAAKCgOQMAIAFBAWohAQwBCwsPCyAEKwMIIQZBACADIAEbIQUgAQRAQQAhAgNAIAIgA0gEQCAGIAEgAmoxAABCAX0iByACQQN0IABqKQMAg7+gIQYgB6cgBXIhBSACQQFqIQIMAQsLBUEAIQEDQCABIANIBEAgBiABQQN0IABqKwMAoCEGIAFBAWohAQwBCwsLIAUEQCAEIAZEAAAAAAAAAACgOQMICwuTAgIGfwZ+A0AgASAGSgRAIAZBA3QgAmopAwAiC0I0h6dB/w9xQbMIayEFQgAgC0I/hyIKIAtC/////////weDQoCAgICAgIAIhEE/QQAgBWsiBEEAIARBAEobIgQgBEE/Thush4UgCn0iCyAFQQAgBUEAShtBP3GsIgqGIgwgBUHAAE4iBxsiDSANIAZBAWoiBUEYbCAAaiIEKQMAfCINVq0gDCALQgGHQj8gCn2HIg4gBxsiDyAEKQMIfCIKfCEMIAQgDTcDACAEIAw3AwggBCAKIA9UIgkEfyAJBSAKIAxWC0EAR60gBCkDECAOIAtCP4cgBxt8fDcDECAEIAIgAyAGEAAgCHIhCCAFIQYMAQsLIAgLZgEEfwNAIAEgBEoEQCAEQQFqIgVBA3QgAGopAwBCgICAgICAgICAf1EhBiAEQQN0IAJqIAVBA3QgAGorAwBEAAAAAAAAAACgOQMAIAMgBGogBjoAACAGIAdyIQcgBSEEDAELCyAHCzcBAn8DQCABIANKBEAgA0EDdCIEIAJqIAAgBGorAwBEAAAAAAAAAACgOQMAIANBAWohAwwBCwsLMgEBfwNAIAMgBUoEQCAFQQN0IARqIAIgASAFQQFqIgVsakEDdCAAaisDADkDAAwBCwsLSAECfwNAIAIgBEoEQCAFQQJ0IANqIAQ2AgAgAQR/IAEgBGotAABBAXMFQQELIAAgBGotAABxIAVqIQUgBEEBaiEEDAELCyAFCykBAX8DQCABIANKBEAgA0EDdCAAaiACrEIghjcDACADQQFqIQMMAQsLC6EBAgJ/AXsDQCACIARBBGpOBEAgASAEav1cAgD9iQH9qQEhBiAEQQJ0IgUgA2ogAAR7IAAgBWr9AAQABf0MAAAAAAAAAAAAAAAAAAAAAAsgBv2hAf1Q/QsEACAEQQRqIQQMAQsLA0AgAiAESgRAIARBAnQiBSADaiAABH8gACAFaigCAAVBAAtBACABIARqLQAAa3I2AgAgBEEBaiEEDAELCws9AQF/IAIgACgCAGshBEEAIQIDQCABIAJKBEAgAkECdCADaiAEIAJBAWoiAkECdCAAaigCAGo2AgAMAQsLC08BA38DQCABIARKBEAgBEECdCACaiAEQQF0QQJqQQJ0IABqKAIAIgVBAWs2AgAgAyAEaiAFRSIFOgAAIAUgBnIhBiAEQQFqIQQMAQsLIAYLdQEEfwNAIAIgBkoEQCAGQQJ0IAFqKAIAQQFqQQN0IANqIQggAAR/QQAFIAgoAgALRQRAIAdBAnQgBWogBkECdCABaigCADYCACAEIAgoAgBOIQkgCCAEIAZqQQFqNgIAIAcgCWohBwsgBkEBaiEGDAELCyAHC/cCAQp/IAEgACgCAGshE0EAIQEDQCABIAhIBEACQCAJIAFBAnQiDSAHaigCAEEBakEDdCAJaiIRRg0AIBEoAgBBAWsiDEEATgRAIAIEfyACIA1qKAIABSABC0ECdCAAaiINKAIAIg4gE2ohFCAKIAxKIg8EfyAMQQJ0IANqBSAMIAprIQwgAgR/IAxBAnQgAmooAgAFIAwLQQJ0IABqCyIMKAIAIhAgBCATIA8baiEPIA0oAgQgDmsiDSAMKAIEIBBrIg4gDSAOSBshEEEAIQwDQCAMIBBIBEACQCAMIBRq/QAEACAMIA9q/QAEAP0k/WQiFQRAIBVoIAxqIQwMAQsgDEEQaiEMDAILCwsgDCAQSAR/IAwgFGotAAAgDCAPai0AAGsFIA0gDmsLIAVsIAZBAEdqQQBMDQELIBJBAnQgC2ogAUECdCAHaigCADYCACAKIBEoAgBOIBEgASAKakEBajYCACASaiESCyABQQFqIQEMAQsLIBILqgMCBHwGfwNAIAcgD0oEQCAPQQJ0IAZqKAIAQQFqIhBBGGwgA2ohEQJAIBBBA3QgCGoiEiAIRkEBIBIoAgBFIhMCf0F/AnwgAUEIRgRAIA9BA3QgAGorAwAMAQsgAUEERgR8IA9BAnQgAGooAgC3BSAAIA9qLQAAuAsLIg4gESsDACILYw0AGkEBIAsgDmMNABogDiAOYiALIAtiawsiECAEbEEATnIbDQAgAgR8IA9BBHQgAmorAwAFRAAAAAAAAAAACyEMIAIEfCAPQQF0QQFqQQN0IAJqKwMABUQAAAAAAAAAAAshDSAQRQRAAn9BfyARKwMIIgsgDGQNABpBASALIAxjDQAaIAwgDGIgCyALYmsLIRALIBMgEAR/IBAFAn9BfyARKwMQIgsgDWQNABpBASALIA1jDQAaIA0gDWIgCyALYmsLCyAEbCAFQQBHakEASnJFDQAgESAOOQMAIBEgDDkDCCARIA05AxAgFEECdCAKaiAPQQJ0IAZqKAIANgIAIAkgEigCAE4gEiAJIA9qQQFqNgIAIBRqIRQLIA9BAWohDwwBCwsgFAtLAQJ/A0AgASAESgRAIARBAnQgAGoiBSAFKAIAQQFqQQN0IAJqIgUoAgAgA2tBAWs2AgAgBSADIARqQQFqNgIAIARBAWohBAwBCwsLVQEEf0EBIQMDQCABIANOBEAgA0EBdCIFQQJ0IABqKAIAIgYEQCAEQQJ0IAJqIAZBAWs2AgAgBUECdCAAaiAEQQFqIgQ2AgALIANBAWohAwwBCwsgBAvPAgIDfwd8A0AgBCAHSgRAIAdBAnQgA2ooAgBBAWpBGGwgBWohBiAABEAgB0EDdCIIIABqKwMAIglEAAAAAAAAAABiBEAgAiAIaisDACENIAEgCGorAwAiDiAGKwMIoSIKIAYrAwAiDCAJoCIPoyELIAYgDzkDACAGIAxEAAAAAAAAAABhBHwgDgUgBisDCCALIAmioAs5AwggBiAGKwMQIA0gCUQAAAAAAADwP2EEfCAKIAogC6GiBSAKIAuiIAyiIAmiC6CgOQMQCwUgB0EDdCABaisDACILIAYrAwihIgkgBisDACIMRAAAAAAAAPA/oCINoyEKIAYgDTkDACAGIAxEAAAAAAAAAABhBHwgCwUgBisDCCAKRAAAAAAAAPA/oqALOQMIIAYgBisDECAJIAkgCqGiRAAAAAAAAAAAoKA5AxALIAdBAWohBwwBCwsL6wMCA38MfANAIAYgCUoEQCAABHwgCUEDdCAAaisDAAVEAAAAAAAA8D8LIgxEAAAAAAAAAABiBEAgCUECdCAFaigCAEEBakEobCAHaiEIIAlBA3QiCiABaisDACEQIAIEfCACIApqKwMABUQAAAAAAAAAAAshESADBHwgCUEDdCADaisDAAVEAAAAAAAAAAALIQ4gCCsDECEPIAgrAxghEiAQIAgrAwihIhMgCCsDACINIAygoyELIAggCCsDICAEBHwgCUEDdCAEaisDAAVEAAAAAAAAAAALIBMgCyALoiALoqIgDSAMoiIUoiANIA2iIhUgFKEgDCAMoiIWoKKgIAtEAAAAAAAAGECiIAuiIBUgEaIgFiAPoqCioCALRAAAAAAAABBAoiANIA6iIAwgEqKhoqCgOQMgIAggEiAOIBMgC6IgC6IgFKIgDSAMoaKgIAtEAAAAAAAACECiIA0gEaIgDCAPoqGioKA5AxggECAIKwMIoSILIAgrAwAiDiAMoCIPoyENIAggDzkDACAIIA5EAAAAAAAAAABhBHwgEAUgCCsDCCANIAyioAs5AwggCCAIKwMQIBEgDEQAAAAAAADwP2EEfCALIAsgDaGiBSALIA2iIA6iIAyiC6CgOQMQCyAJQQFqIQkMAQsLC8ICAgN/BXwDQCAHIApKBEAgAAR8IApBA3QgAGorAwAFRAAAAAAAAPA/CyIMRAAAAAAAAAAAYgRAIApBAnQgBmooAgBBAWpBMGwgCGoiCSsDACENIApBA3QiCyABaisDACAJKwMIoSEOIAIgC2orAwAgCSsDEKEhDyANIAwgDSAMoCIQoyINoiEMIAkgEDkDACAJIAkrAwggDiANoqA5AwggCSAJKwMQIA8gDaKgOQMQIAkgCSsDGCADBHwgAyALaisDAAVEAAAAAAAAAAALIA4gD6IgDKKgoDkDGCAJIAkrAyAgBAR8IApBA3QgBGorAwAFRAAAAAAAAAAACyAOIA6iIAyioKA5AyAgCSAJKwMoIAUEfCAKQQN0IAVqKwMABUQAAAAAAAAAAAsgDyAPoiAMoqCgOQMoCyAKQQFqIQoMAQsLC5MBAgN/AnwDQCAEIAhKBEAgCEEDdCIKIAVqIAAgCmorAwAgAqEiC0QAAAAAAAAAAGQEfCABIApqKwMAIAujBUQAAAAAAAAAAAsiDJ8gDCADGzkDACAGIAhqIAtEAAAAAAAAAABlOgAAIAlBAnQgB2ogCDYCACAMmUQAAAAAAADwf2EgCWohCSAIQQFqIQgMAQsLIAkLPwEDfwNAIAEgAkoEQCADIAJBAWoiBEECdCAAaigCACACQQJ0IABqKAIAayICIAIgA0gbIQMgBCECDAELCyADCzwBAn8DQCACIARKBEAgBUECdCADaiAENgIAIAEgBEEDdCAAaisDAJlkRSAFaiEFIARBAWohBAwBCwsgBQu8BQIKfwV8A0AgBCAMSgRAIAxBAnQgAGooAgAiCCAAKAIAayELIAxBAWpBAnQgAGooAgAgCGsiDUUhCEEAIQkDQCAJIA1IBEAgCUEDdCAFagJ8IAkgC2ohCiACQQhGBEAgCkEDdCABaisDAAwBCyACQQRGBHwgCkECdCABaigCALcFIAEgCmotAAC4CwsiEjkDACASIBJiIAhyIQggCUEBaiEJDAELCyANQQFrIglBACAJQQBKG7cgA6IiFZwhFCAMQQN0IAZqRAAAAAAAAAAAOQMAAkAgCAR/QQAFAn8gFPwCIRBBACEIIA1BAWshCUEAIQ4DQCAIIAlIIAggEExxBEBBACAOQcAARg0CGiAIQQN0IAVqKwMAIhIgCUEDdCAFaisDACITpCAIIAlqQQF2QQN0IAVqKwMAIBIgE6WkpSESIAgiCiELA0AgCSALTgRAIAtBA3QgBWoiDysDACETIA8gCkEDdCAFaiIPKwMAOQMAIA8gEzkDACASIBNkIApqIQogC0EBaiELDAELCyAQIAoiC0gEQCAKQQFrIQkFIAggC0gEfyALBSAIIQoDQCAJIApOBEAgCkEDdCAFaiILKwMAIRMgCyAIQQN0IAVqIgsrAwA5AwAgCyATOQMAIBIgE2EgCGohCCAKQQFqIQoMAQsLIAgLIQgLIA5BAWohDgwBCwtBAQsLRQRAIBEiCEEBaiERIAhBAnQgB2ogDDYCAAwBCyAU/AIiCEEDdCAFaisDACIWRAAAAAAAAPB/IBQgFWEbIRIgCEEBaiEJA0AgCSANSCAUIBVicQRAIBIgCUEDdCAFaisDACITZARAIBMhEgsgCUEBaiEJDAELCyAMQQN0IAZqIBIgFmEEfCAWBSAURAAAAAAAAPA/oCAVoSAWoiAVIBShIBKioAs5AwALIAxBAWohDAwBCwsgEQs2AQJ/A0AgAiAESgRAIARBA3QiBSADaiAAIAVqKwMAIAEgBWorAwCjOQMAIARBAWohBAwBCwsL2wEDA38DfAR+A0AgBSAISgRAIAQhCyADIAhBA3QiCSAAaisDACIMmWQgASAJaisDACINRAAAAAAAAPA/ZnEEfyANIAyZIA2jpSACt6JE////////P0NjBUEACwRAIAyZ/AciDyAN/AciDoAiECACrCIRfiAOIA8gDiAQfn0gEX5CAYZ8IA5CAYaAfLohCwsgCEEDdCAGaiALIAymRAAAAAAAAAAAoEQAAAAAAAAAACAEIAtkIgkbOQMAIApBAnQgB2ogCDYCACAJRSAKaiEKIAhBAWohCAwBCwsgCguhAQIDfwF8A0AgASAGSgRAIAZBAXRBA2pBAnQgAGooAgBBgIDw/wdGIgcEfEQAAAAAAAAAAAUgAiAGQQFqQQN0IABqKwMAogshCSAEQQhGBEAgBkEDdCADaiAJOQMABSAEQQRGBEAgBkECdCADaiAJ/AI2AgAFIAMgBmogCfwCOgAACwsgBSAGaiAHOgAAIAcgCHIhCCAGQQFqIQYMAQsLIAgL3AECA38EfANAIAMgB0oEQAJAIAQgB0EDdCAAaisDAKIiCyAHQQJ0IAJqKAIAQQFqIghBA3QgBWoiCSsDAGMNACAIQQR0IAZqIQggAQR8IAdBBHQgAWorAwAFRAAAAAAAAAAACyEKIAEEfCAHQQF0QQFqQQN0IAFqKwMABUQAAAAAAAAAAAshDCAJKwMAIAtiIAQgCCsDACINIApiBHwgCiANoQUgDCAIKwMIoQuiRAAAAAAAAAAAZHJFDQAgCSALOQMAIAggCjkDACAIIAw5AwgLIAdBAWohBwwBCwsL1QMCAnwBfyABQQhGBEBBACEBA0AgASADSARAIAQgAUEDdCAAaisDAKIiBiABQQJ0IAJqKAIAQQFqQQN0IAVqIggrAwAiB2VFBEAgCCgCBEGAgPD/B0cEfyAHIAdiIAYgBmIgBEQAAAAAAAAAAGQbBUEAC0UEQCAGIAZhBEAgCCAGOQMABSAIQoCAgICAgID8/wA3AwALCwsgAUEBaiEBDAELCwUgAUEERgRAQQAhAQNAIAEgA0gEQCAEIAFBAnQiCCAAaigCALeiIgYgAiAIaigCAEEBakEDdCAFaiIIKwMAIgdlRQRAIAgoAgRBgIDw/wdHBH8gByAHYiAGIAZiIAREAAAAAAAAAABkGwVBAAtFBEAgBiAGYQRAIAggBjkDAAUgCEKAgICAgICA/P8ANwMACwsLIAFBAWohAQwBCwsFQQAhAQNAIAEgA0gEQCAEIAAgAWotAAC4oiIGIAFBAnQgAmooAgBBAWpBA3QgBWoiCCsDACIHZUUEQCAIKAIEQYCA8P8HRwR/IAcgB2IgBiAGYiAERAAAAAAAAAAAZBsFQQALRQRAIAYgBmEEQCAIIAY5AwAFIAhCgICAgICAgPz/ADcDAAsLCyABQQFqIQEMAQsLCwsLuQMDAn8CfAN7IAVBCGohBkEAIQUDQCADIAVKBEAgBP0UIQogBv0KAwAhCwNAIAFBAUogAyAFQQRqTnEEQAJAIAVBAmohByABQQhGBHsgBUEDdCAAav0ABAAFIAVBAnQgAGr9XQMA/f4BCyAK/fIBIAv9SyABQQhGBHsgB0EDdCAAav0ABAAFIAdBAnQgAGr9XQMA/f4BCyAK/fIBIAv9S/0NAAECAwgJCgsQERITGBkaGyEMIAIEeyAMIAIgBWr9XAIA/YkB/akB/VAFIAwL/aMBRQ0AIAVBBGohBQwCCwsLIAVBEGoiByADIAMgB0obIQcDQCAFIAdIBEAgBAJ8IAFBCEYEQCAFQQN0IABqKwMADAELIAFBBEYEfCAFQQJ0IABqKAIAtwUgACAFai0AALgLC6IiCCAGKwMAZQR/QQEFIAIEfyACIAVqLQAABUEACwtFBEACQCAGKwMAIQkgBigCBEGAgPD/B0cEfyAJIAliIAggCGIgBEQAAAAAAAAAAGQbBUEACw0AIAggCGEEQCAGIAg5AwAFIAZCgICAgICAgPz/ADcDAAsLCyAFQQFqIQUMAQsLDAELCws2AQF/A0AgASACSgRAIAJBA3QgAGorAwCZRP///////z9DZARAQQEPCyACQQFqIQIMAQsLQQALSQECf0EBIQQDQCACIAROBEAgBEEBa0EDdCADaiAEQQN0IgUgAGopAwAgAQR+IAEgBWopAwAFQgALfbk5AwAgBEEBaiEEDAELCwu2AQECfyABRQRAIAMgAykDCCAABH9BACEDQQAhAQNAIAIgAUEQaiIETgRAIAAgAWr9AAQA/WH9ZGkgA2ohAyAEIQEMAQsLA0AgASACSARAIAMgACABai0AAGohAyABQQFqIQEMAQsLIAMFIAILrHw3AwgPCwNAIAIgBEoEQCAEQQJ0IAFqKAIAQQFqQQN0IANqIgUgAAR+IAAgBGoxAAAFQgELIAUpAwB8NwMAIARBAWohBAwBCwsLdwIDfwF+A0AgASAFSgRAQYCAECAFQQF0IgdBAmpBA3QgAGopAwAiCDcDAEGIgBAgCEI/hyIINwMAQZCAECAINwMAQYCAECACIAMgBRAAIAZyIQYgBCAFaiAHQQNqQQN0IABqKQMAUDoAACAFQQFqIQUMAQsLIAYL8QEDAn8CfgF8A0AgBCAHSgRAIAdBAnQgA2ooAgBBAWpBBHQgBmohCAJ8IAFBCEYEQCAHQQN0IABqKwMADAELIAFBBEYEfCAHQQJ0IABqKAIAtwUgACAHai0AALgLCyIL/AZCgICAgICAgICAfyALmUQAAAAAAADgQ2MbIQkgAgR8IAdBBHQgAmorAwAFRAAAAAAAAAAACyILmUQAAAAAAADgQ2MEQCAL/AYgCXwhCQsgCCkDACEKIAggBQR+IAkgCoQgCSAKhSAFQQFGGwUgCCkDCEIBfSAKhCAJgws3AwAgCEIBNwMIIAdBAWohBwwBCwsLCyABAEGAgBALGAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA==";

export const AGGREGATES_KERNELS: Kernels = defineKernels("aggregates", BINARY, {
  addCovariances: "iiiiiiinb",
  addMoments: "iiiiiinb",
  addVariances: "iiiinb",
  anyUnsafe: "in",
  averageIntegers: "iinnnnoo",
  combineBits: "iniinnb",
  compactPicks: "bno",
  countRows: "iinb",
  divideTotals: "iino",
  dropNulls: "iino",
  fillStates: "onn",
  interpolateLists: "iinnnooo",
  keepExtreme: "ininnb",
  keepExtremes: "ininnb",
  keepPicks: "bnbn",
  keepWideExtremes: "iiinnbb",
  listBeyond: "inno",
  listTrue: "iino",
  longestList: "in",
  pickByNumbers: "inibnninbno",
  pickByTexts: "iiiiinninbno",
  pickRows: "ninbno",
  readBits: "inooo",
  readCounts: "iino",
  readExtremes: "innono",
  readPicks: "inoo",
  readStates: "innno",
  readSums: "inoo",
  readWideSums: "bnbo",
  shiftEnds: "inno",
  spreadOf: "iinnnooo",
  sumDoubles: "iiinb",
  sumIntegers: "ininb",
  sumWide: "iniinnbb",
  totalIntegers: "inino",
  unsignZeros: "ino",
});
