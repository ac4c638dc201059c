/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /** Lists the selected rows whose value has its bit set, and gives their number. */
  applyFilter(
    values: ArrayBufferView,
    width: number,
    selection: Int32Array | null,
    count: number,
    bits: Int32Array,
    mask: number,
    rows: Int32Array,
  ): number;
  /** Adds `offset` to each number, and in the direction of `sign` more than rounding may have taken from either side. */
  bandEdges(
    values: ArrayBufferView,
    width: number,
    count: number,
    offset: number,
    sign: number,
    edges: Float64Array,
  ): void;
  /** How many places the ranges have in all. */
  countPlaces(lows: Int32Array, highs: Int32Array, count: number): number;
  /** Copies the pairs that have a build row, and gives their number. */
  dropClosers(
    probe: Int32Array,
    build: Int32Array,
    count: number,
    keptProbe: Int32Array,
    keptBuild: Int32Array,
  ): number;
  /** Gives the rows whose flag is `dropped` the id -1. */
  dropFlagged(ids: Int32Array, flags: Uint8Array, dropped: number, count: number): void;
  /** Makes the nodes above the leaves. */
  fillTree(tree: Float64Array, leaves: number): void;
  /** Sets the flags of the rows. */
  flagRows(rows: Int32Array, count: number, flags: Uint8Array): void;
  /** Keeps a pair for each row whose key is there if `found` is 1, and for each other row if `absent` is 1. */
  keepByKey(
    ids: Int32Array,
    selection: Int32Array | null,
    count: number,
    found: number,
    absent: number,
    probe: Int32Array,
    build: Int32Array,
  ): number;
  /** Lists the selected rows whose flag is `wanted`, and gives their number. */
  keepFlagged(
    flags: Uint8Array,
    wanted: number,
    selection: Int32Array | null,
    count: number,
    rows: Int32Array,
  ): number;
  /**
   * Keeps the candidates that passed if `keepsPairs` is 1, and the closers of the probe rows for which having a partner
   * is `single`. `passed` has the ascending positions of those among the candidates, or is `null` for all. `cursor[1]` is
   * whether the probe row in hand has a partner.
   */
  keepWanted(
    probe: Int32Array,
    build: Int32Array,
    count: number,
    passed: Int32Array | null,
    passedCount: number,
    keepsPairs: number,
    single: number,
    cursor: Int32Array,
  ): number;
  /** Writes the key of each row that has one. */
  keysOfRows(starts: Int32Array, keys: number, rows: Int32Array, ids: Int32Array): void;
  /** The most rows that any of the keys has. */
  largestGroup(starts: Int32Array, keys: number): number;
  /** Lists the candidates that are not `found`, and takes the others out of the tree. The cursor counts ranges. */
  listForBuildRows(
    lows: Int32Array,
    highs: Int32Array,
    thresholds: Float64Array | null,
    searches: number,
    selection: Int32Array | null,
    count: number,
    rows: Int32Array | null,
    tree: Float64Array,
    leaves: number,
    found: Uint8Array,
    cursor: Int32Array,
    probe: Int32Array,
    build: Int32Array,
    room: number,
  ): number;
  /** Lists up to `most` more candidates of each range whose probe row is not `found`. The cursor counts ranges. */
  listForProbeRows(
    lows: Int32Array,
    highs: Int32Array,
    thresholds: Float64Array | null,
    searches: number,
    selection: Int32Array | null,
    count: number,
    rows: Int32Array | null,
    tree: Float64Array | null,
    leaves: number,
    found: Uint8Array,
    most: number,
    cursor: Int32Array,
    probe: Int32Array,
    build: Int32Array,
    room: number,
  ): number;
  /**
   * Lists all candidates, by probe row. With `closes`, a build row of -1 follows those of each. With several searches,
   * `stamps` has for each build row the last probe row that it was listed for, counted from `firstStamp`.
   */
  listPairs(
    lows: Int32Array,
    highs: Int32Array,
    thresholds: Float64Array | null,
    searches: number,
    selection: Int32Array | null,
    count: number,
    rows: Int32Array | null,
    tree: Float64Array | null,
    leaves: number,
    stamps: Int32Array,
    firstStamp: number,
    closes: number,
    cursor: Int32Array,
    probe: Int32Array,
    build: Int32Array,
    room: number,
  ): number;
  /** Sets the bit of each value, among `mask + 1` words. */
  markFilter(values: ArrayBufferView, width: number, count: number, bits: Int32Array, mask: number): void;
  /** Moves each range's high if `movesHigh` is 1, or else its low, to the first place whose key is at least the sought one. */
  narrowRanges(
    sorted: Float64Array,
    sought: Float64Array,
    count: number,
    movesHigh: number,
    lows: Int32Array,
    highs: Int32Array,
  ): void;
  /** Writes the keys of numbers of `width` bytes, in the reverse order if `reverses` is 1, and adds `step` to each. */
  orderKeys(
    values: ArrayBufferView,
    width: number,
    count: number,
    reverses: number,
    step: number,
    keys: Float64Array,
  ): void;
  /**
   * Writes for each text twice the number of known texts below it, plus 1 if it is among them. Those are sorted, and the
   * bytes of both start at their first offset.
   */
  rankTexts(
    knownOffsets: Int32Array,
    knownBytes: Uint8Array,
    knownCount: number,
    offsets: Int32Array,
    bytes: Uint8Array,
    count: number,
    ranks: Float64Array,
  ): void;
  /** Replaces each of the ids that is not negative by its value. */
  replacePresent(ids: Int32Array, values: Int32Array, count: number): void;
  /** Writes for each place the greatest order key so far among those of its join key. Both arrays start at `starts[0]`. */
  runningMaxima(starts: Int32Array, groups: number, keys: Float64Array, maxima: Float64Array): void;
  /** Writes where each key starts among the ascending ids, which are at the places from `first` on, and then their end. */
  startsOfKeys(ids: Int32Array, count: number, first: number, keys: number, starts: Int32Array): void;
  /** Writes `id + step` for each key that is there, and 0 for the others. */
  stepFromKeys(ids: Int32Array, step: number, count: number, out: Int32Array): void;
}

