import { indexLoop } from "../../codegen/index-loop.js";
import { CHUNK_ARENA } from "../../columnar/arena.js";
import { copyRanges } from "../../columnar/byte-ranges.js";
import { gatherInto } from "../../columnar/gather.js";
import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { type BytesVector, type Vector, bytesVector } from "../../columnar/vector.js";
import { formOfCall } from "../../functions/registry.js";
import type { Call, Expression } from "../../plan/expression.js";
import { takes } from "../../verify/mode.js";
import { type Chunk, countUp } from "../core/operator.js";
import { hasOnlyAscii } from "./byte-text.js";
import type { Positions } from "./program.js";
import { LONGEST } from "./text-edits.js";

/** Computes a function of ASCII text for some rows of a vector at once. */
type AsciiForm = (
  texts: BytesVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  memory?: Memory,
) => BytesVector;

/** Flips bit 5 of the bytes from `first` to `first + 25`, four bytes at a time. No byte may have its top bit set. */
const flipCase = indexLoop<[words: Int32Array, first: number]>(
  "words, first",
  "const word = words[index]; words[index] = word ^ ((((word + from) & ~(word + past)) >>> 2) & 0x20202020);",
  {
    before:
      "const from = Math.imul(0x80 - first, 0x01010101), past = Math.imul(0x80 - first - 26, 0x01010101);",
  },
);

type Cut = [
  offsets: Int32Array,
  rows: Int32Array,
  skip: number,
  most: number,
  starts: Int32Array,
  out: Int32Array,
];

const cutRanges = indexLoop<Cut, number>(
  "offsets, rows, skip, most, starts, out",
  `const row = rows[index], stop = offsets[row + 1], left = (stop - offsets[row] - skip) | 0;
  const size = left & ~(left >> 31), excess = (size - most) | 0;
  starts[index] = stop - size; out[index + 1] = total = (total + size - (excess & ~(excess >> 31))) | 0;`,
  { before: "let total = 0;", after: "return total;" },
);

/** At most `most` bytes of each row, after the first `skip`, in a buffer of whole words. */
function cut(
  texts: BytesVector,
  rows: Int32Array,
  nulls: Uint8Array | null,
  skip: number,
  most: number,
  memory?: Memory,
): BytesVector {
  const [starts, offsets] = [
    CHUNK_ARENA.take(Int32Array, rows.length),
    allocateUninitialised(Int32Array, rows.length + 1, memory),
  ];
  const size = cutRanges(rows.length, texts.offsets, rows, skip, most, starts, offsets);
  const bytes = allocateUninitialised(Uint8Array, 4 * Math.ceil(size / 4), memory);
  copyRanges(texts.bytes, starts, offsets, bytes);
  return bytesVector(offsets, bytes, nulls);
}

function caseChange(firstLetter: string): AsciiForm {
  return (texts, rows, nulls, memory) => {
    const changed = cut(texts, rows, nulls, 0, LONGEST, memory);
    const words = new Int32Array(changed.bytes.buffer, changed.bytes.byteOffset, changed.bytes.length / 4);
    flipCase(words.length, words, firstLetter.charCodeAt(0));
    return changed;
  };
}

function asciiFormOf(call: Call): AsciiForm | undefined {
  const form = formOfCall(call, "ascii");
  if (form === "upper" || form === "lower") return caseChange(form === "upper" ? "a" : "A");
  const [position, length = LONGEST] = call.args
    .slice(1)
    .map((arg) => (arg.kind === "literal" ? (arg.value ?? -1) : -1)) as number[];
  if (form !== "substring" || position < 0 || length < 0) return undefined;
  return (texts, rows, nulls, memory) => cut(texts, rows, nulls, Math.max(0, position - 1), length, memory);
}

/** A way to compute a function of a text column a vector at a time. It declines text that is not all ASCII. */
export function vectorForm(
  expression: Expression,
  positions: Positions,
  memory?: Memory,
): ((chunk: Chunk) => Vector | undefined) | undefined {
  if (expression.kind !== "call" || expression.type.kind !== "string") return undefined;
  const [column] = expression.args;
  const form = column?.kind === "attribute" && asciiFormOf(expression);
  if (!form) return undefined;
  const position = positions.get(column.id)!;
  return ({ columns, selection: rows, length }) => {
    const texts = columns[position];
    if (texts.kind !== "bytes" || !hasOnlyAscii(texts) || !takes("asciiVectors")) return undefined;
    const nulls =
      texts.nulls && rows
        ? gatherInto(texts.nulls, rows, allocateUninitialised(Uint8Array, rows.length, memory))
        : texts.nulls;
    return form(texts, rows ?? countUp(length, CHUNK_ARENA.memory), nulls, memory);
  };
}
