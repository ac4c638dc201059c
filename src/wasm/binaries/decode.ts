/* Made by `npm run build:kernels` from `assembly/`. Do not edit it. */

import { defineKernels } from "../kernels.js";

export interface Kernels {
  /**
   * DELTA_BINARY_PACKED, from its first value on: writes `count` integers of 4 or 8 bytes. Sums wrap, as the format
   * wants. Gives how many bytes they took, or a fault.
   */
  addDeltas(
    bytes: Uint8Array,
    length: number,
    miniBlocks: number,
    miniSize: number,
    valueBytes: number,
    out: ArrayBufferView,
    count: number,
  ): number;
  /** For integers in two's complement, the highest byte first, of one `width` or between `offsets`. Gives 1 if each fits a long. */
  bigEndianToLongs(
    bytes: Uint8Array,
    offsets: Int32Array | null,
    width: number,
    longs: Uint8Array,
    count: number,
  ): number;
  /** Copies what `findValues` has found. */
  copyValues(
    bytes: Uint8Array,
    starts: Int32Array,
    offsets: Int32Array,
    count: number,
    out: Uint8Array,
  ): void;
  /** Adds the rows that start among some entries to `started`, up to `most`. Gives how many entries those rows have here. */
  countStarts(repetitions: Int32Array, entries: number, most: number, started: Int32Array): number;
  /** Snappy's raw format, without the length that it starts with. Gives 1 if it holds just `size` bytes. */
  expandSnappy(input: Uint8Array, inputBytes: number, output: Uint8Array, size: number): number;
  /** Writes the offsets of a list's rows. Gives the number of its elements, or -1 if the levels contradict each other. */
  findListOffsets(
    definitions: Int32Array,
    repetitions: Int32Array,
    entries: number,
    defined: number,
    reached: number,
    lists: number,
    offsets: Int32Array,
  ): number;
  /** Writes whether each of a field's rows is null. `counts` gets the number of its rows, and of those that are not. */
  findPresence(
    definitions: Int32Array,
    repetitions: Int32Array | null,
    entries: number,
    defined: number,
    reached: number,
    lists: number,
    nulls: Uint8Array,
    counts: Int32Array,
  ): void;
  /**
   * Walks `count` values that each come after their length. Writes where each of them starts, or each at the ascending
   * `places`, and the offsets that they get side by side. Gives how many bytes it has passed, or a fault.
   */
  findValues(
    bytes: Uint8Array,
    length: number,
    count: number,
    places: Int32Array | null,
    wanted: number,
    starts: Int32Array,
    offsets: Int32Array,
  ): number;
  /** Writes 1 for each of `count` rows, and 0 for the others of `length`. */
  flagRows(rows: Int32Array, count: number, flags: Uint8Array, length: number): void;
  /** Nanoseconds of the day, then a Julian day. For its last years Spark lets the sum wrap around 64 bits. */
  int96ToMicros(bytes: Uint8Array, longs: Uint8Array, count: number): void;
  /** BYTE_STREAM_SPLIT has the first byte of every value, then the second of every value, and so on. */
  interleave(streams: Uint8Array, width: number, count: number, out: Uint8Array): void;
  /** Writes the values that `measurePrefixes` has measured. */
  joinPrefixes(
    suffixes: Uint8Array,
    suffixOffsets: Int32Array,
    offsets: Int32Array,
    count: number,
    out: Uint8Array,
  ): void;
  /** Writes the rows, numbered from `first`, that are not null and whose entry `passes`, and their codes. Gives their number. */
  keepCodes(
    passes: Uint8Array,
    codes: Int32Array,
    nulls: Uint8Array | null,
    rows: number,
    first: number,
    keptRows: Int32Array,
    keptCodes: Int32Array,
  ): number;
  /** For values of which none is NaN. */
  largestMagnitude(values: Float64Array, count: number): number;
  lookUpDoubles(
    entries: Float64Array,
    codes: Int32Array,
    nulls: Uint8Array | null,
    out: Float64Array,
    rows: number,
  ): void;
  lookUpInts(
    entries: Int32Array,
    codes: Int32Array,
    nulls: Uint8Array | null,
    out: Int32Array,
    rows: number,
  ): void;
  /** Writes the offsets of values that start with `shared` bytes of the one before. Gives their total size, or a fault. */
  measurePrefixes(shared: Int32Array, suffixOffsets: Int32Array, count: number, offsets: Int32Array): number;
  /** Rounds down. */
  nanosToMicros(bytes: Uint8Array, longs: Uint8Array, count: number): void;
  /** Gives 1 if any of the signed integers needs more bits. */
  overflowsBits(values: Int32Array, bits: number, count: number): number;
  /** Copies the values of `width` bytes that stand at some places. */
  pickValues(
    values: ArrayBufferView,
    width: number,
    places: Int32Array,
    count: number,
    out: ArrayBufferView,
  ): void;
  /**
   * For `count` selected rows, which are numbered from `first`, of `length`: writes which are null, and the places of
   * the values of the others. Gives the number of those. `before` is scratch, with an element for each eight rows.
   */
  placeRows(
    rows: Int32Array,
    count: number,
    first: number,
    nulls: Uint8Array | null,
    length: number,
    before: Int32Array,
    places: Int32Array,
    selectedNulls: Uint8Array,
  ): number;
  /** Multiplies integers of 4 or 8 bytes by a power of ten. Gives 1 if every product fits a long. */
  scaleToLongs(bytes: Uint8Array, width: number, factor: number, longs: Uint8Array, count: number): number;
  /** Writes each long as the nearest double and a pair for what remains. Gives 1 if any is past ±(2^53−1). */
  splitLongs(
    bytes: Uint8Array,
    isSigned: boolean,
    out: Float64Array,
    rest: Float64Array,
    count: number,
  ): number;
  /** For texts in `length` bytes that start at the first offset: gives 1 if one starts in the middle of a character. */
  splitsCharacter(bytes: Uint8Array, length: number, offsets: Int32Array, count: number): number;
  /**
   * Moves the first `count` values, of 1, 4, 8 or 16 bytes, to the rows that are not null. A null gets a copy of the value
   * before it, which takes no branch, or else zeros.
   */
  spread(values: ArrayBufferView, width: number, count: number, nulls: Uint8Array, rows: number): void;
  /** Writes the offsets of values of these lengths, which have `most` bytes between them. Gives 0 or a fault. */
  sumLengths(lengths: Int32Array, count: number, most: number, offsets: Int32Array): number;
  /** Writes a byte for each of `count` bits, from a bit of the first byte on. */
  unpackBooleans(bytes: Uint8Array, firstBit: number, out: Uint8Array, count: number): void;
  /** For levels of one bit: writes 1 for each of the next `count` that is 0. Gives how many are, or a fault. */
  unpackNulls(
    cursor: Int32Array,
    bytes: Uint8Array,
    length: number,
    nulls: Uint8Array,
    count: number,
  ): number;
  /** Writes the next `count` values, of which none may be above `most`. Gives 0 or a fault. */
  unpackRuns(
    cursor: Int32Array,
    bytes: Uint8Array,
    length: number,
    width: number,
    most: number,
    out: Int32Array,
    count: number,
  ): number;
  widenFloats(bytes: Uint8Array, out: Float64Array, count: number): void;
  widenInts(bytes: Uint8Array, out: Float64Array, count: number): void;
  /** Gives 1 if every long is surely exact as a double. If not, it may stop early. */
  widenLongs(bytes: Uint8Array, out: Float64Array, count: number): number;
  widenUnsigned(bytes: Uint8Array, out: Float64Array, count: number): void;
}

