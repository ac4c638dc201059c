/* Statements over the views of `shop`. */

const ITEM = "id: number; sku: string; units: number; serial: bigint; fragile: boolean";
const OPEN = "Record<string, unknown>";

/** Each statement, its row type, and any parameters. */
export const TYPED: [sql: string, row: string, parameters?: object][] = [
  ["SELECT * FROM items", `{ ${ITEM} }`],
  ["from ITEMS select ID, Items.Sku;", "{ ID: number; Sku: string }"],
  ["TABLE items", `{ ${ITEM} }`],
  ["SELECT *, id, items.id FROM items", `{ ${ITEM} }`],
  ["SELECT * EXCEPT (i.sku, UNITS, fragile) FROM items i", "{ id: number; serial: bigint }"],
  [
    "SELECT i.* EXCEPT (id, sku, units) FROM orders LEFT JOIN items i USING (id)",
    "{ serial: bigint | null; fragile: boolean | null }",
  ],
  [
    "SELECT address.* FROM orders LEFT JOIN users USING (userId)",
    "{ city: string | null; zip: number | null }",
  ],
  ["SELECT u . address. city `a b`, 'x', 1 + 1 FROM users u", '{ "a b": string; x: "x" }'],
  [
    "SELECT status, price * 2 AS p, serial + 1 AS s FROM orders JOIN items USING (id)",
    '{ status: "open" | "paid"; p: Decimal; s: bigint }',
  ],
  [
    "SELECT id + 1 AS a, a * 2 AS b, note AS id, id AS c FROM orders",
    "{ a: number; b: number; id: string | null; c: number }",
  ],
  [
    "SELECT max(o.status), count(*), count(DISTINCT o.note) FROM orders o",
    '{ "max(status)": "open" | "paid" | null; "count(1)": number; "count(DISTINCT note)": number }',
  ],
  [
    "SELECT end, `from`, limit FROM (SELECT 1 AS end, 2 AS `from`, 3 AS limit)",
    "{ end: number; from: number; limit: number }",
  ],
  ["SELECT `(id + 1)` AS a FROM (SELECT id + 1 FROM items)", "{ a: unknown }"],
  ["SELECT current_user FROM (SELECT 1 AS current_user)", "{ current_user: number }"],
  [
    "/* a /* b */ */ SELECT -- it's\r\n\t1e-3 a, r'\\' b, 'a' 'b' c /*+ hint */",
    "{ a: number; b: string; c: string }",
  ],

  [
    "SELECT id, o.id AS a, i.id AS b FROM orders o LEFT JOIN items i USING (id)",
    "{ id: number; a: number; b: number | null }",
  ],
  [
    "SELECT id, o.id AS a, i.id AS b FROM orders o RIGHT JOIN items i USING (id)",
    "{ id: number; a: number | null; b: number }",
  ],
  [
    "SELECT id, o.id AS a, i.id AS b FROM orders o FULL JOIN items i USING (id)",
    "{ id: number; a: number | null; b: number | null }",
  ],
  ["SELECT userId FROM orders NATURAL FULL JOIN users", "{ userId: number | null }"],
  ["SELECT * FROM items i ANTI JOIN orders o ON i.id = o.id", `{ ${ITEM} }`],
  [
    "SELECT sku, amount, name FROM items, orders o RIGHT JOIN users u ON o.userId = u.userId",
    "{ sku: string | null; amount: number | null; name: string }",
  ],
  [
    "SELECT sku, amount, name FROM items, (orders o RIGHT JOIN users u ON o.userId = u.userId)",
    "{ sku: string; amount: number | null; name: string }",
  ],
  [
    "SELECT tag, e.pos FROM orders LATERAL VIEW OUTER posexplode(tags) e AS pos, tag",
    "{ tag: string | null; pos: number | null }",
  ],
  [
    "SELECT col, twice FROM orders, LATERAL explode(tags), LATERAL (SELECT amount * 2 AS twice)",
    "{ col: string; twice: number }",
  ],
  [
    "SELECT explode(tags), r.id FROM orders TABLESAMPLE (50 PERCENT), range(3) r",
    "{ col: string; id: number }",
  ],

  [
    "SELECT status, count(*) n FROM orders GROUP BY ROLLUP (status)",
    '{ status: "open" | "paid" | null; n: number }',
  ],
  [
    "SELECT coalesce(note, 'a') k, grouping_id() g FROM orders GROUP BY 1 WITH CUBE",
    "{ k: string | null; g: number }",
  ],
  [
    "SELECT array(coalesce(id, 0)) a FROM orders GROUP BY CUBE (coalesce(id, 0))",
    "{ a: (number | null)[] | null }",
  ],
  [
    "SELECT year(placed) + 1 y, sum(amount) AS amount FROM orders GROUP BY year(placed) HAVING sum(amount) > 1 ORDER BY amount",
    "{ y: number; amount: number | null }",
  ],
  ["SELECT id FROM orders o JOIN items USING (id) GROUP BY o.id", "{ id: number }"],
  [
    "SELECT window.start, count(*) n FROM orders GROUP BY window(placed, '1 day')",
    "{ start: Date; n: number }",
  ],
  [
    "SELECT sum(sum(amount)) OVER w AS s FROM orders GROUP BY status WINDOW w AS (ORDER BY status)",
    "{ s: number | null }",
  ],
  ["SELECT id, rank() OVER (ORDER BY id) r FROM items QUALIFY r = 1", "{ id: number; r: number }"],
  [
    "SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY id) p, collect_list(note) RESPECT NULLS l FROM orders",
    "{ p: number | null; l: (string | null)[] }",
  ],

  ["WITH items (a) AS (SELECT sku FROM items), b AS (SELECT * FROM ITEMS) SELECT * FROM b", "{ a: string }"],
  [
    "SELECT * FROM (WITH items AS (SELECT 1 AS a) SELECT a FROM items), (SELECT sku FROM items)",
    "{ a: number; sku: string }",
  ],
  [
    "SELECT (SELECT max(serial) FROM items i WHERE i.id = o.id) s, EXISTS (SELECT * FROM users) e FROM orders o",
    "{ s: bigint | null; e: boolean }",
  ],
  [
    "SELECT status FROM orders o GROUP BY 1 HAVING EXISTS (SELECT 1 FROM items WHERE id = max(o.id))",
    '{ status: "open" | "paid" }',
  ],
  ["SELECT id FROM items WHERE (id, sku) IN (SELECT id, note FROM orders) AND 1 IN (2, 3)", "{ id: number }"],

  [
    "SELECT status s, id FROM orders UNION ALL SELECT 'lost', NULL ORDER BY s",
    '{ s: "open" | "paid" | "lost"; id: number | null }',
  ],
  ["SELECT id FROM items EXCEPT SELECT userId FROM orders", "{ id: number }"],
  ["SELECT id FROM items UNION SELECT id FROM items INTERSECT SELECT NULL", "{ id: number }"],
  ["SELECT * FROM items UNION ALL SELECT * FROM items WHERE fragile", `{ ${ITEM} }`],
  ["SELECT address.* FROM users UNION ALL SELECT 'a', 1", "{ city: unknown; zip: unknown }"],
  [
    "SELECT l.* FROM (SELECT 'a' s, 1 id) l SEMI JOIN items USING (id) UNION SELECT 2, 'b'",
    "{ s: unknown; id: unknown }",
  ],
  [
    "SELECT * FROM range(3) UNION SELECT * FROM (SELECT id FROM items) JOIN range(2) USING (id)",
    "{ id: number }",
  ],
  [
    "SELECT window(placed, '1 day'), max(current_date) FROM orders GROUP BY 1",
    "{ window: { start: Date; end: Date } }",
  ],
  ["SELECT a FROM items AS t (a, b, c, d, e)", "{ a: unknown }"],
  ["VALUES (1, 'a'), (NULL, 'b')", '{ col1: number | null; col2: "a" | "b" }'],
  ["SELECT * FROM VALUES 1, 2 AS t (a)", "{ a: number }"],

  [
    "SELECT :a a, :b b, array_contains(:c, 1) c LIMIT :n",
    "{ a: bigint; b: null; c: boolean }",
    { a: 1n, b: null, c: [1], n: 1 },
  ],
  ["SELECT ? a, '?' b, ? c", '{ a: Date; b: "?"; c: boolean }', [new Date(0), true]],

  ["SELECT id, round(expr => amount) r FROM orders", "{ id: number; r: unknown }"],
  [
    "SELECT a, id FROM (SELECT id, sku, units FROM items) PIVOT (sum(units) FOR sku IN ('a'))",
    "{ a: unknown; id: unknown }",
  ],
  ["SELECT * FROM IDENTIFIER(:view)", OPEN, { view: "items" }],
  ["SELECT\u00a0id FROM items", OPEN],
];

