import type { FunctionDefinition } from "../definition.js";

export const datetimeFunctions: readonly FunctionDefinition[] = [];
