import type { FunctionDefinition } from "../definition.js";

export const generatorFunctions: readonly FunctionDefinition[] = [];
