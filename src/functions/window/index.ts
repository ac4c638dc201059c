import type { FunctionDefinition } from "../definition.js";
import { offsetFunctions } from "./offset.js";
import { rankingFunctions } from "./ranking.js";

export const windowFunctions: readonly FunctionDefinition[] = [...rankingFunctions, ...offsetFunctions];
