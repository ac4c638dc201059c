import type { FunctionDefinition } from "../definition.js";
import { aesFunctions } from "./aes.js";
import { assertionFunctions } from "./assertions.js";
import { bitmapFunctions } from "./bitmap.js";
import { contextFunctions } from "./context.js";
import { uuid } from "./uuid.js";

export const miscFunctions: readonly FunctionDefinition[] = [
  ...contextFunctions,
  ...assertionFunctions,
  uuid,
  ...aesFunctions,
  ...bitmapFunctions,
];
