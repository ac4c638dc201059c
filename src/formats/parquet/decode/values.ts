import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { gatherVector } from "../../../columnar/gather.js";
import { nullVector } from "../../../columnar/null-vector.js";
import {
  type Dictionary,
  type Vector,
  createDictionary,
  dictionaryVector,
  fixedVector,
} from "../../../columnar/vector.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import type { LeafType } from "../leaf-types.js";
import { Encoding, Physical } from "../metadata.js";
import { Unsupported } from "../parquet-file.js";
import { type ByteArrays, decodeDeltas, decodeLengths, decodePrefixes } from "./delta.js";
import { type Values, plainValues, rowsOf, variableWidth } from "./plain.js";
import { Runs } from "./runs.js";
import { spreadFixed, spreadValues } from "./spread.js";

/** The values of a dictionary page. Text and binary stay codes, and any other type is looked up. */
export interface PageDictionary {
  readonly entries: Vector;
  readonly kept: Dictionary | undefined;
}

export function decodeDictionaryPage(leaf: LeafType, bytes: Uint8Array, count: number): PageDictionary {
  if (!(count >= 0 && count <= (leaf.form === "boolean" ? 8 * bytes.length : bytes.length)))
    throw new EndedEarly();
  const entries = plainValues(leaf, bytes)(count, null);
  return {
    entries,
    kept: entries.kind === "bytes" && count > 0 ? createDictionary(entries, false) : undefined,
  };
}

/** The values of a data page, of which there are at most `most`. */
export function pageValues(
  leaf: LeafType,
  encoding: number,
  bytes: Uint8Array,
  most: number,
  dictionary: PageDictionary | undefined,
): Values {
  if (leaf.type.kind === "null") return plainValues(leaf, bytes);
  let values: Values | undefined;
  // A page of nulls may have no bytes at all where its encoding would have a header.
  return (count, nulls) => {
    if (count === 0) return nullVector(leaf.type, rowsOf(count, nulls));
    values ??= decoderOf(leaf, encoding, new ByteCursor(bytes), most, dictionary);
    return values(count, nulls);
  };
}

function decoderOf(
  leaf: LeafType,
  encoding: number,
  input: ByteCursor,
  most: number,
  dictionary: PageDictionary | undefined,
): Values {
  const { physical, width } = leaf;
  const only = (...suited: number[]): void => {
    if (!suited.includes(physical)) throw new Damaged("a page's encoding does not suit its type");
  };
  switch (encoding) {
    case Encoding.plain:
      return plainValues(leaf, input.bytes);
    case Encoding.plainDictionary:
    case Encoding.rleDictionary:
      if (dictionary === undefined) throw new Damaged("a dictionary is missing");
      return codedValues(input, dictionary);
    case Encoding.rle:
      only(Physical.boolean);
      return booleanRuns(new Runs(input.prefixed(), 1, 1));
    case Encoding.deltaBinaryPacked:
      only(Physical.int32, Physical.int64);
      return plainValues(leaf, bytesOf(decodeDeltas(input, most, physical === Physical.int32 ? 1 : 2)));
    case Encoding.deltaLengthByteArray:
    case Encoding.deltaByteArray:
      only(Physical.bytes, Physical.fixedBytes);
      return byteArrayValues(
        leaf,
        (encoding === Encoding.deltaByteArray ? decodePrefixes : decodeLengths)(input, most),
      );
    case Encoding.byteStreamSplit:
      only(Physical.int32, Physical.int64, Physical.float, Physical.double, Physical.fixedBytes);
      return plainValues(leaf, interleave(input.bytes, width));
    default:
      throw new Unsupported(`a page has the unknown encoding ${encoding}. Write the file with another.`);
  }
}

/** Codes that are looked up at once need no array of their own. */
let sharedCodes = new Int32Array(0);

function codedValues(input: ByteCursor, { entries, kept }: PageDictionary): Values {
  const width = input.byte();
  const runs = new Runs(input.rest(), width, entries.length - 1);
  if (entries.length === 0) throw new Damaged("a dictionary is empty");
  return (count, nulls) => {
    const rows = rowsOf(count, nulls);
    if (!kept && sharedCodes.length < rows) sharedCodes = new Int32Array(rows);
    const codes = kept ? new Int32Array(rows) : sharedCodes.subarray(0, rows).fill(0, count);
    runs.read(codes, count);
    if (nulls !== null) spreadValues(codes, count, nulls);
    return kept ? dictionaryVector(codes, kept, nulls) : { ...gatherVector(entries, codes), nulls };
  };
}

function booleanRuns(runs: Runs): Values {
  return (count, nulls) => {
    const bits = new Int32Array(rowsOf(count, nulls));
    runs.read(bits, count);
    return spreadFixed(fixedVector(new Uint8Array(bits)), count, nulls);
  };
}

function byteArrayValues(leaf: LeafType, { offsets, bytes }: ByteArrays): Values {
  if (leaf.width > 0) {
    if (offsets.some((offset, index) => offset !== index * leaf.width))
      throw new Damaged("a value has the wrong width");
    return plainValues(leaf, bytes.subarray(0, offsets.at(-1)));
  }
  let next = 0;
  return (count, nulls) => {
    if (next + count >= offsets.length) throw new EndedEarly();
    const own = new Int32Array(rowsOf(count, nulls) + 1);
    const first = offsets[next];
    for (let index = 1; index <= count; index++) own[index] = offsets[next + index] - first;
    next += count;
    return variableWidth(leaf, bytes.subarray(first, offsets[next]), own, count, nulls);
  };
}

/** BYTE_STREAM_SPLIT has the first byte of every value, then the second of every value, and so on. */
function interleave(streams: Uint8Array, width: number): Uint8Array {
  if (streams.length % width !== 0) throw new EndedEarly();
  const count = streams.length / width;
  const bytes = new Uint8Array(streams.length);
  for (let stream = 0; stream < width; stream++) {
    for (let index = 0, from = stream * count; index < count; index++)
      bytes[index * width + stream] = streams[from + index];
  }
  return bytes;
}
