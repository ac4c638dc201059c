// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface UrlSignatures {
  "parse_url": Signature<[["url", "a string"], ["partToExtract", "a string", "value"], ["key", "a string", "value"]], [2 | 3, "2 or 3 arguments"], string, "always">;
  "try_parse_url": Signature<[["url", "a string"], ["partToExtract", "a string", "value"], ["key", "a string", "value"]], [2 | 3, "2 or 3 arguments"], string, "always">;
  "url_encode": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "url_decode": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "try_url_decode": Signature<[["str", "a string"]], [1, "1 argument"], string, "always">;
}
