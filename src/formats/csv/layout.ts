import { LIMITS, limitExceeded } from "../../errors/limits.js";
import type { ReadOptions } from "../../plan/file-options.js";
import type { Field } from "../../schema/data-type.js";
import { unreadable } from "../file-errors.js";
import type { TextHead } from "../text/text-file.js";
import type { Layout } from "../text/text-reader.js";
import { blankRowsArePadding } from "./blank-rows.js";
import type { CsvSyntax } from "./cell-reader.js";
import { columnNames, matchNames, unnamedColumn } from "./column-names.js";
import { type Convention, findConventions, mayBeRegional } from "./conventions.js";
import { findTable } from "./find-table.js";
import { HeadRecords } from "./head-records.js";
import { refineSyntax } from "./refine-syntax.js";

export interface CsvLayout extends Layout {
  readonly syntax: CsvSyntax;
  /** A name for each field of a record. There are none if the file has no record. */
  readonly names: readonly string[];
  /** The fields that a record must have: all but the unnamed ones that a trailing delimiter makes. */
  readonly required: number;
  readonly trim: boolean;
  /** Whether a row without any value is left out. */
  readonly skipsBlankRows: boolean;
  /** For each field, unless the file gives no reason to look. */
  readonly conventions?: readonly Convention[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const CONVENTION_RECORDS = 500;

export function csvLayout(
  text: TextHead,
  options: ReadOptions,
  declared?: readonly Field[],
): CsvLayout | undefined {
  const { header = true, skipLines } = options;
  const head = new HeadRecords(text);
  const latin = text.bytes.toString("latin1");
  const declaredNames = declared?.map(({ name }) => name);
  const announced = announcedDelimiter(latin.slice(text.start, text.start + 256), declaredNames);
  const top = head.skipLines(text.start, skipLines ?? (announced ? 1 : 0));
  const syntaxes = candidates(options.delimiter ?? announced, latin, options);
  const titled = header && skipLines === undefined;
  const { syntax: plain, records } = findTable({
    head,
    start: top,
    syntaxes,
    header,
    titled,
    declared: declaredNames,
  });
  const [first] = records;
  const syntax = first ? refineSyntax(head, first, plain, latin, options) : plain;
  if (!first) {
    const empty = { syntax, start: latin.length, names: [], required: 0, trim: false, skipsBlankRows: true };
    return head.complete ? empty : undefined;
  }
  const names = header
    ? columnNames(first.cells, declaredNames?.includes(""))
    : (declaredNames ?? first.cells.map((_, at) => unnamedColumn(at)));
  checkHeader(text, header ? latin.slice(first.start, first.next) : "", first.sound || !header, names.length);
  const start = header ? first.next : top;
  return {
    syntax,
    start,
    names,
    required: header ? Math.max(1, first.cells.findLastIndex(Boolean) + 1) : names.length,
    trim: options.trim ?? (header && first.spaced),
    skipsBlankRows: options.blankRows
      ? options.blankRows === "skip"
      : blankRowsArePadding(text, { first, header, delimiter: syntax.delimiter, declared }),
    conventions: mayBeRegional(latin.slice(start), syntax.delimiter)
      ? findConventions(
          head.read(start, syntax, CONVENTION_RECORDS),
          declaredTexts(names, declared),
          syntax.delimiter,
        )
      : undefined,
  };
}

/** The delimiter that a first line such as `sep=;` names, unless that is the name of a column. */
function announcedDelimiter(text: string, declared: readonly string[] = []): string | undefined {
  const delimiter = /^"?sep=([^\w\r\n\x80-\xff"])"?[,;\t]*[\r\n]/i.exec(text)?.[1];
  return declared.some((name) => name.toLowerCase() === `sep=${delimiter}`) ? undefined : delimiter;
}

/** For each field, whether the schema says that it is text. */
function declaredTexts(names: readonly string[], declared: readonly Field[] = []): boolean[] {
  const texts = declared.filter(({ type }) => type.kind === "string").map(({ name }) => name);
  const positions = new Set(matchNames(texts, names));
  return names.map((_, position) => positions.has(position));
}

function candidates(given: string | undefined, text: string, options: ReadOptions): CsvSyntax[] {
  const { quote = '"', escape = "", comment = "" } = options;
  const code = (character: string): number => (character === "" ? -1 : character.charCodeAt(0));
  const free = DELIMITERS.filter((delimiter) => delimiter !== quote && delimiter !== comment);
  const delimiters = given
    ? [given]
    : free.filter((delimiter, index) => index === 0 || text.includes(delimiter));
  return delimiters.map((delimiter) => ({
    delimiter: code(delimiter),
    quote: code(quote),
    escape: escape === quote ? -1 : code(escape),
    comment: code(comment),
  }));
}

function checkHeader({ file }: TextHead, line: string, sound: boolean, width: number): void {
  if (/^\s*(?:\{\s*"[^"]*"\s*:|\[\s*\{\s*"|\{\s*$|\[\s*\{?\s*$)/.test(line.slice(0, 256))) {
    throw unreadable(file.path, "it is JSON. Use read.json.");
  }
  if (line.replace(/"[^"]*"/g, "").includes("\0"))
    throw unreadable(file.path, "it is a binary file, not CSV. Check its format.");
  if (!sound) {
    throw unreadable(
      file.path,
      'a quote in its header is not closed where the field ends. Fix it, or read with { quote: "" }.',
    );
  }
  if (width > LIMITS.columns) {
    throw limitExceeded(
      `The number of columns in ${file.path}`,
      LIMITS.columns,
      "Check its delimiter and line breaks.",
    );
  }
}
