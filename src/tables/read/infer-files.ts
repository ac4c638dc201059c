import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS, limitExceeded } from "../../errors/limits.js";
import type { FormatHost } from "../../formats/contract.js";
import { inputOf } from "../../formats/input.js";
import { FORMATS } from "../../formats/registry.js";
import { shownPath } from "../../io/scheme.js";
import type { FileRequest } from "../../plan/source.js";
import { type Field, STRING, field } from "../../schema/data-type.js";
import { FileSnapshot } from "../listing/snapshot.js";
import { corruptColumnName, keepsCorruptRecords } from "./file-read.js";
import { refuseStrayFiles } from "./stray-files.js";
import { warnOnce } from "./warnings.js";

/** The schema of files, and the request with the options that looking at them settled. */
export async function inferFiles(
  request: FileRequest,
  host: FormatHost,
): Promise<{ fields: Field[]; request: FileRequest }> {
  const [reader, files] = await Promise.all([
    FORMATS[request.format].reader(),
    new FileSnapshot().list(request, host),
  ]);
  if (files.length === 0) throw cannotInfer(request, "no data file is there");
  await refuseStrayFiles(files, request, reader, host);
  const {
    fields: stored,
    options,
    warnings = [],
  } = await reader.infer(files.map(inputOf), request.options, host);
  if (stored.length === 0) throw cannotInfer(request, "it is empty, or has no record with a column");
  const partitioned = files.some((file) => file.partition.length > 0);
  const added = [
    ...(partitioned
      ? (await import("./partitions.js")).inferPartitionFields(files, host.settings.timeZone, (warning) =>
          warnOnce(request, warning),
        )
      : []),
    ...(keepsCorruptRecords(request) ? [field(corruptColumnName(options), STRING, true)] : []),
  ];
  const fields = [...stored.filter(({ name }) => !added.some((other) => other.name === name)), ...added];
  if (fields.length > LIMITS.columns) {
    throw limitExceeded(
      `The number of columns in ${shownPath(files[0].path)}`,
      LIMITS.columns,
      "Give a schema with fewer.",
    );
  }
  for (const warning of warnings) warnOnce(request, warning);
  return { fields, request: { ...request, options } };
}

function cannotInfer({ paths }: FileRequest, reason: string): DatasetError {
  return new DatasetError(
    "UNABLE_TO_INFER_SCHEMA",
    `Cannot infer a schema from ${paths.slice(0, 3).map(String).map(shownPath).join(", ")}: ${reason}. Give one with { schema }.`,
  );
}
