/* The cases of whole statements. `db` has the views flights, airports and orders. */

const FLIGHT = ["count", "delay", "dest", "origin"];
const AIRPORT = ["iata", "state"];
const VIEWS = ["airports", "flights", "orders"];
const of = (alias: string, names: string[]) => names.map((name) => `${alias}.${name}`);
const under = (alias: string, names: string[]) => [...names, ...of(alias, names)];
const call = (sql: string, parameters: string = "") => `db.sql(\`${sql}\`${parameters && `, ${parameters}`})`;

const COMPLETIONS: [string, string[]][] = [
  ["SELECT * FROM ‸", VIEWS],
  ["SELECT * FROM flights f LEFT JOIN air‸ ON true", VIEWS],
  ["SELECT * FROM flights, ‸", VIEWS],
  ["WITH a AS (SELECT 1), b AS (SELECT * FROM ‸), c AS (SELECT 1) SELECT 1", [...VIEWS, "a"]],
  ["SELECT ‸ FROM flights", under("flights", FLIGHT)],
  ["select f.‸ from flights f join airports a on f.origin = a.iata", FLIGHT],
  ["SELECT 1 FROM flights AS f\n  JOIN airports a ON a.‸", AIRPORT],
  ["SELECT ‸ FROM airports a, airports b", [...of("a", AIRPORT), ...of("b", AIRPORT)]],
  [
    "SELECT ‸ FROM airports a JOIN airports b USING (iata)",
    ["iata", ...of("a", AIRPORT), ...of("b", AIRPORT)],
  ],
  ["SELECT 1 FROM airports JOIN (SELECT origin AS iata, dest FROM flights) USING (‸)", ["iata"]],
  ["SELECT iata AS code FROM airports a ORDER BY ‸", ["code", ...under("a", AIRPORT)]],
  ["SELECT iata AS code FROM airports a WHERE ‸", under("a", AIRPORT)],
  [
    "WITH t AS (SELECT origin, sum(count) total FROM flights GROUP BY 1) SELECT t.‸ FROM t",
    ["origin", "total"],
  ],
  ["SELECT t.‸ FROM (SELECT * EXCEPT (state), 1 AS one FROM airports) t", ["iata", "one"]],
  ["SELECT v.‸ FROM (VALUES (1, 2)) AS v (a, b)", ["a", "b"]],
  ["SELECT 1 FROM airports a WHERE EXISTS (SELECT 1 FROM flights WHERE origin = a.‸)", AIRPORT],
  ["SELECT 1 FROM flights WHERE origin IN (SELECT a.‸ FROM airports a)", AIRPORT],
  ["SELECT origin FROM flights UNION SELECT ‸ FROM airports", under("airports", AIRPORT)],
  ["SELECT e.‸ FROM orders LATERAL VIEW explode(tags) e AS tag", ["tag"]],
  ["SELECT o.address.‸ FROM orders o", ["city", "geo"]],
  ["SELECT 1 FROM orders o WHERE o.size = '‸'", ["L", "M", "S"]],
];

export const STATEMENT_COMPLETIONS: [string, string[]][] = [
  ...COMPLETIONS.map(([sql, names]): [string, string[]] => [call(sql), names]),
  [call("SELECT 1 FROM flights WHERE count > :‸", "{ least: 1, most: 2 }"), ["least", "most"]],
];

const ERRORS: [string, string, string?][] = [
  ["SELECT * FROM «flihgts»", "Unknown table or view 'flihgts'. Did you mean 'flights'?"],
  ["SELECT origin,\n  «cuont» FROM flights", "Unknown column 'cuont'. Did you mean 'count'?"],
  ["SELECT «f.cuont» FROM flights f", "Unknown column 'f.cuont'. Did you mean 'f.count'?"],
  ["SELECT «dest» FROM (SELECT origin FROM flights WHERE dest = 'a')", "Unknown column 'dest'."],
  ["SELECT count AS n FROM flights WHERE «n» > 1 ORDER BY n", "Unknown column 'n'."],
  ["SELECT origin FROM flights JOIN airports USING («origin»)", "Unknown column 'origin'."],
  ["SELECT a.iata, «state» FROM airports a, (SELECT state FROM airports)", "Column 'state' is ambiguous."],
  [
    "SELECT origin, «f.dest», max(dest) FROM flights f WHERE dest > 'a' GROUP BY 1",
    "Column 'dest' is neither",
  ],
  ["SELECT 1 FROM flights WHERE count > 1 AND origin «>» 2", "Cannot resolve '>': a string and a number"],
  [
    "SELECT 1 FROM flights WHERE count > 1 AND delay «>» :least",
    "Cannot resolve '>'",
    "{ least: new Date() }",
  ],
  ["SELECT sum(count), «sum»(origin) FROM flights", "Cannot resolve sum: 'expr' must be a number"],
  [
    "SELECT max(count) FROM flights WHERE «max»(count) > 1",
    "Aggregate function 'max' cannot be used in a filter.",
  ],
  [
    "SELECT 1 FROM flights WHERE count > :least AND count < «:most»",
    "The parameter :most has no value.",
    "{ least: 1 }",
  ],
  ["SELECT ? + «?»", "The parameter ? number 2 has no value.", "[1]"],
  ["SELECT origin, 3 FROM flights ORDER BY 1, «3»", "ORDER BY 3 is not a position"],
  [
    "SELECT origin FROM flights WHERE count > :a AND «ORDER» BY 1",
    "Syntax error at or near 'ORDER'",
    "{ a: 1 }",
  ],
  ["SELECT «uper»(origin) FROM flights", "There is no function named 'uper'."],
  ["SELECT 1 FROM orders WHERE size = '«XL»'", "The column never holds 'XL'."],
];

export const STATEMENT_ERRORS = ERRORS.map(([sql, sentence, parameters]): [string, string] => [
  call(sql, parameters),
  sentence,
]);
