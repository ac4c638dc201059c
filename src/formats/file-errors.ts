import { DatasetError, rejectError } from "../errors/dataset-error.js";
import { nearestName } from "../errors/nearest-name.js";
import type { Reject } from "../errors/reject.js";
import { unreadable } from "../io/errors.js";
import type { FileFormat } from "../plan/file-options.js";
import { printable } from "../schema/describe-value.js";
import type { Fault, InputFile } from "./format.js";
import { type Place, describePlace } from "./place.js";

export { unreadable };

/** The error for a bad record. `found` is the fault as a reject would give it. */
export async function malformedRecord(
  path: string,
  place: Place | undefined,
  fault: Omit<Fault, "row">,
  fix: string,
  found: Pick<Reject, "column" | "value" | "reason"> = {
    column: fault.column ?? null,
    value: fault.value ?? null,
    reason: fault.reason,
  },
): Promise<DatasetError> {
  const at = place && (await describePlace(place));
  const column = fault.column === undefined ? "" : `, column ${excerpt(fault.column)}`;
  const reason = fault.reason.replace(/\.$/, "");
  return rejectError(
    `${printable(path)} ${at?.words ?? "at one row"}${column}: ${reason}.\n${fault.advice ?? fix}`,
    {
      path,
      ...(at && { line: at.line }),
      ...found,
    },
  );
}

/** The error for a declared column that is not among the `names` which the files have. */
export function missingColumn(
  name: string,
  names: readonly string[],
  files: readonly Pick<InputFile, "name">[],
  advice = "Fix the schema, or make the column nullable and read with { allowMissingColumns: true }.",
): DatasetError {
  const where =
    files.length === 1 ? files[0].name : `${files[0].name} or any other of the ${files.length} files`;
  const nearest = nearestName(name, names);
  const listed = names.slice(0, 20).map(excerpt).join(", ") + (names.length > 20 ? ", …" : "");
  return new DatasetError(
    "UNRESOLVED_COLUMN",
    `The schema's column ${excerpt(name)} is not in ${where}. ` +
      (nearest === undefined ? `The columns there are ${listed}.` : `Did you mean ${excerpt(nearest)}?`) +
      `\n${advice}`,
  );
}

/** Text from a file as a message shows it: quoted, short, and with no character that a terminal acts on. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

const SIGNATURES: readonly (readonly [start: string, what: string, advice: string, format?: FileFormat])[] = [
  ["PAR1\x15", "a Parquet file", "Use read.parquet.", "parquet"],
  ["ARROW1\0", "an Arrow file", "Use read.arrow.", "arrow"],
  ["\xff\xff\xff\xff", "an Arrow stream", "Use read.arrow.", "arrow"],
  [
    "PK\x03\x04",
    "a ZIP archive or an Excel workbook",
    "Use read.excel for a workbook, and unpack an archive.",
    "excel",
  ],
  [
    "\xd0\xcf\x11\xe0",
    "an old or encrypted Excel workbook",
    "Save it as .xlsx without a password, and use read.excel.",
  ],
  ["\x28\xb5\x2f\xfd", "compressed with Zstandard", "Decompress it, or compress it with gzip."],
  ["\xfd7zXZ\0", "compressed with xz", "Decompress it, or compress it with gzip."],
  ["BZh91AY&", "compressed with bzip2", "Decompress it, or compress it with gzip."],
  ["\x89PNG", "a picture", "Check the path."],
  ["%PDF-", "a PDF document", "Export the data as CSV."],
  ["SQLite format 3\0", "an SQLite database", "Export the table as CSV."],
  ["Obj\x01", "an Avro file", "Convert it to Parquet."],
  ["<!DOCTYPE html", "a web page", "Download the data itself."],
  ["<!doctype html", "a web page", "Download the data itself."],
  ["<html", "a web page", "Download the data itself."],
  ["<?xml", "an XML document", "Convert it to CSV or JSON."],
];

/** The error for a file whose first bytes show that it is not of the expected format, if they do. */
export function otherFormat(name: string, head: Uint8Array, expected: FileFormat): DatasetError | undefined {
  const start = String.fromCharCode(...head.subarray(0, 16));
  const found = SIGNATURES.find(
    ([signature, , , format]) => format !== expected && start.startsWith(signature),
  );
  return found && unreadable(name, `it is ${found[1]}. ${found[2]}`);
}

export function cannotAppend(name: string, reason: string): DatasetError {
  return new DatasetError("UNSUPPORTED_SAVE_MODE", `Cannot append to ${name}: ${reason}`);
}
