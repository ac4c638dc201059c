import type { DigestAlgorithm } from "../../host/cryptography.js";
import { host } from "../../host/index.js";
import { LONG, STRING } from "../../schema/data-type.js";
import type { FunctionDefinition, Parameter } from "../definition.js";
import { integer } from "../string/parameters.js";
import { crc32Vectors, digestVectors } from "./hash-vectors.js";
import { constantOf } from "../vector-results.js";
import { crc32Kernel } from "./crc32.js";

const BYTES: Parameter = { name: "expr", accepts: "binary" };
const SHA2_LENGTHS: readonly unknown[] = [0, 224, 256, 384, 512];

function sha2Of(bits: unknown): DigestAlgorithm | undefined {
  return SHA2_LENGTHS.includes(bits) ? (`sha${bits || 256}` as DigestAlgorithm) : undefined;
}

export const digestFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "md5",
    summary: "The MD5 digest of a binary, or of a string as UTF-8, in hexadecimal.",
    example: ["md5('abc')", "900150983cd24fb0d6963f7d28e17f72"],
    growth: "proportionate",
    parameters: [BYTES],
    returns: STRING,
    kernel: () => (bytes: Uint8Array) => host.crypto.digest("md5", bytes),
    vector: digestVectors(() => "md5"),
  },
  {
    kind: "scalar",
    name: "sha1",
    aliases: ["sha"],
    summary: "The SHA-1 digest of a binary, or of a string as UTF-8, in hexadecimal.",
    example: ["sha1('abc')", "a9993e364706816aba3e25717850c26c9cd0d89d"],
    growth: "proportionate",
    parameters: [BYTES],
    returns: STRING,
    kernel: () => (bytes: Uint8Array) => host.crypto.digest("sha1", bytes),
    vector: digestVectors(() => "sha1"),
  },
  {
    kind: "scalar",
    name: "sha2",
    summary:
      "The SHA-2 digest of 224, 256 (also written 0), 384 or 512 bits, in hexadecimal. Null for any other length.",
    example: ["sha2('abc', 224)", "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7"],
    growth: "proportionate",
    parameters: [BYTES, integer("bitLength")],
    returns: STRING,
    nullable: ({ args, constant }) => args[0].nullable || !SHA2_LENGTHS.includes(constant(1)),
    kernel: () => (bytes: Uint8Array, bits: number) => {
      const algorithm = sha2Of(bits);
      return algorithm ? host.crypto.digest(algorithm, bytes) : null;
    },
    vector: digestVectors((bits) => sha2Of(constantOf(bits))),
  },
  {
    kind: "scalar",
    name: "crc32",
    summary: "The CRC-32 checksum of a binary, or of a string as UTF-8.",
    example: ["crc32('abc')", "891568578"],
    parameters: [BYTES],
    returns: LONG,
    kernel: crc32Kernel,
    vector: crc32Vectors,
  },
];
