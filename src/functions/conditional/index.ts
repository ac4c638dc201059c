import type { FunctionDefinition } from "../definition.js";
import { branchFunctions } from "./branches.js";
import { nullFunctions } from "./nulls.js";

export const conditionalFunctions: readonly FunctionDefinition[] = [...branchFunctions, ...nullFunctions];
