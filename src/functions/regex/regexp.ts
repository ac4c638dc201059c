import { DatasetError } from "../../errors/dataset-error.js";
import { BOOLEAN, INT, STRING, arrayType } from "../../schema/data-type.js";
import type { Value } from "../../values/value.js";
import { typeMismatch } from "../coercion/index.js";
import type { FunctionDefinition, Kernel } from "../definition.js";
import { hasLiteralPattern } from "../failure.js";
import { withDefaults, inCapitals } from "../naming.js";
import { amount, times } from "../result-size.js";
import { hasSurrogates, widthBefore } from "../string/code-points.js";
import { STR, integer, optional, textValue } from "../string/parameters.js";
import { rememberLast } from "../string/remember-last.js";
import { checkElementCount, guardTextLength } from "../string/result-size.js";
import { type Pattern, nextMatch, patternCompiler } from "./compile-pattern.js";
import type { Match } from "./pattern-tree.js";
import { replacer } from "./replacement.js";
import { countVectors, extractVectors, regexpReplaceVectors, rlikeVectors } from "./pattern-vectors.js";

const REGEXP = textValue("regexp");
const GROUP = optional(integer("idx"));

function withPattern(
  name: string,
  run: (pattern: Pattern, text: string, group?: number) => Value,
): () => Kernel {
  return () => {
    const compile = patternCompiler(name);
    return (text: string, regexp: string, group?: number) => run(compile(regexp), text, group);
  };
}

function groupText(name: string, pattern: Pattern, match: Match, group: number): string {
  if (group >= 0 && group <= pattern.groupCount) return match[group] ?? "";
  throw new DatasetError(
    "INVALID_PARAMETER_VALUE",
    `${name} asks for group ${group}, but the pattern has ${pattern.groupCount} groups. Pass 0 for the whole match.`,
  );
}

function matches(pattern: Pattern, text: string): boolean {
  const { native, literal } = pattern;
  if (literal !== undefined) return text.includes(literal);
  if (!native || hasSurrogates(text)) return pattern.find(text, 0) !== null;
  native.lastIndex = 0;
  return native.test(text);
}

function extractAll(pattern: Pattern, text: string, group: number = 1): string[] {
  const found: string[] = [];
  for (let match = pattern.find(text, 0); match; match = nextMatch(pattern, text, match)) {
    checkElementCount(
      "regexp_extract_all",
      found.push(groupText("regexp_extract_all", pattern, match, group)),
    );
  }
  return found;
}

function countMatches(pattern: Pattern, text: string): number {
  let count = 0;
  for (let match = pattern.find(text, 0); match; match = nextMatch(pattern, text, match)) count++;
  return count;
}

function replaceKernel(): Kernel {
  const compile = patternCompiler("regexp_replace");
  const replacerOf = rememberLast((regexp) =>
    rememberLast((replacement) => replacer(compile(regexp), replacement)),
  );
  return guardTextLength(
    "regexp_replace",
    (text: string, regexp: string, replacement: string, position?: number) => {
      const replace = replacerOf(regexp)(replacement);
      if (position === undefined || position === 1) return replace(text);
      const start = widthBefore(text, position) === 2 ? position : position - 1;
      return start < text.length ? text.slice(0, start) + replace(text.slice(start)) : text;
    },
  );
}

export const regexpFunctions: readonly FunctionDefinition[] = [
  {
    kind: "scalar",
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    summary: "Whether a Java regular expression matches anywhere in a string.",
    example: ["rlike('gate 12', '[0-9]+$')", "true"],
    cost: "unbounded",
    neverFails: hasLiteralPattern,
    searchesFor: "pattern",
    naming: inCapitals,
    parameters: [STR, REGEXP],
    returns: BOOLEAN,
    kernel: withPattern("rlike", matches),
    vector: rlikeVectors,
  },
  {
    kind: "scalar",
    name: "regexp_extract",
    summary:
      "Group `idx` (by default 1; 0 is the whole match) of the first match of a Java regular expression, or an empty string.",
    example: ["regexp_extract('gate B12', '([A-Z])([0-9]+)', 2)", "12"],
    cost: "unbounded",
    naming: withDefaults(2, "1"),
    parameters: [STR, REGEXP, GROUP],
    returns: STRING,
    kernel: withPattern("regexp_extract", (pattern, text, group = 1) => {
      const match = pattern.find(text, 0);
      return match ? groupText("regexp_extract", pattern, match, group) : "";
    }),
    vector: extractVectors,
  },
  {
    kind: "scalar",
    name: "regexp_extract_all",
    summary: "Group `idx` (by default 1; 0 is the whole match) of every match of a Java regular expression.",
    example: ["regexp_extract_all('B12 C7', '[A-Z]([0-9]+)')", "[12, 7]"],
    cost: "unbounded",
    naming: withDefaults(2, "1"),
    parameters: [STR, REGEXP, GROUP],
    returns: arrayType(STRING, false),
    kernel: withPattern("regexp_extract_all", extractAll),
  },
  {
    kind: "scalar",
    name: "regexp_count",
    summary: "How many times a Java regular expression matches in a string.",
    example: ["regexp_count('B12 C7', '[0-9]+')", "2"],
    cost: "unbounded",
    parameters: [STR, REGEXP],
    returns: INT,
    kernel: withPattern("regexp_count", countMatches),
    vector: countVectors,
  },
  {
    kind: "scalar",
    name: "regexp_substr",
    summary: "The first match of a Java regular expression, or null if there is none or it is empty.",
    example: ["regexp_substr('gate 12', '[0-9]+')", "12"],
    cost: "unbounded",
    parameters: [STR, REGEXP],
    returns: STRING,
    nullable: "always",
    kernel: withPattern("regexp_substr", (pattern, text) => pattern.find(text, 0)?.[0] || null),
  },
  {
    kind: "scalar",
    name: "regexp_instr",
    summary:
      "The position of the first match of a Java regular expression, counted from 1 in UTF-16 units as Spark does, or 0 if there is none. `idx` has no effect.",
    example: ["regexp_instr('gate 12', '[0-9]+')", "6"],
    cost: "unbounded",
    naming: withDefaults(2, "0"),
    parameters: [STR, REGEXP, GROUP],
    returns: INT,
    kernel: withPattern("regexp_instr", (pattern, text) => {
      const match = pattern.find(text, 0);
      return match ? match.index + 1 : 0;
    }),
    vector: countVectors,
  },
  {
    kind: "scalar",
    name: "regexp_replace",
    summary:
      "Replaces every match of a Java regular expression, from `position` on. In `rep`, `$1` and `${name}` stand for groups.",
    example: ["regexp_replace('B12', '([A-Z])([0-9]+)', '$2-$1')", "12-B"],
    cost: "unbounded",
    resultSize: (args, sizes) => times(1 + amount(args[2]), sizes[0]),
    naming: withDefaults(3, "1"),
    parameters: [STR, REGEXP, textValue("rep"), { ...optional(integer("position")), constant: true }],
    coerce: ({ name, args, constant }) => {
      const position = constant(3);
      if (typeof position !== "number" || position > 0) return args;
      throw typeMismatch(name, `position counts from 1, but it is ${position}.`);
    },
    returns: STRING,
    kernel: replaceKernel,
    vector: regexpReplaceVectors,
  },
];
