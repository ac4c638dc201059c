import { gatherBatch } from "../../columnar/gather.js";
import { internalError } from "../../errors/dataset-error.js";
import type { FileRead, FormatReader, InputFile, MappedField, ReadBatch } from "../../formats/format.js";
import { FORMATS } from "../../formats/registry.js";
import { type DeletionVector, loadDeletedRows } from "./deletion-vector.js";
import type { RowSet } from "./roaring.js";

/** A data file, with what its table's log adds to it. Plain data. */
export interface DataFile extends InputFile {
  readonly columnMapping: readonly MappedField[];
  readonly deletionVector?: DeletionVector;
}

export type DataFileReader = Pick<FormatReader, "split" | "read" | "extents">;

/** Reads `DataFile`s. Deleted rows go before any check, so that they are never bad records. */
export async function dataFileReader(): Promise<DataFileReader> {
  const parquet = await FORMATS.parquet.reader();
  const mapped = (file: InputFile, read: FileRead): FileRead => ({
    ...read,
    columnMapping: (file as DataFile).columnMapping,
  });
  return {
    split: (file, read, host) => parquet.split(file, mapped(file, read), host),
    extents: parquet.extents,
    async *read(file, part, read) {
      const { deletionVector } = file as DataFile;
      const deleted = deletionVector && (await loadDeletedRows(deletionVector, file.name));
      // Deleted rows are found by their places in a batch that has every row.
      const own = deleted ? { ...read, rowFilters: undefined } : read;
      for await (const stored of parquet.read(file, part, mapped(file, own)))
        yield deleted ? without(deleted, stored) : stored;
    },
  };
}

/** A row keeps its number in the file, for messages. */
function without(deleted: RowSet, stored: ReadBatch): ReadBatch {
  const { batch, faults = [], locate } = stored;
  const start = locate?.(0);
  if (!start || !("row" in start)) throw internalError("Rows of a Parquet file have no numbers.");
  const flags = deleted.flags(start.row - 1, batch.length);
  if (!flags) return stored;
  const [kept, positions] = [new Int32Array(batch.length), new Int32Array(faults.length && batch.length)];
  let length = 0;
  for (let row = 0; row < flags.length; row++) if (flags[row] === 0) kept[length++] = row;
  if (faults.length > 0) for (let at = 0; at < length; at++) positions[kept[at]] = at;
  return {
    batch: gatherBatch(batch, kept.subarray(0, length)),
    faults: faults
      .filter(({ row }) => flags[row] === 0)
      .map((fault) => ({ ...fault, row: positions[fault.row] })),
    locate: (row) => ({ row: start.row + kept[row] }),
  };
}
