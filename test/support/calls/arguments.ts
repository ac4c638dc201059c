import * as pools from "./literals.js";
import { ints, strings, type Pool } from "./literals.js";

// Arguments for the functions that a value of the right type alone would nearly always make fail, or give null.

/** An argument that is written into the call as it is, such as a lambda or a value that Spark wants constant. */
export interface Fixed {
  readonly choices: readonly string[];
}

/** For each parameter, its values, or `undefined` for any of its type. Parameters past the end are left out. */
export type Arguments = readonly (Pool | Fixed | undefined)[];

const fixed = (...choices: string[]): Fixed => ({ choices });
const fixedText = (...texts: string[]): Fixed => fixed(...texts.map(pools.quoted));
const words = (text: string): string[] => text.split(" ");
const _ = undefined;

const { SMALL_INTS: SMALL, TEXTS, INT_ARRAYS, MAPS, DATES, TIMESTAMPS } = pools;
const POSITIVE = ints(1, 2, 3, 10);
const PARTS = strings("a", "", "l", ",", "ab", " ", "😀", "SQL");
const REGEXES = strings(
  ...words(
    String.raw`(\w)(\w) (a+) ([a-c]+),? (?i)(S)p (\d+)(\.\d+)? ^(.)|x$ (\p{L})\s (l)\1 (?<=a)(.) (.+?)\b (`,
  ),
);
/** Java also finds an empty match between the halves of a character, where we go by code points. */
const EMPTY_MATCHES = [strings("a,b,,c", "aaa", "", "ba é"), strings("(a*)", "(,?)", "()")];
/** With these, sums of squares do not overflow, and so do not depend on the order of the rows. */
const MODERATE = {
  ...pools.DOUBLES,
  literals: pools.DOUBLES.literals.filter((text) => !text.includes("e300")),
};
const LIKES = strings("a%", "%a%", "_", "%", "", "S_ark%L", "%\\%", "%😀_", "x_y", "A%", "a\\b");
const ZONES = strings(
  "UTC",
  "Asia/Kolkata",
  "America/Los_Angeles",
  "+02:30",
  "Australia/Lord_Howe",
  "PST",
  "Mars",
);
const CHARSETS = strings(...words("utf-8 UTF-16 us-ascii ISO-8859-1 UTF-16LE utf-16be UTF-32 ebcdic"));
const TIME_TEXTS = strings(
  ...[
    "2021-03-14 09:26:53",
    "2021-03-14",
    "1999-12-31 23:59:59.123",
    "2021-3-4",
    "2021-02-30",
    "14/03/2021",
    "",
  ],
  ...["2021-03-14T02:30:00Z", "2021-03", "2021-03-14 09:26:53 +05:30"],
);
const READ_PATTERNS = fixedText("yyyy-MM-dd", "yyyy-MM-dd HH:mm:ss", "dd/MM/yyyy", "y-M-d[ H:m:s[.SSS]]");
const PRINT_PATTERNS = fixedText(
  "yyyy-MM-dd HH:mm:ss.SSSSSS",
  "E, d MMM yy h:mm a",
  "D Q G EEEE MMMM",
  "XXX VV z",
);
const UNITS = fixed(...words("YEAR QUARTER MONTH WEEK DAY HOUR MINUTE SECOND MILLISECOND MICROSECOND"));
const LEVELS = strings(
  ...words("year MM week quarter DAY hour minute SECOND millisecond microsecond mon era"),
);
const FIELDS = fixedText(
  ...words("year yearofweek quarter month week day dow dayofweek_iso doy hour minute second"),
);
const PICTURES = fixedText("999", "9,999.99", "S000.0", "$99.99MI", "99999D9PR");
const NUMBER_TEXTS = strings("12", "1,234.50", "-012.5", "$1.25-", "<12.5>", " 454", "");
const JSONS = strings(
  ...['{"a":1,"b":"x"}', '{"a":[1,{"b":2.50}],"b":null}', "[1,2,[3]]", '{"a":"1","b":{"c":true}}', "{'a':2}"],
  ...['{"a":', "", "null", '[{"a":1},{"a":2}]', '{"b":"\\u00e9\\n","a":3000000000}'],
);
const URLS = strings(
  "https://u:p@example.org:8080/a/b%20c?x=1&y=é#top",
  "file:///a",
  "/p?x",
  "mailto:a@b",
  "a b",
);
const KEYS = fixedText("0000111122223333", "abcdefghijklmnop12345678");
const CIPHER_TEXTS = fixed(
  "unhex('6E7CA17BBB468D3084B5744BCA729FB7B2B7BCB8E4472847D02670489D95FA97DBBA7D3210')",
  "X'00'",
);
const PERCENTAGES = fixed("0.5", "0", "1", "0.3", "array(0.25, 0.9)");
const CLOCK = [ints(2021, 1969, 1), ints(3, 2, 12, 13), ints(14, 29, 1), ints(2, 0, 23), ints(30, 59)];
const SECONDS = { ...pools.DECIMALS, literals: words("1.25 59.99 0.00 60.00 61.50") };
const PREDICATES = fixed("x -> x > 1", "x -> x IS NULL", "x -> x % 2 = 0");
const SEED = fixed("0", "42", "-7L");

