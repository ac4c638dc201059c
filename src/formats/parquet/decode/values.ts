import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { concatVectors } from "../../../columnar/concat.js";
import { gatherVector } from "../../../columnar/gather.js";
import { type Memory, PRIVATE, allocateUninitialised } from "../../../columnar/memory.js";
import { nullVector } from "../../../columnar/null-vector.js";
import { sliceVector } from "../../../columnar/slice.js";
import type { BytesVector } from "../../../columnar/vector.js";
import { DECODE_KERNELS } from "../../../wasm/binaries/decode.js";
import { ByteCursor, Damaged, EndedEarly } from "../byte-cursor.js";
import type { LeafType } from "../leaf-types.js";
import { Encoding, Physical } from "../metadata.js";
import { Unsupported } from "../parquet-file.js";
import { decodeDeltas, decodeLengths, decodePrefixes } from "./delta.js";
import { type PageDictionary, type ReadCodes, lookUp } from "./dictionary.js";
import { type Values, booleans, plainValues, variableWidth } from "./plain.js";
import { Runs } from "./runs.js";
import { SCRATCH, scratch } from "./scratch.js";
import { rowsOf } from "./spread.js";

/** What a data page holds after its levels. */
export interface StoredValues {
  readonly encoding: number;
  readonly bytes: Uint8Array;
  /** There are at most this many. */
  readonly most: number;
  /** If they are codes. */
  readonly coded?: { readonly dictionary: PageDictionary; readonly read: ReadCodes };
  /** Memory that lasts as long as the page. */
  readonly memory: Memory;
}

export function pageValues(leaf: LeafType, stored: StoredValues): Values {
  if (leaf.type.kind === "null") return plainValues(leaf, stored.bytes);
  let values: Values | undefined;
  // A page of nulls may have no bytes at all where its encoding would have a header.
  return (count, nulls, places, memory) => {
    if (count === 0) return nullVector(leaf.type, rowsOf(count, nulls));
    values ??= decoderOf(leaf, stored);
    return values(count, nulls, places, memory);
  };
}

function decoderOf(leaf: LeafType, { encoding, bytes, most, coded, memory }: StoredValues): Values {
  const { physical, width } = leaf;
  const input = new ByteCursor(bytes);
  const only = (...suited: number[]): void => {
    if (!suited.includes(physical)) throw new Damaged("a page's encoding does not suit its type");
  };
  switch (encoding) {
    case Encoding.plain:
      return plainValues(leaf, bytes);
    case Encoding.plainDictionary:
    case Encoding.rleDictionary:
      if (coded === undefined) throw new Damaged("a dictionary is missing");
      return codedValues(coded.dictionary, coded.read);
    case Encoding.rle:
      only(Physical.boolean);
      return booleanRuns(new Runs(input.prefixed(), 1, 1));
    case Encoding.deltaBinaryPacked:
      only(Physical.int32, Physical.int64);
      return plainValues(
        leaf,
        bytesOf(decodeDeltas(input, most, physical === Physical.int32 ? 1 : 2, memory)),
      );
    case Encoding.deltaLengthByteArray:
    case Encoding.deltaByteArray:
      only(Physical.bytes, Physical.fixedBytes);
      return byteArrayValues(
        leaf,
        (encoding === Encoding.deltaByteArray ? decodePrefixes : decodeLengths)(input, most, memory),
      );
    case Encoding.byteStreamSplit: {
      only(Physical.int32, Physical.int64, Physical.float, Physical.double, Physical.fixedBytes);
      if (bytes.length % width !== 0) throw new EndedEarly();
      const joined = allocateUninitialised(Uint8Array, bytes.length, memory);
      DECODE_KERNELS.interleave(bytes, width, bytes.length / width, joined);
      return plainValues(leaf, joined);
    }
    default:
      throw new Unsupported(`a page has the unknown encoding ${encoding}. Write the file with another.`);
  }
}

function codedValues(dictionary: PageDictionary, read: ReadCodes): Values {
  return (count, nulls, places = null, memory) =>
    lookUp(dictionary, read(count, nulls, places, dictionary.kept ? memory : SCRATCH), memory);
}

function booleanRuns(runs: Runs): Values {
  return (count, nulls, places, memory) => {
    const [bits, flags] = [scratch(Int32Array, count), scratch(Uint8Array, count)];
    runs.read(bits, count);
    flags.set(bits);
    return booleans(flags, nulls, places, memory);
  };
}

function byteArrayValues(leaf: LeafType, all: BytesVector): Values {
  if (leaf.width > 0) {
    if (all.offsets.some((offset, index) => offset !== index * leaf.width))
      throw new Damaged("a value has the wrong width");
    return plainValues(leaf, all.bytes.subarray(0, all.offsets.at(-1)));
  }
  let next = 0;
  return (count, nulls, places, memory = PRIVATE) => {
    if (next + count > all.length) throw new EndedEarly();
    const passed = sliceVector(all, next, (next += count));
    const own = (
      places ? gatherVector(passed, places, memory) : concatVectors([passed], memory)
    ) as BytesVector;
    const offsets = allocateUninitialised(Int32Array, rowsOf(own.length, nulls) + 1, memory);
    offsets.set(own.offsets);
    return variableWidth(leaf, own.bytes, offsets, own.length, nulls, memory);
  };
}
