import { concatVectors } from "../../columnar/concat.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { decodeDictionary, gatherVector, withNulls } from "../../columnar/gather.js";
import { usedBytes } from "../../columnar/reach.js";
import { vectorToValues } from "../../columnar/to-values.js";
import type { BytesVector } from "../../columnar/vector.js";
import { encodeUtf8, utf8Length } from "../../host/index.js";
import { STRING } from "../../schema/data-type.js";
import { STRINGS_KERNELS } from "../../wasm/binaries/strings.js";
import type { GeneratorFunction } from "../definition.js";
import type { VectorForm, VectorRows } from "../vector-kernel.js";
import {
  constantOf,
  scratchArray,
  textArguments,
  type VectorResult,
  withOutcomes,
  writeTexts,
} from "../vector-results.js";
import { parseJsonPath } from "./json-path.js";

/** What stands for the length of a name in a step that is an index. */
const INDEX = -1;

/** The text at a path of names and indexes. Of several members with one name, it takes the first or the `last`. */
function textsAt(
  texts: BytesVector,
  path: readonly (string | number)[],
  last: boolean,
  rows: VectorRows,
): VectorResult {
  let names = "";
  const steps = new Int32Array(2 * path.length);
  path.forEach((step, at) => {
    if (typeof step === "number") return steps.set([Math.min(step, 2 ** 31 - 1), INDEX], 2 * at);
    steps.set([utf8Length(names), utf8Length(step)], 2 * at);
    names += step;
  });
  const outcomes = scratchArray(Uint8Array, rows);
  const found = writeTexts(rows, usedBytes(texts).length, (ends, out) =>
    STRINGS_KERNELS.jsonAtPath(
      ...textArguments(texts),
      ends,
      out,
      outcomes,
      steps,
      path.length,
      encodeUtf8(names),
      last,
    ),
  );
  return withOutcomes(found, outcomes, rows);
}

export const jsonObjectVectors: VectorForm =
  () =>
  ([texts, given], rows) => {
    const path = parseJsonPath(constantOf<string>(given) ?? "");
    if (texts.kind !== "bytes" || !path?.length || path.some((step) => typeof step === "symbol"))
      return undefined;
    return textsAt(texts, path as (string | number)[], false, rows);
  };

/** The member of an object with a name, as the scalar kernel gives it. */
type Member = (json: string | null, name: string) => string | null;

/** The columns of `json_tuple`. Each reads the documents once, which is still less work than one tree of objects. */
export function jsonTupleVectors(member: Member): GeneratorFunction["vectors"] {
  return ([operand, ...given], rows) => {
    const names = given.map((name) => constantOf<string>(name));
    if (operand.kind === "constant" || !names.every((name) => typeof name === "string")) return undefined;
    const texts = (operand.kind === "dictionary" ? decodeDictionary(operand) : operand) as BytesVector;
    const columns = names.map((name) => {
      const result = textsAt(texts, [name], true, rows);
      if (result?.kind !== "partial") return result;
      const odd = vectorToValues(STRING, gatherVector(texts, result.undecided)) as (string | null)[];
      const patch = vectorFromValues(
        STRING,
        odd.map((json) => member(json, name)),
      );
      const sources = Int32Array.from({ length: rows.length }, (_, row) => row);
      result.undecided.forEach((row, at) => (sources[row] = rows.length + at));
      return gatherVector(concatVectors([result.vector, patch], rows.scratch), sources, rows.memory);
    });
    return columns.includes(undefined)
      ? undefined
      : columns.map((column) => withNulls(column!, operand.nulls));
  };
}
