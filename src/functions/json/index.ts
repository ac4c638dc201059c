import type { FunctionDefinition } from "../definition.js";
import { csvFunctions } from "./csv.js";
import { fromJson } from "./from-json.js";
import { inspectFunctions } from "./inspect.js";
import { schemaOfFunctions } from "./schema-of.js";
import { toJson } from "./to-json.js";

export const jsonFunctions: readonly FunctionDefinition[] = [
  ...inspectFunctions,
  fromJson,
  toJson,
  ...csvFunctions,
  ...schemaOfFunctions,
];
