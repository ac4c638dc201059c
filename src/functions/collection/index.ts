import type { FunctionDefinition } from "../definition.js";

export const collectionFunctions: readonly FunctionDefinition[] = [];
