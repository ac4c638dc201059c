import { DatasetError } from "../errors/dataset-error.js";
import { nearestName } from "../errors/nearest-name.js";

export type FileFormat = "csv" | "json" | "parquet" | "arrow" | "excel";

export type TableFormat = "delta";

/** The options that every reader has. */
interface CommonReadOptions {
  /**
   * What to do with a record that does not fit the schema: fail (the default), keep it with nulls where the
   * schema allows them, or leave it out.
   */
  readonly mode?: "failFast" | "permissive" | "dropMalformed";
  /** Whether a nullable column of the schema may be in none of the files, and read as null. Default false. */
  readonly allowMissingColumns?: boolean;
}

/** The options of the CSV and JSON readers. */
interface TextReadOptions extends CommonReadOptions {
  /** The file's encoding, such as `"windows-1252"`. UTF-8 and UTF-16 need not be named. */
  readonly encoding?: string;
  /** The nullable string column in which `permissive` puts a bad record's text. Default `"_corrupt_record"`. */
  readonly corruptRecordColumn?: string;
  /** Whether `01/02/2024` starts with the day or the month. Without it, such a date is never guessed at. */
  readonly dateOrder?: "dayFirst" | "monthFirst";
  /** A Spark datetime pattern for dates, such as `"dd.MM.yy"`. */
  readonly dateFormat?: string;
  /** A Spark datetime pattern for timestamps, such as `"yyyyMMdd HHmmss"`. */
  readonly timestampFormat?: string;
}

export interface CsvReadOptions extends TextReadOptions {
  /** Whether the first record names the columns. Default true. Without one, columns are read by position. */
  readonly header?: boolean;
  /** The ASCII character between fields. By default a comma, semicolon, tab or pipe is detected. */
  readonly delimiter?: string;
  /** The ASCII character around fields, or `""` for none. Default `"`. */
  readonly quote?: string;
  /**
   * The character before a quote inside quotes. By default the quote is doubled; Spark writes a backslash.
   * With `quote: ""` it escapes any character, as MySQL's backslash does.
   */
  readonly escape?: string;
  /** Records that start with this ASCII character are skipped. */
  readonly comment?: string;
  /** How many lines stand above the header. By default a title is detected. */
  readonly skipLines?: number;
  /** How many lines at the end of each file to leave out, such as a row of totals. Blank ones do not count. */
  readonly skipFooter?: number;
  /** Whether records start with a field that the header does not name, as R writes. By default it is detected. */
  readonly rowNames?: boolean;
  /**
   * The texts that mean null, unless they are quoted text. By default an empty field does, and outside text columns so do `NA`,
   * `NULL` and the like. With `[]`, an empty field of a text column is the empty string.
   */
  readonly nullValues?: readonly string[];
  /** Whether a row without any value, such as `,,`, is left out or is a row of nulls. By default it is detected. */
  readonly blankRows?: "skip" | "keep";
  /** The mark before a number's fraction. By default it is detected. */
  readonly decimalSeparator?: "." | ",";
  /** Whether to remove the spaces around unquoted text. Default false. Other types are always trimmed. */
  readonly trim?: boolean;
  /** When there is no schema: false reads every column as text. Default true. */
  readonly inferSchema?: boolean;
}

export interface JsonReadOptions extends TextReadOptions {
  /** Whether a text column takes numbers, booleans, arrays and objects too, as their JSON. Default false. */
  readonly valuesAsText?: boolean;
  /** The mark before the fraction of a number that is written as a string. By default it is detected. */
  readonly decimalSeparator?: "." | ",";
  /** The one column that takes each whole record, such as a map for records whose keys are ids. */
  readonly recordColumn?: string;
}

