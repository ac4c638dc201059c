import type { Case, Suite } from "../contract.js";

const file = (rows: number): string => `expressions-${rows}.parquet`;

/** Each takes an expression in Spark's dialect, and in DuckDB's if that differs. */
const reducing =
  (reduce: (value: string) => string) =>
  (name: string, value: string, duckdb: string = value): Case => ({
    name,
    sql: `SELECT ${reduce(value)} FROM x`,
    duckdb: `SELECT ${reduce(duckdb)} FROM x`,
  });

const number = reducing((value) => `max(${value}), count(${value})`);
const text = reducing((value) => `sum(length(${value}))`);
const condition = reducing((value) => `count_if(${value})`);

function aggregate(name: string, value: string, duckdb: string = value): Case {
  const query = (each: string): string => `SELECT k, ${each} FROM x GROUP BY k`;
  return { name, sql: query(value), duckdb: query(duckdb) };
}

/** One function at a time, on columns whose values seldom repeat. */
export const expressions: Suite = {
  name: "expressions",
  rows: 2_000_000,
  tables: { x: { file } },
  generate: (data, rows) =>
    data.write(
      file(rows),
      `SELECT i AS id, pick(i, 1, 1000) AS k, pick(i, 2, 1000000) AS n, (hash(i) >> 2)::BIGINT AS wide, pick(i, 3, 100000000) / 1000 AS v,
         (pick(i, 4, 100000000) * 0.01)::DECIMAL(12, 2) AS amount, n::VARCHAR AS digits,
         'Order ' || substr(md5(i::VARCHAR), 1, 10) || ',item-' || pick(i, 5, 100000) || ',Blue ' AS s,
         TIMESTAMP '2015-01-01' + to_seconds(pick(i, 6, 300000000)) AS ts, ts::VARCHAR AS stamp,
         '{"id":' || i || ',"user":{"name":"u' || n || '","age":' || k % 90 || '},"tags":["a","b"]}' AS doc,
         [k, n, pick(i, 7, 50), pick(i, 8, 50)][1:1 + pick(i, 9, 4)] AS items
       FROM range(${rows}) t(i)`,
    ),
  cases: () => [
    number("arithmetic of doubles", "v * 1.5e0 + n / 3"),
    number("arithmetic of decimals", "amount * 1.07 - amount"),
    number("CASE", "CASE WHEN k < 100 THEN v WHEN k < 500 THEN -v ELSE 0 END"),
    number("round", "round(v, 1)"),
    number("logarithm and root", "ln(v + 1) + sqrt(v)"),
    condition("IN", "n IN (1, 20, 300, 4000, 50000, 600000, 7, 88, 999)"),
    number("& of large longs", "wide & 1099511627775"),
    number("shift of large longs", "shiftright(wide, 7)", "wide >> 7"),
    number("^ of large longs", "wide ^ id", "xor(wide, id)"),
    number("% of large longs", "wide % 1000003"),
    number("text to int", "CAST(digits AS INT)"),
    text("int to text", "CAST(n AS STRING)"),
    text("large long to text", "CAST(wide AS STRING)"),
    text("upper", "upper(s)"),
    text("substring", "substring(s, 7, 10)"),
    text("concat", "s || '/' || digits"),
    text("trim", "trim(s)"),
    text("replace", "replace(s, 'item', 'article')"),
    text("split_part", "split_part(s, ',', 2)"),
    condition("LIKE with %", "s LIKE '%item-12%'"),
    condition("LIKE with _", "s LIKE 'Order _a%-1_3%'"),
    condition("ILIKE", "s ILIKE '%ITEM-12%blue%'"),
    condition("regular expression", "s RLIKE '[0-9]{3}a,item'", "regexp_matches(s, '[0-9]{3}a,item')"),
    text("regexp_extract", "regexp_extract(s, 'item-([0-9]+)', 1)"),
    condition("md5", "md5(s) < '8'"),
    condition("sha2", "sha2(s, 256) < '8'", "sha256(s) < '8'"),
    text("get_json_object", "get_json_object(doc, '$.user.name')", "doc ->> '$.user.name'"),
    number("text to timestamp", "minute(CAST(stamp AS TIMESTAMP))"),
    number(
      "to_timestamp",
      "minute(to_timestamp(stamp, 'yyyy-MM-dd HH:mm:ss'))",
      "minute(strptime(stamp, '%Y-%m-%d %H:%M:%S'))",
    ),
    text("date_format", "date_format(ts, 'yyyy-MM-dd HH')", "strftime(ts, '%Y-%m-%d %H')"),
    number("fields of a timestamp", "year(ts) + month(ts) + hour(ts)"),
    number("size of a split", "size(split(s, ','))", "len(string_split(s, ','))"),
    condition("array_contains", "array_contains(items, 7)"),
    number("sorted array", "element_at(array_sort(items), 1)", "list_sort(items)[1]"),
    number(
      "transform",
      "array_max(transform(items, e -> e + 1))",
      "list_max(list_transform(items, lambda e: e + 1))",
    ),
    {
      name: "explode",
      sql: "SELECT sum(e) FROM (SELECT explode(items) AS e FROM x)",
      duckdb: "SELECT sum(e) FROM (SELECT unnest(items) AS e FROM x)",
    },
    aggregate("max of text", "max(s)"),
    aggregate("max_by", "max_by(s, wide)"),
    { ...aggregate("approx_count_distinct", "approx_count_distinct(n)"), tolerance: 0.6 },
    aggregate("deviation", "stddev(v)"),
    aggregate("median", "median(v)"),
  ],
};
