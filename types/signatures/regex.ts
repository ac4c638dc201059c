// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface RegexSignatures {
  "like": Signature<[["str", "a string"], ["pattern", "a string", "value"], ["escape", "a string", "value"]], [2 | 3, "2 or 3 arguments"], boolean, "inputs">;
  "ilike": Signature<[["str", "a string"], ["pattern", "a string", "value"], ["escape", "a string", "value"]], [2 | 3, "2 or 3 arguments"], boolean, "inputs">;
  "rlike": Signature<[["str", "a string"], ["regexp", "a string", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "regexp_extract": Signature<[["str", "a string"], ["regexp", "a string", "value"], ["idx", "a number"]], [2 | 3, "2 or 3 arguments"], string, "inputs">;
  "regexp_extract_all": Signature<[["str", "a string"], ["regexp", "a string", "value"], ["idx", "a number"]], [2 | 3, "2 or 3 arguments"], string[], "inputs">;
  "regexp_count": Signature<[["str", "a string"], ["regexp", "a string", "value"]], [2, "2 arguments"], number, "inputs">;
  "regexp_substr": Signature<[["str", "a string"], ["regexp", "a string", "value"]], [2, "2 arguments"], string, "always">;
  "regexp_instr": Signature<[["str", "a string"], ["regexp", "a string", "value"], ["idx", "a number"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "regexp_replace": Signature<[["str", "a string"], ["regexp", "a string", "value"], ["rep", "a string", "value"], ["position", "a number", "value"]], [3 | 4, "3 or 4 arguments"], string, "inputs">;
  "split": Signature<[["str", "a string"], ["regex", "a string", "value"], ["limit", "a number"]], [2 | 3, "2 or 3 arguments"], string[], "inputs">;
  "str_to_map": Signature<[["text", "a string"], ["pairDelim", "a string", "value"], ["keyValueDelim", "a string", "value"]], [1 | 2 | 3, "1 to 3 arguments"], Record<string, string | null>, "inputs">;
}
