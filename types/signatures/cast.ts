// Generated from the definitions in src/functions by `npm run generate`.

import type { Decimal } from "../../src/values/decimal.js";
import type { Signature } from "../signature.js";

// prettier-ignore
export interface CastSignatures {
  "boolean": Signature<[["expr", "any"]], [1, "1 argument"], boolean, "inputs">;
  "tinyint": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "smallint": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "int": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "bigint": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "float": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "double": Signature<[["expr", "any"]], [1, "1 argument"], number, "inputs">;
  "decimal": Signature<[["expr", "any"]], [1, "1 argument"], Decimal, "inputs">;
  "string": Signature<[["expr", "any"]], [1, "1 argument"], string, "inputs">;
  "binary": Signature<[["expr", "any"]], [1, "1 argument"], Uint8Array, "inputs">;
  "date": Signature<[["expr", "any"]], [1, "1 argument"], Date, "inputs">;
  "timestamp": Signature<[["expr", "any"]], [1, "1 argument"], Date, "inputs">;
}
