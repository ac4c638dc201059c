// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface StringSignatures {
  "base64": Signature<[["bin", "binary"]], [1, "1 argument"], string, "inputs">;
  "unbase64": Signature<[["str", "string"]], [1, "1 argument"], Uint8Array, "inputs">;
  "to_binary": Signature<[["str", "string"], ["fmt", "string", "value"]], [1 | 2, "1 or 2 arguments"], Uint8Array, "inputs">;
  "try_to_binary": Signature<[["str", "string"], ["fmt", "string", "value"]], [1 | 2, "1 or 2 arguments"], Uint8Array, "always">;
  "elt": Signature<[["n", "a number"], ["input", "string or binary or a number or boolean or a date"]], [number, "at least 2 arguments"], unknown, "inputs">;
  "encode": Signature<[["str", "string"], ["charset", "string", "value"]], [2, "2 arguments"], Uint8Array, "inputs">;
  "decode_text": Signature<[["bin", "binary"], ["charset", "string", "value"]], [2, "2 arguments"], string, "inputs">;
  "decode": Signature<[["bin", "any"], ["charset", "any", "value"], ["result", "any", "value"]], [number, "at least 2 arguments"], unknown, "rule">;
  "is_valid_utf8": Signature<[["str", "string or binary"]], [1, "1 argument"], boolean, "inputs">;
  "make_valid_utf8": Signature<[["str", "string or binary"]], [1, "1 argument"], string, "inputs">;
  "validate_utf8": Signature<[["str", "string or binary"]], [1, "1 argument"], string, "inputs">;
  "try_validate_utf8": Signature<[["str", "string or binary"]], [1, "1 argument"], string, "always">;
  "format_string": Signature<[["strfmt", "string", "value"], ["obj", "any"]], [number, "at least 1 argument"], string, "rule">;
  "format_number": Signature<[["expr1", "a number"], ["expr2", "a number or string", "value"]], [2, "2 arguments"], string, "rule">;
  "to_number": Signature<[["expr", "string"], ["fmt", "string", "value"]], [2, "2 arguments"], unknown, "inputs">;
  "try_to_number": Signature<[["expr", "string"], ["fmt", "string", "value"]], [2, "2 arguments"], unknown, "always">;
  "number_to_char": Signature<[["expr", "a number"], ["fmt", "string", "value"]], [2, "2 arguments"], string, "inputs">;
  "to_char": Signature<[["expr", "any"], ["format", "string", "value"]], [2, "2 arguments"], string, "inputs">;
  "concat_ws": Signature<[["sep", "string", "value"], ["str", "string or an array or a number or boolean or a date"]], [number, "at least 1 argument"], string, "rule">;
  "array_join": Signature<[["array", "an array"], ["delimiter", "string", "value"], ["nullReplacement", "string", "value"]], [2 | 3, "2 or 3 arguments"], string, "inputs">;
  "upper": Signature<[["str", "string"]], [1, "1 argument"], string, "inputs">;
  "lower": Signature<[["str", "string"]], [1, "1 argument"], string, "inputs">;
  "initcap": Signature<[["str", "string"]], [1, "1 argument"], string, "inputs">;
  "length": Signature<[["expr", "string or binary"]], [1, "1 argument"], number, "inputs">;
  "octet_length": Signature<[["expr", "string or binary"]], [1, "1 argument"], number, "inputs">;
  "bit_length": Signature<[["expr", "string or binary"]], [1, "1 argument"], number, "inputs">;
  "ascii": Signature<[["str", "string"]], [1, "1 argument"], number, "inputs">;
  "lpad": Signature<[["str", "string or binary"], ["len", "a number"], ["pad", "string or binary", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "rpad": Signature<[["str", "string or binary"], ["len", "a number"], ["pad", "string or binary", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "repeat": Signature<[["str", "string"], ["n", "a number"]], [2, "2 arguments"], string, "inputs">;
  "space": Signature<[["n", "a number"]], [1, "1 argument"], string, "inputs">;
  "randstr": Signature<[["length", "a number", "value"], ["seed", "any", "value"]], [1 | 2, "1 or 2 arguments"], string, "never">;
  "replace": Signature<[["str", "string"], ["search", "string", "value"], ["replace", "string", "value"]], [2 | 3, "2 or 3 arguments"], string, "inputs">;
  "translate": Signature<[["input", "string"], ["from", "string", "value"], ["to", "string", "value"]], [3, "3 arguments"], string, "inputs">;
  "mask": Signature<[["str", "string"], ["upperChar", "string", "value"], ["lowerChar", "string", "value"], ["digitChar", "string", "value"], ["otherChar", "string", "value"]], [1 | 2 | 3 | 4 | 5, "1 to 5 arguments"], string, "rule">;
  "quote": Signature<[["str", "string"]], [1, "1 argument"], string, "inputs">;
  "char": Signature<[["expr", "a number"]], [1, "1 argument"], string, "inputs">;
  "contains": Signature<[["left", "string or binary"], ["right", "string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "startswith": Signature<[["left", "string or binary"], ["right", "string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "endswith": Signature<[["left", "string or binary"], ["right", "string or binary", "value"]], [2, "2 arguments"], boolean, "inputs">;
  "instr": Signature<[["str", "string"], ["substr", "string", "value"]], [2, "2 arguments"], number, "inputs">;
  "locate": Signature<[["substr", "string", "value"], ["str", "string"], ["pos", "a number"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "find_in_set": Signature<[["str", "string"], ["str_array", "string"]], [2, "2 arguments"], number, "inputs">;
  "sentences": Signature<[["str", "string"], ["lang", "string", "value"], ["country", "string", "value"]], [1 | 2 | 3, "1 to 3 arguments"], string[][], "rule">;
  "levenshtein": Signature<[["str1", "string"], ["str2", "string"], ["threshold", "a number"]], [2 | 3, "2 or 3 arguments"], number, "inputs">;
  "soundex": Signature<[["str", "string"]], [1, "1 argument"], string, "inputs">;
  "luhn_check": Signature<[["str", "string"]], [1, "1 argument"], boolean, "inputs">;
  "substring": Signature<[["str", "string or binary"], ["pos", "a number"], ["len", "a number"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
  "left": Signature<[["str", "string or binary"], ["len", "a number"]], [2, "2 arguments"], unknown, "inputs">;
  "right": Signature<[["str", "string"], ["len", "a number"]], [2, "2 arguments"], string, "inputs">;
  "overlay": Signature<[["input", "string or binary"], ["replace", "string or binary"], ["pos", "a number"], ["len", "a number"]], [3 | 4, "3 or 4 arguments"], unknown, "inputs">;
  "substring_index": Signature<[["str", "string"], ["delim", "string", "value"], ["count", "a number"]], [3, "3 arguments"], string, "inputs">;
  "split_part": Signature<[["str", "string"], ["delimiter", "string", "value"], ["partNum", "a number"]], [3, "3 arguments"], string, "inputs">;
  "trim": Signature<[["strOrTrimStr", "string"], ["str", "string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "ltrim": Signature<[["strOrTrimStr", "string"], ["str", "string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "rtrim": Signature<[["strOrTrimStr", "string"], ["str", "string"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
  "btrim": Signature<[["str", "string"], ["trimStr", "string", "value"]], [1 | 2, "1 or 2 arguments"], string, "inputs">;
}
