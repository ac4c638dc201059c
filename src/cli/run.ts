import { FORMATS } from "../formats/registry.js";
import { type DataFrame, DatasetError } from "../index.js";
import { printable } from "../schema/describe-value.js";
import { type CommandLine, parseCommandLine } from "./command-line.js";
import { describeFile } from "./describe-file.js";
import { printStream } from "./print-stream.js";
import { USAGE, UsageError } from "./usage.js";
import { Workspace } from "./workspace.js";

/** The options that messages name as code does, and the command line has too. */
const OPTION_IN_CODE =
  /\{ (delimiter|quote|escape|skipLines|skipFooter|rowNames|sheet|encoding|decimalSeparator|dateOrder|dateFormat|timestampFormat|mode)(?:: (?:"([^"]*)"|(\d+)|true))? \}/g;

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

function asFlag(_: string, option: string, text?: string, count?: string): string {
  const value = text ?? count;
  const argument = value === undefined ? "" : /^[\w.,-]+$/.test(value) ? ` ${value}` : ` "${value}"`;
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}${argument}`;
}

async function execute(line: CommandLine): Promise<void> {
  const { command, subject, output } = line;
  if (output !== "table" && !FORMATS[output].text && process.stdout.isTTY)
    throw new UsageError(`--output-format ${output} is binary. Redirect it to a file or a pipe.`);
  const workspace = new Workspace(line);
  const { session } = workspace;
  const open = async (path: string): Promise<DataFrame> => workspace.read(await workspace.request(path));
  try {
    if (command === "schema") return console.log(await describeFile(workspace, line));
    for (const { name, path } of line.tables) (await open(path)).createOrReplaceTempView(name);
    const rows = command === "sql" ? session.sql(subject) : await open(subject);
    if (output === "table") await rows.show(line.rows, line.layout);
    else await printStream((line.rows === undefined ? rows : rows.limit(line.rows)).toStream(output));
  } finally {
    await session.close();
  }
}
