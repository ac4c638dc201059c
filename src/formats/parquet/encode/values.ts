import { CHUNK_ARENA } from "../../../columnar/arena.js";
import { bytesOf } from "../../../columnar/arrow/buffers.js";
import { decodeDictionary } from "../../../columnar/gather.js";
import type { BytesVector, DictionaryVector, FixedVector, Vector } from "../../../columnar/vector.js";
import { ENCODE_KERNELS } from "../../../wasm/binaries/encode.js";
import type { ByteSink } from "../byte-sink.js";
import type { LeafType } from "../leaf-types.js";
import { Encoding, type Statistics } from "../metadata.js";
import { bitWidth } from "../decode/runs.js";
import { BytesDictionary, MOST_ENTRIES, WordDictionary } from "./dictionary.js";
import { plainWords, writeBooleans, writePrefixed } from "./plain.js";
import { writeRuns } from "./runs.js";
import { firstRows } from "./shred.js";
import { BytesBounds, NumberBounds } from "./statistics.js";

/** Encodes the values of one chunk: as codes until its dictionary is full, and from that page on as they are. */
interface ValueWriter {
  /** Writes some rows as one page's values, and gives their encoding. */
  write(output: ByteSink, vector: Vector, rows: Int32Array): number;
  /** Writes the entries that pages have used, and gives their number. */
  writeDictionary(output: ByteSink): number;
  statistics(): Statistics;
}

/** A dictionary pays if each entry stands for this many values. */
const VALUES_PER_ENTRY = 5;

function writeCodes(output: ByteSink, codes: Int32Array, entries: number): number {
  const width = Math.max(1, bitWidth(entries - 1));
  output.byte(width);
  writeRuns(output, codes, width);
  return Encoding.rleDictionary;
}

/** `values` is about how many the chunk will have. */
export function valueWriter(leaf: LeafType, values: number): ValueWriter {
  const most = Math.min(MOST_ENTRIES, Math.floor(values / VALUES_PER_ENTRY));
  return leaf.form === "bytes" ? bytesWriter(leaf, most) : numberWriter(leaf, most);
}

function numberWriter(leaf: LeafType, most: number): ValueWriter {
  const bounds = new NumberBounds(leaf);
  const dictionary = new WordDictionary(leaf.width === 8 ? 2 : 1, most);
  let isCoding = leaf.width === 4 || leaf.width === 8;
  let used = 0;
  return {
    write(output, vector, rows) {
      bounds.add(vector as FixedVector, rows);
      if (leaf.form === "boolean") {
        writeBooleans(output, vector as FixedVector, rows);
        return Encoding.plain;
      }
      const words = plainWords(leaf, vector as FixedVector, rows);
      const codes = CHUNK_ARENA.take(Int32Array, rows.length);
      isCoding &&= dictionary.encode(words, codes);
      if (isCoding && dictionary.size > 0) return writeCodes(output, codes, (used = dictionary.size));
      output.append(bytesOf(words));
      return Encoding.plain;
    },
    writeDictionary(output) {
      output.append(dictionary.plain(used));
      return used;
    },
    statistics: () => bounds.statistics(),
  };
}

function bytesWriter({ type }: LeafType, most: number): ValueWriter {
  const bounds = new BytesBounds(type.kind === "string");
  const dictionary = new BytesDictionary(most);
  let isCoding = true;
  let used = 0;
  return {
    write(output, text, present) {
      // A large dictionary is not in the processor's cache, and a gather waits for many of its entries at once.
      const isLarge =
        text.kind === "dictionary" && text.dictionary.entries.length > Math.max(text.length, most);
      const vector = isLarge ? decodeDictionary(text) : (text as BytesVector | DictionaryVector);
      const [source, rows] =
        vector.kind === "bytes"
          ? [vector, present]
          : [vector.dictionary.entries, CHUNK_ARENA.take(Int32Array, present.length)];
      if (vector.kind === "dictionary") ENCODE_KERNELS.plainInts(vector.codes, present, rows.length, rows);
      const codes = CHUNK_ARENA.take(Int32Array, rows.length);
      isCoding &&=
        vector.kind === "bytes"
          ? dictionary.encode(vector, rows, codes)
          : dictionary.recode(vector.dictionary, rows, codes);
      if (isCoding && dictionary.size > 0) return writeCodes(output, codes, (used = dictionary.size));
      bounds.add(source, rows);
      writePrefixed(output, source, rows);
      return Encoding.plain;
    },
    writeDictionary(output) {
      writePrefixed(output, dictionary.vector(), firstRows(used));
      return used;
    },
    statistics() {
      bounds.add(dictionary.vector(), firstRows(used));
      return bounds.statistics();
    },
  };
}
