// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface MathSignatures {
  "pmod": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "try_add": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "always">;
  "try_subtract": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "always">;
  "try_multiply": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "always">;
  "try_divide": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "always">;
  "try_mod": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "always">;
  "negative": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "inputs">;
  "positive": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "inputs">;
  "abs": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], unknown, "inputs">;
  "round": Signature<[["expr", "a number"], ["scale", "a number", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "bround": Signature<[["expr", "a number"], ["scale", "a number", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "ceil": Signature<[["expr", "a number"], ["scale", "any", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "floor": Signature<[["expr", "a number"], ["scale", "any", "value"]], [1 | 2, "1 or 2 arguments"], unknown, "inputs">;
  "sin": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "cos": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "tan": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "cot": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "sec": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "csc": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "asin": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "acos": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "atan": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "atan2": Signature<[["y", "a number"], ["x", "a number"]], [2, "2 arguments"], number, "inputs">;
  "sinh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "cosh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "tanh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "asinh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "acosh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "atanh": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "degrees": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "radians": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "hypot": Signature<[["x", "a number"], ["y", "a number"]], [2, "2 arguments"], number, "inputs">;
  "pi": Signature<[], [0, "no arguments"], number, "inputs">;
  "sqrt": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "cbrt": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "exp": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "expm1": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "pow": Signature<[["base", "a number"], ["exponent", "a number"]], [2, "2 arguments"], number, "inputs">;
  "ln": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "log": Signature<[["base", "a number"], ["expr", "a number"]], [1 | 2, "1 or 2 arguments"], number, "always">;
  "log2": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "log10": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "log1p": Signature<[["expr", "a number"]], [1, "1 argument"], number, "always">;
  "e": Signature<[], [0, "no arguments"], number, "inputs">;
  "rint": Signature<[["expr", "a number"]], [1, "1 argument"], number, "inputs">;
  "signum": Signature<[["expr", "a number or an interval"]], [1, "1 argument"], number, "inputs">;
  "greatest": Signature<[["first", "any"], ["rest", "any"]], [number, "at least 2 arguments"], unknown, "rule">;
  "least": Signature<[["first", "any"], ["rest", "any"]], [number, "at least 2 arguments"], unknown, "rule">;
  "factorial": Signature<[["expr", "a number"]], [1, "1 argument"], bigint, "always">;
  "width_bucket": Signature<[["value", "a number or an interval"], ["minValue", "a number or an interval"], ["maxValue", "a number or an interval"], ["numBucket", "a number"]], [4, "4 arguments"], number, "always">;
  "bin": Signature<[["expr", "a number"]], [1, "1 argument"], string, "inputs">;
  "hex": Signature<[["expr", "a number or binary or a string"]], [1, "1 argument"], string, "inputs">;
  "unhex": Signature<[["expr", "a string"]], [1, "1 argument"], Uint8Array, "always">;
  "conv": Signature<[["num", "a string"], ["fromBase", "a number"], ["toBase", "a number"]], [3, "3 arguments"], string, "always">;
  "rand": Signature<[["seed", "any", "value"]], [0 | 1, "0 or 1 argument"], number, "inputs">;
  "randn": Signature<[["seed", "any", "value"]], [0 | 1, "0 or 1 argument"], number, "inputs">;
  "uniform": Signature<[["min", "a number", "value"], ["max", "a number", "value"], ["seed", "any", "value"]], [2 | 3, "2 or 3 arguments"], unknown, "inputs">;
}
