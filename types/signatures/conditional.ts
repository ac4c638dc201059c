// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface ConditionalSignatures {
  "when": Signature<[["condition", "any"], ["value", "any"], ["rest", "any"]], [number, "at least 2 arguments"], unknown, "rule">;
  "if": Signature<[["condition", "any"], ["whenTrue", "any"], ["otherwise", "any"]], [3, "3 arguments"], unknown, "rule">;
  "nvl2": Signature<[["expr", "any"], ["whenNotNull", "any"], ["whenNull", "any"]], [3, "3 arguments"], unknown, "rule">;
  "coalesce": Signature<[["exprs", "any"]], [number, "at least 1 argument"], unknown, "rule">;
  "nvl": Signature<[["expr", "any"], ["fallback", "any"]], [2, "2 arguments"], unknown, "rule">;
  "zeroifnull": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "rule">;
  "nullif": Signature<[["expr", "any"], ["other", "any"]], [2, "2 arguments"], unknown, "always">;
  "nullifzero": Signature<[["expr", "any"]], [1, "1 argument"], unknown, "rule">;
  "nanvl": Signature<[["expr", "a number"], ["fallback", "a number"]], [2, "2 arguments"], unknown, "inputs">;
}