const BINARY =
  "AGFzbQEAAAABnQEPYAR/f39/AGAFf39/f38Bf2AHf39/f39/fwF/YAN/f38AYAZ/f39/f38AYAV/f39/fwBgAn9/AGAIf39/f39/f38Bf2AHf39/f39/fwBgBn9/f3x8fwBgAn9/AX9gEH9/f39/f39/f39/f39/f38Bf2APf39/f39/f39/f39/f39/AX9gDn9/f39/f39/f39/f39/AX9gA39/fwF8Ag8BA2VudgZtZW1vcnkCAAYDGBcGBwECAwEACAQECQAFAwUKAAACCwwNDgfDAhcIZmlsbFRyZWUAAAlsaXN0UGFpcnMAExBsaXN0Rm9yUHJvYmVSb3dzABQQbGlzdEZvckJ1aWxkUm93cwAVC2NvdW50UGxhY2VzABYMc3RlcEZyb21LZXlzAAsOcmVwbGFjZVByZXNlbnQADQtkcm9wRmxhZ2dlZAARDGxhcmdlc3RHcm91cAAPCmtleXNPZlJvd3MAEAxzdGFydHNPZktleXMADAptYXJrRmlsdGVyAA4LYXBwbHlGaWx0ZXIAEgliYW5kRWRnZXMACglvcmRlcktleXMACAxuYXJyb3dSYW5nZXMACQ1ydW5uaW5nTWF4aW1hAAYJcmFua1RleHRzAAcJa2VlcEJ5S2V5AAMLZHJvcENsb3NlcnMABQprZWVwV2FudGVkAAEIZmxhZ1Jvd3MABAtrZWVwRmxhZ2dlZAACDAECCr0dF1QCAX8CfiABQQFrIQEDQCABQQBKBEAgAUEDdCAAaiABQQF0IgJBA3QgAGopAwAiAyACQQFqQQN0IABqKQMAIgQgAyAEVRs3AwAgAUEBayEBDAELCwuvAQEJfyAHQQRqKAIAIQkDQCACIApKBEAgCkECdCABaigCACIPQQBOIQggAwR/IAQgC0ogCHEgDiALQQJ0IANqKAIARnEFIAgLIQwgDUECdCIQIABqIApBAnQgAGooAgA2AgAgASAQaiAPNgIAIAUgDHEgCEUgBiAJRnFyIA1qIQ0gCCAJIAxycSEJIAggDmohDiALIAxqIQsgCkEBaiEKDAELCyAHQQRqIAk2AgAgDQtKAQN/A0AgAyAFSgRAIAZBAnQgBGogAgR/IAVBAnQgAmooAgAFIAULIgc2AgAgASAAIAdqLQAARiAGaiEGIAVBAWohBQwBCwsgBgtkAQR/A0AgAiAHSgRAIAdBAnQiCiAAaigCACEJIAhBAnQgBWogAQR/IAEgCmooAgAFIAcLNgIAIAhBAnQgBmogCTYCACAEIANrIAlBH3VxIANqIAhqIQggB0EBaiEHDAELCyAICysBAX8DQCABIANKBEAgAiADQQJ0IABqKAIAakEBOgAAIANBAWohAwwBCwsLUgEFfwNAIAIgBUoEQCAFQQJ0IgggAWooAgAhByAGQQJ0IgkgA2ogACAIaigCADYCACAEIAlqIAc2AgAgB0EATiAGaiEGIAVBAWohBQwBCwsgBgtyAgR/An4DQCABIARKBEAgBEEBakECdCAAaigCACAAKAIAayEGQoCAgICAgICAgH8hCANAIAUgBkgEQCAFQQN0IgcgA2ogCCACIAdqKQMAIgkgCCAJVRsiCDcDACAFQQFqIQUMAQsLIARBAWohBAwBCwsLtQIBCn8gASAAKAIAayEPA0AgBSAISgRAIAhBAWpBAnQgA2ooAgAgCEECdCADaigCAGshCUEAIQpBACEHIAIhAQNAIAEgCkoEQCAHAn8gDyABIApqQQF2IgxBAnQgAGooAgAiB2ohCyAJIAxBAWpBAnQgAGooAgAgB2siDSAJIA1IGyEOQQAhBwNAIA4gB0EEak4EfyAEIAdqKAIAIAcgC2ooAgBGBUEACwRAIAdBBGohBwwBCwsDQCAHIA5IBEAgBCAHai0AACAHIAtqLQAAayIQBEAgEAwDCyAHQQFqIQcMAQsLIAkgDWsLIgtFciEHIAtBAEoEQCAMQQFqIQoFIAwhAQsMAQsLIAhBA3QgBmogCrdEAAAAAAAAAECiIAe3oDkDACAEIAlqIQQgCEEBaiEIDAELCwufAQMBfAJ+AX9CACADrH0hB0EAIQMDQCACIANKBEAgA0EDdCIJIAVqIASsAnwgAUEIRgRAIAAgCWorAwAMAQsgAUEERgR/IANBAnQgAGooAgAFIAAgA2otAAALtwsiBiAGYgR+QoCAgICAgID8/wAFIAa9QgAgBkQAAAAAAAAAAGIbIghCP4dCAYggCIULIAeFfDcDACADQQFqIQMMAQsLC80CAQd/A0AgAiAISgRAQcAAIAIgCGsiBiAGQcAAShshC0EAIQlBACEGA0AgBiALSARAIAYgCGoiB0ECdCAEaigCACEKIAdBAnQgBWooAgAgCmshByAGQQJ0IgxBgIAUaiAKNgIAIAxBgIIUaiAHNgIAIAkgByAHIAlIGyEJIAZBAWohBgwBCwsDQCAJQQBKBEBBACEGA0AgBiALSARAIAZBAnQiB0GAgBRqIgogCigCACIKIAdBgIIUaiIMKAIAIgcgB0EBdSIHa0EAIAcgCmpBA3QgAGopAwAgBiAIakEDdCABaikDAFNrcWo2AgAgDCAHNgIAIAZBAWohBgwBCwsgCUEBdSEJDAELC0EAIQYDQCAGIAtIBEAgBiAIakECdCAFIAQgAxtqIAZBAnRBgIAUaigCADYCACAGQQFqIQYMAQsLIAhBQGshCAwBCwsLmQECAn8BfANAIAIgBkoEQCAGQQN0IgcgBWoCfCABQQhGBEAgACAHaisDAAwBCyABQQRGBH8gBkECdCAAaigCAAUgACAGai0AAAu3CyIIIAOgIAQgCCAIoUQAAAAAAAAAAGEEfCAImSADmaBEAAAAAAAAEECiRAAAAAAAALA8ogVEAAAAAAAAAAALoqA5AwAgBkEBaiEGDAELCws7AQJ/A0AgAiAESgRAIARBAnQiBSADaiABIAAgBWooAgAiBWogBUEfdUF/c3E2AgAgBEEBaiEEDAELCwtQAQJ/A0AgAyAFTgRAA0AgASAGSgR/IAUgBkECdCAAaigCAEoFQQALBEAgBkEBaiEGDAELCyAFQQJ0IARqIAIgBmo2AgAgBUEBaiEFDAELCws4AQN/A0AgAiADSgRAIANBAnQiBCAAaiIFIAEgBGooAgAgBSgCAEEfdXI2AgAgA0EBaiEDDAELCwuIAQIDfwF8A0AgAiAFSgRAIAQCfyABQQhHBEAgAUEERgR/IAVBAnQgAGooAgAFIAAgBWotAAALDAELIAVBA3QgAGorAwBEAAAAAAAAOEOgIgi9p0EAIAggCGEbCyIGQQV2cSIHQQJ0IANqIAdBAnQgA2ooAgBBASAGdHI2AgAgBUEBaiEFDAELCws/AQN/A0AgASACSgRAIAMgAkEBaiIEQQJ0IABqKAIAIAJBAnQgAGooAgBrIgIgAiADSBshAyAEIQIMAQsLIAMLUgEDfwNAIAEgBEoEQCAEQQFqQQJ0IABqKAIAIQYDQCAFIAZIBEAgBUECdCACaigCAEECdCADaiAENgIAIAVBAWohBQwBCwsgBEEBaiEEDAELCws5AQJ/A0AgAyAESgRAIARBAnQgAGoiBSAFKAIAQQAgAiABIARqLQAARmtyNgIAIARBAWohBAwBCwsLpgECBH8BfANAIAMgB0oEQAJ/IAIEfyAHQQJ0IAJqKAIABSAHCyEIIAFBCEcEQCABQQRGBH8gCEECdCAAaigCAAUgACAIai0AAAsMAQsgCEEDdCAAaisDAEQAAAAAAAA4Q6AiC72nQQAgCyALYRsLIQogCUECdCAGaiAINgIAIAUgCkEFdnFBAnQgBGooAgAgCnZBAXEgCWohCSAHQQFqIQcMAQsLIAkL5gMCCn8BfiAMKAIAIRICQANAIAUgEkoEQCAEBH8gEkECdCAEaigCAAUgEgshGEEAIRcgEiETA0AgAyAXSgRAIBNBAnQiECABaigCACEVIAIEfiATQQN0IAJqKQMABUIACyEaIAAgEGooAgAhEANAIBUCf0EAIRQgECAQIBVOQQEgCBsNABogCCAQaiEQA0AgGiAQQQN0IAdqKQMAVQRAIBBBAWoiEGghFiAVIBUgECAWdSIQIBQgFmoiFHQgCGtMDQIaDAELCwNAIAggEEoEQCAQQQF0IhAgGiAQQQN0IAdqKQMAVWohEAwBCwsgECAIawsiEEoEQCAPIBFGBEAgE0ECdCAAaiAQNgIADAcLIAYEfyAQQQJ0IAZqKAIABSAQCyEWAkAgA0EBSgRAIAogEmoiFCAWQQJ0IAlqIhkoAgBGDQEgGSAUNgIACyARQQJ0IA1qIBg2AgAgESIUQQFqIREgFEECdCAOaiAWNgIACyAQQQFqIRAMAQsLIBNBAnQgAGogFTYCACAXQQFqIRcgBSATaiETDAELCyALBEAgDyARRg0DIBFBAnQgDWogGDYCACARIhNBAWohESATQQJ0IA5qQX82AgALIBJBAWohEgwBCwsgDCAFNgIAIBEPCyAMIBI2AgAgEQuAAwIIfwF+IAsoAgAhEQNAIAMgBWwgEUogDiASSnEEQAJAIBFBAnQiDyABaigCACITIAAgD2ooAgAiD0wNACARIAVvIRAgBAR/IBBBAnQgBGooAgAFIBALIhUgCWotAAANACACBH4gEUEDdCACaikDAAVCAAshFyAKIA4gEmsiECAKIBBIGyASaiEWA0AgEiAWSAR/IBMCf0EAIRAgDyAPIBNOQQEgCBsNABogCCAPaiEPA0AgFyAPQQN0IAdqKQMAVQRAIA9BAWoiD2ghFCATIBMgDyAUdSIPIBAgFGoiEHQgCGtMDQIaDAELCwNAIAggD0oEQCAPQQF0Ig8gFyAPQQN0IAdqKQMAVWohDwwBCwsgDyAIawsiD0oFQQALBEAgEkECdCAMaiAVNgIAIBIiEEEBaiESIBBBAnQgDWogBgR/IA9BAnQgBmooAgAFIA8LNgIAIA9BAWohDwwBCwsgEUECdCAAaiAPNgIACyARQQFqIREMAQsLIAsgETYCACASC+cDAgd/A34gCigCACEQA0AgAyAFbCAQSgRAIBBBAnQiDyABaigCACETIAIEfiAQQQN0IAJqKQMABUIACyEWIAAgD2ooAgAhDgNAIBMCf0EAIREgDiAOIBNOQQEgCBsNABogCCAOaiEPA0AgFiAPQQN0IAdqKQMAVQRAIA9BAWoiD2ghDiATIBMgDyAOdSIPIA4gEWoiEXQgCGtMDQIaDAELCwNAIAggD0oEQCAPQQF0Ig8gFiAPQQN0IAdqKQMAVWohDwwBCwsgDyAIawsiD0oEQCAGBH8gD0ECdCAGaigCAAUgDwsiESAJai0AAARAAkAgCCAPaiIOQQN0IAdqQoCAgICAgICAgH83AwAgDkEBdSEOA0AgDkEASgRAIA5BAXQiFEEDdCAHaikDACIVIBRBAWpBA3QgB2opAwAiFyAVIBdVGyIVIA5BA3QgB2oiESkDAFENAiARIBU3AwAgDkEBdSEODAELCwsFIA0gEkYEQCAQQQJ0IABqIA82AgAgCiAQNgIAIBIPBSAQIAVvIQ4gEkECdCALaiAEBH8gDkECdCAEaigCAAUgDgs2AgAgEiIOQQFqIRIgDkECdCAMaiARNgIACwsgD0EBaiEODAELCyAQQQFqIRAMAQsLIAogAyAFbDYCACASCzkCAn8BfgNAIAIgA0oEQCADQQJ0IgQgAWooAgAgACAEaigCAGusIAV8IQUgA0EBaiEDDAELCyAFuQsLkQQCAEGAgBQLgAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAEGAghQLgAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";

export const JOINS_KERNELS: Kernels = defineKernels("joins", BINARY, {
  applyFilter: "ininino",
  bandEdges: "innnno",
  countPlaces: "iin",
  dropClosers: "iinoo",
  dropFlagged: "binn",
  fillTree: "bn",
  flagRows: "inb",
  keepByKey: "iinnnoo",
  keepFlagged: "inino",
  keepWanted: "bbninnnb",
  keysOfRows: "inib",
  largestGroup: "in",
  listForBuildRows: "biininibniboon",
  listForProbeRows: "biininiininboon",
  listPairs: "biininiinbnnboon",
  markFilter: "innbn",
  narrowRanges: "iinnbb",
  orderKeys: "innnno",
  rankTexts: "iiniino",
  replacePresent: "bin",
  runningMaxima: "inio",
  startsOfKeys: "innno",
  stepFromKeys: "inno",
});
