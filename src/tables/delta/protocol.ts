import { type DatasetError, notSupported } from "../../errors/dataset-error.js";
import { excerpt } from "../../formats/file-errors.js";
import type { Protocol } from "./actions.js";
import { damaged } from "./errors.js";

/** `vacuumProtocolCheck` asks nothing of a reader but to know its name. */
const READER_FEATURES = new Set(["columnMapping", "deletionVectors", "timestampNtz", "vacuumProtocolCheck"]);
const FEATURES_VERSION = 3;

export function refusal(root: string, what: string): DatasetError {
  return notSupported(
    `The Delta table ${root} needs ${what}, which`,
    "Export the table to Parquet with a tool that reads it, or write a copy of it that does not need this.",
  );
}

export function featureRefusal(root: string, names: readonly string[]): DatasetError {
  return refusal(root, names.map((name) => `the reader feature ${excerpt(name)}`).join(" and "));
}

/** Throws unless everything that the table asks of its readers is done here. */
export function checkProtocol(root: string, { minReaderVersion, readerFeatures }: Protocol): void {
  if (minReaderVersion > FEATURES_VERSION) throw refusal(root, `reader version ${minReaderVersion}`);
  if (minReaderVersion === FEATURES_VERSION && !readerFeatures)
    throw damaged(root, "its protocol does not list its reader features");
  const unknown = readerFeatures?.filter((name) => !READER_FEATURES.has(name)) ?? [];
  if (unknown.length > 0) throw featureRefusal(root, unknown);
}

/** Otherwise the table's property for it does not count. */
export function allowsColumnMapping({ minReaderVersion, readerFeatures }: Protocol): boolean {
  return minReaderVersion === 2 || (readerFeatures?.includes("columnMapping") ?? false);
}
