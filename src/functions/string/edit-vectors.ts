import { copyInto } from "../../columnar/copy.js";
import { usedBytes } from "../../columnar/reach.js";
import { type BytesVector, type FixedVector, listVector } from "../../columnar/vector.js";
import { encodeUtf8, isAscii, plainBytes } from "../../host/index.js";
import { INT } from "../../schema/data-type.js";
import { STRINGS_KERNELS as KERNELS } from "../../wasm/binaries/strings.js";
import type { Operand, VectorForm, VectorKernel, VectorRows } from "../vector-kernel.js";
import {
  constantOf,
  resultArray,
  scratchArray,
  stepped,
  textArguments,
  type VectorResult,
  writeTexts,
} from "../vector-results.js";
import { countCodePoints, sliceCodePoints } from "./code-points.js";

const MOST_INT = 2 ** 31 - 1;

type Edit<Rest extends unknown[]> = (
  offsets: Int32Array,
  bytes: Uint8Array,
  count: number,
  ends: Int32Array,
  out: Uint8Array,
  ...rest: Rest
) => void;

/** Runs a kernel that makes a text of each text, and all of them at most `growth` bytes longer. */
function edit<Rest extends unknown[]>(
  kernel: Edit<Rest>,
  texts: Operand,
  rows: VectorRows,
  growth: number,
  ...rest: Rest
): BytesVector | undefined {
  if (texts.kind !== "bytes") return undefined;
  return writeTexts(rows, usedBytes(texts).length + growth, (ends, out) =>
    kernel(...textArguments(texts), ends, out, ...rest),
  );
}

/** The bytes of a constant text that is not empty. */
function pieceOf(operand: Operand): Uint8Array | undefined {
  const text = constantOf<string>(operand);
  return text ? encodeUtf8(text) : undefined;
}

function ints(operand: Operand | number): [values: Int32Array, step: number] {
  if (typeof operand === "number") return [Int32Array.of(operand), 0];
  const [{ values }, step] = stepped<FixedVector>(operand, INT);
  return [values as Int32Array, step];
}

function cutting(
  range: (first: Operand, second?: Operand) => [position: Operand | number, length: Operand | number],
  fromEnd: boolean = false,
): VectorForm {
  return ({ type }) =>
    ([texts, first, second], rows) => {
      const [position, length] = range(first, second);
      return edit(
        KERNELS.substring,
        texts,
        rows,
        0,
        type.kind === "binary",
        ...ints(position),
        fromEnd,
        ...ints(length),
      );
    };
}

export const substringVectors: VectorForm = cutting((position, length) => [position, length ?? MOST_INT]);
export const leftVectors: VectorForm = cutting((length) => [1, length]);
export const rightVectors: VectorForm = cutting((length) => [length, length], true);

/** With two arguments, the text is the one at `place`. */
export function trimVectors(left: boolean, right: boolean, place: 0 | 1): VectorForm {
  return () => (args, rows) => {
    const characters = args.length === 1 ? encodeUtf8(" ") : pieceOf(args[1 - place]);
    if (!characters || !isAscii(characters)) return undefined;
    const removed = new Uint8Array(256);
    for (const byte of characters) removed[byte] = 1;
    return edit(KERNELS.trim, args[place] ?? args[0], rows, 0, removed, left, right);
  };
}

function byDelimiter(kernel: typeof KERNELS.splitPart): VectorKernel {
  return ([texts, delimiter, count], rows) => {
    const [piece, place] = [pieceOf(delimiter), constantOf<number>(count)];
    return piece && place ? edit(kernel, texts, rows, 0, piece, piece.length, place) : undefined;
  };
}

export const splitPartVectors: VectorForm = () => byDelimiter(KERNELS.splitPart);
export const substringIndexVectors: VectorForm = () => byDelimiter(KERNELS.substringIndex);

function occurrences(texts: BytesVector, piece: Uint8Array): number {
  const bytes = usedBytes(texts);
  return KERNELS.countOccurrences(bytes, bytes.length, piece, piece.length);
}

/** The parts between a delimiter that is not empty: at most `limit` of a text, if that is positive. */
export function splitTexts(
  texts: BytesVector,
  delimiter: string,
  limit: number,
  rows: VectorRows,
): VectorResult {
  const piece = encodeUtf8(delimiter);
  const lists = resultArray(Int32Array, rows, rows.length + 1);
  const write = (ends: Int32Array, out: Uint8Array): number => {
    KERNELS.split(
      ...textArguments(texts),
      ends,
      out,
      piece,
      piece.length,
      limit > 0 ? limit : MOST_INT,
      lists,
    );
    lists[0] = 0;
    return lists[rows.length];
  };
  const most = rows.length + occurrences(texts, piece);
  const parts = most > 2 ** 25 ? undefined : writeTexts(rows, usedBytes(texts).length, write, most);
  return parts && listVector(lists, parts);
}

