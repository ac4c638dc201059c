import type { FunctionDefinition } from "../definition.js";
import { dateMathFunctions } from "./date-math.js";
import { epochFunctions } from "./epoch.js";
import { extract } from "./extract.js";
import { fieldFunctions } from "./fields.js";
import { makeFunctions } from "./make.js";
import { textFunctions } from "./text.js";
import { timestampMathFunctions } from "./timestamp-math.js";
import { truncateFunctions } from "./truncate.js";
import { zoneFunctions } from "./zones.js";

export const datetimeFunctions: readonly FunctionDefinition[] = [
  ...fieldFunctions,
  extract,
  ...dateMathFunctions,
  ...timestampMathFunctions,
  ...truncateFunctions,
  ...textFunctions,
  ...epochFunctions,
  ...zoneFunctions,
  ...makeFunctions,
];
