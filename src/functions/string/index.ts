import type { FunctionDefinition } from "../definition.js";
import { binaryTextFunctions } from "./binary-text.js";
import { elt } from "./choose.js";
import { encodingFunctions } from "./encoding.js";
import { formatFunctions } from "./format/format-functions.js";
import { joinFunctions } from "./join.js";
import { letterCaseFunctions } from "./letter-case.js";
import { measureFunctions } from "./measure.js";
import { padFunctions } from "./pad.js";
import { randstr } from "./random-text.js";
import { replaceFunctions } from "./replace.js";
import { searchFunctions } from "./search.js";
import { sentencesFunction } from "./sentences.js";
import { similarityFunctions } from "./similarity.js";
import { substringFunctions } from "./substring.js";
import { trimFunctions } from "./trim.js";

export const stringFunctions: readonly FunctionDefinition[] = [
  ...binaryTextFunctions,
  elt,
  ...encodingFunctions,
  ...formatFunctions,
  ...joinFunctions,
  ...letterCaseFunctions,
  ...measureFunctions,
  ...padFunctions,
  randstr,
  ...replaceFunctions,
  ...searchFunctions,
  sentencesFunction,
  ...similarityFunctions,
  ...substringFunctions,
  ...trimFunctions,
];
