import type { FunctionDefinition } from "../definition.js";

export const windowFunctions: readonly FunctionDefinition[] = [];
