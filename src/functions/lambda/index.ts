import type { FunctionDefinition } from "../definition.js";

export const lambdaFunctions: readonly FunctionDefinition[] = [];
