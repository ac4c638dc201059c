import type { UnresolvedFrameBound, UnresolvedWindowSpec } from "../plan/unresolved-expression.js";
import { isName } from "./cursor.js";
import { readSortOrders } from "./items.js";
import type { Parser } from "./parser.js";
import { excerpt } from "./syntax-error.js";
import type { Token } from "./tokenizer.js";

/** The windows of a WINDOW clause, by lower-case name. */
export type NamedWindows = Map<string, UnresolvedWindowSpec>;

/** What follows OVER. A name gives an empty spec, for `bindWindows` to fill in. */
export function readWindow(parser: Parser): UnresolvedWindowSpec {
  const token = readWindowName(parser);
  if (!token) return readSpec(parser);
  const spec = { partitionBy: [], orderBy: [] };
  parser.windowReferences.push({ token, spec });
  return spec;
}

function readWindowName(parser: Parser): Token | undefined {
  if (isName(parser.peek())) return parser.next();
  if (!parser.sees("(") || !isName(parser.peek(1)) || parser.peek(2).key !== ")") return undefined;
  const token = parser.peek(1);
  parser.position += 3;
  return token;
}

function readSpec(parser: Parser): UnresolvedWindowSpec {
  parser.expect("(");
  const partitioned = ["PARTITION", "DISTRIBUTE", "CLUSTER"].some((word) => parser.accept(word, "BY"));
  const partitionBy = partitioned ? parser.expressions() : [];
  const orderBy = parser.accept("ORDER", "BY") || parser.accept("SORT", "BY") ? readSortOrders(parser) : [];
  const frame = readFrame(parser);
  parser.expect(")");
  return frame ? { partitionBy, orderBy, frame } : { partitionBy, orderBy };
}

function readFrame(parser: Parser): UnresolvedWindowSpec["frame"] {
  const keyword = parser.acceptOneOf("ROWS", "RANGE");
  if (keyword === undefined) return undefined;
  const unit = keyword === "ROWS" ? "rows" : "range";
  if (!parser.accept("BETWEEN")) return { unit, start: readBound(parser), end: { kind: "currentRow" } };
  const start = readBound(parser);
  parser.expect("AND");
  return { unit, start, end: readBound(parser) };
}

function readBound(parser: Parser): UnresolvedFrameBound {
  if (parser.accept("CURRENT", "ROW")) return { kind: "currentRow" };
  if (parser.accept("UNBOUNDED", "PRECEDING")) return { kind: "unboundedPreceding" };
  if (parser.accept("UNBOUNDED", "FOLLOWING")) return { kind: "unboundedFollowing" };
  const offset = parser.expression();
  return {
    kind: parser.expectOneOf("PRECEDING", "FOLLOWING") === "PRECEDING" ? "preceding" : "following",
    offset,
  };
}

/** Adds the definitions of a WINDOW clause, if one comes next. */
export function readWindowClause(parser: Parser, windows: NamedWindows): void {
  if (!parser.accept("WINDOW")) return;
  const synonyms = new Map<string, Token>();
  const referencesBefore = parser.windowReferences.length;
  do {
    const token = parser.peek();
    const name = parser.declaredName().toLowerCase();
    if (windows.has(name) || synonyms.has(name)) {
      const sentence = `The window ${excerpt(token.text)} is defined twice. Rename one.`;
      throw parser.error("INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION", sentence, token);
    }
    parser.expect("AS");
    const other = readWindowName(parser);
    if (other) synonyms.set(name, other);
    else windows.set(name, readSpec(parser));
  } while (parser.accept(","));
  // A definition that used a named window could contain itself.
  checkWindowsBound(parser, referencesBefore);
  for (const [name, other] of synonyms) {
    const spec = windows.get(other.text.toLowerCase());
    if (!spec)
      throw parser.error("INVALID_SQL_SYNTAX.UNRESOLVED_WINDOW_REFERENCE", undefinedWindow(other), other);
    windows.set(name, spec);
  }
}

/** Fills in the references from the `first` on. Those left over may belong to an enclosing query. */
export function bindWindows(parser: Parser, windows: NamedWindows, first: number): void {
  if (windows.size === 0) return;
  for (const reference of parser.windowReferences.splice(first)) {
    const spec = windows.get(reference.token.text.toLowerCase());
    if (spec) Object.assign(reference.spec, spec);
    else parser.windowReferences.push(reference);
  }
}

export function checkWindowsBound(parser: Parser, first: number = 0): void {
  const token = parser.windowReferences.at(first)?.token;
  if (token) throw parser.error("MISSING_WINDOW_SPECIFICATION", undefinedWindow(token), token);
}

function undefinedWindow({ text }: Token): string {
  return `The window ${excerpt(text)} is not defined. Add WINDOW ${excerpt(text)} AS (...) to the query.`;
}
