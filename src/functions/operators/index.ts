import type { FunctionDefinition } from "../definition.js";
import { arithmeticOperators } from "./arithmetic.js";
import { comparisonOperators } from "./comparison.js";
import { logicalOperators } from "./logic.js";
import { membershipOperators } from "./membership.js";

export const operatorFunctions: readonly FunctionDefinition[] = [
  ...arithmeticOperators,
  ...comparisonOperators,
  ...logicalOperators,
  ...membershipOperators,
];
