// Generated from the definitions in src/functions by `npm run generate`.

import type { Signature } from "../signature.js";

// prettier-ignore
export interface BitwiseSignatures {
  "&": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "|": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "^": Signature<[["left", "any"], ["right", "any"]], [2, "2 arguments"], unknown, "inputs">;
  "~": Signature<[["expr", "a number"]], [1, "1 argument"], unknown, "inputs">;
  "shiftleft": Signature<[["base", "a number"], ["numBits", "a number"]], [2, "2 arguments"], unknown, "inputs">;
  "shiftright": Signature<[["base", "a number"], ["numBits", "a number"]], [2, "2 arguments"], unknown, "inputs">;
  "shiftrightunsigned": Signature<[["base", "a number"], ["numBits", "a number"]], [2, "2 arguments"], unknown, "inputs">;
  "bit_count": Signature<[["expr", "a number or a boolean"]], [1, "1 argument"], number, "inputs">;
  "bit_get": Signature<[["expr", "a number"], ["pos", "a number"]], [2, "2 arguments"], number, "inputs">;
}
