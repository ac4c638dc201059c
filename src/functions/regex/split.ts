import { STRING, arrayType, mapType } from "../../schema/data-type.js";
import { mapBuilder } from "../collection/build-map.js";
import type { FunctionDefinition } from "../definition.js";
import { withDefaults } from "../naming.js";
import { STR, integer, optional, textValue } from "../string/parameters.js";
import { checkElementCount } from "../string/result-size.js";
import { type Pattern, nextMatch, patternCompiler } from "./compile-pattern.js";
import { splitVectors } from "./pattern-vectors.js";

/** Text this short cannot have too many parts. */
const SHORT_TEXT = 2 ** 24;

function splitAround(pattern: Pattern, text: string, limit: number, keepEmptyEnd: boolean): string[] {
  if (pattern.literal !== undefined && limit <= 0 && text.length < SHORT_TEXT)
    return text.split(pattern.literal);
  const parts: string[] = [];
  let start = 0;
  for (let match = pattern.find(text, 0); match; match = nextMatch(pattern, text, match)) {
    if (parts.length === limit - 1) break;
    const end = match.index + match[0].length;
    if (end === 0) continue;
    checkElementCount("split", parts.push(text.slice(start, match.index)));
    start = end;
  }
  if (keepEmptyEnd || start < text.length || parts.length === 0) parts.push(text.slice(start));
  return parts;
}

/** Java's `split`, except that empty parts at the end are kept, unless the pattern itself is empty. */
function splitter(functionName: string): (text: string, regex: string, limit?: number) => string[] {
  const compile = patternCompiler(functionName);
  return (text, regex, limit = -1) => splitAround(compile(regex), text, limit, regex !== "");
}

export const splitFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "split",
    summary:
      "The parts of a string between the matches of a Java regular expression; at most `limit`, if it is positive.",
    example: ["split('a1b22c', '[0-9]+')", "[a, b, c]"],
    cost: "unbounded",
    naming: withDefaults(2, "-1"),
    parameters: [STR, textValue("regex"), optional(integer("limit"))],
    returns: arrayType(STRING, false),
    kernel: () => splitter("split"),
    vector: splitVectors,
  },
  {
    kind: "scalar",
    name: "str_to_map",
    summary:
      "A map from text such as `a:1,b:2`. Both delimiters are Java regular expressions, and a key without a value maps to null.",
    example: ["str_to_map('a=1;b', ';', '=')", "{a -> 1, b -> null}"],
    cost: "unbounded",
    naming: withDefaults(1, ",", ":"),
    parameters: [
      { ...STR, name: "text" },
      optional(textValue("pairDelim")),
      optional(textValue("keyValueDelim")),
    ],
    returns: mapType(STRING, STRING, true),
    kernel: (site) => {
      const build = mapBuilder("str_to_map", site);
      const splitPairs = splitter("str_to_map");
      const splitPair = splitter("str_to_map");
      return (text: string, betweenPairs: string = ",", withinPair: string = ":") => {
        const pairs = splitPairs(text, betweenPairs).map((pair) => splitPair(pair, withinPair, 2));
        return build(
          pairs.map(([key]) => key),
          pairs.map(([, value]) => value ?? null),
        );
      };
    },
  },
];
