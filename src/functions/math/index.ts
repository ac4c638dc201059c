import type { FunctionDefinition } from "../definition.js";
import { arithmeticFunctions } from "../operators/arithmetic.js";
import { signFunctions } from "../operators/sign.js";
import { discreteFunctions } from "./discrete.js";
import { elementaryFunctions } from "./elementary.js";
import { radixFunctions } from "./radix.js";
import { randomFunctions } from "./random.js";
import { roundingFunctions } from "./rounding.js";

export const mathFunctions: readonly FunctionDefinition[] = [
  ...arithmeticFunctions,
  ...signFunctions,
  ...roundingFunctions,
  ...elementaryFunctions,
  ...discreteFunctions,
  ...radixFunctions,
  ...randomFunctions,
];
