// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface StringSignatures {
  "base64": Signature<[["bin", "binary"]], [1, "1 argument"], string, "inputs">;
  "unbase64": Signature<[["str", "a string"]], [1, "1 argument"], Uint8Array, "inputs">;
  "to_binary": Signature<[["str", "a string"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Uint8Array, "inputs">;
  "try_to_binary": Signature<[["str", "a string"], ["fmt", "a string", "value"]], [1 | 2, "1 or 2 arguments"], Uint8Array, "always">;
  "elt": Signature<[["n", "a number"], ["input", "a string or binary or a number or a boolean or a date"]], [number, "at least 2 arguments"], unknown, "inputs">;
  "encode": Signature<[["str", "a string"], ["charset", "a string", "value"]], [2, "2 arguments"], Uint8Array, "inputs">;
  "decode_text": Signature<[["bin", "binary"], ["charset", "a string", "value"]], [2, "2 arguments"], string, "inputs">;
  "decode": Signature<[["bin", "any"], ["charset", "any", "value"], ["result", "any", "value"]], [number, "at least 2 arguments"], unknown, "rule">;
  "is_valid_utf8": Signature<[["str", "a string or binary"]], [1, "1 argument"], boolean, "inputs">;
  "make_valid_utf8": Signature<[["str", "a string or binary"]], [1, "1 argument"], string, "inputs">;
  "validate_utf8": Signature<[["str", "a string or binary"]], [1, "1 argument"], string, "inputs">;
  "try_validate_utf8": Signature<[["str", "a string or binary"]], [1, "1 argument"], string, "always">;
  "format_string": Signature<[["strfmt", "a string", "value"], ["obj", "any"]], [number, "at least 1 argument"], string, "rule">;
  "format_number": Signature<[["expr1", "a number"], ["expr2", "a number or a string", "value"]], [2, "2 arguments"], string, "rule">;
  "to_number": Signature<[["expr", "a string"], ["fmt", "a string", "value"]], [2, "2 arguments"], unknown, "inputs">;
  "try_to_number": Signature<[["expr", "a string"], ["fmt", "a string", "value"]], [2, "2 arguments"], unknown, "always">;
  "number_to_char": Signature<[["expr", "a number"], ["fmt", "a string", "value"]], [2, "2 arguments"], string, "inputs">;
  "to_char": Signature<[["expr", "any"], ["format", "a string", "value"]], [2, "2 arguments"], string, "inputs">;
  "concat_ws": Signature<[["sep", "a string", "value"], ["str", "a string or an array or a number or a boolean or a date"]], [number, "at least 1 argument"], string, "rule">;
  "array_join": Signature<[["array", "an array"], ["delimiter", "a string", "value"], ["nullReplacement", "a string", "value"]], [2 | 3, "2 or 3 arguments"], string, "inputs">;
  "upper": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "lower": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "initcap": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "length": Signature<[["expr", "a string or binary"]], [1, "1 argument"], number, "inputs">;
  "octet_length": Signature<[["expr", "a string or binary"]], [1, "1 argument"], number, "inputs">;
  "bit_length": Signature<[["expr", "a string or binary"]], [1, "1 argument"], number, "inputs">;
  "ascii": Signature<[["str", "a string"]], [1, "1 argument"], number, "inputs">;
  "lpad": Signature<[["str", "a string or binary"], ["len", "a number"], ["pad", "a string or binary", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "rpad": Signature<[["str", "a string or binary"], ["len", "a number"], ["pad", "a string or binary", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "repeat": Signature<[["str", "a string"], ["n", "a number"]], [2, "2 arguments"], string, "inputs">;
  "space": Signature<[["n", "a number"]], [1, "1 argument"], string, "inputs">;
  "randstr": Signature<[["length", "a number", "value"], ["seed", "any", "value"]], [1 | 2, "1 or 2 arguments"], string, "never">;
  "replace": Signature<[["str", "a string"], ["search", "a string", "value"], ["replace", "a string", "value"]], [2 | 3, "2 or 3 arguments"], string, "inputs">;
  "translate": Signature<[["input", "a string"], ["from", "a string", "value"], ["to", "a string", "value"]], [3, "3 arguments"], string, "inputs">;
  "mask": Signature<[["str", "a string"], ["upperChar", "a string", "value"], ["lowerChar", "a string", "value"], ["digitChar", "a string", "value"], ["otherChar", "a string", "value"]], [1 | 2 | 3 | 4 | 5, "1 to 5 arguments"], string, "rule">;
  "quote": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "char": Signature<[["expr", "a number"]], [1, "1 argument"], string, "inputs">;
  "contains": Signature<[["left", "a string or binary"], ["right", "a string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "startswith": Signature<[["left", "a string or binary"], ["right", "a string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "endswith": Signature<[["left", "a string or binary"], ["right", "a string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "instr": Signature<[["str", "a string"], ["substr", "a string", "value"]], [2, "2 arguments"], number, "inputs">;
  "locate": Signature<[["substr", "a string", "value"], ["str", "a string"], ["pos", "a number"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "find_in_set": Signature<[["str", "a string"], ["str_array", "a string"]], [2, "2 arguments"], number, "inputs">;
  "sentences": Signature<[["str", "a string"], ["lang", "a string", "value"], ["country", "a string", "value"]], [1 | 2 | 3, "1 to 3 arguments"], string[][], "rule">;
  "levenshtein": Signature<[["str1", "a string"], ["str2", "a string"], ["threshold", "a number"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "soundex": Signature<[["str", "a string"]], [1, "1 argument"], string, "inputs">;
  "luhn_check": Signature<[["str", "a string"]], [1, "1 argument"], boolean, "inputs">;
  "substring": Signature<[["str", "a string or binary"], ["pos", "a number"], ["len", "a number"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "left": Signature<[["str", "a string or binary"], ["len", "a number"]], [2, "2 arguments"], unknown, "inputs">;
  "right": Signature<[["str", "a string"], ["len", "a number"]], [2, "2 arguments"], string, "inputs">;
  "overlay": Signature<[["input", "a string or binary"], ["replace", "a string or binary"], ["pos", "a number"], ["len", "a number"]], [3 | 4, "3 or 4 arguments"], unknown, "inputs">;
  "substring_index": Signature<[["str", "a string"], ["delim", "a string", "value"], ["count", "a number"]], [3, "3 arguments"], string, "inputs">;
  "split_part": Signature<[["str", "a string"], ["delimiter", "a string", "value"], ["partNum", "a number"]], [3, "3 arguments"], string, "inputs">;
  "trim": Signature<[["strOrTrimStr", "a string"], ["str", "a string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "ltrim": Signature<[["strOrTrimStr", "a string"], ["str", "a string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "rtrim": Signature<[["strOrTrimStr", "a string"], ["str", "a string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "btrim": Signature<[["str", "a string"], ["trimStr", "a string", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
}
