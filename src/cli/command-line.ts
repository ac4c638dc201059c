import { parseArgs } from "node:util";
import { nearestName } from "../errors/nearest-name.js";
import { type FileFormat, type ReadOptions, type TableFormat, WRITE_FORMATS } from "../plan/file-options.js";
import { UsageError } from "./usage.js";

export interface CommandLine {
  readonly command: Command;
  /** The file, or the query. */
  readonly subject: string;
  readonly tables: readonly { readonly name: string; readonly path: string }[];
  readonly format: FileFormat | TableFormat | undefined;
  readonly read: ReadOptions;
  readonly timeZone: string | undefined;
  readonly rows: number | undefined;
  readonly output: FileFormat | "table";
  readonly layout: { readonly truncate: boolean; readonly vertical: boolean };
  readonly style: "zod" | "interface";
  readonly name: string | undefined;
}

const TEXT = { type: "string" } as const;
const FLAG = { type: "boolean" } as const;
const READING = {
  format: TEXT,
  delimiter: TEXT,
  quote: TEXT,
  escape: TEXT,
  comment: TEXT,
  "null-value": { type: "string", multiple: true },
  "no-header": FLAG,
  "skip-lines": TEXT,
  "skip-footer": TEXT,
  "row-names": FLAG,
  sheet: TEXT,
  "max-unpacked-bytes": TEXT,
  encoding: TEXT,
  "decimal-separator": TEXT,
  "date-order": TEXT,
  "date-format": TEXT,
  "timestamp-format": TEXT,
  mode: TEXT,
  "time-zone": TEXT,
} as const;
const PRINTING = {
  rows: { type: "string", short: "n" },
  "no-truncate": FLAG,
  vertical: FLAG,
  "output-format": TEXT,
} as const;
const OPTIONS = {
  schema: { ...READING, style: TEXT, name: TEXT },
  show: { ...READING, ...PRINTING },
  sql: { ...READING, ...PRINTING, table: { type: "string", short: "t", multiple: true } },
} as const;
const ALL_OPTIONS = { ...OPTIONS.schema, ...OPTIONS.sql };

type Command = keyof typeof OPTIONS;

export function parseCommandLine([first, ...args]: readonly string[]): CommandLine {
  const command = choice("The command", first, ["schema", "show", "sql"]);
  if (!command) throw new UsageError("Give a command: schema, show or sql.");
  const { values, positionals } = parse(command, args);
  if (positionals.length !== 1) {
    const wanted = command === "sql" ? "query, in quotes" : "file, folder, or glob in quotes";
    throw new UsageError(`${command} takes one ${wanted}, but got ${positionals.length}.`);
  }
  const output =
    choice("--output-format", values["output-format"], ["table", ...(WRITE_FORMATS as FileFormat[])]) ??
    "table";
  if (output !== "table" && values.vertical)
    throw new UsageError(`--vertical is for a table, and does not go with --output-format ${output}.`);
  return {
    command,
    subject: positionals[0],
    tables: (values.table ?? []).map(table),
    format: choice("--format", values.format, ["csv", "json", "parquet", "arrow", "excel", "delta"]),
    read: {
      delimiter: values.delimiter?.replace(/^(tab|\\t)$/, "\t"),
      quote: values.quote,
      escape: values.escape,
      comment: values.comment,
      nullValues: values["null-value"],
      header: values["no-header"] ? false : undefined,
      skipLines: count("--skip-lines", values["skip-lines"]),
      skipFooter: count("--skip-footer", values["skip-footer"]),
      rowNames: values["row-names"],
      sheet: values.sheet,
      maxUnpackedBytes: count("--max-unpacked-bytes", values["max-unpacked-bytes"], 15),
      encoding: values.encoding,
      decimalSeparator: choice("--decimal-separator", values["decimal-separator"], [".", ","]),
      dateOrder: choice("--date-order", values["date-order"], ["dayFirst", "monthFirst"]),
      dateFormat: values["date-format"],
      timestampFormat: values["timestamp-format"],
      mode: choice("--mode", values.mode, ["failFast", "permissive", "dropMalformed"]),
    },
    timeZone: values["time-zone"],
    rows: count("--rows", values.rows),
    output,
    layout: { truncate: !values["no-truncate"], vertical: values.vertical ?? false },
    style: choice("--style", values.style, ["zod", "interface"]) ?? "zod",
    name: values.name,
  };
}

function parse(
  command: Command,
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof ALL_OPTIONS; allowPositionals: true }>> {
  const known = Object.keys(OPTIONS[command]);
  for (const token of parseArgs({ args, options: ALL_OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option" || known.includes(token.name)) continue;
    const nearest = nearestName(token.name, known);
    throw new UsageError(
      `${command} has no option ${token.rawName}.${nearest ? ` Did you mean --${nearest}?` : ""}`,
    );
  }
  try {
    return parseArgs({ args, options: ALL_OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function choice<const Choice extends string>(
  what: string,
  given: string | undefined,
  choices: Choice[],
): Choice | undefined {
  if (given === undefined || choices.includes(given as Choice)) return given as Choice | undefined;
  throw new UsageError(`${what} must be ${choices.map((each) => `"${each}"`).join(" or ")}, not "${given}".`);
}

function count(option: string, given: string | undefined, digits: number = 9): number | undefined {
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given) && given.length <= digits) return Number(given);
  throw new UsageError(`${option} must be a whole number, not "${given}".`);
}

function table(given: string): CommandLine["tables"][number] {
  const parts = /^(\w+)=(.+)$/s.exec(given);
  if (parts) return { name: parts[1], path: parts[2] };
  throw new UsageError(
    `--table must be NAME=FILE, with a name of letters, digits and underscores, not "${given}".`,
  );
}