const BINARY =
  "AGFzbQEAAAABYQxgBX9/f39/AGAHf39/f39/fwF/YAN/f38AYAR/f39/AX9gBX9/f39/AX9gBH9/f38AYAN/f38Bf2AAAGAIf39/f39/f38Bf2ACf38BfGAIf39/f39/f38AYAR/f39/AXwCDwEDZW52Bm1lbW9yeQIAAwMjIgcDAQQFAAgABQIGAgIEBAYCCQIECgEDAAABBQEDAwsAAQAGHwZ+AUIAC38BQQALfwFBAAt/AUEAC38BQQALfwFBAAsH3QMhCmNvcHlWYWx1ZXMAIQpmaW5kVmFsdWVzACAMam9pblByZWZpeGVzAB8PbWVhc3VyZVByZWZpeGVzAB4Pc3BsaXRzQ2hhcmFjdGVyAB0Kc3VtTGVuZ3RocwAcCWFkZERlbHRhcwAbCGZsYWdSb3dzABoJa2VlcENvZGVzABkNbG9va1VwRG91YmxlcwAYCmxvb2tVcEludHMAFwtjb3VudFN0YXJ0cwAWD2ZpbmRMaXN0T2Zmc2V0cwAVDGZpbmRQcmVzZW5jZQAUEGJpZ0VuZGlhblRvTG9uZ3MAEw1pbnQ5NlRvTWljcm9zABIQbGFyZ2VzdE1hZ25pdHVkZQARDW5hbm9zVG9NaWNyb3MAEA1vdmVyZmxvd3NCaXRzAA8Mc2NhbGVUb0xvbmdzAA4Kc3BsaXRMb25ncwANC3dpZGVuRmxvYXRzAAwJd2lkZW5JbnRzAAsKd2lkZW5Mb25ncwAKDXdpZGVuVW5zaWduZWQACQppbnRlcmxlYXZlAAgKcGlja1ZhbHVlcwAHCXBsYWNlUm93cwAGBnNwcmVhZAAFDnVucGFja0Jvb2xlYW5zAAQLdW5wYWNrTnVsbHMAAwp1bnBhY2tSdW5zAAIMZXhwYW5kU25hcHB5AAEIAQAMAQMKuD8ifwEDfwNAIABBgAJJBEAgAEECdEHAgAhqIABBA3EiAUEBRgR/IABBAnZBB3FBBGoFIABBAnZBAWoLIgIgAQR/QQEgAUEBa3RBAWoFIAJBAWoLQQh0ciABBH8gAEEFdkEIdEEAIAFBAUYbBSACC0EQdHI2AgAgAEEBaiEADAELCwufBAEHfyAAIAFqIQYgAiADaiIHQdAAayEIIAAhASACIQADQCABIAZJBEAgAS0AACIEQQNxIQMgBEECdCIEQcGACGotAAAhCSADQQJ0QcCICGooAgAgASgCAXEgBEHAgAhqKAIAIgRBEHZqIgUgACACa00gBSAEQf8BcSIETyAEQSBNcXEgACAITXEEfyAAIAAgBWsgAUEBaiADGyID/QAEAP0LBAAgAEEQaiADQRBqIAEgBEEQSxv9AAQA/QsEACABIAlqBSADBH8gByAAayAESSAFQQFrIAAgAmtPcgRAQQAPCyAAIAhNBEAgACEDIAAgBGohCgNAIAMgAyAFa/0ABAD9CwQAIAVBEEkEQCADIAVqIQMgBUEBdCEFBSADQRBqIQMLIAMgCkkNAAsFIAAhAwNAIAAgBGogA0sEQCADIAMgBWstAAA6AAAgA0EBaiEDDAELCwsgASAJagUgAUEBaiEBIARBPEsEQCABKAIAQX9BwAAgBGtBA3R2cSAEQTxrIAFqIQFBAWohBAtBASAHIABrIARJQQEgBiABayAESSABIAZLQQEgBBsbGwRAQQAPCyAAIAhLIARBwABLcgRAIAAgASAE/AoAAAVBACEDA0AgA0HAAEkEQCAAIANqIAEgA2r9AAQA/QsEACADQRBqIQMMAQsLCyABIARqCwshASAAIARqIQAMAQsLIAEgBkYiAQR/IAAgB0YFIAELQQBHC6EJAwd/CHsBfCAAKAIAJAEgAEEEaigCACQCIABBCGooAgAkAyAAQQxqKAIAJAQgAEEQaigCACQFA0AgCEEISARAIAhBAnQiCkGAgAhqIAMgCGwgA0ECdEF4cUEAIAhBBE4bayIHQQN1QYGChAhsQYCCiBhqNgIAIApBoIAIakGAASAHQQdxdjYCACAIQQFqIQgMAQsLQQAhCANAIAYgCEoEQCMCRQRAAn9BACEJQQAhCyMBIQcDQEF/IAIgB0wNARogByIKQQFqIQcgASAKai0AACEKQX0gCUEcTgR/IApB/wBxQQ9BACAJQRxGG0sFQQALDQEaIApB/wBxIAl0IAtyIQsgCkGAAU8EQEEjIAlBB2oiCiAKQSNOGyEJDAELCyALQQF2IQogC0EBcQRAIAMEQCAKQQN0JAIgAyAKbCIJIAIgB2siC0ogCkGAgIAQT3IEQEF/IAu3IAq3IAO3IhaipPwCIglFDQMaIAm3RAAAAAAAACBAoiAWo0QAAMD////fQaT8AiQCC0F/JAMgByQEQQAkBSAHIAlqJAEFQYCAgMAAIAogCkGAgIDAAE8bQQN0JAJBACQDIAckAQsFQX8gA0EHakEDdSIJIAIgB2tKDQEaQX4gBCADBH8gASAHaigCAEF/QSAgCUEDdGt2cQVBAAsiC0kNARogCiQCIAskAyAHIAlqJAELQQALIgcEQCAHDwsLIwIjAiIHIAYgCGsiCiAHIApIGyAIaiIKIAhrayQCIwMiCUEATgRAIAn9ESEOA0AgCCAKSCAGIAhBEGoiB05xBEAgCEECdCAFaiIIIA79CwQAIAggDv0LBBAgCCAO/QsEICAIIA79CwQwIAchCAwBCwsDQCAIIApIBEAgCEECdCAFaiAJNgIAIAhBAWohCAwBCwsgCiEICwNAIAggCkgEQCADQRlMQQBBACAKIAhrQQN1IgtBAEojBRsbBEAjBCABaiEJ/QwAAAAAAAAAAAAAAAAAAAAAIQ5BgIAI/QAEACERQZCACP0ABAAhEkGggAj9AAQAIRNBsIAI/QAEACEUQQEgA3RBAWv9ESEPIAhBAnQgBWoiByALQQV0aiENA0AgByANSQRAIANBAXUgCWr9AAQAIBL9DiAU/bUBQQf9rQEgD/1OIRAgByAJ/QAEACAR/Q4gE/21AUEH/a0BIA/9TiIV/QsEACAHIBD9CwQQIA4gFSAQ/bkB/bkBIQ4gB0EgaiEHIAMgCWohCQwBCwsgDCAOIA4gDv0NCAkKCwwNDg8AAQIDBAUGB/25ASIO/RsAIgcgDv0bASIJIAcgCUsbIgcgByAMSRshDCMEIAMgC2xqJAQgC0EDdCAIaiEIBSMEIAFqIgkoAgAjBXYhByADIwVqQSBKBEAgCS0ABEEgIwVrdCAHciEHCyMEIAMjBWoiCUEDdWokBCAJQQdxJAUgDEF/QSAgA2t2IAdxIgkgCSAMSRshDCAIIgdBAWohCCAHQQJ0IAVqIAk2AgALDAELCwwBCwsgACMBNgIAIABBBGojAjYCACAAQQhqIwM2AgAgAEEMaiMENgIAIABBEGojBTYCAEF+QQAgBCAMSRsLnAYBB38gACgCACQBIABBBGooAgAkAiAAQQhqKAIAJAMgAEEMaigCACQEIABBEGooAgAkBSADQQAgBPwLAANAIAQgB0oEQCMCRQRAAn9BACEJQQAhCCMBIQUDQEF/IAIgBUwNARogBSIGQQFqIQUgASAGai0AACEGQX0gCUEcTgR/IAZB/wBxQQ9BACAJQRxGG0sFQQALDQEaIAZB/wBxIAl0IAhyIQggBkGAAU8EQEEjIAlBB2oiBiAGQSNOGyEJDAELCyAIQQF2IQYgCEEBcQRAIAZBA3QkAiACIAVrIgkgBkggBkGAgIAQT3IEQEF/IAm3IAa3RAAAAAAAAPA/oqT8AiIGRQ0CGiAGt0QAAAAAAAAgQKJEAAAAAAAA8D+iRAAAwP///99BpPwCJAILQX8kAyAFJARBACQFIAUgBmokAQVBfyACIAVrQQBMDQEaQX4gASAFaigCAEH/AXEiCUEBSw0BGiAGJAIgCSQDIAVBAWokAQtBAAsiBQRAIAUPCwsjAiMCIgUgBCAHayIGIAUgBkgbIAdqIgggB2trJAIjA0EBRgRAIAghBwUjA0UEQCAIIAdrIApqIQoDQCAIIAdBBGoiBU4EQCADIAdqQYGChAg2AgAgBSEHDAELCwNAIAcgCEgEQCADIAdqQQE6AAAgB0EBaiEHDAELCwsLA0AgByAISARAQQAgCCAHQQhqTiMFGwRAIwQhBQNAIAggB0EIaiIGTgRAIAUiCUEBaiEFIAMgB2oiCyABIAlqLQAAQf8BcyIHQQ9xQYGBgQFsQYGChAhxNgIAIAsgB0EEdkGBgYEBbEGBgoQIcTYCBCAHaSAKaiEKIAYhBwwBCwsgBSQEBSAHIgVBAWohByADIAVqIwQgAWoiBigCACMFdiEFIwVBAWpBIEoEQCAGLQAEQSAjBWt0IAVyIQULIwQjBUEBaiIGQQN1aiQEIAZBB3EkBSAFQQFxRSIFOgAAIAUgCmohCgsMAQsLDAELCyAAIwE2AgAgAEEEaiMCNgIAIABBCGojAzYCACAAQQxqIwQ2AgAgAEEQaiMFNgIAIAoLmgEBA38DQCADIARBCGoiBU4EQCACIARqIgYgBEEDdSAAai8BACABdiIEQQ9xQYGBgQFsQYGChAhxNgIAIAYgBEEEdkEPcUGBgYEBbEGBgoQIcTYCBCAFIQQMAQsLIAEgBGohAQNAIAMgBEoEQCACIARqIAFBA3UgAGotAAAgAUEHcXVBAXE6AAAgBEEBaiEEIAFBAWohAQwBCwsL9QIBAX8gAUEBRgRAIARBAWshBCACQQFrIQIDQCACQQBOBEAgACAEaiAAIAJqLQAAOgAAIAMgBGotAABBAWsgAmohAiAEQQFrIQQMAQsLIARBAWohBAUgAUEERgRAIARBAWshBCACQQFrIQIDQCACQQBOBEAgBEECdCAAaiACQQJ0IABqKAIANgIAIAMgBGotAABBAWsgAmohAiAEQQFrIQQMAQsLIARBAWohBAUgAUEIRgRAIARBAWshBCACQQFrIQIDQCACQQBOBEAgBEEDdCAAaiACQQN0IABqKQMANwMAIAMgBGotAABBAWsgAmohAiAEQQFrIQQMAQsLIARBAWohBAUgAkEBayECA0AgAkEATgRAIARBAWsiBEEEdCAAaiACQQF0IgVBA3QgAGopAwA3AwAgBEEBdEEBakEDdCAAaiAFQQFqQQN0IABqKQMANwMAIAMgBGotAABBAWsgAmohAgwBCwsLCwsgAEEAIAEgBGz8CwAL/AECA38BfiADRQRAQQAhAwNAIAEgA0oEQCADQQJ0IgQgBmogACAEaigCACACazYCACADQQFqIQMMAQsLIAEPCwNAIAQgCEEDdCIKSgRAIAhBAnQgBWogCTYCACADIApqKQMAe6cgCWohCSAIQQFqIQgMAQsLQQAhCUEAIQQDQCABIARKBEAgBEECdCAAaigCACACayIIQXhxIANqKQMAQgEgCEEHcUEDdKyGQgF9gyELIAMgCGotAAAhCiAJQQJ0IAZqIAggCEEDdUECdCAFaigCAGsgC3unazYCACAEIAdqIAo6AABBASAKayAJaiEJIARBAWohBAwBCwsgCQvwAQEBfyABQQFGBEBBACEBA0AgASADSARAIAEgBGogAUECdCACaigCACAAai0AADoAACABQQFqIQEMAQsLBSABQQRGBEBBACEBA0AgASADSARAIAFBAnQiBSAEaiACIAVqKAIAQQJ0IABqKAIANgIAIAFBAWohAQwBCwsFIAFBCEYEQEEAIQEDQCABIANIBEAgAUEDdCAEaiABQQJ0IAJqKAIAQQN0IABqKQMANwMAIAFBAWohAQwBCwsFA0AgAyAFSgRAIAEgBWwgBGogASAFQQJ0IAJqKAIAbCAAaiAB/AoAACAFQQFqIQUMAQsLCwsLC1YBA38DQCACQQBKIAEgBUpxBEAgAiAFbCAAaiEGQQAhBANAIAIgBEoEQCAFIAEgBGxqIANqIAQgBmotAAA6AAAgBEEBaiEEDAELCyAFQQFqIQUMAQsLCy8BAX8DQCACIANKBEAgA0EDdCABaiADQQJ0IABqKAIAuDkDACADQQFqIQMMAQsLC8YCAwR/AnsBfANAIAIgA0EEaiIETgRAIANBA3QiBSAAaiIG/QAEAP0MAAAAAAAAOEMAAAAAAAA4Q/3OASIH/QwAAAAAAAA4QwAAAAAAADhD/VEgBv0ABBD9DAAAAAAAADhDAAAAAAAAOEP9zgEiCP0MAAAAAAAAOEMAAAAAAAA4Q/1R/VD9DAAAAAAAAPD/AAAAAAAA8P/9Tv1TRQRAIAEgBWoiAyAH/QwAAAAAAAA4QwAAAAAAADhD/fEB/QsEACADIAj9DAAAAAAAADhDAAAAAAAAOEP98QH9CwQQIAQhAwwCCwsLA0AgAiADSgRAIANBAXQiBEEBakECdCAAaigCALdEAAAAAAAA8EGiIARBAnQgAGooAgC4oCIJmUT///////8/Q2QEQEEADwsgA0EDdCABaiAJOQMAIANBAWohAwwBCwtBAQtgAQJ/A0AgAiADQQJqIgROBEAgA0EDdCABaiADQQJ0IABq/V0DAP3+Af0LBAAgBCEDDAELCwNAIAIgA0oEQCADQQN0IAFqIANBAnQgAGooAgC3OQMAIANBAWohAwwBCwsLLwEBfwNAIAIgA0oEQCADQQN0IAFqIANBAnQgAGoqAgC7OQMAIANBAWohAwwBCwsLmwECBX8DfANAIAQgBUoEQCAFQQN0IAJqIAVBAXQiBkEBaiIIQQJ0IABqKAIAIgm3IAm4IAEbRAAAAAAAAPBBoiILIAZBAnQgAGooAgC4IgygIgo5AwAgBkEDdCADaiALIAqhIAygOQMAIAhBA3QgA2pEAAAAAAAAAAA5AwAgCplE////////P0NkIAdyIQcgBUEBaiEFDAELCyAHC3ECAX8CfkL///////////8AIAKsfyEGA0AgBCAFSgRAIAFBBEYEfiAFQQJ0IABqNAIABSAFQQN0IABqKQMACyIHQgAgBn1TIAYgB1NyBEBBAA8LIAVBA3QgA2ogAqwgB343AwAgBUEBaiEFDAELC0EBCzkBAn8DQCACIANKBEAgA0ECdCAAaigCAEEBIAFBAWt0aiAEciEEIANBAWohAwwBCwsgBCABdkEARwtCAgJ/An4DQCACIANKBEAgA0EDdCIEIAFqIAAgBGopAwAiBULoB38iBiAFIAZC6Ad+U619NwMAIANBAWohAwwBCwsLdgMCfwF7AXwDQCABIAJBBGoiA04EQCAEIAJBA3QgAGoiAv0ABAD97AEgAv0ABBD97AH99wH99wEhBCADIQIMAQsLIAT9IQAgBP0hAaUhBQNAIAEgAkoEQCACQQN0IABqKwMAmSAFpSEFIAJBAWohAgwBCwsgBQtHAQF/A0AgAiADSgRAIANBA3QgAWogADQCCEKM+5QBfUKAwN3uwQJ+IAApAwBC6Ad/fDcDACADQQFqIQMgAEEMaiEADAELCwupAgIEfwF+A0AgBCAGSgRAIAEEfyAGQQJ0IAFqKAIABSACIAZsCyAAaiIFIAEEfyAGQQFqQQJ0IAFqKAIAIAZBAnQgAWooAgBrBSACCyIIQQhrIgdBACAHQQBKG2ohByAIBH4gBykDACIJQgiIQv+B/Ifwn8D/AIMgCUL/gfyH8J/A/wCDQgiGhCIJQhCIQv//g4Dw/z+DIAlC//+DgPD/P4NCEIaEQiCKQQggCGsiCEEAIAhBAEobQQN0rIcFQgALIQkDQCAHIAVBCGpPBEAgBSkDACAJQj+HUgRAQQAPCyAFQQhqIQUMAQsLA0AgBSAHSQRAIAUwAAAgCUI/h1IEQEEADwsgBUEBaiEFDAELCyAGQQN0IANqIAk3AwAgBkEBaiEGDAELC0EBC3sBBX8DQCACIAhKBEAgCEECdCAAaigCACEKIAFFIgkEfyAJBSAFIAhBAnQgAWooAgBOC0EARyAEIApMcSEJIAYgC2ogAyAKSjoAACADIApMIAlxIAxqIQwgCSALaiELIAhBAWohCAwBCwsgByALNgIAIAdBBGogDDYCAAt/AQd/A0AgAiAISgRAIAhBAnQiCSABaigCACIMIAVMIg0gCyADIAAgCWooAgAiCUgiC3FyRQRAQX8PCyAKQQJ0IAZqIAc2AgAgBCAJTCANcSAKaiEKIAVBAWogDE4gC3EgB2ohByAIQQFqIQgMAQsLIApBAnQgBmogBzYCACAHC0MBA38gAygCACEFA0AgASAESgRAIARBAnQgAGooAgBFIAVqIgYgAkwEQCAGIQUgBEEBaiEEDAILCwsgAyAFNgIAIAQLjQIBA38gACEGIAEhBUEAIQADQCAEIABBBGoiAU4EQCACBH8gACACaigCAAVBAAtBgYKECHNBhIiQIGwhByAAQQJ0IANqIgAgBSgCAEECdCAGaigCADYCACAAQQRqIAdB/wFxIAVqKAIAQQJ0IAZqKAIANgIAIABBCGogB0EIdkH/AXEgBWooAgBBAnQgBmooAgA2AgAgAEEMaiAHQRB2Qf8BcSAFaigCAEECdCAGaigCADYCACAHQRh2IAVqIQUgASEADAELCwNAIAAgBEgEQCAAQQJ0IANqIAUoAgBBAnQgBmooAgA2AgAgBSAFQQRqIAIEfyAAIAJqLQAABUEACxshBSAAQQFqIQAMAQsLC40CAQN/IAAhBiABIQVBACEAA0AgBCAAQQRqIgFOBEAgAgR/IAAgAmooAgAFQQALQYGChAhzQYSIkCBsIQcgAEEDdCADaiIAIAUoAgBBA3QgBmopAwA3AwAgAEEIaiAHQf8BcSAFaigCAEEDdCAGaikDADcDACAAQRBqIAdBCHZB/wFxIAVqKAIAQQN0IAZqKQMANwMAIABBGGogB0EQdkH/AXEgBWooAgBBA3QgBmopAwA3AwAgB0EYdiAFaiEFIAEhAAwBCwsDQCAAIARIBEAgAEEDdCADaiAFKAIAQQN0IAZqKQMANwMAIAUgBUEEaiACBH8gACACai0AAAVBAAsbIQUgAEEBaiEADAELCwuuAwEJfwNAIAMgCUEEak4EQCABKAIAIQogAgR/IAIgCWooAgAFQQALQYGChAhzIgxBhIiQIGwiB0H/AXEgAWooAgAhCyAHQQh2Qf8BcSABaigCACENIAdBEHZB/wFxIAFqKAIAIQ4gB0EYdiABaiEBIAwgACAKai0AACAAIAtqLQAAQQh0ciAAIA1qLQAAIAAgDmotAABBCHRyQRB0cnEiDARAIAUgCEECdCIPaiAEIAlqIgc2AgAgBiAPaiAKNgIAIAUgDEGBgoQIbCIKQf8BcSAIakECdCIMaiAHQQFqNgIAIAYgDGogCzYCACAFIApBCHZB/wFxIAhqQQJ0IgtqIAdBAmo2AgAgBiALaiANNgIAIAUgCkEQdkH/AXEgCGpBAnQiC2ogB0EDajYCACAGIAtqIA42AgAgCkEYdiAIaiEICyAJQQRqIQkMAQsLA0AgAyAJSgRAIAIEfyACIAlqLQAABUEAC0UEQCABKAIAIQcgBSAIQQJ0IgpqIAQgCWo2AgAgBiAKaiAHNgIAIAggACAHai0AAGohCCABQQRqIQELIAlBAWohCQwBCwsgCAs2ACACQQAgA/wLAEEAIQMDQCABIANKBEAgA0ECdCAAaigCACACakEBOgAAIANBAWohAwwBCwsL3AQCCH8FfiAGQQACfwNAIA9CP1gEQEF/IAEgB0wNAhogByIIQQFqIQcgACAIajEAACISQv8AgyAPhiAQhCEQIBJCgAFUBEBCACAQQgGDfSAQQgGIhSQAIAcMAwsgD0IHfCEPDAELC0F8CyIHQQBOG0UEQCAHDwsjACISIQ8gBEEERgRAIAUgDz4CAAUgBSAPNwMAC0EBIQgDQCAGIAhKBEACf0IAIQ9CACEQA0AgD0I/WARAQX8gASAHTA0CGiAHIglBAWohByAAIAlqMQAAIhFC/wCDIA+GIBCEIRAgEUKAAVQEQEIAIBBCAYN9IBBCAYiFJAAgBwwDCyAPQgd8IQ8MAQsLQXwLIgdBAEgEQCAHDwsgASAHayACSARAQX8PCyMAIRAgACAHaiEOIAIgB2ohB0EAIQsDQCAGIAhKIAIgC0pxBEAgAyAGIAhrIgkgAyAJSBsgCGohDSALIA5qLQAAIglBwABLBEBBew8LIA0gCGusIAmsfiABIAdrrEIDhlUEQEF/DwsgCQR+Qn9CwAAgCax9iAVCAAshESAAIAdqIQxBACEKA0AgCCANSARAIAwpAwAgCqwiE4ghDyAJIApqQcAASwR+IAwxAAhCwAAgE32GIA+EBSAPCyARgyAQfCASfCISIQ8gBEEERgRAIAhBAnQgBWogDz4CAAUgCEEDdCAFaiAPNwMACyAJIApqIgpBA3YgDGohDCAKQQdxIQogCEEBaiEIDAELCyADQQN1rCAJrH4iDyABIAdrrCIRIA8gEVMbpyAHaiEHIAtBAWohCwwBCwsMAQsLIAcLSgEDfyADQQA2AgADQCABIARKBEAgBEECdCAAaigCACIGIAIgBWtLBEBBfw8LIARBAWoiBEECdCADaiAFIAZqIgU2AgAMAQsLQQALTgEDfyACKAIAIQUDQCADIARKBEAgASAEQQJ0IAJqKAIAIAVrIgZLBH8gACAGai0AAEEGdkECRgVBAAsEQEEBDwsgBEEBaiEEDAELC0EAC34CA38BfCADQQA2AgADQCACIARKBEAgBSAEQQJ0IABqKAIASQRARAAAAAAAABjADwsgBEECdCIGIABqKAIAIARBAWoiBEECdCABaigCAGogASAGaigCAGshBSAEQQJ0IANqIAUgAyAGaigCAGo2AgAgByAFt6AhBwwBCwsgBwvTAgEKfyAEIANBAnQgAmooAgBqIQ0gBCEIA0AgAyAFSgRAIAVBAWoiDkECdCABaigCACAFQQJ0IgUgAWooAgAiCWshCiAIIQsgDkECdCACaigCACACIAVqKAIAIghrIAprIgZBgAJMIA0gBiAEIAhqIghqQUBrT3EEQEEAIQwDQCAIIAxqIgcgCyAMaiIF/QAEAP0LBAAgByAF/QAEEP0LBBAgByAF/QAEIP0LBCAgByAF/QAEMP0LBDAgBiAMQUBrIgxKDQALBSAIIAsgBvwKAAALIAAgCWohCyAKQYACTCANIAogBiAIaiIFakFAa09xBEBBACEHA0AgBSAHaiIJIAcgC2oiBv0ABAD9CwQAIAkgBv0ABBD9CwQQIAkgBv0ABCD9CwQgIAkgBv0ABDD9CwQwIAogB0FAayIHSg0ACwUgBSALIAr8CgAACyAOIQUMAQsLC6UBAQZ/IAZBADYCAANAIAIgCUoEQCABIAdrQQRIBEBBfw8LIAAgB2ooAgAiCiABIAdBBGoiB2tLBEBBfw8LIAQgCEoEQCADBH8gCSAIQQJ0IANqKAIARgVBAQshCyAIQQJ0IAVqIAc2AgAgCEEBakECdCAGaiAKIAxqNgIAQQAgC2sgCnEgDGohDCAIIAtqIQgLIAcgCmohByAJQQFqIQkMAQsLIAcLwgEBCH8gBCADQQJ0IAJqKAIAaiEMA0AgAyAHSgRAIAQgB0ECdCIGIAJqKAIAIgVqIQggACABIAZqKAIAaiELIAdBAWoiB0ECdCACaigCACAFayIGQYACTCAMIAYgCGpBQGtPcQRAQQAhBQNAIAUgCGoiCSAFIAtqIgr9AAQA/QsEACAJIAr9AAQQ/QsEECAJIAr9AAQg/QsEICAJIAr9AAQw/QsEMCAGIAVBQGsiBUoNAAsFIAggCyAG/AoAAAsMAQsLCwvnCAMAQYCACAtAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABBwIAIC4AIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAABBwIgICxAAAAAA/wAAAP//AAD/////";

export const DECODE_KERNELS: Kernels = defineKernels("decode", BINARY, {
  addDeltas: "innnnon",
  bigEndianToLongs: "iinon",
  copyValues: "iiino",
  countStarts: "innb",
  expandSnappy: "inon",
  findListOffsets: "iinnnno",
  findPresence: "iinnnnoo",
  findValues: "inninoo",
  flagRows: "inon",
  int96ToMicros: "ion",
  interleave: "inno",
  joinPrefixes: "iiino",
  keepCodes: "iiinnoo",
  largestMagnitude: "in",
  lookUpDoubles: "iiion",
  lookUpInts: "iiion",
  measurePrefixes: "iino",
  nanosToMicros: "ion",
  overflowsBits: "inn",
  pickValues: "inino",
  placeRows: "inninooo",
  scaleToLongs: "innon",
  splitLongs: "inoon",
  splitsCharacter: "inin",
  spread: "bnnin",
  sumLengths: "inno",
  unpackBooleans: "inon",
  unpackNulls: "binon",
  unpackRuns: "binnnon",
  widenFloats: "ion",
  widenInts: "ion",
  widenLongs: "ion",
  widenUnsigned: "ion",
});
