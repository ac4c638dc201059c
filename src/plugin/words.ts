// The usual spelling of each word that the editor offers. The library takes more, and a test runs each of these.

const CALENDAR = ["year", "quarter", "month", "week"];
const CLOCK = ["hour", "minute", "second"];
const STEPS = [...CALENDAR, "day", ...CLOCK, "millisecond", "microsecond"];
const CHARSETS = ["UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE", "UTF-32", "US-ASCII", "ISO-8859-1"];
const BINARY_FORMATS = ["hex", "base64", "utf-8"];
const URL_PARTS = ["HOST", "PATH", "QUERY", "REF", "PROTOCOL", "FILE", "AUTHORITY", "USERINFO"];

/** The words that a function takes, and the index of the argument. */
export const CHOICES: ReadonlyMap<string, readonly [index: number, words: readonly string[]]> = new Map([
  ["trunc", [1, CALENDAR]],
  ["date_trunc", [0, STEPS]],
  ["timestampadd", [0, STEPS]],
  ["timestampdiff", [0, STEPS]],
  ["extract", [0, [...CALENDAR, "day", ...CLOCK, "yearofweek", "dayofweek", "dayofweek_iso", "doy"]]],
  ["next_day", [1, ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]]],
  ["encode", [1, CHARSETS]],
  ["decode", [1, CHARSETS]],
  ["to_binary", [1, BINARY_FORMATS]],
  ["try_to_binary", [1, BINARY_FORMATS]],
  ["parse_url", [1, URL_PARTS]],
  ["try_parse_url", [1, URL_PARTS]],
]);

export const INTERVAL_UNITS: readonly string[] = STEPS.filter((unit) => unit !== "quarter");

/** A window of time has a fixed length, so it takes no months. */
export const DURATION_UNITS: readonly string[] = [
  "weeks",
  "days",
  "hours",
  "minutes",
  "seconds",
  "milliseconds",
];

export const TYPE_NAMES: readonly string[] = [
  ...[
    "string",
    "int",
    "bigint",
    "long",
    "double",
    "float",
    "smallint",
    "tinyint",
    "decimal(10, 2)",
    "boolean",
  ],
  ...["date", "timestamp", "timestamp_ntz", "binary", "array<string>", "map<string, string>"],
];

export const KEYWORDS: readonly string[] = [
  ...["AND", "OR", "NOT", "IS NULL", "IS NOT NULL", "IN", "BETWEEN", "LIKE", "ILIKE", "RLIKE", "AS", "CAST"],
  ...["CASE", "WHEN", "THEN", "ELSE", "END", "TRUE", "FALSE", "NULL", "INTERVAL", "DISTINCT", "OVER"],
];

export const CLAUSE_KEYWORDS: readonly string[] = [
  ...["SELECT", "FROM", "WHERE", "GROUP BY", "HAVING", "QUALIFY", "ORDER BY", "LIMIT", "WITH", "UNION ALL"],
  ...["JOIN", "LEFT JOIN", "ON", "USING", "EXISTS", "PARTITION BY", "DESC"],
];