export interface ExcelReadOptions
  extends CommonReadOptions, Pick<TextReadOptions, "dateOrder" | "dateFormat" | "timestampFormat"> {
  /** The sheet's name, or its position from 0 among those that are not hidden. Default 0. */
  readonly sheet?: string | number;
  /** Whether a row names the columns. Default true. Without one, columns are read by position. */
  readonly header?: boolean;
  /** How many rows of the sheet stand above the header. By default a title is detected. */
  readonly skipLines?: number;
  /** How many rows at the end to leave out, such as a row of totals. Blank ones do not count. */
  readonly skipFooter?: number;
  /** The texts and errors that mean null, such as `"#N/A"`. By default `NA`, `NULL` and the like do, outside text columns. */
  readonly nullValues?: readonly string[];
  /** Whether a row without any value is left out or is a row of nulls. Default `"skip"`, unless `write.excel` wrote it. */
  readonly blankRows?: "skip" | "keep";
  /** Whether the value of merged cells is in the first of them or in all. By default in the first, with a warning. */
  readonly mergedCells?: "first" | "repeat";
  /** The mark before the fraction of a number that is stored as text. */
  readonly decimalSeparator?: "." | ",";
  /** When there is no schema: false reads every column as text. Default true. */
  readonly inferSchema?: boolean;
  /** The most bytes that are unpacked of one workbook. Default 256 MiB. */
  readonly maxUnpackedBytes?: number;
}

export type ParquetReadOptions = CommonReadOptions;
export type ArrowReadOptions = CommonReadOptions;

export interface DeltaReadOptions extends CommonReadOptions {
  /** The version of the table to read. By default each action reads the latest. */
  readonly version?: number;
}

/** The options of any reader, as plain data. */
export type ReadOptions = CsvReadOptions & DeltaReadOptions & JsonReadOptions & ExcelReadOptions;

/** The options that every writer has. */
interface CommonWriteOptions {
  /** What to do if the path exists: fail (the default), replace it, add to it, or write nothing. */
  readonly mode?: "error" | "overwrite" | "append" | "ignore";
  /** Columns whose values name folders, as in `year=2024/`, instead of being stored in the files. */
  readonly partitionBy?: readonly string[];
}

/** The options of the CSV and JSON writers. */
interface TextWriteOptions extends CommonWriteOptions {
  /** Default `"gzip"` for a path that ends in `.gz`, and `"none"` for any other. */
  readonly compression?: "none" | "gzip";
  /** A Spark datetime pattern for dates. By default they are written as ISO 8601. */
  readonly dateFormat?: string;
  /** A Spark datetime pattern for timestamps. By default they are written as ISO 8601. */
  readonly timestampFormat?: string;
}

export interface CsvWriteOptions extends TextWriteOptions {
  /** Whether to write the names of the columns first. Default true. */
  readonly header?: boolean;
  /** The ASCII character between fields. Default a tab for a path that ends in `.tsv`, otherwise a comma. */
  readonly delimiter?: string;
  /** The text for null. By default it is an empty field, and the empty string is `""`. */
  readonly nullValue?: string;
  /** Writes for a spreadsheet: a byte-order mark, CRLF, and an apostrophe before text such as `=1+1`. */
  readonly excel?: boolean;
}

export interface JsonWriteOptions extends TextWriteOptions {
  /** Whether to write one JSON array instead of JSON Lines. Default false. */
  readonly array?: boolean;
}

export interface ParquetWriteOptions extends CommonWriteOptions {
  /** Default `"snappy"`. */
  readonly compression?: "none" | "snappy" | "gzip" | "zstd" | "brotli" | "lz4";
}

export interface ArrowWriteOptions extends CommonWriteOptions {
  /** Whether to write the IPC stream format instead of the file format. Default true only for `.arrows`. */
  readonly stream?: boolean;
}

export interface ExcelWriteOptions extends CommonWriteOptions {
  /** The name of the sheet. Default `"Sheet1"`. */
  readonly sheet?: string;
  /** Whether to write the names of the columns first. Default true. */
  readonly header?: boolean;
}

/** The options of any writer, as plain data. */
export type WriteOptions = Omit<CsvWriteOptions & JsonWriteOptions, "compression"> &
  ParquetWriteOptions &
  ArrowWriteOptions &
  ExcelWriteOptions;

export interface WriteTarget {
  readonly format: FileFormat;
  readonly path: string;
  readonly options: WriteOptions;
}

/** Rows of a file that `permissive` repaired or `dropMalformed` left out. */
export interface MalformedReport {
  readonly path: string;
  readonly mode: "permissive" | "dropMalformed";
  readonly rows: number;
}

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

function oneOf(...choices: string[]): Rule {
  return {
    expected: `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`,
    accepts: (value) => choices.includes(value as string),
  };
}

