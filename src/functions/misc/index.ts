import type { FunctionDefinition } from "../definition.js";
import { assertionFunctions } from "./assertions.js";
import { bitmapFunctions } from "./bitmap.js";
import { contextFunctions } from "./context.js";

export const miscFunctions: readonly FunctionDefinition[] = [
  ...contextFunctions,
  ...assertionFunctions,
  ...bitmapFunctions,
];
