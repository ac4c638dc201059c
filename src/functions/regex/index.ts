import type { FunctionDefinition } from "../definition.js";
import { likeFunctions } from "./like.js";
import { regexpFunctions } from "./regexp.js";
import { splitFunctions } from "./split.js";

export const regexFunctions: readonly FunctionDefinition[] = [
  ...likeFunctions,
  ...regexpFunctions,
  ...splitFunctions,
];
