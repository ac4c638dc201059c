import { type DataFrame, DatasetError, type Session, createSession } from "../index.js";
import type { Field } from "../schema/data-type.js";
import { printable } from "../schema/describe-value.js";
import { type CommandLine, parseCommandLine } from "./command-line.js";
import { detectFormat } from "./detect-format.js";
import { checkTypeName, rowTypeName, schemaModule } from "./schema-module.js";
import { USAGE, UsageError } from "./usage.js";

/** The options that messages name as code does, and the command line has too. */
const OPTION_IN_CODE =
  /\{ (delimiter|skipLines|encoding|decimalSeparator|dateOrder|mode)(?:: "([\w.,-]+)")? \}/g;

/** Follows a command line, and gives the exit code. Only a fault of the program itself is thrown. */
export async function run(args: readonly string[]): Promise<number> {
  if (args[0] === "help" || args.includes("--help") || args.includes("-h")) {
    console.log(USAGE);
    return 0;
  }
  try {
    await execute(parseCommandLine(args));
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof DatasetError)) throw error;
    const misused = error instanceof UsageError || error.code === "INVALID_OPTIONS";
    const lines = error.message.replace(OPTION_IN_CODE, asFlag).split("\n").map(printable);
    console.error([...lines, ...(misused ? ["See typed-dataset --help."] : [])].join("\n"));
    return misused ? 2 : 1;
  }
}

function asFlag(_: string, option: string, value: string | undefined): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}${value ? ` ${value}` : ""}`;
}

async function execute(line: CommandLine): Promise<void> {
  const { command, subject, rows, layout } = line;
  const session = createSession({ timeZone: line.timeZone });
  try {
    if (command === "schema") {
      const name = line.name === undefined ? rowTypeName(subject) : checkTypeName(line.name);
      console.log(schemaModule(await tightFields(await open(session, subject, line)), name, line.style));
    } else if (command === "show") {
      await (await open(session, subject, line)).show(rows, layout);
    } else {
      for (const { name, path } of line.tables)
        (await open(session, path, line)).createOrReplaceTempView(name);
      await session.sql(subject).show(rows, layout);
    }
  } finally {
    await session.close();
  }
}

async function open(session: Session, path: string, line: CommandLine): Promise<DataFrame> {
  const format = line.format ?? (await detectFormat(path));
  const { mode, encoding, dateOrder } = line.read;
  // Tables of several formats share one set of options, so each takes those that it has.
  const shared = { csv: line.read, json: { mode, encoding, dateOrder }, parquet: { mode }, arrow: { mode } };
  return session.read[format](path, {
    ...shared[format],
    onMalformed: (report) => {
      const fate = report.mode === "permissive" ? "kept with nulls" : "left out";
      console.error(`Bad records in ${printable(report.path)}, ${fate}: ${report.rows}.`);
    },
  });
}

/** The columns, of which only those that hold a null stay nullable. */
async function tightFields(rows: DataFrame): Promise<Field[]> {
  const { fields } = rows.schema;
  const names = fields.map((_, position) => `c${position}`);
  const counts = names.map((name) => `count(${name}) AS ${name}`);
  const [present] = await rows
    .toDF(...names)
    .selectExpr("count(*) AS total", ...counts)
    .collect();
  const isFull = (position: number): boolean =>
    present.total !== 0 && present[names[position]] === present.total;
  return fields.map((field, position) => ({ ...field, nullable: field.nullable && !isFull(position) }));
}
