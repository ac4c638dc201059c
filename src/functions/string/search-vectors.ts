import { usedBytes } from "../../columnar/reach.js";
import { type BytesVector, fixedVector, type Vector } from "../../columnar/vector.js";
import { encodeUtf8 } from "../../host/index.js";
import { STRING } from "../../schema/data-type.js";
import { STRINGS_KERNELS as KERNELS } from "../../wasm/binaries/strings.js";
import type { Operand, VectorForm, VectorRows } from "../vector-kernel.js";
import { constantOf, resultArray, stepped, textArguments } from "../vector-results.js";

/** Tells, for each text, whether it fits a pattern. */
export type TextMatcher = (texts: BytesVector, matches: Uint8Array) => Uint8Array;

interface Piece {
  /** How many characters of any kind come first. */
  readonly gap: number;
  readonly bytes: Uint8Array;
}

const NO_BYTES = new Uint8Array(0);

/** A shorter piece is in too many rows for a search through all of them to pay, unless that is all there is to do. */
const LEAST_RARE_BYTES = 2;

/** Any text may stand between two segments, and any one character between two literals of a segment. */
export function textMatcher(segments: readonly (readonly Uint8Array[])[]): TextMatcher {
  const runs: Piece[][] = [];
  for (const literals of segments) {
    const run: Piece[] = [];
    let gap = -1;
    for (const bytes of literals) {
      gap++;
      if (bytes.length === 0) continue;
      run.push({ gap, bytes });
      gap = 0;
    }
    if (gap > 0) run.push({ gap, bytes: NO_BYTES });
    // `%_` is `_%`, so a run in the middle can start with bytes to search for.
    if (runs.length > 0 && run[0]?.gap > 0) {
      runs
        .findLast((earlier, index) => earlier.length > 0 || index === 0)!
        .push({ gap: run[0].gap, bytes: NO_BYTES });
      if (run[0].bytes.length === 0) run.shift();
      else run[0] = { ...run[0], gap: 0 };
    }
    runs.push(run);
  }
  const pieces = runs.flat();
  const literals = new Uint8Array(pieces.reduce((size, { bytes }) => size + bytes.length, 0));
  const program = new Int32Array(4 * pieces.length);
  let [index, start] = [0, 0];
  for (const run of runs) {
    for (const { gap, bytes } of run) {
      program.set([gap, start, bytes.length, run.length], 4 * index++);
      literals.set(bytes, start);
      start += bytes.length;
    }
  }
  const head = runs[0].length;
  const tail = runs.length === 1 ? -1 : pieces.length - runs.at(-1)!.length;
  let [rare, longest] = [-1, pieces.length === 1 ? 0 : LEAST_RARE_BYTES - 1];
  for (let at = head; at < tail; at++)
    if (pieces[at].bytes.length > longest) [rare, longest] = [at, pieces[at].bytes.length];
  return (texts, matches) => {
    KERNELS.like(...textArguments(texts), program, literals, head, tail, pieces.length, rare, matches);
    return matches;
  };
}

/** Looks for a piece at the start of texts, with a `side` of -1, at their end, with 1, or anywhere. */
export function pieceMatcher(piece: Uint8Array, side: -1 | 0 | 1): TextMatcher {
  return textMatcher([...(side < 0 ? [] : [[]]), [piece], ...(side > 0 ? [] : [[]])]);
}

export function containsVectors(side: -1 | 0 | 1): VectorForm {
  return () =>
    ([texts, piece], rows) => {
      if (texts.kind !== "bytes") return undefined;
      const matches = resultArray(Uint8Array, rows);
      if (piece.kind === "bytes") {
        KERNELS.containsEach(...textArguments(texts), piece.offsets, usedBytes(piece), side, matches);
        return fixedVector(matches);
      }
      const value = constantOf<string | Uint8Array>(piece)!;
      return fixedVector(
        pieceMatcher(typeof value === "string" ? encodeUtf8(value) : value, side)(texts, matches),
      );
    };
}

function locate(texts: Operand, piece: Operand, first: number, rows: VectorRows): Int32Array | undefined {
  if (texts.kind !== "bytes") return undefined;
  const [pieces, step] = stepped<BytesVector>(piece, STRING);
  const places = resultArray(Int32Array, rows);
  KERNELS.locate(...textArguments(texts), pieces.offsets, usedBytes(pieces), step, first, places);
  return places;
}

export const instrVectors: VectorForm =
  () =>
  ([texts, piece], rows) => {
    const places = locate(texts, piece, 1, rows);
    return places && fixedVector(places);
  };

export const locateVectors: VectorForm =
  () =>
  ([piece, texts, start], rows) => {
    const first = constantOf<number>(start, 1) ?? 0;
    if (first < 1 || (piece.kind === "constant" ? piece.value === null : piece.nulls)) return undefined;
    const places = locate(texts, piece, first, rows);
    return places && fixedVector(places, (texts as Vector).nulls);
  };

/** A function that gives an int for each text. */
function measuring(measure: (texts: BytesVector, out: Int32Array, isBinary: boolean) => void): VectorForm {
  return ({ args }) =>
    ([texts], rows) => {
      const out = resultArray(Int32Array, rows);
      measure(texts as BytesVector, out, args[0].type.kind === "binary");
      return fixedVector(out);
    };
}

export function byteLengthVectors(scale: number): VectorForm {
  return measuring(({ offsets, length }, out) => KERNELS.byteLengths(offsets, length, scale, out));
}

export const lengthVectors: VectorForm = measuring((texts, out, isBinary) =>
  isBinary
    ? KERNELS.byteLengths(texts.offsets, texts.length, 1, out)
    : KERNELS.characterLengths(...textArguments(texts), out),
);

export const asciiVectors: VectorForm = measuring((texts, out) =>
  KERNELS.firstCodePoints(...textArguments(texts), out),
);
