import { conversionOf } from "../columnar/conversion.js";
import { inferStored, runInferJob, verifyDeclared } from "../columnar/file-schemas.js";
import { usingFile, withFile } from "../columnar/open-file.js";
import type { FileRead, FormatReader, ReadBatch } from "../format.js";
import type { Extent, InputFile } from "../input.js";
import { type Wanted, readAhead } from "../read-ahead.js";
import { storedExtents } from "./column-chunk.js";
import { batchFilter } from "./filter-batch.js";
import { inferFile } from "./infer.js";
import { ParquetFile, tailOf } from "./parquet-file.js";
import { type ParquetPart, narrowed, partsOf } from "./parts.js";
import { outline } from "./projection.js";
import { RangeReader } from "./read-range.js";
import { fieldOf } from "./schema-tree.js";
import { estimateOf } from "./estimates.js";
import { summaryOf } from "./summary.js";

/** Inference mostly needs the footer alone, which takes about as long as parsing this many bytes of text. */
const FOOTER_COST_BYTES = 32 << 10;
/** Fetching this much takes less time than a second request, for the columns after the footer. */
const WHOLE_FILE_BYTES = 256 << 10;

async function* readPart(
  file: ParquetFile,
  { columns, ranges }: ParquetPart,
  read: FileRead,
): AsyncGenerator<ReadBatch> {
  const wanted = read.fields.map((field, index) => {
    const node = columns[index];
    return {
      field,
      stored: node && { node, convert: conversionOf(fieldOf(node).type, field, file.name, true) },
    };
  });
  const filter = read.rowFilters && batchFilter(wanted, read.rowFilters, read.runtimeFilters);
  for (const range of ranges) {
    const reader = new RangeReader(file, wanted, range, read);
    try {
      for (let rows; (rows = await reader.next());) {
        await filter?.(rows);
        yield rows.read();
      }
    } finally {
      reader.close();
    }
  }
}

async function* readFile(
  file: ParquetFile,
  part: ParquetPart | undefined,
  read: FileRead,
): AsyncGenerator<ReadBatch> {
  if (part) return yield* readPart(file, narrowed(part, read), read);
  const parts: ParquetPart[] = [];
  for await (const each of partsOf(file, await file.footer(), read, true)) parts.push(each);
  const wanted = (next: ParquetPart): Wanted[] => [
    { file: file.input, extents: extentsOf(file.input, next) },
  ];
  for await (const each of readAhead(parts, wanted)) yield* readPart(file, each, read);
}

function extentsOf(file: InputFile, part?: ParquetPart): Extent[] {
  if (part) return part.ranges.flatMap(({ chunks }) => chunks.flatMap(storedExtents));
  return [file.size <= WHOLE_FILE_BYTES ? [0, file.size] : tailOf(file)];
}

/** Reads Parquet: only the wanted columns, of only the row groups whose statistics the query may match. */
export const parquetReader: FormatReader<ParquetPart> = {
  infer: (files, options, host) => inferStored("parquet", files, options, host, () => FOOTER_COST_BYTES),
  verify: (files, read) =>
    verifyDeclared(files, read, (file) =>
      withFile(ParquetFile, file, async (open) => outline((await open.footer()).columns)),
    ),
  split: (file, read) =>
    usingFile(ParquetFile, file, async function* (open) {
      yield* partsOf(open, await open.footer(), read);
    }),
  read: (file, part, read) => usingFile(ParquetFile, file, (open) => readFile(open, part, read)),
  summarize: (file, { fields, declared }) =>
    withFile(ParquetFile, file, async (open) => summaryOf(await open.footer(), fields, declared, file.size)),
  estimate: (file, declared) =>
    withFile(ParquetFile, file, async (open) => estimateOf(await open.footer(), declared)),
  extents: extentsOf,
  runJob: (job) =>
    runInferJob(
      job,
      (file) => withFile(ParquetFile, file, inferFile),
      (file) => [tailOf(file)],
    ),
};
