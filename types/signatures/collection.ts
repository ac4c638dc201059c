// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface CollectionSignatures {
  "concat": Signature<[["col", "a string or binary or an array or a number or a boolean or a date"]], [number, "at least 0 arguments"], unknown, "inputs">;
  "flatten": Signature<[["arrayOfArrays", "an array"]], [1, "1 argument"], unknown, "rule">;
  "reverse": Signature<[["expr", "a string or binary or an array"]], [1, "1 argument"], unknown, "inputs">;
  "size": Signature<[["expr", "an array or a map"]], [1, "1 argument"], number, "inputs">;
  "array": Signature<[["expr", "any"]], [number, "at least 0 arguments"], unknown, "never">;
  "map": Signature<[["expr", "any"]], [number, "at least 0 arguments"], unknown, "never">;
  "named_struct": Signature<[["expr", "any", "value"]], [number, "at least 0 arguments"], unknown, "never">;
  "struct": Signature<[["expr", "any"]], [number, "at least 0 arguments"], unknown, "never">;
  "get_item": Signature<[["collection", "an array or a map"], ["key", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "element_at": Signature<[["collection", "an array or a map"], ["key", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "try_element_at": Signature<[["collection", "an array or a map"], ["key", "any", "value"]], [2, "2 arguments"], unknown, "always">;
  "get": Signature<[["array", "any"], ["index", "a number"]], [2, "2 arguments"], unknown, "always">;
  "array_contains": Signature<[["array", "an array"], ["value", "any", "value"]], [2, "2 arguments"], boolean, "rule">;
  "array_position": Signature<[["array", "an array"], ["element", "any", "value"]], [2, "2 arguments"], number, "inputs">;
  "map_contains_key": Signature<[["map", "a map"], ["key", "any", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "map_keys": Signature<[["map", "a map"]], [1, "1 argument"], unknown, "inputs">;
  "map_values": Signature<[["map", "a map"]], [1, "1 argument"], unknown, "inputs">;
  "map_entries": Signature<[["map", "a map"]], [1, "1 argument"], unknown, "inputs">;
  "map_from_arrays": Signature<[["keys", "an array"], ["values", "an array"]], [2, "2 arguments"], unknown, "inputs">;
  "map_from_entries": Signature<[["arrayOfEntries", "an array"]], [1, "1 argument"], unknown, "rule">;
  "map_concat": Signature<[["map", "a map"]], [number, "at least 0 arguments"], unknown, "inputs">;
  "array_max": Signature<[["array", "an array"]], [1, "1 argument"], unknown, "always">;
  "array_min": Signature<[["array", "an array"]], [1, "1 argument"], unknown, "always">;
  "sort_array": Signature<[["array", "an array"], ["ascendingOrder", "a boolean"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "shuffle": Signature<[["array", "an array"], ["seed", "any", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "array_append": Signature<[["array", "an array"], ["element", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "array_prepend": Signature<[["array", "an array"], ["element", "any", "value"]], [2, "2 arguments"], unknown, "rule">;
  "array_insert": Signature<[["x", "an array"], ["pos", "a number"], ["val", "any", "value"]], [3, "3 arguments"], unknown, "rule">;
  "array_compact": Signature<[["array", "an array"]], [1, "1 argument"], unknown, "inputs">;
  "array_repeat": Signature<[["element", "any"], ["count", "a number"]], [2, "2 arguments"], unknown, "rule">;
  "array_size": Signature<[["array", "an array"]], [1, "1 argument"], number, "inputs">;
  "slice": Signature<[["x", "an array"], ["start", "a number"], ["length", "a number"]], [3, "3 arguments"], unknown, "inputs">;
  "arrays_zip": Signature<[["array", "an array"]], [number, "at least 0 arguments"], unknown, "inputs">;
  "sequence": Signature<[["start", "any"], ["stop", "any"], ["step", "any"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "array_distinct": Signature<[["array", "an array"]], [1, "1 argument"], unknown, "inputs">;
  "array_union": Signature<[["array1", "an array"], ["array2", "an array"]], [2, "2 arguments"], unknown, "inputs">;
  "array_intersect": Signature<[["array1", "an array"], ["array2", "an array"]], [2, "2 arguments"], unknown, "inputs">;
  "array_except": Signature<[["array1", "an array"], ["array2", "an array"]], [2, "2 arguments"], unknown, "inputs">;
  "arrays_overlap": Signature<[["array1", "an array"], ["array2", "an array"]], [2, "2 arguments"], boolean, "rule">;
  "array_remove": Signature<[["array", "an array"], ["element", "any", "value"]], [2, "2 arguments"], unknown, "inputs">;
  "with_field": Signature<[["struct", "a struct"], ["fieldName", "a string", "value"], ["col", "any"]], [3, "3 arguments"], unknown, "rule">;
  "drop_fields": Signature<[["struct", "a struct"], ["fieldName", "a string or a number or a boolean or a date", "value"]], [number, "at least 1 argument"], unknown, "inputs">;
}