/** Each statement, how the compiler's sentence starts, and any parameters. The analyzer refuses them alike. */
export const REFUSED: [sql: string, sentence: string, parameters?: object][] = [
  ["SELECT * FROM ordres", "Unknown table or view 'ordres'. Did you mean 'orders'?"],
  ["SELECT * FROM (WITH a AS (SELECT 1) SELECT * FROM a), a", "Unknown table or view 'a'."],
  ["SELECT amuont FROM orders", "Unknown column 'amuont'. Did you mean 'amount'?"],
  ["SELECT o.amuont FROM orders o", "Unknown column 'o.amuont'. Did you mean 'o.amount'?"],
  ["SELECT orders.id FROM orders o", "Unknown column 'orders.id'."],
  ["SELECT sku FROM orders SEMI JOIN items USING (id)", "Unknown column 'sku'."],
  ["SELECT id AS a FROM items WHERE a > 1", "Unknown column 'a'."],
  ["SELECT * FROM items, (SELECT sku)", "Unknown column 'sku'."],
  ["SELECT count(*) FILTER (WHERE nope) FROM items", "Unknown column 'nope'."],
  ["SELECT sku FROM items i GROUP BY 1 HAVING avg(i.nope) > 0", "Unknown column 'i.nope'."],
  ["SELECT units AS total FROM items ORDER BY totl", "Unknown column 'totl'. Did you mean 'total'?"],
  ["SELECT id FROM items QUALIFY rank() OVER (ORDER BY nope) = 1", "Unknown column 'nope'."],
  ["SELECT rank() OVER w FROM items WINDOW w AS (ORDER BY nope)", "Unknown column 'nope'."],
  ["SELECT * EXCEPT (nope) FROM items", "Unknown column 'nope'."],
  ["SELECT id FROM items UNION SELECT id FROM items ORDER BY sku", "Unknown column 'sku'."],
  ["SELECT 1 FROM orders JOIN items USING (sku)", "Unknown column 'sku'."],
  ["SELECT address.ctiy FROM users", "'address' has no field 'ctiy'. Did you mean 'city'?"],
  ["SELECT x.* FROM items", "'x' in 'x.*' is neither a table nor a struct."],
  ["SELECT id FROM orders, items", "Column 'id' is ambiguous."],
  ["SELECT id FROM items JOIN items ON true", "Column 'id' is ambiguous."],
  ["SELECT id FROM (SELECT o.id, i.id FROM orders o, items i)", "Column 'id' is ambiguous."],
  ["SELECT o.id, i.id FROM orders o, items i ORDER BY id", "Column 'id' is ambiguous."],
  ["SELECT sku, count(*) FROM items", "Column 'sku' is neither grouped by nor inside an aggregate function."],
  ["SELECT o.placed FROM orders o GROUP BY year(placed)", "Column 'placed' is neither grouped"],
  ["SELECT i.id FROM orders o, items i GROUP BY o.id", "Column 'id' is neither grouped"],
  ["SELECT * FROM (SELECT id, sku FROM items) GROUP BY id", "Column 'sku' is neither grouped"],
  ["SELECT sku FROM items GROUP BY sku HAVING units > 1", "Column 'units' is neither grouped"],
  ["SELECT sku, sum(units) OVER () FROM items GROUP BY sku", "Column 'units' is neither grouped"],
  ["SELECT sku, id + count(*) FROM items GROUP BY ALL", "Column 'id' is neither grouped"],
  ["SELECT DISTINCT sku FROM items ORDER BY id", "Column 'id' is not selected, so SELECT DISTINCT"],
  [
    "SELECT sku FROM items GROUP BY 2",
    "GROUP BY 2 is not a position in the select list, which goes from 1 to 1.",
  ],
  ["SELECT sku FROM items ORDER BY 0", "ORDER BY 0 is not a position"],
  ["SELECT count(*) FROM items GROUP BY 1", "GROUP BY 1 is an aggregate, which cannot be a key."],
  ["SELECT * FROM items GROUP BY 1", "GROUP BY cannot use positions when the select list has a star."],
  ["SELECT id FROM items WHERE sum(id) > 1", "Aggregate function 'sum' cannot be used in a filter."],
  [
    "SELECT id FROM items WHERE rank() OVER (ORDER BY id) = 1",
    "Window function 'rank' cannot be used in a filter.",
  ],
  ["SELECT id FROM items QUALIFY id > 1", "QUALIFY needs a window function"],
  ["SELECT fragile + 1 FROM items", "Cannot resolve '+': it does not take a boolean and a number."],
  ["SELECT 1 FROM orders JOIN items ON units", "A condition must be boolean."],
  ["SELECT 1 FROM orders WHERE placed IN (SELECT id FROM items)", "Cannot resolve"],
  [
    "SELECT 1 FROM items JOIN (SELECT true AS id) USING (id)",
    "Join key 'id' has different types on the two sides.",
  ],
  ["SELECT (SELECT 1, 2)", "A subquery used as a value must give one column, not 2."],
  ["SELECT 1 IN (SELECT 1, 2)", "IN has 1 value on its left, but its subquery gives 2."],
  [
    "SELECT 1 UNION SELECT 1, 2",
    "The two sides of a set operation must have matching columns. The first side of this union has 1, and the second 2.",
  ],
  ["VALUES (1), (1, 2)", "Row 2 of VALUES has 2 values, but the first has 1."],
  ["SELECT 1 FROM items WHERE id > :least", "The parameter :least has no value.", { most: 1 }],
  ["SELECT ?, ?", "The parameter ? number 2 has no value.", [1]],
  ["SELECT 1 FROM items WHERE id > :least", "Cannot resolve '>': a number and a boolean", { least: true }],
  ["SELECT 1 LIMIT :n", "The limit must be a constant integer of 0 or more", { n: "1" }],
  ["SELECT id, FROM items", "Syntax error at or near 'FROM': expected an expression."],
  ["SELECT id FROM items WHERE", "Syntax error at or near end of input: expected an expression."],
  ["SELECT id FORM items", "Syntax error at or near 'items': expected the end of the text."],
  ["SELECT id FROM items ORDER BY id WHERE fragile", "Syntax error at or near 'WHERE'"],
  ["SELECT * FROM (SELECT 1", "Syntax error at or near end of input: expected ')'."],
  ["WITH a AS (SELECT id FROM items SELECT 1", "Syntax error at or near 'SELECT': expected ')'."],
  ["VALUES (1, 2 :a)", "Reading a variant with : is not supported.", { a: 1 }],
  ["SELECT 'a", "Syntax error: this ' is never closed."],
  ["SELECT 1; SELECT 2", "Syntax error at or near 'SELECT': expected only one statement."],
  ["WITH a AS (SELECT 1), A AS (SELECT 2) SELECT 1", "WITH defines A twice."],
  [" -- nothing", "The SQL text is empty."],
  ["DROP VIEW items", "The sql of withViews runs only queries."],
  ["DELETE FROM items", "DELETE is not supported."],
];

