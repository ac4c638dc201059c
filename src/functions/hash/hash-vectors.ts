import { usedBytes } from "../../columnar/reach.js";
import { type BytesVector, type FixedVector, fixedVector, storageOf } from "../../columnar/vector.js";
import type { DigestAlgorithm } from "../../host/cryptography.js";
import type { DataType } from "../../schema/data-type.js";
import { STRINGS_KERNELS as KERNELS } from "../../wasm/binaries/strings.js";
import type { Operand, VectorForm } from "../vector-kernel.js";
import { kept, resultArray, scratchArray, stepped, textArguments, writeTexts } from "../vector-results.js";
import { crc32Table } from "./crc32.js";
import { digestPlan } from "./digest-constants.js";

/** Past this many bytes a value, the platform's digests, which use the processor's own, repay the cost of a call. */
const LONGEST_MEAN = 1024;

export function digestVectors(algorithmOf: (bits?: Operand) => DigestAlgorithm | undefined): VectorForm {
  return () =>
    ([texts, bits], rows) => {
      const algorithm = algorithmOf(bits);
      if (texts.kind !== "bytes" || !algorithm || usedBytes(texts).length > LONGEST_MEAN * rows.length)
        return undefined;
      const plan = digestPlan(algorithm);
      return writeTexts(rows, 2 * plan[2] * rows.length, (ends, out) =>
        KERNELS.digest(...textArguments(texts), ends, out, ...plan),
      );
    };
}

let table: Int32Array | undefined;

export const crc32Vectors: VectorForm =
  () =>
  ([texts], rows) => {
    const sums = resultArray(Float64Array, rows);
    KERNELS.crc32(...textArguments(texts as BytesVector), (table ??= crc32Table()), sums);
    return fixedVector(sums);
  };

/** The kinds of `wasm/assembly/strings/hashes.ts`. */
const KINDS: Partial<Record<ReturnType<typeof storageOf>, number>> = { flag: 0, int: 1, exact: 2, double: 3 };

/** Whether a value is hashed as it is stored. */
function isPlain(type: DataType): boolean {
  if (type.kind === "decimal") return type.precision <= 18;
  if (type.kind === "double") return !type.inferred;
  return type.kind !== "float" && (storageOf(type) === "bytes" || storageOf(type) in KINDS);
}

/** `xxhash64` if it `isWide`, and otherwise `hash`. */
export function hashVectors(isWide: boolean, seed: number): VectorForm {
  return ({ args }) => {
    if (!args.every(({ type }) => isPlain(type))) return undefined;
    return (operands, rows) => {
      const { length } = rows;
      const hashes = isWide ? scratchArray(Float64Array, rows) : scratchArray(Int32Array, rows).fill(seed);
      if (isWide) new BigInt64Array(hashes.buffer, hashes.byteOffset, length).fill(BigInt(seed));
      operands.forEach((operand, at) => {
        const [vector, step] = stepped<BytesVector | FixedVector>(operand, args[at].type);
        const rest = [length, step, vector.nulls, isWide, hashes] as const;
        if (vector.kind === "bytes") KERNELS.hashBytes(vector.offsets, usedBytes(vector), ...rest);
        else KERNELS.hashFixed(vector.values, vector.rest, KINDS[storageOf(args[at].type)]!, ...rest);
      });
      if (!isWide) return fixedVector(kept(hashes, rows));
      const [values, rest] = [resultArray(Float64Array, rows), resultArray(Float64Array, rows, 2 * length)];
      KERNELS.storeHashes(hashes, length, values, rest);
      return fixedVector(values, null, rest);
    };
  };
}