function matching(expected: string, pattern: RegExp): Rule {
  return { expected, accepts: (value) => typeof value === "string" && pattern.test(value) };
}

const FLAG: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const COUNT: Rule = {
  expected: "a whole number from 0",
  accepts: (value) => Number.isInteger(value) && Number(value) >= 0,
};
const TEXT = matching("a string that is not empty", /./s);
const MARK = matching(
  "one ASCII character that is not a letter, a digit or a line break",
  /^(?![\w\r\n])\p{ASCII}$/u,
);
const TEXTS: Rule = {
  expected: "an array of strings",
  accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
};

const COMMON_READ: Rules<CommonReadOptions> = {
  mode: oneOf("failFast", "permissive", "dropMalformed"),
  allowMissingColumns: FLAG,
};
const TEXT_READ: Rules<TextReadOptions> = {
  ...COMMON_READ,
  encoding: TEXT,
  corruptRecordColumn: TEXT,
  dateOrder: oneOf("dayFirst", "monthFirst"),
  dateFormat: TEXT,
  timestampFormat: TEXT,
};
const CSV_READ: Rules<CsvReadOptions> = {
  ...TEXT_READ,
  header: FLAG,
  delimiter: MARK,
  quote: { expected: `${MARK.expected}, or ""`, accepts: (value) => value === "" || MARK.accepts(value) },
  escape: MARK,
  comment: MARK,
  skipLines: COUNT,
  skipFooter: COUNT,
  rowNames: FLAG,
  nullValues: TEXTS,
  blankRows: oneOf("skip", "keep"),
  decimalSeparator: oneOf(".", ","),
  trim: FLAG,
  inferSchema: FLAG,
};
const JSON_READ: Rules<JsonReadOptions> = {
  ...TEXT_READ,
  valuesAsText: FLAG,
  decimalSeparator: oneOf(".", ","),
  recordColumn: TEXT,
};
const EXCEL_READ: Rules<ExcelReadOptions> = {
  ...COMMON_READ,
  sheet: {
    expected: "a name, or a position from 0",
    accepts: (value) => TEXT.accepts(value) || COUNT.accepts(value),
  },
  header: FLAG,
  skipLines: COUNT,
  skipFooter: COUNT,
  nullValues: TEXTS,
  blankRows: CSV_READ.blankRows,
  mergedCells: oneOf("first", "repeat"),
  decimalSeparator: CSV_READ.decimalSeparator,
  dateOrder: TEXT_READ.dateOrder,
  dateFormat: TEXT,
  timestampFormat: TEXT,
  inferSchema: FLAG,
  maxUnpackedBytes: { ...COUNT, accepts: (value) => value === Infinity || COUNT.accepts(value) },
};

const DELTA_READ: Rules<DeltaReadOptions> = { ...COMMON_READ, version: COUNT };

