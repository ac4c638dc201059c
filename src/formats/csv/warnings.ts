import type { FileWarning } from "../contract.js";
import { excerpt } from "../file-errors.js";
import { WESTERN } from "../text/code-pages.js";
import type { LoadedSplit } from "../text/splits.js";
import type { CsvLayout } from "./layout.js";

/** A warning whose message has yet to name the file and the column. */
export type Doubt = FileWarning;

/** The warnings of a split: those of its file's layout and encoding, and the `others`. */
export function warningsOf(
  { file }: LoadedSplit,
  layout: CsvLayout,
  others: readonly Doubt[],
): FileWarning[] {
  const encoding: Doubt = {
    option: "encoding",
    message: `it is not UTF-8, and is read as ${WESTERN}. Confirm that with { encoding: "${WESTERN}" }, or name the encoding that it has.`,
  };
  return [...(file.guessed ? [encoding] : []), ...layout.doubts, ...others].map((doubt) =>
    namedWarning(file.name, doubt),
  );
}

export function namedWarning(name: string, doubt: Doubt): FileWarning {
  return {
    ...doubt,
    message: `${JSON.stringify(name)}${doubt.column === undefined ? "" : `, column ${excerpt(doubt.column)}`}: ${doubt.message}`,
  };
}
