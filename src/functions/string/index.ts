import type { FunctionDefinition } from "../definition.js";

export const stringFunctions: readonly FunctionDefinition[] = [];
