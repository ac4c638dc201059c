// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface WindowSignatures {
  "row_number": Signature<[], [0, "no arguments"], number, "never">;
  "rank": Signature<[], [number, "at least 0 arguments"], number, "never">;
  "dense_rank": Signature<[], [number, "at least 0 arguments"], number, "never">;
  "percent_rank": Signature<[], [number, "at least 0 arguments"], number, "never">;
  "cume_dist": Signature<[], [0, "no arguments"], number, "never">;
  "ntile": Signature<[["buckets", "a number", "value"]], [0 | 1, "0 or 1 argument"], number, "never">;
  "lag": Signature<[["input", "any"], ["offset", "a number", "value"], ["default", "any", "value"], ["ignoreNulls", "a boolean", "value"]], [1 | 2 | 3, "1 to 3 arguments"], unknown, "rule">;
  "lead": Signature<[["input", "any"], ["offset", "a number", "value"], ["default", "any", "value"], ["ignoreNulls", "a boolean", "value"]], [1 | 2 | 3, "1 to 3 arguments"], unknown, "rule">;
  "nth_value": Signature<[["input", "any"], ["offset", "a number", "value"], ["ignoreNulls", "a boolean", "value"]], [2, "2 arguments"], unknown, "always">;
}
