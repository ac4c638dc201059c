// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface MiscSignatures {
  "typeof": Signature<[["expr", "any"]], [1, "1 argument"], string, "never">;
  "spark_partition_id": Signature<[], [0, "no arguments"], number, "inputs">;
  "monotonically_increasing_id": Signature<[], [0, "no arguments"], bigint, "inputs">;
  "raise_error": Signature<[["message", "a string", "value"]], [1, "1 argument"], null, "always">;
  "assert_true": Signature<[["condition", "a boolean"], ["message", "a string", "value"]], [1 | 2, "1 or 2 arguments"], null, "always">;
  "single_row": Signature<[["count", "a number"], ["value", "any"]], [2, "2 arguments"], unknown, "always">;
  "uuid": Signature<[["seed", "any", "value"]], [0 | 1, "0 or 1 argument"], string, "inputs">;
  "aes_encrypt": Signature<[["expr", "binary"], ["key", "binary"], ["mode", "a string", "value"], ["padding", "a string", "value"], ["iv", "binary", "value"], ["aad", "binary", "value"]], [2 | 3 | 4 | 5 | 6, "2 to 6 arguments"], Uint8Array, "inputs">;
  "aes_decrypt": Signature<[["expr", "binary"], ["key", "binary"], ["mode", "a string", "value"], ["padding", "a string", "value"], ["aad", "binary", "value"]], [2 | 3 | 4 | 5, "2 to 5 arguments"], Uint8Array, "inputs">;
  "try_aes_decrypt": Signature<[["expr", "binary"], ["key", "binary"], ["mode", "a string", "value"], ["padding", "a string", "value"], ["aad", "binary", "value"]], [2 | 3 | 4 | 5, "2 to 5 arguments"], Uint8Array, "always">;
  "bitmap_bucket_number": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "bitmap_bit_position": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "bitmap_count": Signature<[["expr", "binary"]], [1, "1 argument"], number, "inputs">;
}
