/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /**
   * The element at each index, or -1. Indexes count from `origin`, and if that is 1 negative ones count from the end.
   * One that is out of bounds has the outcome `outside`.
   */
  elementsAt(
    offsets: Int32Array,
    count: number,
    indexes: Int32Array,
    step: number,
    origin: number,
    outside: number,
    found: Int32Array,
    outcomes: Uint8Array,
  ): void;
  /** The element at each place of a list, or -1 if the list is empty or null. These offsets may start anywhere. */
  elementsOf(
    offsets: Int32Array,
    nulls: Uint8Array | null,
    owners: Int32Array,
    places: Int32Array,
    count: number,
    elements: Int32Array,
  ): void;
  /** The first greatest element of each list for a `sign` of 1, or the least for -1. It is -1 if all are null. */
  extremeElements(
    offsets: Int32Array,
    count: number,
    kind: number,
    keys: ArrayBufferView,
    bytes: Uint8Array | null,
    nulls: Uint8Array | null,
    sign: number,
    found: Int32Array,
  ): void;
  /** The first element of each list that equals its sought value, or -1. A `step` of 0 seeks the same in all. */
  findElements(
    offsets: Int32Array,
    count: number,
    kind: number,
    keys: ArrayBufferView,
    bytes: Uint8Array | null,
    nulls: Uint8Array | null,
    soughtKeys: ArrayBufferView,
    soughtBytes: Uint8Array | null,
    step: number,
    found: Int32Array,
  ): void;
  /** Whether each list has a found element. If not, it is null when any of its elements is. */
  hasElements(
    offsets: Int32Array,
    count: number,
    found: Int32Array,
    nulls: Uint8Array | null,
    has: Uint8Array,
    outcomes: Uint8Array,
  ): void;
  /** Writes the elements whose flag is `wanted` and not null, and the offsets of the lists of them. Gives their number. */
  keepElements(
    offsets: Int32Array,
    count: number,
    flags: Uint8Array,
    nulls: Uint8Array | null,
    wanted: number,
    kept: Int32Array,
    ranks: Int32Array,
    keptOffsets: Int32Array,
  ): number;
  /** The list of each of the elements from `first` up to `end`, which begin in the list `row` or a later one. */
  ownersOf(offsets: Int32Array, row: number, first: number, end: number, owners: Int32Array): void;
  /** The place in its list of each element from `first` on. */
  placesOf(offsets: Int32Array, owners: Int32Array, first: number, count: number, places: Int32Array): void;
  /** The place of each found element in its list, counted from 1, or 0. */
  positionsOf(offsets: Int32Array, count: number, found: Int32Array, positions: Float64Array): void;
  /** Offsets from 0 for lists of at `least` so many elements, and none of those under a null. Gives the last. */
  presentOffsets(
    offsets: Int32Array,
    nulls: Uint8Array | null,
    count: number,
    least: number,
    out: Int32Array,
  ): number;
  /** Three-valued OR of each list's flags if `decisive` is 1, and AND if it is 0. */
  quantify(
    offsets: Int32Array,
    count: number,
    flags: Uint8Array,
    nulls: Uint8Array | null,
    decisive: number,
    answers: Uint8Array,
    outcomes: Uint8Array,
  ): void;
  /** The elements of each list in a stable order, ascending for a `sign` of 1. `spare` is as long as `order`. */
  sortElements(
    offsets: Int32Array,
    count: number,
    kind: number,
    keys: ArrayBufferView,
    bytes: Uint8Array | null,
    nulls: Uint8Array | null,
    sign: number,
    nullsFirst: boolean,
    order: Int32Array,
    spare: Int32Array,
  ): void;
}

