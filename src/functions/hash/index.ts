import type { FunctionDefinition } from "../definition.js";
import { digestFunctions } from "./digests.js";
import { valueHashFunctions } from "./value-hashes.js";

export const hashFunctions: readonly FunctionDefinition[] = [...digestFunctions, ...valueHashFunctions];
