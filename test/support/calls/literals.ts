/** SQL literals of one type. The first few of each list are ordinary, and the rest lie on an edge. */
export interface Pool {
  /** The type, as SQL spells it. */
  readonly type: string;
  /** The `Accepts` families that take it without a cast. */
  readonly families: readonly string[];
  readonly literals: readonly string[];
}

export function quoted(text: string): string {
  return `'${text.replaceAll("\\", "\\\\").replaceAll("'", "\\'").replaceAll("\n", "\\n")}'`;
}

/** A pool of literals, which `|` separates. */
function written(type: string, families: string, literals: string): Pool {
  return { type, families: ["any", ...families.split(" ")], literals: literals.split("|") };
}

/** A pool of texts, which `|` separates, each cast to the type. */
function parsed(type: string, families: string, texts: string): Pool {
  const pool = written(type, `orderable ${families}`, texts);
  return { ...pool, literals: pool.literals.map((text) => `CAST(${quoted(text)} AS ${type})`) };
}

export function strings(...texts: string[]): Pool {
  return { type: "string", families: ["any", "orderable", "string"], literals: texts.map(quoted) };
}

export function ints(...values: number[]): Pool {
  return written("int", "orderable numeric integral int", values.join("|"));
}

const TIMES =
  "2021-03-14 09:26:53.589793|1999-12-31 23:59:59|2020-02-29 00:00:00|2024-11-03 01:30:00|2021-03-14 02:30:00|" +
  "1970-01-01 00:00:00|1969-12-31 23:59:59.999999|2019-12-30 12:00:00.5|1900-01-31 06:07:08|2262-04-12 00:00:00.000001";

export const SMALL_INTS = ints(1, 2, 3, 0, -1, 5, -2, 7, 12, -13, 40);
export const DATES = parsed(
  "date",
  "date",
  "2021-03-14|2020-02-29|1999-12-31|2024-01-31|1970-01-01|1969-12-31|2021-01-03|1582-10-10|0001-01-01|9999-12-31",
);
export const TIMESTAMPS = parsed("timestamp", "timestamp", TIMES);
export const TEXTS = strings(
  ...["Spark SQL", "a,b,,c", "hello World", "ab", "a", "", " pad  ", "ß İ ǆ é", "数据😀x", "aaa", "A-1_b%"],
  ...["12", "-3.75", " 7 ", "1e3", "true", "2021-03-14", "2021-03-14 09:26:53", "it's \\", "x\ny"],
);
export const INT_ARRAYS = written(
  "array<int>",
  "orderable array",
  "array(1, 2, 3)|array(3, NULL, 1, 3)|array(2)|array(-5, 0, 7, 2, 2)|array_remove(array(1), 1)|array(int(NULL))",
);
export const STRING_ARRAYS = written(
  "array<string>",
  "orderable array",
  "array('b', 'a', 'c')|array('a', NULL, '')|array('é', 'z', 'Z', 'z')|array_remove(array('a'), 'a')",
);
export const STRUCT_ARRAYS = written(
  "array<struct<k:int,v:string>>",
  "orderable array",
  "array(named_struct('k', 1, 'v', 'a'), named_struct('k', 2, 'v', string(NULL)))|array(named_struct('k', 0, 'v', ''), NULL)",
);
export const NESTED_ARRAYS = written(
  "array<array<int>>",
  "orderable array",
  "array(array(1, 2), array(3))|array(array(1), NULL)|array(array(int(NULL)), array(1, 2), array(1, 2))",
);
export const MAPS = written(
  "map<string,int>",
  "map",
  "map('a', 1, 'b', 2)|map('ab', int(NULL), '', 0)|map('c', 3)|CAST(map() AS map<string,int>)",
);
export const STRUCTS = written(
  "struct<a:int,b:string>",
  "orderable struct",
  "named_struct('a', 1, 'b', 'x')|named_struct('a', int(NULL), 'b', 'y, \"z\"')|named_struct('a', 1, 'b', string(NULL))",
);
export const BINARIES = written(
  "binary",
  "orderable binary",
  "X'616263'|X'00'|X''|X'C3A9'|X'62'|X'FF80017F'",
);
export const BOOLEANS = written("boolean", "orderable boolean", "true|false");
export const DOUBLES = parsed(
  "double",
  "numeric double",
  "1.5|-2.5|0.1|3|0|123456.789|0.5|-0.0|-1|1e-7|1.0000000000000002|4.6e18|1e300|NaN|Infinity|-Infinity",
);
export const DECIMALS = parsed(
  "decimal(7,2)",
  "numeric decimal",
  "1.25|-3.50|100|0|0.05|12345.67|-0.5|99999.99",
);

export const POOLS: readonly Pool[] = [
  BOOLEANS,
  parsed("tinyint", "numeric integral byte", "1|2|-3|0|15|127|-128"),
  parsed("smallint", "numeric integral short", "1|25|-7|0|32767|-32768"),
  ints(1, 2, 3, 0, -1, 10, 255, -45, 100_000, 2 ** 31 - 1, -(2 ** 31)),
  parsed(
    "bigint",
    "numeric integral long",
    "1|2|-5|0|65|3000000000|1615713413|9007199254740993|9223372036854775807|-9223372036854775808",
  ),
  parsed("float", "numeric float", "1.5|-2.25|0.1|0|-0.0|16777216|3.4e38|NaN|-Infinity"),
  DOUBLES,
  DECIMALS,
  parsed("decimal(20,0)", "numeric decimal", "1|-12|0|9007199254740993|99999999999999999999"),
  parsed(
    "decimal(38,18)",
    "numeric decimal",
    "1.5|-2.000000000000000005|0|0.333333333333333333|12345678901234567890.5",
  ),
  TEXTS,
  BINARIES,
  DATES,
  TIMESTAMPS,
  parsed("timestamp_ntz", "timestampNtz", TIMES),
  parsed("interval year to month", "yearMonthInterval", "1-2|0-1|-3-11|0-0|178956970-7"),
  parsed(
    "interval day to second",
    "dayTimeInterval",
    "1 02:03:04.5|0 00:00:01|-40 12:00:00|0 00:00:00|106751991 04:00:54",
  ),
  written("interval day", "orderable dayTimeInterval", "INTERVAL 1 DAY|INTERVAL -30 DAY|INTERVAL 0 DAY"),
  written(
    "interval",
    "calendarInterval",
    "make_interval(1, 2, 0, 3, 4, 5, 6.5)|make_interval(0, -1, 0, 2)|make_interval(0)",
  ),
  INT_ARRAYS,
  STRING_ARRAYS,
  written(
    "array<double>",
    "orderable array",
    "array(1.5D, -2D)|array(double('NaN'), 1D, double('NaN'), NULL)|array(0D, double('-Infinity'))",
  ),
  NESTED_ARRAYS,
  STRUCT_ARRAYS,
  MAPS,
  written("map<int,string>", "map", "map(1, 'a', 2, 'b')|map(3, string(NULL), 1, '')"),
  STRUCTS,
];
