import { describe, expect, it } from "vitest";
import { alias, call, column, integerLiteral, sortOrder, star } from "../../src/plan/builders.js";
import { typeName } from "../../src/schema/type-name.js";
import { parseColumnName, parseExpression } from "../../src/sql/index.js";

describe("operators and special forms", () => {
  it.each([
    ["a + b * c", "a + (b * c)"],
    ["a - b - c", "(a - b) - c"],
    ["-a * b", "(-a) * b"],
    ["a -1", "a - 1"],
    ["a || b + c", "(a || b) + c"],
    ["a | b ^ c & d << e + f", "a | (b ^ (c & (d << (e + f))))"],
    ["builtin.abs(a)", "abs(a)"],
    ["a < b = c", "(a < b) = c"],
    ["a = b IS NULL", "(a = b) IS NULL"],
    ["NOT a = b AND c OR d", "((NOT (a = b)) AND c) OR d"],
    ["! a IN (1)", "NOT (a IN (1))"],
    ["a BETWEEN b AND c AND d", "(a BETWEEN b AND c) AND d"],
    ["a NOT BETWEEN b AND c", "NOT between(a, b, c)"],
    ["a <> b", "NOT (a == b)"],
    ["a !> b", "a <= b"],
    ["a DIV b", "div(a, b)"],
    ["a >>> 2", "shiftrightunsigned(a, 2)"],
    ["-a::int", "-(CAST(a AS INT))"],
    ["a::array<array<int>>=b", "CAST(a AS ARRAY<ARRAY<INT> >) = b"],
    ["f(a).b[0]", "(f(a)['b'])[0]"],
    ["a IS NOT TRUE", "NOT (a <=> true)"],
    ["a IS NOT UNKNOWN", "isnotnull(a)"],
    ["a IS DISTINCT FROM b", "NOT (a <=> b)"],
    ["a IS NOT DISTINCT FROM b", "a <=> b"],
    ["a NOT LIKE ALL ('x', 'y')", "a NOT LIKE 'x' AND a NOT LIKE 'y'"],
    ["a ILIKE SOME ('x', 'y')", "ilike(a, 'x') OR ilike(a, 'y')"],
    ["a LIKE 'x' ESCAPE '/'", "like(a, 'x', '/')"],
    ["a REGEXP b", "rlike(a, b)"],
    ["CASE a WHEN 1 THEN b ELSE c END", "CASE WHEN a = 1 THEN b ELSE c END"],
    ["(a, b AS c)", "(a, b c)"],
    ["EXTRACT(year FROM a)", "extract('year', a)"],
    ["POSITION(a IN b)", "locate(a, b)"],
    ["SUBSTRING(a FROM 2 FOR 3)", "substring(a, 2, 3)"],
    ["SUBSTRING(a, 2 FOR 3)", "substring(a, 2, 3)"],
    ["position(a IN (1), b)", "position((a IN (1)), b)"],
    ["OVERLAY(a PLACING b FROM 2)", "overlay(a, b, 2)"],
    ["TRIM(LEADING 'x' FROM a)", "ltrim('x', a)"],
    ["TRIM(BOTH FROM a)", "trim(a)"],
    ["TRIM(FROM a)", "trim(a)"],
    ["dateadd(day, 1, a)", "`timestampadd`('DAY', 1, a)"],
    ["date_add(day, 1)", "`date_add`(`day`, 1)"],
    ["first(a IGNORE NULLS)", "first(a) IGNORE NULLS"],
    ["count(ALL a)", "count(a)"],
    ["count(DISTINCT(a))", "count(DISTINCT a)"],
    [
      "sum(a) OVER (ORDER BY b ROWS 1 PRECEDING)",
      "sum(a) OVER (SORT BY b ASC ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)",
    ],
    ["a /* one /* two */ */ + -- three\n b", "a + b"],
    ["IDENTIFIER('a.' || 'b')", "a.b"],
  ])("reads %s as %s", (text, meaning) => {
    expect(parseExpression(text)).toMatchObject(parseExpression(meaning));
  });

  it("makes the trees that the builders make", () => {
    const sum = call("+", [column(["a", "b"]), integerLiteral(5)]);
    expect(parseExpression("a.b + 5 AS `c d`")).toEqual(alias(sum, ["c d"]));
    expect(parseExpression("a.b + 5 DESC NULLS FIRST")).toEqual(sortOrder(sum, true, true));
    expect(parseExpression("t.* EXCEPT (a, b.c)")).toEqual({ ...star(["t"]), except: [["a"], ["b", "c"]] });
  });

  it("keeps the clauses of a call", () => {
    expect(parseExpression("F(DISTINCT a, x => b) WITHIN GROUP (ORDER BY c) FILTER (WHERE d)")).toEqual({
      ...call("f", [column(["a"]), column(["b"])]),
      argumentNames: [undefined, "x"],
      distinct: true,
      withinGroup: [sortOrder(column(["c"]))],
      filter: column(["d"]),
    });
  });

  it.each([
    ["x -> x", "lambda"],
    ["(x, y) -> x", "lambda"],
    ["exists(a, x -> x)", "call"],
    ["exists (SELECT 1)", "exists"],
    ["((SELECT 1) UNION (SELECT 2))", "scalarSubquery"],
    ["((SELECT 1) + 2)", "call"],
    ["(a, b) IN (VALUES (1, 2))", "inSubquery"],
  ])("tells that %s is a %s", (text, kind) => {
    expect(parseExpression(text).kind).toBe(kind);
  });

  it.each(
    "from order end interval case values all left limit with table __proto__ constructor 1st größe".split(
      " ",
    ),
  )("takes %s as the name of a column", (name) => {
    expect(parseExpression(`(${name} = 1 OR f(${name}) IS NULL) AND ${name} IN (2)`)).toEqual(
      parseExpression(`(\`${name}\` = 1 OR f(\`${name}\`) IS NULL) AND \`${name}\` IN (2)`),
    );
  });
});

