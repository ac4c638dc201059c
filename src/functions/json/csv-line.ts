import { DatasetError } from "../../errors/dataset-error.js";
import type { Options } from "./options.js";

interface CsvMarks {
  readonly separator: string;
  /** Empty if fields are never quoted. */
  readonly quote: string;
  readonly escape: string;
}

function marksOf(options: Options): CsvMarks {
  const separator = (options.text("sep") ?? options.text("delimiter") ?? ",").replaceAll("\\t", "\t");
  const quote = options.text("quote") ?? '"';
  const escape = options.text("escape") ?? "\\";
  if (separator !== "" && quote.length <= 1 && escape.length <= 1) return { separator, quote, escape };
  throw new DatasetError(
    "INVALID_OPTIONS",
    "sep cannot be empty, and quote and escape are one character each.",
  );
}

function trimmer(options: Options, byDefault: boolean): (text: string) => string {
  const leading = options.flag("ignoreLeadingWhiteSpace", byDefault);
  const trailing = options.flag("ignoreTrailingWhiteSpace", byDefault);
  return (text) => {
    const started = leading ? text.trimStart() : text;
    return trailing ? started.trimEnd() : started;
  };
}

/** The text of the quoted field that opens at `start` and where it ends, unless something follows its quote. */
function readQuoted(
  line: string,
  start: number,
  { separator, quote, escape }: CsvMarks,
): [string, number] | undefined {
  let text = "";
  for (let at = start + 1; at < line.length; at++) {
    const isEscape = line[at] === escape && (line[at + 1] === quote || line[at + 1] === escape);
    if (isEscape) at++;
    else if (line[at] === quote) {
      let end = at + 1;
      while (line[end] === " " && !line.startsWith(separator, end)) end++;
      return end === line.length || line.startsWith(separator, end) ? [text, end] : undefined;
    }
    text += line[at];
  }
  return [text, line.length];
}

/** Splits one record. An unquoted empty field and the option `nullValue` give null. */
export function csvSplitter(options: Options): (line: string) => (string | null)[] {
  const marks = marksOf(options);
  const trim = trimmer(options, false);
  const nullValue = options.text("nullValue") ?? "";
  const emptyValue = options.text("emptyValue") ?? "";
  return (line) => {
    const fields: (string | null)[] = [];
    for (let start = 0; start <= line.length;) {
      const found = line.indexOf(marks.separator, start);
      const end = found < 0 ? line.length : found;
      const bare = trim(line.slice(start, end));
      const quoted =
        bare[0] === marks.quote ? readQuoted(line, line.indexOf(marks.quote, start), marks) : undefined;
      const text = quoted ? quoted[0] || emptyValue : bare || nullValue;
      fields.push(text === nullValue ? null : text);
      start = (quoted?.[1] ?? end) + marks.separator.length;
    }
    return fields;
  };
}

export function csvJoiner(options: Options): (fields: readonly (string | null)[]) => string {
  const { separator, quote, escape } = marksOf(options);
  const trim = trimmer(options, true);
  const quotesAll = options.flag("quoteAll");
  const nullValue = options.text("nullValue") ?? "";
  const emptyValue = options.text("emptyValue") ?? quote + quote;
  const write = (field: string | null): string => {
    if (field === null) return quotesAll ? quote + nullValue + quote : nullValue;
    const text = trim(field);
    if (text === "") return emptyValue;
    const needsQuotes = quotesAll || [separator, quote, "\n", "\r"].some((mark) => text.includes(mark));
    if (quote === "" || !needsQuotes) return text;
    return (
      quote +
      Array.from(text, (mark) => (mark === quote || mark === escape ? escape + mark : mark)).join("") +
      quote
    );
  };
  return (fields) => fields.map(write).join(separator);
}
