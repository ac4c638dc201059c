export const USAGE = `Usage: typed-dataset <command> [options]

Commands:
  schema FILE                  Print a TypeScript module with the schema of a file
  show FILE                    Print the first rows of a file
  sql QUERY --table NAME=FILE  Run a query over files, and print its first rows

FILE is a CSV, TSV, JSON, Parquet, Arrow or Excel file, a folder of them, a glob in quotes,
or - for standard input.

Options of schema:
  --style zod|interface        A Zod object (the default), or an interface with its schema<T>
  --name NAME                  The name of the row type (default: from the file's name)

Options of show and sql:
  -n, --rows N                 How many rows to print (default 20 in a table, otherwise all)
  --output-format FORMAT       table (the default), csv, json (JSON Lines), parquet, arrow or excel
  --no-truncate                Print long values in full
  --vertical                   Print a line for each value
  -t, --table NAME=FILE        For sql: a file to query under a name; may be repeated

Options for reading:
  --format csv|json|parquet|arrow|excel|delta
  --delimiter CHARACTER        For CSV; "tab" for a tab
  --quote CHARACTER            For CSV; "" for none
  --escape CHARACTER           For CSV: what stands before a quote inside quotes
  --comment CHARACTER          For CSV: what starts a line that is skipped
  --null-value TEXT            For CSV: a text that means null; may be repeated
  --no-header                  The CSV file has no header
  --skip-lines N               How many lines stand above the header
  --skip-footer N              How many lines at the end to leave out, such as a row of totals
  --row-names                  Records start with a field that the header does not name
  --sheet NAME                 For Excel; by default the first
  --max-unpacked-bytes N       For Excel: the limit on the unpacked size; by default 256 MiB
  --encoding NAME              Such as windows-1252
  --decimal-separator .|,
  --date-order dayFirst|monthFirst
  --date-format PATTERN        A Spark datetime pattern, such as dd.MM.yy
  --timestamp-format PATTERN
  --mode failFast|permissive|dropMalformed
  --time-zone NAME             Default UTC
  -h, --help

Exit codes: 0 for success, 1 for an error in the data or the query, 2 for a wrong command line.`;

/** A command line that cannot be followed. */
export class UsageError extends Error {}
