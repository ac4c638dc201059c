import type { Batch } from "../columnar/vector.js";
import type { EncodedPiece, FormatJob } from "../formats/contract.js";
import { FORMATS } from "../formats/registry.js";
import type { FileFormat, WriteTarget } from "../plan/file-options.js";
import type { Settings } from "../plan/settings.js";
import type { Field } from "../schema/data-type.js";
import type { Encoding, FileScan, FormatHost, WriteJob } from "./contract.js";
import type { WriteContext } from "./write/begin-write.js";
import type { BoundScan } from "./read/parsing/bind-scan.js";

export { LineFinder } from "../formats/place.js";
export { inferTable as inferFiles, openTable } from "./file-table.js";
export { spoolDownload } from "../io/memory/download.js";
export { fetchingAhead } from "./read/fetch-splits.js";
export { readSplit } from "./read/read-split.js";
export { summarizeFiles } from "./read/summarize-scan.js";
export { warnOnce } from "./read/warnings.js";
export { FileSnapshot } from "./listing/snapshot.js";

/** Loads a format's code on this thread, ahead of its first use. */
export async function loadReader(format: FileFormat): Promise<void> {
  await FORMATS[format].reader();
}

/** Runs, on any thread, a job that a format gave to its host. */
export async function runFormatJob(job: FormatJob): Promise<unknown> {
  return (await FORMATS[job.kind as FileFormat].reader()).runJob?.(job);
}

/** Begins an atomic write. There is none if the mode is `ignore` and the path exists. */
export async function startWrite(
  target: WriteTarget,
  fields: readonly Field[],
  settings: Settings,
  context: WriteContext,
): Promise<WriteJob | undefined> {
  return (await import("./write/begin-write.js")).beginWrite(target, fields, settings, context);
}

/** The bytes of one file, whose rows `encode` gives in order. */
export async function* encodeFile(
  target: Omit<WriteTarget, "path">,
  fields: readonly Field[],
  settings: Settings,
  encode: (encoding: Encoding) => AsyncIterable<EncodedPiece>,
): AsyncGenerator<Uint8Array> {
  yield* (await import("./write/stream-output.js")).fileBytes(target, fields, settings, encode);
}

/** Encodes rows, on any thread, for the write that `encoding` came from. */
export async function encodeBatches(encoding: Encoding, batches: readonly Batch[]): Promise<EncodedPiece> {
  return (await import("./write/encode-piece.js")).encodePiece(encoding, batches);
}

/** Makes a scan plain data, apart from what its schema has that only the calling thread can run. */
export async function bindScan(scan: FileScan, host: FormatHost): Promise<BoundScan> {
  const { parsing, constraints } = scan.source;
  if (!parsing && constraints.refinements.length === 0) return { scan };
  return (await import("./read/parsing/bind-scan.js")).bindScan(scan, host);
}
