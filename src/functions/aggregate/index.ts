import type { FunctionDefinition } from "../definition.js";

export const aggregateFunctions: readonly FunctionDefinition[] = [];
