import { concatVectors } from "../../columnar/concat.js";
import { copyInto, ifAnySet } from "../../columnar/copy.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { gatherInto, gatherVector, withNulls } from "../../columnar/gather.js";
import { allocateUninitialised, type Memory, vectorBytes } from "../../columnar/memory.js";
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
import type { DataType } from "../../schema/data-type.js";
import { counted, threshold, tries } from "../../verify/mode.js";
import { COMPUTE_KERNELS } from "../../wasm/binaries/compute.js";
import { countUp } from "../core/operator.js";

/** A pure function of one column, which is to run once for each value instead of once for each row. */
export interface ValueFunction {
  readonly evaluate: (values: Vector) => Vector;
  readonly takes: DataType;
  readonly gives: DataType;
  /** Whether it is cheap for any value, and so may run for those that no selected row has. */
  readonly speculates: boolean;
}

/** Gives a vector as long as the one that it gets, with the results in the selected rows, or declines. */
export type PerValue = (vector: Vector, rows: Int32Array | null, memory?: Memory) => Vector | undefined;

type Codes = Pick<DictionaryVector, "codes" | "nulls">;

/** The same for rows that are codes into a list of values. */
type PerCode = (codes: Codes, rows: Int32Array | null, memory?: Memory) => Vector | undefined;

function perCode(values: Vector, fn: ValueFunction): PerCode {
  const withNull = concatVectors([values, vectorFromValues(fn.takes, [null])]);
  let lookUp: PerCode | undefined;
  let hasDeclined = false;
  return (codes, rows, memory) => {
    if (hasDeclined) return undefined;
    hasDeclined = true;
    try {
      lookUp ??= fn.speculates ? allValues(fn.evaluate(withNull)) : usedValues(withNull, fn);
      const results = lookUp(codes, rows, memory);
      hasDeclined = results === undefined;
      return results;
    } catch {
      // The value may belong to no row that is asked about. If it does, the loop meets the error again.
      return undefined;
    }
  };
}

function dictionaryOf(results: Vector): Dictionary | undefined {
  return results.kind === "bytes" ? createDictionary({ ...results, nulls: null }, false) : undefined;
}

function resultsAt(
  results: Vector,
  dictionary: Dictionary | undefined,
  places: Int32Array,
  memory?: Memory,
): Vector {
  if (!dictionary) return gatherVector(results, places, memory);
  const missing =
    results.nulls &&
    gatherInto(results.nulls, places, allocateUninitialised(Uint8Array, places.length, memory));
  return dictionaryVector(places, dictionary, ifAnySet(missing));
}

/** Looks up results that are known for every value, and for null in the last place. */
function allValues(results: Vector): PerCode {
  const dictionary = dictionaryOf(results);
  const last = results.length - 1;
  if (results.nulls?.indexOf(1) === last)
    return ({ codes, nulls }, _, memory) =>
      withNulls(resultsAt({ ...results, nulls: null }, dictionary, codes, memory), nulls);
  return ({ codes, nulls }, _, memory) => {
    if (nulls === null) return resultsAt(results, dictionary, codes, memory);
    const places = allocateUninitialised(Int32Array, codes.length, memory);
    copyInto(places, codes);
    COMPUTE_KERNELS.blend(4, nulls, new Int32Array(4).fill(last), 0, places, places.length);
    return resultsAt(results, dictionary, places, memory);
  };
}

/** Past this size, the results so far are forgotten. If one chunk's are larger, its rows are computed one by one. */
const MOST_REMEMBERED_BYTES = threshold("rememberedResultBytes", 8 << 20, 1000);

/** Computes the result for a value when a selected row first has it. Other rows get null, which is in place 0. */
function usedValues(values: Vector, { evaluate, gives }: ValueFunction): PerCode {
  const none = vectorFromValues(gives, [null]);
  const placeOf = new Int32Array(values.length);
  let [results, dictionary] = [none, dictionaryOf(none)];
  return ({ codes, nulls }, rows) => {
    if (vectorBytes(results) > MOST_REMEMBERED_BYTES) {
      [results, dictionary] = [none, dictionaryOf(none)];
      placeOf.fill(0);
    }
    const places = new Int32Array(codes.length);
    const unseen = placeRows(codes, nulls, rows, placeOf, results.length, places);
    if (unseen.length > 0) {
      const fresh = smallResults(values, Int32Array.from(unseen), evaluate);
      if (fresh === undefined) return undefined;
      results = concatVectors([results, ...fresh]);
      dictionary = dictionaryOf(results);
    }
    return counted("usedValueEvaluation", resultsAt(results, dictionary, places));
  };
}