const COMMON_WRITE: Rules<CommonWriteOptions> = {
  mode: oneOf("error", "overwrite", "append", "ignore"),
  partitionBy: TEXTS,
};
const TEXT_WRITE: Rules<TextWriteOptions> = {
  ...COMMON_WRITE,
  compression: oneOf("none", "gzip"),
  dateFormat: TEXT,
  timestampFormat: TEXT,
};
const CSV_WRITE: Rules<CsvWriteOptions> = {
  ...TEXT_WRITE,
  header: FLAG,
  delimiter: MARK,
  nullValue: matching("a string without quotes or line breaks", /^[^"\r\n]*$/),
  excel: FLAG,
};
const JSON_WRITE: Rules<JsonWriteOptions> = { ...TEXT_WRITE, array: FLAG };
const PARQUET_WRITE: Rules<ParquetWriteOptions> = {
  ...COMMON_WRITE,
  compression: oneOf("none", "snappy", "gzip", "zstd", "brotli", "lz4"),
};
const ARROW_WRITE: Rules<ArrowWriteOptions> = { ...COMMON_WRITE, stream: FLAG };
const EXCEL_WRITE: Rules<ExcelWriteOptions> = { ...COMMON_WRITE, sheet: TEXT, header: FLAG };

const READ_RULES = {
  csv: CSV_READ,
  json: JSON_READ,
  parquet: COMMON_READ,
  arrow: COMMON_READ,
  delta: DELTA_READ,
  excel: EXCEL_READ,
};
const WRITE_RULES = {
  csv: CSV_WRITE,
  json: JSON_WRITE,
  parquet: PARQUET_WRITE,
  arrow: ARROW_WRITE,
  excel: EXCEL_WRITE,
};

export const WRITE_FORMATS: readonly string[] = Object.keys(WRITE_RULES);

/** What Spark and other libraries call these options. */
const OTHER_NAMES = new Map([
  ["sep", "delimiter"],
  ["separator", "delimiter"],
  ["charset", "encoding"],
  ["hasHeader", "header"],
  ["skipRows", "skipLines"],
  ["sheetName", "sheet"],
  ["headerRow", "skipLines"],
  ["skipfooter", "skipFooter"],
  ["decimal", "decimalSeparator"],
  ["thousands", "decimalSeparator"],
  ["thousandsSeparator", "decimalSeparator"],
  ["dayFirst", "dateOrder"],
  ["versionAsOf", "version"],
  ["naValues", "nullValues"],
  ["columnNameOfCorruptRecord", "corruptRecordColumn"],
]);

/** Options of Spark's readers for what is told from the data here. */
const DETECTED = [
  "multiline",
  "compression",
  "linesep",
  "mergeschema",
  "samplingratio",
  "recursivefilelookup",
];

/** A copy of a reader's options, checked. `taken` names those that the caller has dealt with, such as `schema`. */
export function checkReadOptions(
  format: FileFormat | TableFormat,
  options: unknown,
  taken: readonly string[] = [],
): ReadOptions {
  const checked: ReadOptions = checkOptions(`read.${format}`, READ_RULES[format], options, taken);
  checkDistinct(`read.${format}`, [checked.delimiter, checked.quote ?? '"', checked.comment]);
  return checked;
}

/** A copy of a writer's options, checked. `taken` names those that the caller has dealt with, such as `signal`. */
export function checkWriteOptions(
  format: FileFormat,
  options: unknown,
  taken: readonly string[] = [],
  method: string = `write.${format}`,
): WriteOptions {
  const checked: WriteOptions = checkOptions(method, WRITE_RULES[format], options, taken);
  checkDistinct(method, [checked.delimiter, '"']);
  if (!checked.nullValue?.includes(checked.delimiter ?? ",")) return checked;
  throw new DatasetError("INVALID_OPTIONS", `The nullValue of ${method} must not contain the delimiter.`);
}

function checkOptions(method: string, rules: object, options: unknown, taken: readonly string[]): object {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new DatasetError("INVALID_OPTIONS", `The options of ${method} must be an object.`);
  }
  const known = new Map<string, Rule>(Object.entries(rules));
  const given = Object.entries(options).filter(
    ([name, value]) => value !== undefined && !taken.includes(name),
  );
  for (const [name, value] of given) {
    const rule = known.get(name);
    if (!rule) throw unknownOption(method, name, [...known.keys(), ...taken]);
    if (rule.accepts(value)) continue;
    const found = typeof value === "string" ? JSON.stringify(value) : String(value);
    throw new DatasetError(
      "INVALID_OPTIONS",
      `The option '${name}' of ${method} must be ${rule.expected}, but is ${found}.`,
    );
  }
  return Object.fromEntries(given.map(([name, value]) => [name, Array.isArray(value) ? [...value] : value]));
}

function unknownOption(method: string, name: string, names: readonly string[]): DatasetError {
  const meant = names.find((known) => known === OTHER_NAMES.get(name)) ?? nearestName(name, names);
  if (method.startsWith("read") && DETECTED.includes(name.toLowerCase()))
    return new DatasetError(
      "INVALID_OPTIONS",
      `${method} has no option '${name}', and needs none. Leave it out.`,
    );
  const advice = meant ? `Did you mean '${meant}'?` : `Its options are ${names.join(", ")}.`;
  return new DatasetError("INVALID_OPTIONS", `${method} has no option '${name}'. ${advice}`);
}

function checkDistinct(method: string, marks: readonly (string | undefined)[]): void {
  const used = marks.filter(Boolean);
  if (new Set(used).size === used.length) return;
  throw new DatasetError(
    "INVALID_OPTIONS",
    `The delimiter, quote and comment characters of ${method} must differ.`,
  );
}
