import type { FunctionDefinition } from "../definition.js";
import { fold } from "./fold.js";
import { arrayLambdaFunctions } from "./over-arrays.js";
import { mapLambdaFunctions } from "./over-maps.js";

export const lambdaFunctions: readonly FunctionDefinition[] = [
  fold,
  ...arrayLambdaFunctions,
  ...mapLambdaFunctions,
];