export function replaceTexts(
  texts: BytesVector,
  sought: string,
  given: string,
  rows: VectorRows,
): VectorResult {
  const [piece, replacement] = [encodeUtf8(sought), encodeUtf8(given)];
  const extra = replacement.length - piece.length;
  // Up to twice the size, room that stays untouched costs less than a count.
  const times =
    extra <= piece.length ? Math.floor(usedBytes(texts).length / piece.length) : occurrences(texts, piece);
  return edit(
    KERNELS.replace,
    texts,
    rows,
    Math.max(extra, 0) * times,
    piece,
    piece.length,
    replacement,
    replacement.length,
  );
}

export const replaceVectors: VectorForm =
  () =>
  ([texts, search, replace], rows) => {
    const [sought, given] = [constantOf<string>(search), constantOf<string>(replace, "")];
    return texts.kind === "bytes" && sought && given !== undefined
      ? replaceTexts(texts, sought, given, rows)
      : undefined;
  };

const REMOVED = 255;

export const translateVectors: VectorForm =
  () =>
  ([texts, ...pairing], rows) => {
    const [from, to] = pairing.map((operand) => constantOf<string>(operand));
    if (from === undefined || to === undefined || !isAscii(encodeUtf8(from + to))) return undefined;
    const table = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    for (let at = from.length - 1; at >= 0; at--) table[from.charCodeAt(at)] = to.charCodeAt(at) || REMOVED;
    return edit(KERNELS.translate, texts, rows, 0, table);
  };

const LONGEST_PADDING = 1 << 16;

export function padVectors(left: boolean): VectorForm {
  return ({ type }) =>
    ([texts, width, padding], rows) => {
      const [length, pad] = [constantOf<number>(width) ?? 0, constantOf<string>(padding, " ")];
      if (type.kind !== "string" || !pad || length <= 0 || length > LONGEST_PADDING) return undefined;
      const filler = encodeUtf8(
        sliceCodePoints(pad.repeat(Math.ceil(length / countCodePoints(pad))), 0, length),
      );
      return edit(KERNELS.pad, texts, rows, filler.length * rows.length, filler, filler.length, length, left);
    };
}

export const repeatVectors: VectorForm =
  () =>
  ([texts, count], rows) => {
    const times = constantOf<number>(count) ?? 0;
    if (texts.kind !== "bytes" || times <= 0) return undefined;
    return edit(KERNELS.repeat, texts, rows, (times - 1) * usedBytes(texts).length, times);
  };

export const reverseVectors: VectorForm = ({ type }) =>
  type.kind === "string" ? ([texts], rows) => edit(KERNELS.reverse, texts, rows, 0) : undefined;

export const hexVectors: VectorForm =
  () =>
  ([texts], rows) =>
    texts.kind === "bytes" ? edit(KERNELS.hex, texts, rows, usedBytes(texts).length) : undefined;

/** Joins texts, with the first between the others if it `separates`. A kernel reads them all from one array. */
export function joinVectors(separates: boolean): VectorForm {
  return ({ args, type }) => {
    if (args.some((arg) => arg.type.kind === "array")) return undefined;
    return (operands, rows) => {
      if (constantOf(operands[0]) === null) return undefined;
      const inputs = operands.map((operand) => stepped<BytesVector>(operand, type));
      const sizes = inputs.map(([texts, step]) => usedBytes(texts).length * (step === 0 ? rows.length : 1));
      const size = sizes.reduce(
        (sum, each) => sum + each,
        separates ? sizes[0] * Math.max(0, inputs.length - 3) : 0,
      );
      const [{ nulls }] = inputs[0];
      const joined = writeTexts(rows, size, (ends, out) => {
        const [packed, layout] = pack(inputs, rows);
        KERNELS.join(packed, layout, inputs.length, separates, rows.length, ends, out);
      });
      return joined && { ...joined, nulls: separates ? nulls : null };
    };
  };
}

function pack(
  inputs: readonly [BytesVector, number][],
  rows: VectorRows,
): [packed: Uint8Array, layout: Int32Array] {
  const room = inputs.reduce((sum, [texts]) => sum + usedBytes(texts).length + 5 * texts.length + 16, 0);
  const packed = scratchArray(Uint8Array, rows, room);
  let end = 0;
  const put = (array: Uint8Array | Int32Array): number => {
    const start = (end + 3) & ~3;
    copyInto(packed, plainBytes(array), start);
    end = start + array.byteLength;
    return start;
  };
  const layout = inputs.flatMap(([texts, step]) => [
    put(texts.offsets),
    step,
    put(usedBytes(texts)) - texts.offsets[0],
    texts.nulls ? put(texts.nulls) : -1,
  ]);
  return [packed, Int32Array.from(layout)];
}
