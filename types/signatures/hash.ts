// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface HashSignatures {
  "md5": Signature<[["expr", "binary"]], [1, "1 argument"], string, "inputs">;
  "sha1": Signature<[["expr", "binary"]], [1, "1 argument"], string, "inputs">;
  "sha2": Signature<[["expr", "binary"], ["bitLength", "a number"]], [2, "2 arguments"], string, "rule">;
  "crc32": Signature<[["expr", "binary"]], [1, "1 argument"], number, "inputs">;
  "hash": Signature<[["expr", "any"]], [number, "at least 1 argument"], number, "never">;
  "xxhash64": Signature<[["expr", "any"]], [number, "at least 1 argument"], bigint, "never">;
}
