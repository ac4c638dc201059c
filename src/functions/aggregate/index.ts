import type { FunctionDefinition } from "../definition.js";
import { collectFunctions } from "./collect.js";
import { countFunctions } from "./count.js";
import { histogramNumeric } from "./histogram.js";
import { percentileFunctions } from "./percentile.js";
import { pickFunctions } from "./pick.js";
import { statisticFunctions } from "./statistics.js";
import { sumFunctions } from "./sum.js";

export const aggregateFunctions: readonly FunctionDefinition[] = [
  ...countFunctions,
  ...sumFunctions,
  ...pickFunctions,
  ...statisticFunctions,
  ...collectFunctions,
  ...percentileFunctions,
  histogramNumeric,
];
