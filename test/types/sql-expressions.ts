/* One list for both SQL parsers: the analyzer's, and the compiler's. Each line is an item of `selectExpr`. */

const lines = (text: string) => text.trim().split(/\n+/);

export const COLUMNS =
  "n INT NOT NULL, x DOUBLE, s STRING NOT NULL, note STRING, ok BOOLEAN NOT NULL, day DATE NOT NULL, " +
  "price DECIMAL(7, 2) NOT NULL, tags ARRAY<STRING> NOT NULL, stock MAP<STRING, INT> NOT NULL, " +
  "at STRUCT<city: STRING NOT NULL, geo: STRUCT<lat: DOUBLE NOT NULL>> NOT NULL, " +
  "items ARRAY<STRUCT<sku: STRING>>, `This Long Column-Name` INT NOT NULL, `a.b` STRING NOT NULL, end INT NOT NULL";

/** Both give the same names, types and nullability. */
export const FOLLOWED = lines(String.raw`
n
*
at.*
at.city
at.geo.lat
items.sku
´This Long Column-Name´
´This Long Column-Name´ + 1 AS ´one more´
´a.b´
´at´.´city´
n AS ´a´´b´
n v
n as V
(((n + 5) * 200) - 6) < x AS v
-n AS v
- -n + +1 AS v
~n & 3 | 4 ^ 1 AS v
n << 2 AS v
n % 2 AS v
n DIV 2 AS v
n / 2 AS v
n*2+x AS v
n-1 AS v
price * 2 AS v
price * 1.5 AS v
n * 1.5 AS v
s || '-' || note AS v
n = 1 AS v
n == 1 AS v
n != x AS v
n <> 1 AS v
n <=> x AS v
n >= 1 AND n <= 2 OR ok AS v
NOT ok AND x > 1 AS v
!ok AS v
ok = (n > 1) AS v
note IS NULL AS v
note is not null AS v
x > 1 IS TRUE AS v
ok IS NOT FALSE AS v
x IS DISTINCT FROM n AS v
x IS NOT DISTINCT FROM 1 AS v
n IN (1, 2, 3) AS v
n NOT IN (1, NULL) AS v
note IN ('a', "b") AS v
n BETWEEN 1 AND 2 AND ok AS v
x NOT BETWEEN n - 1 AND n + 1 AS v
s LIKE 'a%' AS v
note NOT ILIKE '%a' AS v
s LIKE 'a!%' ESCAPE '!' AS v
s RLIKE '^\\d+$' AS v
s REGEXP 'a' AS v
CASE WHEN ok THEN 1 ELSE 2 END AS v
CASE WHEN x > 1 THEN 'a' WHEN ok THEN 'b' END AS v
case n when 1 then s else note end v
CASE WHEN ok THEN CASE WHEN n > 1 THEN 1 ELSE 0 END ELSE 2 END + 1 AS v
CAST(n AS STRING)
CAST(x AS INT) AS v
cast(s as decimal(10, 2)) AS v
CAST(s AS DATE) AS v
CAST(NULL AS BOOLEAN) AS v
TRY_CAST(s AS BIGINT) AS v
n::string AS v
1 AS v
1.5 AS v
.5 AS v
1e3 AS v
2L AS v
1.5D AS v
'it''s' AS v
'a\'b, c' AS v
"text" AS v
TRUE AS v
NULL AS v
X'00' AS v
DATE '2020-01-01' AS v
TIMESTAMP '2020-01-01 00:00:00' AS v
current_date AS v
day + INTERVAL 1 DAY AS v
day + 1 AS v
day - day AS v
day > '2020-01-01' AS v
INTERVAL '1' YEAR AS v
tags[0] AS v
stock['a'] AS v
at['city'] AS v
items[0].sku AS v
upper(s) AS v
UPPER(note) AS v
coalesce(note, 'none') AS v
ifnull(x, 0) AS v
if(ok, n, x) AS v
nullif(n, 0) AS v
round(x / 3, 1) AS v
concat_ws('-', s, note) AS v
substr(s, 1, 2) AS v
year(day) AS v
datediff(day, day) AS v
timestampadd(DAY, 1, day) AS v
size(split(s, ',')) AS v
array(n, 1) AS v
named_struct('a', n, 'b', note) AS v
struct(n, at.city, x AS y, n + 1) AS v
struct(CAST(n AS STRING), items[0].sku, stock['a']) AS v
transform(tags, (tag, i) -> struct(tag, i)) AS v
transform(items, item -> item.sku) AS v
exists(tags, s -> s = 'a') AS v
explode(tags) AS v
explode(stock)
posexplode(tags) AS (i, tag)
count(*)
count(1) AS v
count(distinct(s))
count(DISTINCT s) AS v
avg(n)
max(s)
sum(n * x) AS v
sum(n) FILTER (WHERE ok) AS v
rank() OVER (PARTITION BY s ORDER BY n DESC NULLS LAST) AS v
sum(n) OVER (ORDER BY day ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) AS v
lag(s) OVER (ORDER BY n) AS v
first(note) IGNORE NULLS AS v
`).map(withBackticks);

/** These are valid, and the compiler may know less of them than the analyzer does. */
export const ACCEPTED = lines(String.raw`
n + 1
upper(s)
SUM(n)
mean(n)
count(1)
max(at.city)
n -- a comment
n /* a comment */ + 1 AS v
n + 1 AS v -- AS w
* EXCEPT (n)
end
end + 1 AS v
'a' 'b' AS v
1e-3 AS v
1.5e+3 AS v
9007199254740993 AS v
r'\d' AS v
(SELECT 1) AS v
n IN (SELECT 1) AS v
EXISTS (SELECT 1) AS v
(n, s) IN ((1, 'a')) AS v
(n, s) AS v
s LIKE ANY ('a%', 'b%') AS v
extract(YEAR FROM day) AS v
trim(BOTH 'a' FROM s) AS v
substring(s FROM 1 FOR 2) AS v
position('a' IN s) AS v
overlay(s PLACING 'a' FROM 1) AS v
percentile_cont(0.5) WITHIN GROUP (ORDER BY n) AS v
struct(*) AS v
struct(at.*) AS v
struct((n)) AS v
array(at.geo.*) AS v
to_json(struct(*)) AS v
CAST(tags AS ARRAY<INT>) AS v
CAST(at AS STRUCT<a: STRING, b: STRING>) AS v
s::decimal(5, 2) AS v
INTERVAL '1 2' DAY TO HOUR AS v
INTERVAL -1 DAY AS v
identifier('n')
n > '1' AS v
concat(s, n) AS v
length(n) AS v
current_date() AS v
current_timestamp
date(s) AS v
string(n)
(n)
(at).city
tags[0]
at['city']
stock.a
items[0].sku
aggregate(array(n), 0, (sum, each) -> sum + each, sum -> sum * 2) AS v
from_json(s, 'a INT') AS v
`).map(withBackticks);

/** Both refuse these. */
export const REFUSED = lines(String.raw`
m
´This Long Column´
at.town
at.geo.lat.more
nope.*
n + m AS v
CASE WHEN m THEN 1 END
CASE WHEN n THEN 1 END
CAST(m AS INT)
n IN (1, m)
n BETWEEN m AND 2
m LIKE 'a'
m IS NULL
upper(m)
uper(s)
upper()
tags + 1
n AND ok
NOT tags
day > 1
size(n)
transform(tags, tag -> tga)
rank()
sum(n) OVER (PARTITION BY m)
sum(n) + x
n DESC
`).map(withBackticks);

/** A raw template cannot hold a backtick. */
function withBackticks(line: string): string {
  return line.replaceAll("´", "`");
}