describe("literals", () => {
  it.each([
    ["-2147483648", "int", -2147483648],
    ["-0", "int", 0],
    ["2147483648", "bigint", 2147483648],
    ["9223372036854775807", "bigint", 9223372036854775807n],
    ["9223372036854775808", "decimal(19,0)", 9223372036854775808n],
    ["-128y", "tinyint", -128],
    ["1S", "smallint", 1],
    ["1L", "bigint", 1],
    ["-1.50", "decimal(3,2)", -150],
    [".001", "decimal(3,3)", 1],
    ["1.", "decimal(1,0)", 1],
    ["1.5e2BD", "decimal(3,0)", 150],
    ["1e2", "double", 100],
    ["1D", "double", 1],
    ["0.1f", "float", Math.fround(0.1)],
    [String.raw`'a\n\t\'\\\q'`, "string", "a\n\t'\\q"],
    [String.raw`'\%\_'`, "string", String.raw`\%\_`],
    [String.raw`'\101\u00e9\U0001F600\uD83D\uDE00'`, "string", "Aé😀😀"],
    [`'it''s' " ""so"""`, "string", `it's "so"`],
    [String.raw`r'\n'`, "string", String.raw`\n`],
    ["x'1FF'", "binary", new Uint8Array([1, 255])],
    ["INTERVAL 1 YEAR -2 MONTHS", "interval year to month", 10],
    ["INTERVAL -'1-2' YEAR TO MONTH", "interval year to month", -14],
    ["INTERVAL '1:02' MINUTE TO SECOND", "interval minute to second", 62_000_000],
    ["INTERVAL '1 week'", "interval day", 7 * 86_400_000_000],
  ])("reads %s as a %s", (text, type, value) => {
    const parsed = parseExpression(text);
    expect(parsed.kind === "literal" && [typeName(parsed.type), parsed.value]).toEqual([type, value]);
  });
});

describe("mistakes", () => {
  it.each([
    ["a +", "PARSE_SYNTAX_ERROR"],
    ["a AND AND b", "PARSE_SYNTAX_ERROR"],
    ["a b c", "PARSE_SYNTAX_ERROR"],
    ["'a", "PARSE_SYNTAX_ERROR"],
    ["a && b", "PARSE_SYNTAX_ERROR"],
    ["a IN ()", "INVALID_SQL_SYNTAX"],
    ["a ! IN (1)", "SYNTAX_DISCONTINUED"],
    ["a /* b", "UNCLOSED_BRACKETED_COMMENT"],
    ["a AS b-c", "INVALID_IDENTIFIER"],
    ["128Y", "INVALID_NUMERIC_LITERAL_RANGE"],
    ["1e309", "INVALID_NUMERIC_LITERAL_RANGE"],
    ["1e999999999BD", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION"],
    ["x'zz'", "INVALID_TYPED_LITERAL"],
    ["geo '1'", "UNSUPPORTED_TYPED_LITERAL"],
    ["INTERVAL 1.5 DAY", "INVALID_INTERVAL_FORMAT"],
    ["INTERVAL '1 day 2' HOUR", "INVALID_INTERVAL_FORMAT"],
    ["a::money", "UNSUPPORTED_DATATYPE"],
    ["a::variant", "UNSUPPORTED_FEATURE"],
    ["a COLLATE UNICODE", "UNSUPPORTED_FEATURE"],
    ["a LIKE b ESCAPE 'xy'", "INVALID_ESC"],
    ["timestampadd('DAY', 1, a)", "INVALID_PARAMETER_VALUE.DATETIME_UNIT"],
    ["rank() OVER w", "MISSING_WINDOW_SPECIFICATION"],
  ])("refuses %s with %s", (text, code) => {
    expect(() => parseExpression(text)).toThrow(`[${code}]`);
  });

  it("shows the place with a caret", () => {
    expect(() => parseExpression("a +\n\t(b * ) - 1")).toThrow(
      "[PARSE_SYNTAX_ERROR] Syntax error at or near ')': expected an expression. Line 2, column 7:\n (b * ) - 1\n      ^",
    );
  });

  it("shows only the nearby part of a long line, with no control characters", () => {
    const text = `'${"x".repeat(5000)}\u001B[2J' + ) ${"y".repeat(5000)}`;
    expect(() => parseExpression(text)).toThrow(
      /column 5010:\n\.\.\.x{52} \[2J' \+ \) y{58}\.\.\.\n {63}\^$/,
    );
  });
});

describe("column names", () => {
  it.each([
    ["Long Name-1", column(["Long Name-1"])],
    ["a.b c", column(["a", "b c"])],
    ["`a.b`.`c``d`", column(["a.b", "c`d"])],
    ["`*`", column(["*"])],
    ["*", star()],
    ["t.s.*", star(["t", "s"])],
  ])("reads %s", (text, tree) => {
    expect(parseColumnName(text)).toEqual(tree);
  });

  it.each(["a.", ".a", "a..b", "`a", "a`b", "`a`b"])("refuses %s", (text) => {
    expect(() => parseColumnName(text)).toThrow("[INVALID_ATTRIBUTE_NAME_SYNTAX]");
  });
});
