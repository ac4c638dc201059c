import type { Case, Suite } from "../contract.js";

const file = (rows: number): string => `web-log-${rows}.parquet`;

/** A whole number below `count`, of which small ones are far more common. */
const skewed = (seed: number, count: number): string =>
  `floor(pow(pick(i, ${seed}, 1000000) / 1000000, 4) * ${count})::INTEGER`;

const WORDS = `['weather', 'news', 'music', 'recipes', 'football', 'maps', 'погода', 'flights', 'jobs', 'google', 'cars']`;
const word = (number: string): string => `${WORDS}[1 + ${number} % 11]`;

function hits(rows: number): string {
  return `SELECT (hash(i) >> 1)::BIGINT AS hit_id, (hash(visitor) >> 1)::BIGINT AS user_id,
      TIMESTAMP '2024-07-01' + to_seconds(i * 2678400 // ${rows}) AS at_time, at_time::DATE AS day,
      site, ${skewed(1, 5000)} AS region, (hash(visitor + 7) % 2000000000)::INTEGER AS ip,
      'https://site' || site || '.example/' || ${word("page")} || '/' || page || '?ref=' || page % 97 AS url,
      'Latest ' || ${word("page // 7")} || ' and ' || ${word("page")} || ', page ' || page // 3 AS title,
      CASE WHEN pick(i, 2, 5) = 0 THEN '' ELSE 'https://www.from' || origin % 900 || '.example/path/' || origin END AS referer,
      CASE WHEN pick(i, 3, 8) = 0 THEN ${word("topic")} || ' ' || ${word("topic // 11")} || ' ' || topic ELSE '' END AS phrase,
      CASE WHEN pick(i, 4, 15) = 0 THEN 'Phone ' || ${skewed(5, 150)} ELSE '' END AS phone,
      ${skewed(6, 40)}::SMALLINT AS engine, (CASE WHEN pick(i, 7, 100) = 0 THEN 1 + pick(i, 8, 20) ELSE 0 END)::SMALLINT AS campaign,
      (320 + 16 * pick(i, 9, 140))::SMALLINT AS width, (240 + 8 * pick(i, 10, 140))::SMALLINT AS height,
      (pick(i, 11, 12) = 0)::SMALLINT AS is_refresh, (pick(i, 12, 20) = 0)::SMALLINT AS is_link,
      ${skewed(13, 30000)} AS load_ms, ${skewed(14, 2000000)} AS bytes
    FROM (SELECT i, ${skewed(15, rows / 3)} AS visitor, ${skewed(16, 2000)} AS site, ${skewed(17, rows / 2)} AS page,
      ${skewed(18, rows / 4)} AS origin, ${skewed(19, rows / 20)} AS topic FROM range(${rows}) t(i))`;
}

const top = (keys: string, measures: string = "count(*) AS n", where: string = "true"): string =>
  `SELECT ${keys}, ${measures} FROM hits WHERE ${where} GROUP BY ALL ORDER BY n DESC, ${keys} LIMIT 10`;

const QUERIES: Readonly<Record<string, string>> = {
  count: "SELECT count(*) FROM hits",
  "count with a filter": "SELECT count(*) FROM hits WHERE campaign <> 0",
  "sum and means": "SELECT sum(campaign), avg(width), avg(user_id) FROM hits",
  "first and last day": "SELECT min(day), max(day) FROM hits",
  "distinct users": "SELECT count(DISTINCT user_id) FROM hits",
  "distinct phrases": "SELECT count(DISTINCT phrase) FROM hits",
  "users of each region": top("region", "count(DISTINCT user_id) AS n"),
  "regions, with a distinct count": top(
    "region",
    "sum(campaign), count(*) AS n, avg(width), count(DISTINCT user_id)",
  ),
  "users of each phone": top("phone", "count(DISTINCT user_id) AS n", "phone <> ''"),
  "top phrases": top("phrase", undefined, "phrase <> ''"),
  "top users": top("user_id"),
  "top users and phrases": top("user_id, phrase"),
  "one user": "SELECT hit_id FROM hits WHERE user_id = 435090932899640449",
  "URLs with a word": "SELECT count(*) FROM hits WHERE url LIKE '%google%'",
  "phrases by text filters": top(
    "phrase",
    "min(url), min(title), count(*) AS n",
    "title LIKE '%news%' AND url NOT LIKE '%/maps/%' AND phrase <> ''",
  ),
  "first whole rows": "SELECT * FROM hits WHERE url LIKE '%google%' ORDER BY at_time, hit_id LIMIT 10",
  "latest phrases": "SELECT phrase FROM hits WHERE phrase <> '' ORDER BY at_time DESC, phrase LIMIT 10",
  "least phrases": "SELECT phrase FROM hits WHERE phrase <> '' ORDER BY phrase LIMIT 10",
  "lengths of URLs": top("site", "avg(length(url)), count(*) AS n"),
  "hosts of referers": `SELECT regexp_extract(referer, '^https?://([^/]+)/', 1) AS host, count(*) AS n, min(referer)
    FROM hits WHERE referer <> '' GROUP BY 1 ORDER BY n DESC, host LIMIT 25`,
  "sixty sums": `SELECT ${Array.from({ length: 60 }, (_, index) => `sum(width + ${index})`).join()} FROM hits`,
  "hits and addresses": top("hit_id, ip", "count(*) AS n, sum(is_refresh), avg(width)"),
  "top URLs": top("url"),
  "titles in a week": top(
    "title",
    undefined,
    "site = 0 AND day BETWEEN DATE '2024-07-08' AND DATE '2024-07-14' AND is_refresh = 0",
  ),
  "hits by hour": `SELECT hour(at_time) AS h, count(*), sum(bytes), max(load_ms) FROM hits WHERE day = DATE '2024-07-15' GROUP BY 1`,
};

/** Questions that an analyst asks of one wide table of page views. */
export const webLog: Suite = {
  name: "web-log",
  rows: 5_000_000,
  firstRuns: true,
  tables: { hits: { file, ddl: "" } },
  generate: (data, rows) => data.write(file(rows), hits(rows)),
  cases: () => Object.entries(QUERIES).map(([name, sql]): Case => ({ name, sql })),
};
