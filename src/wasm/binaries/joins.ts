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
  /** Writes where each key starts among the ascending ids, which are at the places from `first` on, and then their end. */
  startsOfKeys(ids: Int32Array, count: number, first: number, keys: number, starts: Int32Array): void;
  /** Writes `id + step` for each key that is there, and 0 for the others. */
  stepFromKeys(ids: Int32Array, step: number, count: number, out: Int32Array): void;
}

const BINARY =
  "AGFzbQEAAAABnQEPYAR/f39/AGAFf39/f38Bf2AHf39/f39/fwF/YAN/f38AYAZ/f39/f38AYAV/f39/fwBgAn9/AGAIf39/f39/f38Bf2AHf39/f39/fwBgBn9/f3x8fwBgAn9/AX9gEH9/f39/f39/f39/f39/f38Bf2APf39/f39/f39/f39/f39/AX9gDn9/f39/f39/f39/f39/AX9gA39/fwF8Ag8BA2VudgZtZW1vcnkCAAYDFxYGBwECAwEIBAQJAAUDBQoAAAILDA0OB7MCFghmaWxsVHJlZQAACWxpc3RQYWlycwASEGxpc3RGb3JQcm9iZVJvd3MAExBsaXN0Rm9yQnVpbGRSb3dzABQLY291bnRQbGFjZXMAFQxzdGVwRnJvbUtleXMACg5yZXBsYWNlUHJlc2VudAAMC2Ryb3BGbGFnZ2VkABAMbGFyZ2VzdEdyb3VwAA4Ka2V5c09mUm93cwAPDHN0YXJ0c09mS2V5cwALCm1hcmtGaWx0ZXIADQthcHBseUZpbHRlcgARCWJhbmRFZGdlcwAJCW9yZGVyS2V5cwAHDG5hcnJvd1JhbmdlcwAICXJhbmtUZXh0cwAGCWtlZXBCeUtleQADC2Ryb3BDbG9zZXJzAAUKa2VlcFdhbnRlZAABCGZsYWdSb3dzAAQLa2VlcEZsYWdnZWQAAgqaGxZUAgF/An4gAUEBayEBA0AgAUEASgRAIAFBA3QgAGogAUEBdCICQQN0IABqKQMAIgMgAkEBakEDdCAAaikDACIEIAMgBFUbNwMAIAFBAWshAQwBCwsLrwEBCX8gB0EEaigCACEJA0AgAiAKSgRAIApBAnQgAWooAgAiD0EATiEIIAMEfyAEIAtKIAhxIA4gC0ECdCADaigCAEZxBSAICyEMIA1BAnQiECAAaiAKQQJ0IABqKAIANgIAIAEgEGogDzYCACAFIAxxIAhFIAYgCUZxciANaiENIAggCSAMcnEhCSAIIA5qIQ4gCyAMaiELIApBAWohCgwBCwsgB0EEaiAJNgIAIA0LSgEDfwNAIAMgBUoEQCAGQQJ0IARqIAIEfyAFQQJ0IAJqKAIABSAFCyIHNgIAIAEgACAHai0AAEYgBmohBiAFQQFqIQUMAQsLIAYLZAEEfwNAIAIgB0oEQCAHQQJ0IgogAGooAgAhCSAIQQJ0IAVqIAEEfyABIApqKAIABSAHCzYCACAIQQJ0IAZqIAk2AgAgBCADayAJQR91cSADaiAIaiEIIAdBAWohBwwBCwsgCAsrAQF/A0AgASADSgRAIAIgA0ECdCAAaigCAGpBAToAACADQQFqIQMMAQsLC1IBBX8DQCACIAVKBEAgBUECdCIIIAFqKAIAIQcgBkECdCIJIANqIAAgCGooAgA2AgAgBCAJaiAHNgIAIAdBAE4gBmohBiAFQQFqIQUMAQsLIAYLtQIBCn8gASAAKAIAayEPA0AgBSAISgRAIAhBAWpBAnQgA2ooAgAgCEECdCADaigCAGshCUEAIQpBACEHIAIhAQNAIAEgCkoEQCAHAn8gDyABIApqQQF2IgxBAnQgAGooAgAiB2ohCyAJIAxBAWpBAnQgAGooAgAgB2siDSAJIA1IGyEOQQAhBwNAIA4gB0EEak4EfyAEIAdqKAIAIAcgC2ooAgBGBUEACwRAIAdBBGohBwwBCwsDQCAHIA5IBEAgBCAHai0AACAHIAtqLQAAayIQBEAgEAwDCyAHQQFqIQcMAQsLIAkgDWsLIgtFciEHIAtBAEoEQCAMQQFqIQoFIAwhAQsMAQsLIAhBA3QgBmogCrdEAAAAAAAAAECiIAe3oDkDACAEIAlqIQQgCEEBaiEIDAELCwufAQMBfAJ+AX9CACADrH0hB0EAIQMDQCACIANKBEAgA0EDdCIJIAVqIASsAnwgAUEIRgRAIAAgCWorAwAMAQsgAUEERgR/IANBAnQgAGooAgAFIAAgA2otAAALtwsiBiAGYgR+QoCAgICAgID8/wAFIAa9QgAgBkQAAAAAAAAAAGIbIghCP4dCAYggCIULIAeFfDcDACADQQFqIQMMAQsLC50BAgR/AX4DQCACIAdKBEAgB0EDdCABaikDACEKIAdBAnQiBiAFaigCACAEIAZqKAIAIgZrIggEQANAIAhBAUoEQEEAIAogCEEBdSIJIAZqQQFrQQN0IABqKQMAVWsgCXEgBmohBiAIIAlrIQgMAQsLIAdBAnQgBSAEIAMbaiAKIAZBA3QgAGopAwBVIAZqNgIACyAHQQFqIQcMAQsLC5kBAgJ/AXwDQCACIAZKBEAgBkEDdCIHIAVqAnwgAUEIRgRAIAAgB2orAwAMAQsgAUEERgR/IAZBAnQgAGooAgAFIAAgBmotAAALtwsiCCADoCAEIAggCKFEAAAAAAAAAABhBHwgCJkgA5mgRAAAAAAAABBAokQAAAAAAACwPKIFRAAAAAAAAAAAC6KgOQMAIAZBAWohBgwBCwsLOwECfwNAIAIgBEoEQCAEQQJ0IgUgA2ogASAAIAVqKAIAIgVqIAVBH3VBf3NxNgIAIARBAWohBAwBCwsLUAECfwNAIAMgBU4EQANAIAEgBkoEfyAFIAZBAnQgAGooAgBKBUEACwRAIAZBAWohBgwBCwsgBUECdCAEaiACIAZqNgIAIAVBAWohBQwBCwsLOAEDfwNAIAIgA0oEQCADQQJ0IgQgAGoiBSABIARqKAIAIAUoAgBBH3VyNgIAIANBAWohAwwBCwsLiAECA38BfANAIAIgBUoEQCAEAn8gAUEIRwRAIAFBBEYEfyAFQQJ0IABqKAIABSAAIAVqLQAACwwBCyAFQQN0IABqKwMARAAAAAAAADhDoCIIvadBACAIIAhhGwsiBkEFdnEiB0ECdCADaiAHQQJ0IANqKAIAQQEgBnRyNgIAIAVBAWohBQwBCwsLPwEDfwNAIAEgAkoEQCADIAJBAWoiBEECdCAAaigCACACQQJ0IABqKAIAayICIAIgA0gbIQMgBCECDAELCyADC1IBA38DQCABIARKBEAgBEEBakECdCAAaigCACEGA0AgBSAGSARAIAVBAnQgAmooAgBBAnQgA2ogBDYCACAFQQFqIQUMAQsLIARBAWohBAwBCwsLOQECfwNAIAMgBEoEQCAEQQJ0IABqIgUgBSgCAEEAIAIgASAEai0AAEZrcjYCACAEQQFqIQQMAQsLC6YBAgR/AXwDQCADIAdKBEACfyACBH8gB0ECdCACaigCAAUgBwshCCABQQhHBEAgAUEERgR/IAhBAnQgAGooAgAFIAAgCGotAAALDAELIAhBA3QgAGorAwBEAAAAAAAAOEOgIgu9p0EAIAsgC2EbCyEKIAlBAnQgBmogCDYCACAFIApBBXZxQQJ0IARqKAIAIAp2QQFxIAlqIQkgB0EBaiEHDAELCyAJC+YDAgp/AX4gDCgCACESAkADQCAFIBJKBEAgBAR/IBJBAnQgBGooAgAFIBILIRhBACEXIBIhEwNAIAMgF0oEQCATQQJ0IhAgAWooAgAhFSACBH4gE0EDdCACaikDAAVCAAshGiAAIBBqKAIAIRADQCAVAn9BACEUIBAgECAVTkEBIAgbDQAaIAggEGohEANAIBogEEEDdCAHaikDAFUEQCAQQQFqIhBoIRYgFSAVIBAgFnUiECAUIBZqIhR0IAhrTA0CGgwBCwsDQCAIIBBKBEAgEEEBdCIQIBogEEEDdCAHaikDAFVqIRAMAQsLIBAgCGsLIhBKBEAgDyARRgRAIBNBAnQgAGogEDYCAAwHCyAGBH8gEEECdCAGaigCAAUgEAshFgJAIANBAUoEQCAKIBJqIhQgFkECdCAJaiIZKAIARg0BIBkgFDYCAAsgEUECdCANaiAYNgIAIBEiFEEBaiERIBRBAnQgDmogFjYCAAsgEEEBaiEQDAELCyATQQJ0IABqIBU2AgAgF0EBaiEXIAUgE2ohEwwBCwsgCwRAIA8gEUYNAyARQQJ0IA1qIBg2AgAgESITQQFqIREgE0ECdCAOakF/NgIACyASQQFqIRIMAQsLIAwgBTYCACARDwsgDCASNgIAIBELgAMCCH8BfiALKAIAIREDQCADIAVsIBFKIA4gEkpxBEACQCARQQJ0Ig8gAWooAgAiEyAAIA9qKAIAIg9MDQAgESAFbyEQIAQEfyAQQQJ0IARqKAIABSAQCyIVIAlqLQAADQAgAgR+IBFBA3QgAmopAwAFQgALIRcgCiAOIBJrIhAgCiAQSBsgEmohFgNAIBIgFkgEfyATAn9BACEQIA8gDyATTkEBIAgbDQAaIAggD2ohDwNAIBcgD0EDdCAHaikDAFUEQCAPQQFqIg9oIRQgEyATIA8gFHUiDyAQIBRqIhB0IAhrTA0CGgwBCwsDQCAIIA9KBEAgD0EBdCIPIBcgD0EDdCAHaikDAFVqIQ8MAQsLIA8gCGsLIg9KBUEACwRAIBJBAnQgDGogFTYCACASIhBBAWohEiAQQQJ0IA1qIAYEfyAPQQJ0IAZqKAIABSAPCzYCACAPQQFqIQ8MAQsLIBFBAnQgAGogDzYCAAsgEUEBaiERDAELCyALIBE2AgAgEgvnAwIHfwN+IAooAgAhEANAIAMgBWwgEEoEQCAQQQJ0Ig8gAWooAgAhEyACBH4gEEEDdCACaikDAAVCAAshFiAAIA9qKAIAIQ4DQCATAn9BACERIA4gDiATTkEBIAgbDQAaIAggDmohDwNAIBYgD0EDdCAHaikDAFUEQCAPQQFqIg9oIQ4gEyATIA8gDnUiDyAOIBFqIhF0IAhrTA0CGgwBCwsDQCAIIA9KBEAgD0EBdCIPIBYgD0EDdCAHaikDAFVqIQ8MAQsLIA8gCGsLIg9KBEAgBgR/IA9BAnQgBmooAgAFIA8LIhEgCWotAAAEQAJAIAggD2oiDkEDdCAHakKAgICAgICAgIB/NwMAIA5BAXUhDgNAIA5BAEoEQCAOQQF0IhRBA3QgB2opAwAiFSAUQQFqQQN0IAdqKQMAIhcgFSAXVRsiFSAOQQN0IAdqIhEpAwBRDQIgESAVNwMAIA5BAXUhDgwBCwsLBSANIBJGBEAgEEECdCAAaiAPNgIAIAogEDYCACASDwUgECAFbyEOIBJBAnQgC2ogBAR/IA5BAnQgBGooAgAFIA4LNgIAIBIiDkEBaiESIA5BAnQgDGogETYCAAsLIA9BAWohDgwBCwsgEEEBaiEQDAELCyAKIAMgBWw2AgAgEgs5AgJ/AX4DQCACIANKBEAgA0ECdCIEIAFqKAIAIAAgBGooAgBrrCAFfCEFIANBAWohAwwBCwsgBbkL";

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
  startsOfKeys: "innno",
  stepFromKeys: "inno",
});
