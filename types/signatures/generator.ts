// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface GeneratorSignatures {
  "explode": Signature<[["collection", "any"]], [1, "1 argument"], unknown, "never">;
  "explode_outer": Signature<[["collection", "any"]], [1, "1 argument"], unknown, "never">;
  "posexplode": Signature<[["collection", "any"]], [1, "1 argument"], unknown, "never">;
  "posexplode_outer": Signature<[["collection", "any"]], [1, "1 argument"], unknown, "never">;
  "inline": Signature<[["input", "any"]], [1, "1 argument"], unknown, "never">;
  "inline_outer": Signature<[["input", "any"]], [1, "1 argument"], unknown, "never">;
  "stack": Signature<[["n", "any", "value"], ["expr", "any"]], [number, "at least 2 arguments"], unknown, "never">;
}
