import { viewOf } from "../../columnar/byte-ranges.js";
import { XXHASH64 } from "../../functions/hash/xxhash64.js";
import { type DataType, isIntegral, sameShape } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import type { Extent } from "../input.js";
import { ByteCursor } from "./byte-cursor.js";
import { type ChunkMetadata, Physical, bloomHeader } from "./metadata.js";
import type { ParquetFile } from "./parquet-file.js";
import type { LeafNode } from "./schema-tree.js";

/* Parquet's split-block Bloom filters: a value's XXH64 picks a block of eight words, and one bit of each. */

const BLOCK_BYTES = 32;
const SALTS = [
  0x47b6137b, 0x44974d91, 0x8824ad5b, 0xa2b7289d, 0x705495c7, 0x2df1424b, 0x9efc4947, 0x5c6bfb31,
];
const LONGEST_HEADER_BYTES = 64;

export function bloomHash(stored: Uint8Array): bigint {
  return XXHASH64.bytes(stored, stored.length, 0n);
}

/** The hash of a value of the declared type as the leaf stores it, if it is stored in only one way. */
export function hashOfValue(leaf: LeafNode, declared: DataType, value: Value): bigint | undefined {
  const { form, width, physical } = leaf;
  if (value instanceof Uint8Array) return form === "bytes" ? bloomHash(value) : undefined;
  const isAlike = sameShape(leaf.type, declared) || (isIntegral(leaf.type) && isIntegral(declared));
  if (!isAlike || leaf.calendar || (typeof value !== "number" && typeof value !== "bigint")) return undefined;
  if (form === "float32" || form === "float64") {
    if (value === 0 || Number.isNaN(value)) return undefined;
    return bloomHash(
      new Uint8Array((form === "float32" ? Float32Array : Float64Array).from([value as number]).buffer),
    );
  }
  const isInteger = ["int32", "uint32", "int64", "uint64"].includes(form);
  if (!isInteger && !(form === "bigEndian" && physical === Physical.fixedBytes)) return undefined;
  const whole = BigInt(value) / BigInt(leaf.factor ?? 1);
  const bytes = Uint8Array.from({ length: width }, (_, at) =>
    Number(BigInt.asUintN(8, whole >> BigInt(8 * at))),
  );
  return bloomHash(isInteger ? bytes : bytes.reverse());
}

/** Where a chunk's filter is. Earlier writers state only its start. */
export function bloomExtent({ bloomOffset, bloomBytes }: ChunkMetadata): Extent | undefined {
  if (bloomOffset === undefined || bloomOffset <= 0) return undefined;
  return [bloomOffset, bloomOffset + (bloomBytes ?? LONGEST_HEADER_BYTES)];
}

/**
 * Those of the hashes that a chunk's filter does not have. A filter has no checksum, so it must have the hashes of
 * the `known` values. One that has not, or that is damaged or of an unknown kind, rules out nothing.
 */
export async function absentHashes(
  file: ParquetFile,
  metadata: ChunkMetadata,
  hashes: readonly bigint[],
  known: readonly Uint8Array[],
): Promise<bigint[]> {
  const [start, statedEnd] = bloomExtent(metadata)!;
  try {
    const input = new ByteCursor(
      await file.fetch(start, Math.min(start + LONGEST_HEADER_BYTES, statedEnd, file.size)),
    );
    const { bytes, algorithm, hash, compression } = bloomHeader.read(input, bloomHeader.wire);
    const [first, end] = [start + input.position, start + input.position + bytes];
    if (!algorithm.blocks || !hash.xxHash || !compression.none || bytes <= 0 || bytes % BLOCK_BYTES !== 0)
      return [];
    if (end > file.size || (metadata.bloomBytes !== undefined && end !== statedEnd)) return [];
    const has = async (wanted: bigint): Promise<boolean> => {
      const at = first + BLOCK_BYTES * Number(((wanted >> 32n) * BigInt(bytes / BLOCK_BYTES)) >> 32n);
      const block = viewOf(await file.fetch(at, at + BLOCK_BYTES, end));
      const key = Number(BigInt.asIntN(32, wanted));
      return SALTS.every(
        (salt, word) => (block.getInt32(4 * word, true) >>> (Math.imul(key, salt) >>> 27)) & 1,
      );
    };
    const absent: bigint[] = [];
    for (const wanted of hashes) if (!(await has(wanted))) absent.push(wanted);
    for (const value of absent.length > 0 ? known : []) if (!(await has(bloomHash(value)))) return [];
    return absent;
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
