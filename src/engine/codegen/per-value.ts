import { type IndexLoop, indexLoop } from "../../codegen/index-loop.js";
import { concatVectors } from "../../columnar/concat.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherInts, gatherVector, withNulls } from "../../columnar/gather.js";
import { rangeOfValues } from "../../columnar/range.js";
import {
  createDictionary,
  type Dictionary,
  type DictionaryVector,
  dictionaryVector,
  type FixedVector,
  fixedVector,
  type Vector,
} from "../../columnar/vector.js";
import type { Attribute } from "../../plan/expression.js";
import { countUp } from "../operators/operator.js";

/** The results for each entry of a dictionary, and for null in the last place. */
interface EntryResults {
  readonly results: Vector;
  readonly dictionary?: Dictionary;
  /** Whether only the last result is null, so that the column's own nulls are the result's. */
  readonly keepsNulls: boolean;
}

type Evaluate = (values: Vector) => Vector;

/** Gives a function's results for all rows of a vector, of which `count` are wanted, or declines. */
type PerValue = (vector: Vector, count: number) => Vector | undefined;

function resultsFor(values: Vector, evaluate: Evaluate, { type }: Attribute): EntryResults | "fails" {
  try {
    return describe(evaluate(concatVectors([values, vectorFromValues(type, [null])])));
  } catch {
    // The value may belong to no row that is asked about. If it does, the loop meets the error again.
    return "fails";
  }
}

/** A range is worth its results if a chunk has this many rows for each of its values. */
const ROWS_PER_VALUE = 4;

/** After a range that was too wide, this many chunks are not measured. */
const RESTING_CHUNKS = 7;

/** Writes each value's place in a range, and gives whether all are in it. A null takes the first place. */
function placeLoop(
  mask: string,
): IndexLoop<
  [values: Int32Array, nulls: Uint8Array | null, low: number, span: number, out: Int32Array],
  boolean
> {
  return indexLoop(
    "values, nulls, low, span, out",
    `if ((out[index] = (values[index] - first) & ${mask}) >>> 0 >= size) break;`,
    { before: "const first = low | 0, size = span >>> 0;", after: "return index >= count;" },
  );
}

const [placeAll, placePresent] = [placeLoop("-1"), placeLoop("(nulls[index] - 1)")];

/** Runs a function once for each value in the range of a column of dates or ints, where that range is narrow. */
export function perInteger(evaluate: Evaluate, column: Attribute): PerValue {
  let [low, span, resting] = [0, 0, 0];
  let known: EntryResults | "fails" | undefined;
  return (vector, count) => {
    if (known === "fails" || resting-- > 0) return undefined;
    const { values, nulls, length } = vector as FixedVector;
    const codes = new Int32Array(length);
    const place = (): boolean =>
      (nulls ? placePresent : placeAll)(length, values as Int32Array, nulls, low, span, codes);
    if (known === undefined || !place()) {
      const [least, most] = rangeOfValues(vector as FixedVector) ?? [0, 0];
      if ((most - least + 1) * ROWS_PER_VALUE > count) {
        resting = RESTING_CHUNKS;
        return undefined;
      }
      [low, span] = [least, most - least + 1];
      known = resultsFor(fixedVector(countUp(span).map((offset) => low + offset)), evaluate, column);
      place();
    }
    return known === "fails" ? undefined : lookUp(known, { codes, nulls });
  };
}

/** Runs a function once for each entry of a dictionary, as soon as the rows seen make that worthwhile. */
export function perEntry(evaluate: Evaluate, column: Attribute): PerValue {
  let id: string | undefined;
  let rowsSeen = 0;
  let known: EntryResults | "fails" | undefined;
  return (vector, count) => {
    if (vector.kind !== "dictionary") return undefined;
    const { entries } = vector.dictionary;
    if (id !== vector.dictionary.id) [id, rowsSeen, known] = [vector.dictionary.id, 0, undefined];
    rowsSeen += count;
    if (known === undefined && rowsSeen >= entries.length + 64) {
      known = resultsFor(entries, evaluate, column);
    }
    return typeof known === "object" ? lookUp(known, vector) : undefined;
  };
}

function describe(results: Vector): EntryResults {
  const keepsNulls = results.nulls?.indexOf(1) === results.length - 1;
  const dictionary =
    results.kind === "bytes" ? createDictionary({ ...results, nulls: null }, false) : undefined;
  return { results, dictionary, keepsNulls };
}

function lookUp(
  { results, dictionary, keepsNulls }: EntryResults,
  { codes, nulls }: Pick<DictionaryVector, "codes" | "nulls">,
): Vector {
  if (keepsNulls) {
    if (dictionary) return dictionaryVector(codes, dictionary, nulls);
    return withNulls(gatherVector({ ...results, nulls: null }, codes), nulls);
  }
  const places =
    nulls === null ? codes : codes.map((code, row) => (nulls[row] === 0 ? code : results.length - 1));
  if (!dictionary) return gatherVector(results, places);
  const missing = results.nulls && new Uint8Array(gatherInts(new Int32Array(results.nulls), places));
  return dictionaryVector(places, dictionary, missing);
}
