// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface OperatorSignatures {
  "+": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "-": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "*": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "/": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "%": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "div": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "=": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "inputs">;
  "<": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "inputs">;
  "<=": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "inputs">;
  ">": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "inputs">;
  ">=": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "inputs">;
  "<=>": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "never">;
  "equal_null": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], boolean, "never">;
  "and": Signature<[["left", "a boolean"], ["right", "a boolean"]], [2, "2 arguments"], boolean, "inputs">;
  "or": Signature<[["left", "a boolean"], ["right", "a boolean"]], [2, "2 arguments"], boolean, "inputs">;
  "not": Signature<[["expr", "a boolean"]], [1, "1 argument"], boolean, "inputs">;
  "isnull": Signature<[["expr", "any"]], [1, "1 argument"], boolean, "never">;
  "isnotnull": Signature<[["expr", "any"]], [1, "1 argument"], boolean, "never">;
  "isnan": Signature<[["expr", "a number"]], [1, "1 argument"], boolean, "never">;
  "in": Signature<[["value", "any"], ["list", "any"]], [number, "at least 1 argument"], boolean, "inputs">;
  "between": Signature<[["input", "any"], ["lower", "any"], ["upper", "any"]], [3, "3 arguments"], boolean, "inputs">;
}