const times = (count: number, make: (index: number) => string, separator: string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

const nested = (depth: number, wrap: (inner: string) => string, inner: string): string =>
  depth ? nested(depth - 1, wrap, wrap(inner)) : inner;

/** Valid statements that are long or deep, and whether the compiler still gives each column a type. */
export const LARGE: [name: string, sql: string, isTyped: boolean][] = [
  ["300 items", `SELECT ${times(300, (n) => `id AS c${n}`, ", ")} FROM items`, true],
  ["300 items beside a struct", `SELECT ${times(300, (n) => `address c${n}`, ", ")} FROM users`, true],
  [
    "100 subqueries beside a struct",
    `SELECT ${times(100, (n) => `(SELECT address) c${n}`, ", ")} FROM users`,
    true,
  ],
  [
    "100 unions of structs",
    times(100, () => "SELECT struct(address, name) a FROM users", " UNION ALL "),
    true,
  ],
  [
    "100 joins of structs",
    `SELECT u1.* FROM users ${times(100, (n) => `RIGHT JOIN users u${n} USING (userId)`, " ")}`,
    true,
  ],
  [
    "300 conditions and a struct",
    `SELECT 1 a FROM users WHERE address = :home ${times(300, (n) => `OR userId = ${n}`, " ")}`,
    true,
  ],
  [
    "100 sums and differences",
    `SELECT size(array(:home)) ${times(100, () => "+ 1 - userId", " ")} a FROM users`,
    false,
  ],
  ["900 values after IN", `SELECT id FROM items WHERE id IN (${times(900, String, ",")})`, true],
  ["400 conditions", `SELECT id FROM items WHERE ${times(400, (n) => `id = ${n}`, " OR ")}`, true],
  ["200 rows", `VALUES ${times(200, (n) => `(${n}, 'a${n}')`, ", ")}`, true],
  ["100 unions", times(100, () => "SELECT id, array(sku) a FROM items", " UNION ALL "), true],
  [
    "60 joins",
    `SELECT id, t1.sku FROM items ${times(60, (n) => `FULL JOIN items t${n} USING (id)`, " ")}`,
    true,
  ],
  [
    "100 common tables",
    `WITH t0 AS (SELECT * FROM users), ${times(100, (n) => `t${n + 1} AS (SELECT * FROM t${n})`, ", ")} SELECT * FROM t100`,
    true,
  ],
  [
    "60 derived tables",
    nested(
      60,
      (inner) => `SELECT id + 1 AS id, struct(s.id) s FROM (${inner})`,
      "SELECT id, struct(id) s FROM items",
    ),
    true,
  ],
  [
    "40 subqueries",
    nested(40, (inner) => `SELECT max(userId) + 1 AS id FROM users WHERE userId > (${inner})`, "SELECT 1"),
    true,
  ],
  ["60 nested calls", `SELECT ${nested(60, (inner) => `abs(${inner})`, "id")} AS a FROM items`, false],
  [
    "30 nested cases",
    `SELECT ${nested(30, (inner) => `CASE WHEN id IN (1, ${inner}) THEN 1 END`, "id")} AS a FROM items`,
    false,
  ],
  [
    "30 nested lambdas",
    `SELECT ${nested(30, (inner) => `size(filter(array(id), x -> x > 1 + ${inner}))`, "id")} AS a FROM items`,
    false,
  ],
  [
    "deep clauses",
    `SELECT * FROM (SELECT 1 UNION SELECT count(*) FROM items a JOIN items b ON ${nested(20, (inner) => `(NOT a.id BETWEEN 1 AND 2 * -int(${inner}) OR true)`, "true")} GROUP BY ROLLUP (${nested(20, (inner) => `trim(BOTH 'a' FROM 1 || ${inner})`, "a.sku")}))`,
    false,
  ],
  [
    "deep windows",
    `SELECT max(${nested(20, (inner) => `coalesce(1 - ${inner}, 1)`, "id")}) OVER (ORDER BY ${nested(20, (inner) => `cast(struct(${inner} AS a).a AS INT)`, "id")}) a FROM items`,
    false,
  ],
  ["200 subtractions", `SELECT ${times(200, () => "id", " - ")} AS a FROM items GROUP BY ALL`, false],
  [
    "stars that double",
    `SELECT 1 AS a FROM (${nested(11, (inner) => `SELECT *, * FROM (${inner})`, "SELECT 1 AS b")})`,
    true,
  ],
  ["5,000 values after IN", `SELECT id FROM items WHERE id IN (${times(5000, String, ", ")})`, false],
  ["2,000 comments", `SELECT ${times(2000, () => "-- a", "\n")}\n id FROM items`, false],
  ["long blanks and words", `SELECT${" ".repeat(3000)}'${"a ".repeat(5000)}' AS ${"n".repeat(3000)}`, true],
  ["2,000 escapes", `SELECT '${"''".repeat(2000)}' AS a`, false],
];
