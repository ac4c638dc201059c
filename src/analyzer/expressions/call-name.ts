// How Spark writes a call in the name of a column.

export const LAMBDA_VARIABLE = "namedlambdavariable()";

function setOf(words: string): ReadonlySet<string> {
  return new Set(words.split(" "));
}

const INFIX = setOf("+ - * / % div = <=> < <= > >= & | ^ and or");

const CAPITALIZED = setOf(
  "acos acosh asin asinh atan atan2 atanh cbrt cos cosh cot csc degrees dense_rank e exp expm1 hypot log log10 " +
    "log1p log2 percent_rank pi power radians rank regexp regexp_like rlike sec signum sin sinh sqrt tan tanh",
);

/** Casts that are written as functions, which names leave out as they do implicit ones. */
const CASTS = setOf("bigint binary boolean date decimal double float int smallint string timestamp tinyint");

/** Functions that show only their first argument. */
const FIRST_ONLY = setOf("first first_value last last_value any_value from_json");

const RENAMED = new Map([
  ["array_agg", "collect_list"],
  ["to_varchar", "to_char"],
]);

const TIMESTAMP_FORMAT = "yyyy-MM-dd HH:mm:ss";

/** The trailing arguments that Spark fills in and then shows, by the position of the first. */
const SHOWN_DEFAULTS = new Map<string, readonly [number, ...string[]]>([
  ["approx_percentile", [2, "10000"]],
  ["bround", [1, "0"]],
  ["from_unixtime", [1, TIMESTAMP_FORMAT]],
  ["lag", [1, "1", "NULL"]],
  ["lead", [1, "1", "NULL"]],
  ["listagg", [1, "NULL"]],
  ["locate", [2, "1"]],
  ["lpad", [2, " "]],
  ["make_dt_interval", [0, "0", "0", "0", "0.000000"]],
  ["make_interval", [0, "0", "0", "0", "0", "0", "0", "0.000000"]],
  ["mask", [1, "X", "x", "n", "NULL"]],
  ["months_between", [2, "true"]],
  ["overlay", [3, "-1"]],
  ["percentile", [2, "1"]],
  ["percentile_approx", [2, "10000"]],
  ["regexp_extract", [2, "1"]],
  ["regexp_extract_all", [2, "1"]],
  ["regexp_instr", [2, "0"]],
  ["regexp_replace", [3, "1"]],
  ["round", [1, "0"]],
  ["rpad", [2, " "]],
  ["sort_array", [1, "true"]],
  ["split", [2, "-1"]],
  ["str_to_map", [1, ",", ":"]],
  ["string_agg", [1, "NULL"]],
  ["substr", [2, "2147483647"]],
  ["substring", [2, "2147483647"]],
  ["to_unix_timestamp", [1, TIMESTAMP_FORMAT]],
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
      return `extract(${first} FROM ${second})`;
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
