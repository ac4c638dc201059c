import { isName, type Cursor } from "./cursor.js";

// Spark reserves almost no word: `from`, `order` and `end` can all name a column. What follows a word
// therefore decides whether it is a keyword.

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

const BEFORE_BY = words("GROUP ORDER SORT CLUSTER DISTRIBUTE");
const CLAUSES = words(
  "FROM WHERE HAVING WINDOW QUALIFY LIMIT OFFSET UNION EXCEPT MINUS INTERSECT LATERAL FOR",
);
const JOINS = words("JOIN INNER CROSS LEFT RIGHT FULL SEMI ANTI NATURAL ON USING");
const BEFORE_OPERAND = words("SELECT AND OR WHEN THEN ELSE AS ON JOIN");
const AFTER_OPERAND = words(
  "AND OR IS IN BETWEEN LIKE ILIKE RLIKE REGEXP DIV AS ASC DESC NULLS WHEN THEN ELSE END",
);
const NEGATED = words("IN BETWEEN LIKE ILIKE RLIKE REGEXP");
const PREFIXES = words("( - + ~ ! * ? :");
const AFTER_QUERY = words(") UNION EXCEPT MINUS INTERSECT ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET");

function startsClause(cursor: Cursor, ahead: number): boolean {
  const { key } = cursor.peek(ahead);
  return BEFORE_BY.has(key) ? cursor.peek(ahead + 1).key === "BY" : CLAUSES.has(key);
}

/** Whether the token is a literal, or a word that cannot continue an expression which has just ended. */
function startsWithOperand(cursor: Cursor, ahead: number): boolean {
  const { kind, key } = cursor.peek(ahead);
  if (kind !== "word") return kind !== "symbol" && kind !== "end";
  if (key === "NOT") return !NEGATED.has(cursor.peek(ahead + 1).key);
  if (!AFTER_OPERAND.has(key) && !startsClause(cursor, ahead)) return true;
  const following = cursor.peek(ahead + 1);
  return key !== "END" && key !== "ASC" && key !== "DESC" && [",", ")", "FROM", "="].includes(following.key);
}

/** Whether an expression starts at the token, so that the word before it is a keyword and not a column. */
export function startsExpression(cursor: Cursor, ahead: number): boolean {
  return PREFIXES.has(cursor.peek(ahead).key) || startsWithOperand(cursor, ahead);
}

/** Whether the next word is a keyword that stands where an operand is missing, as in `SELECT a, FROM t`. */
export function seesStrayKeyword(cursor: Cursor): boolean {
  const isKeyword = startsClause(cursor, 0) || BEFORE_OPERAND.has(cursor.peek().key);
  return isKeyword && startsWithOperand(cursor, 1);
}

/** Whether the next token names the expression before it, with no AS. */
export function seesColumnAlias(cursor: Cursor): boolean {
  if (!isName(cursor.peek())) return false;
  return !startsClause(cursor, 0) || [",", "FROM"].includes(cursor.peek(1).key);
}

/** Whether the next token names the table before it, with no AS. */
export function seesTableAlias(cursor: Cursor): boolean {
  const token = cursor.peek();
  if (!isName(token) || startsClause(cursor, 0) || JOINS.has(token.key)) return false;
  return token.key !== "SELECT" && !seesPivot(cursor) && !seesUnpivot(cursor);
}

export function seesPivot(cursor: Cursor): boolean {
  return cursor.sees("PIVOT", "(");
}

export function seesUnpivot(cursor: Cursor): boolean {
  return cursor.sees("UNPIVOT") && ["(", "INCLUDE", "EXCLUDE"].includes(cursor.peek(1).key);
}

/** Whether a query in parentheses comes next: `((SELECT 1) UNION (SELECT 2))`, but not `((SELECT 1) + 2)`. */
export function seesSubquery(cursor: Cursor): boolean {
  if (!cursor.sees("(")) return false;
  let ahead = 1;
  for (; cursor.peek(ahead).key === "("; ahead++) {
    if (!AFTER_QUERY.has(cursor.peek(cursor.pastParenthesis(ahead)).key)) return false;
  }
  const { key } = cursor.peek(ahead);
  if (key === "SELECT") return true;
  if (key === "VALUES") return startsExpression(cursor, ahead + 1);
  if (key === "FROM" && cursor.peek(ahead + 1).key === "(") return true;
  return (key === "WITH" || key === "TABLE" || key === "FROM") && startsWithOperand(cursor, ahead + 1);
}
