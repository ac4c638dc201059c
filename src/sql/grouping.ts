import { checkGroupingSetCount, cubeSets, rollupSets } from "../plan/builders.js";
import type { UnresolvedExpression } from "../plan/unresolved-expression.js";
import type { Grouping } from "../plan/unresolved-plan.js";
import { seesSubquery } from "./keywords.js";
import type { Parser } from "./parser.js";

type Sets = number[][];

/** The keys of one GROUP BY. Keys that are spelled alike are one key. */
class Keys {
  readonly expressions: UnresolvedExpression[] = [];
  private readonly positions = new Map<string, number>();

  /** Reads a key, and returns its position. */
  read(parser: Parser): number {
    const start = parser.position;
    const expression = parser.expression();
    const spelling = parser.spellingSince(start);
    // Each ? stands for another value.
    const known = spelling.includes('"?"') ? undefined : this.positions.get(spelling);
    if (known !== undefined) return known;
    this.positions.set(spelling, this.expressions.length);
    return this.expressions.push(expression) - 1;
  }
}

/** What follows GROUP BY. */
export function readGrouping(parser: Parser): Grouping {
  if (parser.sees("WITH", "ROLLUP") || parser.sees("WITH", "CUBE")) throw parser.expected("an expression");
  const startsWithAll = parser.sees("ALL");
  const start = parser.position;
  const keys = new Keys();
  const items = parser.list(() => readAnalytics(parser, keys) ?? keys.read(parser));
  if (startsWithAll && parser.position === start + 1) return { kind: "all" };
  const sets = items.every((item) => typeof item === "number")
    ? readTrailingAnalytics(parser, keys, items)
    : items.map((item) => (typeof item === "number" ? [[item]] : item)).reduce(crossProduct);
  if (!sets) return { kind: "keys", keys: keys.expressions };
  return { kind: "keys", keys: keys.expressions, sets: sets.map((set) => [...new Set(set)]) };
}

function crossProduct(left: Sets, right: Sets): Sets {
  checkGroupingSetCount(left.length * right.length);
  return left.flatMap((first) => right.map((second) => [...first, ...second]));
}

/** The older forms, which come after the keys: `WITH ROLLUP`, `WITH CUBE` and `GROUPING SETS`. */
function readTrailingAnalytics(parser: Parser, keys: Keys, positions: readonly number[]): Sets | undefined {
  if (parser.accept("WITH")) {
    return spellOut(
      parser.expectOneOf("ROLLUP", "CUBE"),
      positions.map((position) => [position]),
    );
  }
  return parser.sees("GROUPING", "SETS") ? readAnalytics(parser, keys) : undefined;
}

function readAnalytics(parser: Parser, keys: Keys): Sets | undefined {
  const keyword = parser.peek(1).key === "(" ? parser.acceptOneOf("ROLLUP", "CUBE") : undefined;
  if (keyword)
    return spellOut(
      keyword,
      parser.parenthesizedList(() => readSet(parser, keys, false)),
    );
  if (!parser.accept("GROUPING", "SETS")) return undefined;
  let count = 0;
  const outer = parser.enter();
  const elements = parser.parenthesizedList(() => {
    const sets = readAnalytics(parser, keys) ?? [readSet(parser, keys, true)];
    checkGroupingSetCount((count += sets.length));
    return sets;
  });
  parser.leave(outer);
  return elements.flat();
}

function spellOut(keyword: "ROLLUP" | "CUBE", groups: Sets): Sets {
  const choices = keyword === "ROLLUP" ? rollupSets(groups.length) : cubeSets(groups.length);
  return choices.map((choice) => choice.flatMap((index) => groups[index]));
}

/** `(a, b)`, or one expression, which may itself start with a parenthesis. */
function readSet(parser: Parser, keys: Keys, mayBeEmpty: boolean): number[] {
  if (mayBeEmpty && parser.accept("(", ")")) return [];
  const isList = parser.sees("(") && [",", ")"].includes(parser.peek(parser.pastParenthesis()).key);
  return isList && !seesSubquery(parser)
    ? parser.parenthesizedList(() => keys.read(parser))
    : [keys.read(parser)];
}