/** The results for some values, a few at a time, or `undefined` as soon as they prove too large to keep. */
function smallResults(
  values: Vector,
  codes: Int32Array,
  evaluate: ValueFunction["evaluate"],
): Vector[] | undefined {
  const pieces: Vector[] = [];
  for (
    let start = 0, size = 1, bytes = 0;
    start < codes.length;
    start += size, size = Math.min(4 * size, 512)
  ) {
    pieces.push(evaluate(gatherVector(values, codes.subarray(start, start + size))));
    if ((bytes += vectorBytes(pieces.at(-1)!)) > MOST_REMEMBERED_BYTES) return undefined;
  }
  return pieces;
}

/** Writes the place of each selected row's result. Gives the codes that had none, which take those from `next` on. */
function placeRows(
  codes: Int32Array,
  nulls: Uint8Array | null,
  rows: Int32Array | null,
  placeOf: Int32Array,
  next: number,
  places: Int32Array,
): number[] {
  const unseen: number[] = [];
  for (let index = 0, count = (rows ?? codes).length; index < count; index++) {
    const row = rows === null ? index : rows[index];
    const code = nulls !== null && nulls[row] !== 0 ? placeOf.length - 1 : codes[row];
    places[row] = placeOf[code] ||= next + unseen.push(code) - 1;
  }
  return unseen;
}

/** A range is worth its results if a chunk has this many rows for each of its values. */
const ROWS_PER_VALUE = threshold("rangeRowsPerValue", 4, 0.5);

/** After a range that was too wide, this many chunks are not measured. */
const BACK_OFF_CHUNKS = threshold("rangeBackOff", 7, 1);

/** Runs a function once for each value in the range of a column of dates or ints, where that range is narrow. */
export function perInteger(fn: ValueFunction): PerValue {
  let [low, span, backOff] = [0, 0, 0];
  let known: PerCode | undefined;
  return (vector, rows, memory) => {
    if (backOff-- > 0) return undefined;
    const { values, nulls, length } = vector as FixedVector;
    const codes = allocateUninitialised(Int32Array, length, memory);
    const place = (): boolean =>
      COMPUTE_KERNELS.placeInRange(values as Int32Array, nulls, low, span, codes, length) === 1;
    if (known === undefined || !place()) {
      const [least, most] = rangeOfValues(vector as FixedVector) ?? [0, 0];
      if ((most - least + 1) * ROWS_PER_VALUE > (rows?.length ?? length)) {
        backOff = BACK_OFF_CHUNKS;
        return undefined;
      }
      [low, span] = [least, most - least + 1];
      known = perCode(fixedVector(countUp(span).map((offset) => low + offset)), fn);
      place();
    }
    const results = known({ codes, nulls }, rows, memory);
    if (results === undefined) backOff = Infinity;
    return counted("rangeEvaluation", results);
  };
}

/** A dictionary is worth its results once it has had this many more rows than it has entries. */
const SPARE_ROWS = threshold("dictionarySpareRows", 64, 0);

/** Runs a function once for each entry of a dictionary, as soon as the rows seen make that worthwhile. */
export function perEntry(fn: ValueFunction): PerValue {
  let id: string | undefined;
  let rowsSeen = 0;
  let known: PerCode | undefined;
  return (vector, rows, memory) => {
    if (vector.kind !== "dictionary") return undefined;
    const { entries } = vector.dictionary;
    if (id !== vector.dictionary.id) [id, rowsSeen, known] = [vector.dictionary.id, 0, undefined];
    rowsSeen += (rows ?? vector).length;
    if (!tries("dictionaryEvaluation", rowsSeen >= entries.length + SPARE_ROWS)) return undefined;
    return counted("dictionaryEvaluation", (known ??= perCode(entries, fn))(vector, rows, memory));
  };
}
