// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface LambdaSignatures {
  "aggregate": Signature<[["array", "an array"], ["start", "any", "value"], ["merge", "any", "value"], ["finish", "any", "value"]], [3 | 4, "3 or 4 arguments"], unknown, "rule">;
  "transform": Signature<[["array", "an array"], ["func", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "filter": Signature<[["array", "an array"], ["func", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "exists": Signature<[["array", "an array"], ["pred", "any", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "forall": Signature<[["array", "an array"], ["pred", "any", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "zip_with": Signature<[["left", "an array"], ["right", "an array"], ["func", "any", "value"]], [3, "3 arguments"], unknown, "rule">;
  "array_sort": Signature<[["array", "an array"], ["func", "any", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "rule">;
  "transform_keys": Signature<[["map", "a map"], ["func", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "transform_values": Signature<[["map", "a map"], ["func", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "map_filter": Signature<[["map", "a map"], ["func", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "map_zip_with": Signature<[["map1", "a map"], ["map2", "a map"], ["function", "any", "value"]], [3, "3 arguments"], unknown, "rule">;
}
