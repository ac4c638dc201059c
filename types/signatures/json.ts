// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface JsonSignatures {
  "get_json_object": Signature<[["json_txt", "a string"], ["path", "a string", "value"]], [2, "2 arguments"], string, "always">;
  "json_tuple": Signature<[["json", "a string"], ["field", "a string or a number or a boolean or a date", "value"]], [number, "at least 2 arguments"], unknown, "never">;
  "json_array_length": Signature<[["json", "a string"]], [1, "1 argument"], number, "always">;
  "json_object_keys": Signature<[["json", "a string"]], [1, "1 argument"], string[], "always">;
  "from_json": Signature<[["jsonStr", "a string"], ["schema", "a string", "value"], ["options", "a map or a struct", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "always">;
  "to_json": Signature<[["expr", "a struct or an array or a map"], ["options", "a map or a struct", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "from_csv": Signature<[["csvStr", "a string"], ["schema", "a string", "value"], ["options", "a map or a struct", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "to_csv": Signature<[["expr", "a struct"], ["options", "a map or a struct", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "schema_of_json": Signature<[["json", "a string", "value"], ["options", "a map or a struct", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "schema_of_csv": Signature<[["csv", "a string", "value"], ["options", "a map or a struct", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
}
