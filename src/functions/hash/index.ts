import type { FunctionDefinition } from "../definition.js";

export const hashFunctions: readonly FunctionDefinition[] = [];
