import type { FunctionDefinition } from "../definition.js";
import { bitOperators } from "./logic.js";
import { bitPositionFunctions } from "./positions.js";

export const bitwiseFunctions: readonly FunctionDefinition[] = [...bitOperators, ...bitPositionFunctions];
