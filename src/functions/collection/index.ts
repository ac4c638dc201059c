import type { FunctionDefinition } from "../definition.js";
import { concatFunctions } from "./concat.js";
import { constructorFunctions } from "./constructors.js";
import { lookupFunctions } from "./lookup.js";
import { mapFunctions } from "./maps.js";
import { orderFunctions } from "./order.js";
import { reshapeFunctions } from "./reshape.js";
import { sequence } from "./sequence.js";
import { setFunctions } from "./set-operations.js";
import { structFieldFunctions } from "./struct-fields.js";

export const collectionFunctions: readonly FunctionDefinition[] = [
  ...concatFunctions,
  ...constructorFunctions,
  ...lookupFunctions,
  ...mapFunctions,
  ...orderFunctions,
  ...reshapeFunctions,
  sequence,
  ...setFunctions,
  ...structFieldFunctions,
];
