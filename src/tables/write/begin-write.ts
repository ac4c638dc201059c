import { storageOf } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { recycle } from "../../formats/portable-bytes.js";
import { FORMATS, formatOfPath } from "../../formats/registry.js";
import { fileError } from "../../io/errors.js";
import type { StageOptions, StagedWrite, StoreAccess } from "../../io/object-store.js";
import { storeAt } from "../../io/registry.js";
import { shownPath } from "../../io/scheme.js";
import type { WriteOptions, WriteTarget } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import type { Field } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { WriteJob } from "../contract.js";
import type { FileEncoding, FilePiece } from "./encode-piece.js";
import { fileOutput } from "./file-output.js";
import { folderOutput } from "./folder-output.js";
import { type Output, type OutputRequest, alreadyExists } from "./output.js";

export interface WriteContext extends Pick<StageOptions, "signal" | "tempDir"> {
  readonly access?: StoreAccess;
}

export async function beginWrite(
  target: WriteTarget,
  fields: readonly Field[],
  settings: Settings,
  { access, signal, tempDir }: WriteContext = {},
): Promise<WriteJob | undefined> {
  const encoding = encodingOf(target, fields, settings);
  const writer = await FORMATS[target.format].writer();
  writer.check(encoding.write);
  return guarded(target, async () => {
    const {
      path: given,
      options: { mode = "error" },
    } = target;
    const store = storeAt(given, access ?? {}, { signal });
    const staging = await store.stage(given, { overwrite: mode === "overwrite", signal, tempDir });
    if (staging.existing && mode === "ignore") return undefined;
    if (staging.existing && mode === "error") throw alreadyExists(given);
    const request = { given, mode, store, staging, writer, encoding };
    const open = isOneFile(target, request) ? fileOutput : folderOutput;
    try {
      return jobOf(target, await open(request), staging);
    } catch (error) {
      await staging.discard();
      throw error;
    }
  });
}

async function guarded<Result>({ path }: WriteTarget, step: () => Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

/** Runs the output's steps one after another, so that nothing is written after an abort has cleaned up. */
function jobOf(target: WriteTarget, output: Output, staging: StagedWrite): WriteJob {
  let last: Promise<void> = Promise.resolve();
  const enqueue = (step: () => Promise<void>): Promise<void> =>
    (last = last.then(() => guarded(target, step)));
  return {
    encoding: output.encoding,
    append: (piece, partition) =>
      enqueue(() => output.append((piece as FilePiece).chunks, partition).then(() => recycle(piece))),
    commit: () => enqueue(() => output.commit().finally(() => staging.discard())),
    abort: () => last.catch(() => {}).then(() => staging.discard()),
  };
}

function isOneFile(
  { format, path, options }: WriteTarget,
  { mode, staging: { existing, keepsKind } }: OutputRequest,
): boolean {
  if (options.partitionBy?.length) return false;
  return existing && (mode === "append" || keepsKind)
    ? existing.kind === "file"
    : formatOfPath(path) === format;
}

/** The options with the defaults that the path's ending implies. */
function settledOptions({ format, path, options }: WriteTarget): WriteOptions {
  const name = path.toLowerCase();
  const gzipped = name.endsWith(".gz");
  const oneFile = formatOfPath(path) === format && !options.partitionBy?.length;
  const { text } = FORMATS[format];
  if (oneFile && (text ? options.compression && gzipped !== (options.compression === "gzip") : gzipped)) {
    const rule = text ? 'if, and only if, its compression is "gzip"' : "only if it is CSV or JSON";
    throw new DatasetError(
      "INVALID_OPTIONS",
      `Cannot write ${shownPath(path)}: a file's name ends in .gz ${rule}.`,
    );
  }
  return {
    ...(text && gzipped && { compression: "gzip" }),
    ...(format === "csv" && /\.tsv(\.gz)?$/.test(name) && { delimiter: "\t" }),
    ...(format === "arrow" && name.endsWith(".arrows") && { stream: true }),
    ...options,
  };
}

export function encodingOf(target: WriteTarget, fields: readonly Field[], settings: Settings): FileEncoding {
  const partitionBy = (target.options.partitionBy ?? []).map((name) => partitionColumn(name, fields));
  const stored = fields.filter((field) => !partitionBy.some((column) => column.field === field));
  checkDistinct(fields);
  checkDistinct(partitionBy.map(({ field }) => field));
  if (stored.length === 0) {
    throw partitionBy.length > 0
      ? new DatasetError(
          "ALL_PARTITION_COLUMNS_NOT_ALLOWED",
          "partitionBy must leave a column for the files.",
        )
      : new DatasetError(
          "EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE",
          "A Dataset without columns cannot be written.",
        );
  }
  return {
    kind: target.format,
    write: { fields: stored, options: settledOptions(target), settings },
    partitionBy,
  };
}

function checkDistinct(fields: readonly Field[]): void {
  const seen = new Set<string>();
  const repeated = fields.find(({ name }) => seen.size === seen.add(name).size);
  if (!repeated) return;
  throw new DatasetError(
    "COLUMN_ALREADY_EXISTS",
    `The column '${repeated.name}' would be written twice. Rename or drop one of the two.`,
  );
}

function partitionColumn(name: string, fields: readonly Field[]): FileEncoding["partitionBy"][number] {
  const similar = fields.filter((field) => field.name.toLowerCase() === name.toLowerCase());
  const field = similar.length === 1 ? similar[0] : similar.find((candidate) => candidate.name === name);
  if (!field) {
    const nearest = nearestName(
      name,
      fields.map((candidate) => candidate.name),
    );
    const advice = nearest === undefined ? "" : ` Did you mean '${nearest}'?`;
    throw new DatasetError(
      "UNRESOLVED_COLUMN",
      `partitionBy names '${name}', which is not a column.${advice}`,
    );
  }
  if (name === "" || ["list", "struct"].includes(storageOf(field.type))) {
    throw new DatasetError(
      "INVALID_PARTITION_COLUMN_DATA_TYPE",
      `The column '${name}' of type ${typeName(field.type)} cannot name a folder. Partition by a named, simple column.`,
    );
  }
  return { position: fields.indexOf(field), field };
}
