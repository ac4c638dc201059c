import type { FunctionDefinition } from "../definition.js";
import { explodeFunctions } from "./explode.js";
import { stack } from "./stack.js";

export const generatorFunctions: readonly FunctionDefinition[] = [...explodeFunctions, stack];
