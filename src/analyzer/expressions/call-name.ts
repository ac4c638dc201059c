// How Spark writes a call in the name of a column.

export const LAMBDA_VARIABLE = "namedlambdavariable()";

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

const INFIX = setOf("+ - * / % div = <=> < <= > >= & | ^ and or");

const CAPITALIZED = setOf(
  "acos acosh asin asinh atan atan2 atanh cbrt cos cosh cot csc degrees e exp expm1 hypot log log10 " +
    "log1p log2 pi power radians regexp regexp_like rlike sec signum sin sinh spark_partition_id sqrt tan tanh",
);

/** Casts that are written as functions, which names leave out as they do implicit ones. */
const CASTS = setOf("bigint binary boolean date decimal double float int smallint string timestamp tinyint");

/** Functions that show only their first argument. */
const FIRST_ONLY = setOf(
  "any_value approx_count_distinct first first_value from_csv from_json last last_value schema_of_csv " +
    "schema_of_json shuffle to_csv to_json",
);

const RENAMED = new Map([
  ["array_agg", "collect_list"],
  ["dateadd", "date_add"],
  ["to_varchar", "to_char"],
]);

const TIMESTAMP_FORMAT = "yyyy-MM-dd HH:mm:ss";
const IDENTITY = `lambdafunction(${LAMBDA_VARIABLE}, ${LAMBDA_VARIABLE})`;
const NULLS_LAST_COMPARATOR = (
  "lambdafunction((IF(((# IS NULL) AND (# IS NULL)), 0, (IF((# IS NULL), 1, (IF((# IS NULL), -1, " +
  "(IF((# < #), -1, (IF((# > #), 1, 0)))))))))), #, #)"
).replaceAll("#", LAMBDA_VARIABLE);

const TRIMMED_SIDES = new Map(Object.entries({ trim: "BOTH", ltrim: "LEADING", rtrim: "TRAILING" }));

/** The trailing arguments that Spark fills in and then shows, by the position of the first. */
const SHOWN_DEFAULTS = new Map<string, readonly [number, ...string[]]>([
  ["aes_decrypt", [2, "GCM", "DEFAULT", ""]],
  ["aes_encrypt", [2, "GCM", "DEFAULT", "", ""]],
  ["aggregate", [3, IDENTITY]],
  ["approx_percentile", [2, "10000"]],
  ["array_sort", [1, NULLS_LAST_COMPARATOR]],
  ["bround", [1, "0"]],
  ["from_unixtime", [1, TIMESTAMP_FORMAT]],
  ["lag", [1, "1", "NULL"]],
  ["lead", [1, "1", "NULL"]],
  ["listagg", [1, "NULL"]],
  ["locate", [2, "1"]],
  ["lpad", [2, " "]],
  ["make_dt_interval", [0, "0", "0", "0", "0.000000"]],
  ["make_interval", [0, "0", "0", "0", "0", "0", "0", "0.000000"]],
  ["make_ym_interval", [0, "0", "0"]],
  ["mask", [1, "X", "x", "n", "NULL"]],
  ["months_between", [2, "true"]],
  ["overlay", [3, "-1"]],
  ["percentile", [2, "1"]],
  ["percentile_approx", [2, "10000"]],
  ["reduce", [3, IDENTITY]],
  ["regexp_extract", [2, "1"]],
  ["regexp_extract_all", [2, "1"]],
  ["position", [2, "1"]],
  ["regexp_instr", [2, "0"]],
  ["regexp_replace", [3, "1"]],
  ["round", [1, "0"]],
  ["rpad", [2, " "]],
  ["sentences", [1, "", ""]],
  ["sort_array", [1, "true"]],
  ["split", [2, "-1"]],
  ["str_to_map", [1, ",", ":"]],
  ["string_agg", [1, "NULL"]],
  ["substr", [2, "2147483647"]],
  ["substring", [2, "2147483647"]],
  ["time_bucket", [2, "TIMESTAMP '1970-01-01 00:00:00'"]],
  ["to_unix_timestamp", [1, TIMESTAMP_FORMAT]],
  ["try_aes_decrypt", [2, "GCM", "DEFAULT", ""]],
  ["try_make_interval", [0, "0", "0", "0", "0", "0", "0", "0.000000"]],
  ["unix_timestamp", [0, "current_timestamp()", TIMESTAMP_FORMAT]],
]);

function caseName(args: readonly string[]): string {
  const parts = args.map((arg, index) => {
    if (index % 2 === 1) return `THEN ${arg}`;
    return index === args.length - 1 ? `ELSE ${arg}` : `WHEN ${arg}`;
  });
  return `CASE ${parts.join(" ")} END`;
}

function syntaxName(name: string, args: readonly string[]): string | undefined {
  const [first, second] = args;
  if (INFIX.has(name)) return `(${first} ${name === "div" ? name : name.toUpperCase()} ${second})`;
  if (CASTS.has(name)) return first;
  if (TRIMMED_SIDES.has(name) && args.length === 2)
    return `TRIM(${TRIMMED_SIDES.get(name)} ${first} FROM ${second})`;
  switch (name) {
    case "not":
      return `(NOT ${first})`;
    case "negative":
      return `(- ${first})`;
    case "positive":
      return `(+ ${first})`;
    case "~":
      return `~${first}`;
    case "isnull":
      return `(${first} IS NULL)`;
    case "isnotnull":
      return `(${first} IS NOT NULL)`;
    case "in":
      return `(${first} IN (${args.slice(1).join(", ")}))`;
    case "like":
      return `${first} LIKE ${second}${args.length > 2 ? ` ESCAPE '${args[2]}'` : ""}`;
    case "if":
      return `(IF(${args.join(", ")}))`;
    case "when":
      return caseName(args);
    case "extract":
    case "datepart":
      return `${name}(${first} FROM ${second})`;
    case "log":
      return args.length === 1 ? `LOG(E(), ${first})` : undefined;
    case "ilike":
      return `ilike(${first}, ${second})`;
    case "rank":
    case "dense_rank":
    case "percent_rank":
      return `${name.toUpperCase()}()`;
    case "assert_true":
      return `assert_true(${first}, ${second ?? `'${first}' is not true!`})`;
    case "convert_timezone":
      return args.length === 2 ? `${name}(current_timezone(), ${first}, ${second})` : undefined;
    case "mode":
      return second === "true" ? `mode() WITHIN GROUP (ORDER BY ${first} DESC)` : `mode(${first ?? ""})`;
    case "ceil":
    case "floor":
      return args.length === 1 ? `${name.toUpperCase()}(${first})` : undefined;
    case "window":
    case "session_window":
      return name;
    default:
      return undefined;
  }
}

/** A call's name, from those of its arguments. */
export function callName(name: string, args: readonly string[], distinct: boolean): string {
  const syntax = syntaxName(name, args);
  if (syntax !== undefined) return syntax;
  const [start = 0, ...defaults] = SHOWN_DEFAULTS.get(name) ?? [];
  const shown = FIRST_ONLY.has(name) ? args.slice(0, 1) : [...args, ...defaults.slice(args.length - start)];
  const word = CAPITALIZED.has(name) ? name.toUpperCase() : (RENAMED.get(name) ?? name);
  return `${word}(${distinct ? "DISTINCT " : ""}${shown.join(", ")})`;
}