const BINARY =
  "AGFzbQEAAAABUAhgCn9/f39/f39/f38AYAh/f39/f39/fwBgBX9/f39/AGAGf39/f39/AGAHf39/f39/fwBgBX9/f39/AX9gBH9/f38AYAh/f39/f39/fwF/Ag8BA2VudgZtZW1vcnkCAA0DDQwAAAEEBQYCAgcDAwEHqAEMCmVsZW1lbnRzQXQACwplbGVtZW50c09mAAoLaGFzRWxlbWVudHMACQxrZWVwRWxlbWVudHMACAhvd25lcnNPZgAHCHBsYWNlc09mAAYLcG9zaXRpb25zT2YABQ5wcmVzZW50T2Zmc2V0cwAECHF1YW50aWZ5AAMPZXh0cmVtZUVsZW1lbnRzAAIMZmluZEVsZW1lbnRzAAEMc29ydEVsZW1lbnRzAAAKwBoMlwgCEH8CfANAIAEgF0oEQCAXQQFqQQJ0IABqKAIAIRUgF0ECdCAAaigCACILIRMgBUEAIAcbBEAgCyEOA0AgDiAVSARAIAUEfyAFIA5qLQAABUEACwRAIBMiCkEBaiETIApBAnQgCGogDjYCAAsgDkEBaiEODAELCwsgEyEOIAshCgNAIAogFUgEQCAFBH8gBSAKai0AAEEARwVBAAtFBEAgDiAOIBNrQQdxayEYIA4iDEEBaiEOA0AgDCAYSgR/An8gDEEBa0ECdCAIaigCACEPIAJFBEAgD0ECdCADaigCACISIApBAnQgA2ooAgAiDUogDSASSmsMAQsgAkEBRgRAIA9BA3QgA2orAwAiGiAKQQN0IANqKwMAIhtkIBogG2NrIBogGmJqIBsgG2JrDAELIAQgD0ECdCADaigCACISaiEZIAQgCkECdCADaigCACINaiEUQQAhECAPQQFqQQJ0IANqKAIAIBJrIhEgCkEBakECdCADaigCACANayIPIA8gEUobIRIDQCAQIBJIBEAgECAZai0AACAQIBRqLQAAayINBEAgDQwDCyAQQQFqIRAMAQsLIBEgD2sLIAZsQQBKBUEACwRAIAxBAnQgCGogDEEBayIMQQJ0IAhqKAIANgIADAELCyAMQQJ0IAhqIAo2AgALIApBAWohCgwBCwsgCyEMIA4hCwNAIAsgFUgEQCAFBH8gBSAMai0AAAVBAAsEQCALIgpBAWohCyAKQQJ0IAhqIAw2AgALIAxBAWohDAwBCwtBCCEWA0AgDiATayIKIBZKBEAgE0ECdCILIAlqIAggC2ogCkECdPwKAAAgEyELA0AgDiALIBZqIhJKBEAgEiAWaiIKIA4gCiAOSBshFSALIQwgEiEKA0AgCyAVSARAIAogFUYiDQR/IA0FIAwgEkgEfwJ/IAxBAnQgCWooAgAhESAKQQJ0IAlqKAIAIQ8gAkUEQCARQQJ0IANqKAIAIhQgD0ECdCADaigCACINSiANIBRKawwBCyACQQFGBEAgEUEDdCADaisDACIaIA9BA3QgA2orAwAiG2QgGiAbY2sgGiAaYmogGyAbYmsMAQsgBCARQQJ0IANqKAIAIhRqIRggBCAPQQJ0IANqKAIAIg1qIRlBACEQIBFBAWpBAnQgA2ooAgAgFGsiESAPQQFqQQJ0IANqKAIAIA1rIg8gDyARShshFANAIBAgFEgEQCAQIBhqLQAAIBAgGWotAABrIg0EQCANDAMLIBBBAWohEAwBCwsgESAPawsgBmxBAEwFQQALCwRAIAwiDUEBaiEMBSAKIg1BAWohCgsgC0ECdCAIaiANQQJ0IAlqKAIANgIAIAtBAWohCwwBCwsMAQsLIBZBAXQhFgwBCwsgF0EBaiEXDAELCwvfBQIKfwJ8IAFBAnQiCiAAaigCACEMQQAgAkECRyAIGwRAIAlB/wEgCvwLAEEAIQFBACEEA0AgASAMSARAAn8gASEHIAJFBEAgAUECdCADaigCACIBIAYoAgAiCEogASAISGsMAQsgAkEBRgRAIAdBA3QgA2orAwAiFCAGKwMAIhVkIBQgFWNrIBQgFGJqIBUgFWJrDAELIAdBAnQgA2ooAgAiCCENIAYoAgAiCiELQQAhASAHQQFqQQJ0IANqKAIAIAhrIgggBkEEaigCACAKayIKIAggCkgbIQ8DQCABIA9IBEAgASANai0AACABIAtqLQAAayIOBEAgDgwDCyABQQFqIQEMAQsLIAggCmsLBH9BAQUgBQR/IAUgB2otAAAFQQALCwR/IAcFA0AgByAEQQFqIgFBAnQgAGooAgBOBEAgASEEDAELCyAEQQJ0IAlqIAc2AgAgBEEBakECdCAAaigCAEEBawtBAWohAQwBCwsPC0EAIQwDQCABIAxKBEAgDEEBakECdCAAaigCACEPIAxBAnQgAGooAgAhCgNAIAogD0gEfwJ/IAggDGwhCyACRQRAIApBAnQgA2ooAgAiDSALQQJ0IAZqKAIAIgtKIAsgDUprDAELIAJBAUYEQCAKQQN0IANqKwMAIhQgC0EDdCAGaisDACIVZCAUIBVjayAUIBRiaiAVIBViawwBCyAEIApBAnQgA2ooAgAiDmohESAHIAtBAnQgBmooAgAiEGohEkEAIQ0gCkEBakECdCADaigCACAOayIOIAtBAWpBAnQgBmooAgAgEGsiCyALIA5KGyEQA0AgDSAQSARAIA0gEWotAAAgDSASai0AAGsiEwRAIBMMAwsgDUEBaiENDAELCyAOIAtrCwR/QQEFIAUEfyAFIApqLQAABUEACwsFQQALBEAgCkEBaiEKDAELCyAMQQJ0IAlqQX8gCiAKIA9OGzYCACAMQQFqIQwMAQsLC6gDAgp/AnwDQCABIAtKBEAgC0EBakECdCAAaigCACENIAtBAnQgAGooAgAhCANAIAggDUgEfyAFBH8gBSAIai0AAAVBAAsFQQALBEAgCEEBaiEIDAELCyAIQQFqIQkDQCAJIA1IBEAgBQR/IAUgCWotAABBAEcFQQALRQRAIAggCSAIa0EAAn8gAkUEQCAJQQJ0IANqKAIAIgogCEECdCADaigCACIISiAIIApKawwBCyACQQFGBEAgCUEDdCADaisDACISIAhBA3QgA2orAwAiE2QgEiATY2sgEiASYmogEyATYmsMAQsgBCAJQQJ0IANqKAIAIgxqIQ8gBCAIQQJ0IANqKAIAIg5qIRBBACEKIAlBAWpBAnQgA2ooAgAgDGsiDCAIQQFqQQJ0IANqKAIAIA5rIgggCCAMShshDgNAIAogDkgEQCAKIA9qLQAAIAogEGotAABrIhEEQCARDAMLIApBAWohCgwBCwsgDCAIawsgBmxBAEprcWohCAsgCUEBaiEJDAELCyALQQJ0IAdqQX8gCCAIIA1OGzYCACALQQFqIQsMAQsLC5sBAQZ/A0AgASAHSgRAQQAhCUEAIQogB0ECdCAAaigCACEIIAdBAWpBAnQgAGooAgAhCwNAIAggC0gEQCADBH8gAyAIai0AAAVBAAsiDEF/cyAEIAIgCGotAABGcSAJciEJIAogDHIhCiAIQQFqIQgMAQsLIAUgB2ogBCAJRjoAACAGIAdqIAlBf3MgCnE6AAAgB0EBaiEHDAELCwttAQN/IARBADYCAANAIAIgBUoEQCAFQQFqIgdBAnQgBGogBiABBH8gASAFai0AAAVBAAsEf0EABSAFQQFqQQJ0IABqKAIAIAVBAnQgAGooAgBrCyIFIAMgAyAFSBtqIgY2AgAgByEFDAELCyAGC0cBAn8DQCABIARKBEAgBEEDdCADaiAEQQJ0IgUgAmooAgAgACAFaigCAGtBAWoiBUEAIAVBAEobtzkDACAEQQFqIQQMAQsLCzwBAn8DQCADIAVKBEAgBUECdCIGIARqIAIgBWogASAGaigCAEECdCAAaigCAGs2AgAgBUEBaiEFDAELCwu/AQEBfyAEQQAgAyACa0ECdPwLAANAIAIgA0gEfyACIAFBAWpBAnQgAGooAgBOBUEACwRAIAFBAWohAQwBCwsgAUEBaiEFA0AgAiADSAR/IAMgBUECdCAAaigCAEoFQQALBEAgBUECdCAAaigCACACa0ECdCAEaiAFNgIAIAVBAWohBQwBCwtBACEAA0AgAyACayAASgRAIABBAnQgBGoiBSABIAUoAgAiBSABIAVKGyIBNgIAIABBAWohAAwBCwsLrAEBBH8gAUECdCAAaigCACEKA0AgCCAKSARAIAhBAnQgBmogCTYCACAJQQJ0IAVqIAg2AgAgCSAEIAIgCGotAABGIANFIgsEfyALBSADIAhqLQAARQtBAEdxaiEJIAhBAWohCAwBCwsgCkECdCAGaiAJNgIAQQAhAgNAIAEgAk4EQCACQQJ0IgMgB2ogACADaigCAEECdCAGaigCADYCACACQQFqIQIMAQsLIAkLkQEBA38DQCABIAZKBEBBACEIIAMEfyAGQQJ0IAJqKAIAQQBIBUEACwRAIAZBAnQgAGooAgAhBwNAIAcgBkEBakECdCAAaigCAEgEQEEBIAggAyAHai0AABshCCAHQQFqIQcMAQsLCyAEIAZqIAZBAnQgAmooAgBBAE46AAAgBSAGaiAIOgAAIAZBAWohBgwBCwsLeQEDfwNAIAQgB0oEQCAHQQJ0IgggBWogAiAIaigCACEGIAEEfyABIAZqLQAABUEACwR/QQAFIAZBAWpBAnQgAGooAgAgBkECdCAAaigCAGsLBH8gBkECdCAAaigCACADIAhqKAIAagVBfws2AgAgB0EBaiEHDAELCwuNAQEIfwNAIAEgCEoEQCAIQQFqIgxBAnQgAGooAgAgCEECdCINIABqKAIAIg5rIgkgCSADIAhsQQJ0IAJqKAIAIgpqIAogBGsgBEEBRiIPIApBAEhxGyIJSyELIAYgDWogCSAOakF/IAsbNgIAIAcgCGpBAkEAIAUgCxtBACAPIAobGzoAACAMIQgMAQsLCw==";

export const LISTS_KERNELS: Kernels = defineKernels("lists", BINARY, {
  elementsAt: "ininnnoo",
  elementsOf: "iiiino",
  extremeElements: "inniiino",
  findElements: "inniiiiino",
  hasElements: "iniioo",
  keepElements: "iniinooo",
  ownersOf: "innno",
  placesOf: "iinno",
  positionsOf: "inio",
  presentOffsets: "iinno",
  quantify: "iniinoo",
  sortElements: "inniiinnoo",
});
