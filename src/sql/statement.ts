import type { Statement, UnresolvedPlan } from "../plan/unresolved-plan.js";
import { readIdentifierClause } from "./parameter.js";
import type { Parser } from "./parser.js";

/** The first words of Spark's other statements. */
const COMMANDS = new Set(
  (
    "ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT DECLARE DELETE DESC DESCRIBE EXECUTE EXPLAIN GRANT INSERT " +
    "LIST LOAD MERGE MSCK REFRESH REPAIR REPLACE RESET REVOKE SET SHOW TRUNCATE UNCACHE UPDATE USE"
  ).split(" "),
);

const SCOPE = "SQL here runs queries, CREATE TEMPORARY VIEW and DROP VIEW.";

export function readStatement(parser: Parser): Statement {
  const statement = readBareStatement(parser);
  let terminated = false;
  while (parser.accept(";")) terminated = true;
  if (terminated && parser.peek().kind !== "end") throw parser.expected("only one statement");
  return statement;
}

function readBareStatement(parser: Parser): Statement {
  const { kind, key } = parser.peek();
  if (kind === "end") throw parser.error("PARSE_EMPTY_STATEMENT", "The SQL text is empty.");
  if (COMMANDS.has(key)) throw parser.notSupported(key, SCOPE);
  if (parser.accept("CREATE")) return readCreateView(parser);
  if (!parser.accept("DROP")) return { kind: "query", plan: parser.query() };
  parser.acceptOneOf("TEMPORARY", "TEMP");
  if (!parser.accept("VIEW")) throw parser.notSupported("Dropping anything but a view", SCOPE);
  const ifExists = parser.accept("IF", "EXISTS");
  return { kind: "dropView", name: readViewName(parser), ifExists };
}

function readCreateView(parser: Parser): Statement {
  const replace = parser.accept("OR", "REPLACE");
  if (!parser.accept("TEMPORARY", "VIEW") && !parser.accept("TEMP", "VIEW")) {
    throw parser.notSupported("Creating anything but a temporary view", SCOPE);
  }
  if (parser.sees("IF", "NOT", "EXISTS")) {
    throw parser.notSupported("IF NOT EXISTS on a temporary view", "Use CREATE OR REPLACE.");
  }
  const name = readViewName(parser);
  const columns = parser.sees("(") ? parser.parenthesizedList(() => readViewColumn(parser)) : undefined;
  if (parser.accept("COMMENT")) parser.string();
  if (parser.sees("USING")) {
    throw parser.notSupported(
      "A view USING a file",
      "Read it with session.read, and call createOrReplaceTempView.",
    );
  }
  parser.expect("AS");
  const child = parser.query();
  const plan: UnresolvedPlan = columns ? { kind: "alias", child, columns } : child;
  return { kind: "createView", name, replace, plan };
}

function readViewColumn(parser: Parser): string {
  const name = parser.declaredName();
  if (parser.accept("COMMENT")) parser.string();
  return name;
}

function readViewName(parser: Parser): string {
  const token = parser.peek();
  const parts = readIdentifierClause(parser) ?? parser.dottedName();
  if (parts.length === 1) return parts[0];
  const sentence = "The name of a temporary view has one part. Put a name that has a dot in backticks.";
  throw parser.error("TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS", sentence, token);
}
