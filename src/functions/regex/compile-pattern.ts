import { DatasetError } from "../../errors/dataset-error.js";
import { widthAt, widthBefore } from "../string/code-points.js";
import { rememberLast } from "../string/remember-last.js";
import { backtrackingMatcher } from "./backtracking-matcher.js";
import { nativeSource } from "./native-source.js";
import { parsePattern } from "./parse-pattern.js";
import type { Find, Match, PatternNode, PatternTree } from "./pattern-tree.js";

export interface Pattern extends PatternTree {
  readonly find: Find;
  /** The same pattern as a global `RegExp`, if there is one. It is only safe on text without surrogates. */
  readonly native?: RegExp;
  /** The only text that it matches, if it has no operators. */
  readonly literal?: string;
}

const CACHED_PATTERNS = 256;
const cache = new Map<string, Pattern>();

function literalOf(root: PatternNode): string | undefined {
  const parts = root.kind === "sequence" ? root.parts : [root];
  const characters = parts.map((part) => (part.kind === "set" ? part.literal : undefined));
  return characters.length === 0 || characters.includes(undefined) ? undefined : characters.join("");
}

function nativeFinder(expression: RegExp): Find {
  const find: Find = (text, from) => {
    expression.lastIndex = from;
    const match = expression.exec(text);
    // V8 lets an empty match fall between the halves of a surrogate pair.
    return match && widthBefore(text, match.index + 1) === 2 ? find(text, match.index + 1) : match;
  };
  return find;
}

function nativeExpression(functionName: string, source: string): RegExp {
  try {
    const expression = new RegExp(source, "gu");
    // V8 compiles on first use, and only then finds a pattern too large.
    expression.test("");
    return expression;
  } catch {
    throw new DatasetError(
      "LIMIT_EXCEEDED",
      `The pattern of ${functionName} is too large. Split it into several.`,
    );
  }
}

function compilePattern(functionName: string, text: string): Pattern {
  const tree = parsePattern(functionName, text);
  const source = nativeSource(tree.root);
  if (source === undefined) return { ...tree, find: backtrackingMatcher(tree) };
  const native = nativeExpression(functionName, source);
  return { ...tree, find: nativeFinder(native), native, literal: literalOf(tree.root) };
}

/** Compiles Java regular expressions for one call of a function. */
export function patternCompiler(functionName: string): (text: string) => Pattern {
  return rememberLast((text) => {
    const pattern = cache.get(text) ?? compilePattern(functionName, text);
    if (cache.size >= CACHED_PATTERNS) cache.clear();
    cache.set(text, pattern);
    return pattern;
  });
}

/** The match after `previous`, which never starts where an empty one did. */
export function nextMatch(pattern: Pattern, text: string, previous: Match): Match | null {
  const from = previous.index + (previous[0].length || widthAt(text, previous.index));
  return from > text.length ? null : pattern.find(text, from);
}