const BY_NAMES: readonly (readonly [names: string, ...Arguments[]])[] = [
  ["when", [pools.BOOLEANS, _], [pools.BOOLEANS, _, _], [pools.BOOLEANS, _, pools.BOOLEANS, _, _]],
  ["if", [pools.BOOLEANS, _, _]],
  ["round bround ceil floor", [_], [_, fixed("0", "1", "2", "-1", "-2", "20", "-20")]],
  ["factorial space", [SMALL]],
  [
    "shiftleft shiftright shiftrightunsigned bit_get repeat left right array_repeat get add_months",
    [_, SMALL],
  ],
  ["date_add date_sub", [_, SMALL]],
  [
    "conv",
    [strings("100", "-10", "ff", "zz", "", "FFFFFFFFFFFFFFFF"), ints(2, 10, 16, 36, 1), ints(10, 2, -10, 36)],
  ],
  ["width_bucket", [_, _, _, SMALL]],
  ["unhex unbase64", [strings("4142", "abc", "U3Bhcms=", "", "YQ", "zz!")]],
  [
    "to_binary try_to_binary",
    [strings("4142", "abc", "U3Bhcms=", "", "é"), fixedText("hex", "base64", "utf-8")],
  ],
  ["rand randn", [SEED]],
  ["uniform", [fixed("0", "-5.5D", "1L"), fixed("10", "100L", "20.5D"), SEED]],
  ["randstr", [fixed("0", "5"), SEED]],
  ["shuffle", [_, SEED]],
  ["elt", [ints(1, 2, 1, 2, 0), _, _]],
  ["encode decode_text", [_, CHARSETS]],
  ["decode", [pools.BINARIES, CHARSETS], [SMALL, SMALL, TEXTS, SMALL, TEXTS], [SMALL, SMALL, TEXTS, TEXTS]],
  [
    "format_string",
    [fixedText("%s and %s", "%2$s|%1$10s|%%", "%-6S|%b"), TEXTS, SMALL],
    [fixedText("%05d %x", "%,d %+d"), SMALL, SMALL],
    [fixedText("%.2f", "%10.3e", "%,.0f", "%g"), pools.DOUBLES],
  ],
  ["format_number", [_, ints(0, 2, 5, -1)], [_, fixedText("#,##0.00", "0.###", "000", "#%")]],
  ["to_number try_to_number", [NUMBER_TEXTS, PICTURES]],
  [
    "to_char",
    [pools.DECIMALS, PICTURES],
    [DATES, PRINT_PATTERNS],
    [pools.BINARIES, fixedText("hex", "base64")],
  ],
  ["number_to_char", [pools.DECIMALS, PICTURES]],
  // Spark crashes on a negative length of binary.
  ["lpad rpad", [_, POSITIVE], [TEXTS, SMALL, PARTS], [pools.BINARIES, POSITIVE, pools.BINARIES]],
  ["replace translate", [TEXTS, PARTS, PARTS]],
  ["contains startswith endswith instr btrim", [TEXTS, PARTS], [_, _]],
  ["locate", [PARTS, TEXTS], [PARTS, TEXTS, SMALL]],
  ["find_in_set", [PARTS, TEXTS], [_, _]],
  ["trim ltrim rtrim", [PARTS, TEXTS], [_, _], [_]],
  ["mask", [_], [_, fixed("'Q'", "NULL"), fixed("'q'"), fixed("'d'", "NULL"), fixed("'*'", "NULL")]],
  ["sentences", [strings("Hi there! Good morning.", "a,b", "", "It's 3.5 km. Go")]],
  // Spark's compiled and interpreted code disagree on a null threshold.
  ["levenshtein", [_, _], [_, _, fixed("0", "2", "40")]],
  ["luhn_check", [strings("79927398713", "79927398714", "", "0", "1a")]],
  ["substring", [_, SMALL], [_, SMALL, SMALL]],
  ["overlay", [_, _, SMALL], [_, _, SMALL, SMALL]],
  ["substring_index split_part", [TEXTS, PARTS, SMALL]],
  ["like ilike", [TEXTS, LIKES]],
  ["rlike regexp_count regexp_substr regexp_instr", [TEXTS, REGEXES], EMPTY_MATCHES],
  ["regexp_extract regexp_extract_all", [TEXTS, REGEXES], EMPTY_MATCHES, [TEXTS, REGEXES, ints(0, 1, 2)]],
  [
    "regexp_replace",
    [TEXTS, REGEXES, strings("", "<$1>", "$0$0", "\\$")],
    [TEXTS, REGEXES, PARTS, fixed("2", "30")],
  ],
  ["split", [TEXTS, REGEXES], [TEXTS, PARTS], [TEXTS, PARTS, SMALL]],
  ["str_to_map", [strings("a:1,b:2", "a", "", "a:1,a:2", "a:b:c,")], [TEXTS, strings(" "), strings("l")]],
  ["extract", [FIELDS, _]],
  ["next_day", [_, strings("Mon", "TU", "sunday", "fri", "x")]],
  ["timestampadd", [UNITS, SMALL, _]],
  ["timestampdiff", [UNITS, _, _]],
  ["time_bucket", [fixed("INTERVAL 15 MINUTE", "INTERVAL 1 DAY", "INTERVAL 3 MONTH"), _]],
  ["window_time", [fixed("window(TIMESTAMP '2021-03-14 09:26:53', '10 minutes')")]],
  ["trunc", [_, LEVELS]],
  ["date_trunc", [LEVELS, _]],
  [
    "to_date try_to_date to_timestamp try_to_timestamp to_timestamp_ntz unix_timestamp to_unix_timestamp",
    [_],
    [TIME_TEXTS],
    [TIME_TEXTS, READ_PATTERNS],
  ],
  ["date_format", [_, PRINT_PATTERNS]],
  ["from_unixtime", [ints(0, -1, 1615713413)], [ints(0, -1, 1615713413), PRINT_PATTERNS]],
  ["date_from_unix_date", [ints(0, -1, 18700, -141430)]],
  ["from_utc_timestamp to_utc_timestamp", [_, ZONES]],
  ["convert_timezone", [ZONES, ZONES, _], [ZONES, TIMESTAMPS]],
  ["make_date", CLOCK.slice(0, 3)],
  ["make_timestamp try_make_timestamp", [...CLOCK, SECONDS], [...CLOCK, SECONDS, ZONES], [DATES]],
  ["make_timestamp_ntz try_make_timestamp_ntz", [...CLOCK, SECONDS]],
  ["flatten", [pools.NESTED_ARRAYS]],
  ["map", [_, _], [TEXTS, _, TEXTS, _]],
  ["named_struct", [fixedText("a"), _, fixedText("b c"), _]],
  ["get_item element_at try_element_at", [INT_ARRAYS, SMALL], [MAPS, PARTS], [_, _]],
  ["array_contains array_position array_append array_prepend array_remove", [INT_ARRAYS, SMALL], [_, _]],
  ["map_contains_key", [MAPS, PARTS], [_, _]],
  ["map_from_entries inline inline_outer", [pools.STRUCT_ARRAYS]],
  ["sort_array", [_], [_, fixed("true", "false")]],
  ["array_insert", [INT_ARRAYS, SMALL, SMALL], [pools.STRING_ARRAYS, SMALL, TEXTS]],
  ["slice", [_, SMALL, SMALL]],
  [
    "sequence",
    [SMALL, SMALL],
    [SMALL, SMALL, SMALL],
    [DATES, fixed("DATE '2021-06-30'"), fixed("INTERVAL 7 MONTH", "INTERVAL 4000 DAY")],
    [TIMESTAMPS, fixed("TIMESTAMP '2025-01-01'"), fixed("INTERVAL 5 YEAR", "INTERVAL '900 5' DAY TO HOUR")],
  ],
  ["with_field", [pools.STRUCTS, fixedText("a", "c"), _]],
  ["drop_fields", [pools.STRUCTS, fixedText("a", "c")]],
  [
    "aggregate",
    [INT_ARRAYS, SMALL, fixed("(s, x) -> s + x", "(s, x) -> greatest(s, x)"), fixed("s -> s * 1.5")],
  ],
  ["transform", [INT_ARRAYS, fixed("x -> x + 1", "(x, i) -> struct(x, i)", "x -> array(x, NULL)")]],
  ["filter exists forall", [INT_ARRAYS, PREDICATES]],
  ["zip_with", [_, _, fixed("(x, y) -> struct(x, y)", "(x, y) -> x IS NULL OR y IS NULL")]],
  ["array_sort", [_], [INT_ARRAYS, fixed("(x, y) -> nvl(y, 0) - nvl(x, 0)")]],
  ["transform_keys transform_values", [MAPS, fixed("(k, v) -> concat(k, '!')", "(k, v) -> v + 1")]],
  ["map_filter", [MAPS, fixed("(k, v) -> v > 1", "(k, v) -> k < 'b'")]],
  [
    "map_zip_with",
    [MAPS, MAPS, fixed("(k, x, y) -> coalesce(x, y)", "(k, x, y) -> array(k, string(x + y))")],
  ],
  ["explode explode_outer posexplode posexplode_outer", [INT_ARRAYS], [MAPS], [pools.STRUCT_ARRAYS]],
  ["stack", [fixed("1", "2", "3"), _, _, _]],
  ["get_json_object", [JSONS, strings(...words("$.a $.b $ $.a[1].b $[*].a $[2] $['b'].c $.a[*] a"))]],
  ["json_tuple", [JSONS, fixedText("a"), strings("b", "c")]],
  ["json_array_length json_object_keys", [JSONS]],
  [
    "from_json",
    [JSONS, fixedText("a INT, b STRING", "map<string,string>", "array<struct<a:bigint>>", "a DOUBLE")],
  ],
  ["to_json to_csv", [_]],
  ["from_csv", [strings("1,x", "1", 'x,"y,z"', "", "2, b ,c"), fixedText("a INT, b STRING")]],
  ["schema_of_json", [{ choices: JSONS.literals }]],
  ["schema_of_csv", [fixedText("1,x", "1.5,true,2021-03-14,", "3000000000")]],
  [
    "parse_url try_parse_url",
    [URLS, strings(...words("HOST PATH QUERY REF PROTOCOL FILE AUTHORITY USERINFO"))],
  ],
  ["url_decode try_url_decode", [strings("a%20b+c", "%C3%A9", "%", "%zz", "é")]],
  ["sha2", [_, ints(256, 0, 224, 384, 512, 1)]],
  [
    "aes_encrypt",
    [_, KEYS, fixedText("ECB")],
    [_, KEYS, fixedText("GCM"), fixedText("DEFAULT"), fixed("X'000000000000000000000000'")],
  ],
  ["aes_decrypt try_aes_decrypt", [CIPHER_TEXTS, KEYS]],
  ["approx_count_distinct", [_], [_, fixed("0.01D", "0.2D")]],
  ["min_by max_by", [_, fixed("id")], [_, fixed("-id"), fixed("2")]],
  ["listagg", [_], [TEXTS, fixedText(", ")]],
  // Spark counts each binary value as different from all others.
  ["mode", ...[SMALL, TEXTS, DATES, pools.DECIMALS].map((pool) => [pool, fixed("true")])],
  ["var_samp var_pop stddev_samp stddev_pop skewness kurtosis", [MODERATE], [SMALL], [pools.DECIMALS]],
  ["percentile", [_, PERCENTAGES], [_, PERCENTAGES, POSITIVE]],
  ["percentile_approx", [_, PERCENTAGES]],
  ["percentile_cont percentile_disc", [fixed("0.5", "0", "1", "0.3")]],
  ["histogram_numeric", [_, fixed("2", "10")]],
  ["rank dense_rank percent_rank", []],
  ["ntile", [fixed("1", "2", "4")]],
  ["lag lead", [_], [_, fixed("0", "2", "-1"), _]],
  ["nth_value", [_, fixed("1", "2")]],
  ["assert_true", [_], [_, TEXTS]],
  ["single_row", [ints(1, 0, 1, 2), _]],
  ["uuid", []],
];

/** The ways to call a function, by its name. */
export const ARGUMENTS: ReadonlyMap<string, readonly Arguments[]> = new Map(
  BY_NAMES.flatMap(([names, ...forms]) => words(names).map((name) => [name, forms] as const)),
);
