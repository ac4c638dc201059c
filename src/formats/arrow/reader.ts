import type { ArrowField } from "../../columnar/arrow/layout.js";
import { fieldFromArrow } from "../../columnar/arrow/schema.js";
import { nullVector } from "../../columnar/null-vector.js";
import { sliceBatch } from "../../columnar/slice.js";
import { BATCH_ROWS, type Batch } from "../../columnar/vector.js";
import type { Field } from "../../schema/data-type.js";
import { threshold } from "../../verify/mode.js";
import { type ParseError, conversionOf, convertColumn } from "../columnar/conversion.js";
import { inferStored, runInferJob, verifyDeclared } from "../columnar/file-schemas.js";
import { usingFile, withFile } from "../columnar/open-file.js";
import { findByName, hasPlainLong, widenedToFit } from "../columnar/stored-schema.js";
import type { Split } from "../contract.js";
import type { FileRead, FormatReader, ReadBatch } from "../format.js";
import type { Extent, InputFile } from "../input.js";
import { ArrowFile } from "./arrow-file.js";
import { BatchDecoder } from "./decode-batch.js";
import { type ByteSource, HEADER_BYTES, type Message, readMessage } from "./messages.js";
import { BatchSlot, DictionarySlot, HeaderType } from "./protocol.js";

/** Consecutive record batches, after the dictionaries that they need. */
interface ArrowPart extends Split {
  readonly fields: readonly ArrowField[];
  readonly messages: readonly Extent[];
  /** How many rows of the file come before it. */
  readonly rowsBefore: number;
}

const PART_BYTES = threshold("arrowSplitBytes", 8 << 20, 2048);

const WHOLE_FILE_BYTES = 1 << 20;
const LARGE_BODY_BYTES = 16 << 20;
const MOST_PASSES = 32;

/** Arrow keeps no statistics, so the longs are read to learn whether a `number` can hold them. */
async function inferFile(source: ArrowFile): Promise<Field[]> {
  const contents = await source.contents();
  const fields = contents.fields.map((stored) => fieldFromArrow(stored));
  for (const { name } of fields) findByName(fields, name);
  const longs = fields.flatMap(({ type }, index) => (hasPlainLong(type) ? [index] : []));
  // A compressed buffer can only be read whole, so a large batch is gone through for a few columns at a time.
  const messages: Extent[] = [];
  if (longs.length > 0) for await (const message of contents.messages()) messages.push(extentOf(message));
  const isLarge = messages.some(([start, end]) => end - start > LARGE_BODY_BYTES);
  const step = isLarge ? Math.ceil(longs.length / MOST_PASSES) : longs.length;
  for (let start = 0; start < longs.length; start += step) {
    const some = longs.slice(start, start + step);
    const decoder = new BatchDecoder(source, contents.fields, some);
    for await (const message of messagesAt(
      source,
      source.ahead(messages, (extent) => extent),
    )) {
      for await (const { columns } of decoder.decode(message))
        some.forEach((column, index) => (fields[column] = widenedToFit(fields[column], columns[index])));
    }
  }
  return fields;
}

async function* partsOf(source: ArrowFile): AsyncGenerator<ArrowPart> {
  const { fields, messages } = await source.contents();
  const dictionaries = new Map<number, Extent[]>();
  let part = { fields, messages: [] as Extent[], bytes: 0, rowsBefore: 0 };
  let rows = 0;
  for await (const message of messages()) {
    const { type, header, headerBytes, bodyBytes } = message;
    part.messages.push(extentOf(message));
    if (type === HeaderType.dictionary) {
      const id = header.int64(DictionarySlot.id);
      const earlier = header.int8(DictionarySlot.isDelta) ? dictionaries.get(id) : undefined;
      dictionaries.set(id, [...(earlier ?? []), extentOf(message)]);
      continue;
    }
    rows += type === HeaderType.batch ? header.int64(BatchSlot.length) : 0;
    part.bytes += headerBytes + bodyBytes;
    if (part.bytes < PART_BYTES) continue;
    yield part;
    const needed = [...dictionaries.values()].flat().sort(([left], [right]) => left - right);
    part = { fields, messages: needed, bytes: 0, rowsBefore: rows };
  }
  if (part.bytes > 0) yield part;
}

const extentOf = ({ offset, headerBytes, bodyBytes }: Message): Extent => [
  offset,
  offset + headerBytes + bodyBytes,
];

function extentsOf({ size }: InputFile, part?: ArrowPart): readonly Extent[] {
  return part?.messages ?? [[0, size <= WHOLE_FILE_BYTES ? size : HEADER_BYTES]];
}

async function* messagesAt(
  source: ByteSource,
  extents: Iterable<Extent> | AsyncIterable<Extent>,
): AsyncGenerator<Message> {
  for await (const [offset] of extents) {
    const message = await readMessage(source, offset);
    if (message === undefined) throw new RangeError("A message is gone.");
    yield message;
  }
}

async function* readRows(
  source: ArrowFile,
  name: string,
  part: ArrowPart | undefined,
  { fields: wanted, declared, largestBytes = Infinity }: FileRead,
): AsyncGenerator<ReadBatch> {
  const { fields, messages } = part
    ? {
        ...part,
        messages: () =>
          messagesAt(
            source,
            source.ahead(part.messages, (extent) => extent, largestBytes),
          ),
      }
    : await source.contents();
  const stored: number[] = [];
  const makers = wanted.map((column) => {
    const index = findByName(fields, column.name, declared);
    if (index === undefined) return ({ length }: Batch) => nullVector(column.type, length);
    const convert = conversionOf(fieldFromArrow(fields[index]).type, column, name, true);
    const position = stored.push(index) - 1;
    return (batch: Batch, parseErrors: ParseError[]) =>
      convertColumn(convert, batch.columns[position], column.name, parseErrors);
  });
  const decoder = new BatchDecoder(source, fields, stored, { name, largestBytes });
  let rowsBefore = part?.rowsBefore ?? 0;
  const batches = async function* (): AsyncGenerator<Batch> {
    for await (const message of messages()) yield* decoder.decode(message);
  };
  for await (const decoded of batches()) {
    const parseErrors: ParseError[] = [];
    const whole = { length: decoded.length, columns: makers.map((make) => make(decoded, parseErrors)) };
    parseErrors.sort((left, right) => left.row - right.row);
    for (let start = 0; start < whole.length; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, whole.length);
      const faults = parseErrors
        .filter(({ row }) => row >= start && row < end)
        .map((fault) => ({ ...fault, row: fault.row - start }));
      const first = rowsBefore + start + 1;
      yield { batch: sliceBatch(whole, start, end), faults, locate: (row) => ({ row: first + row }) };
    }
    rowsBefore += whole.length;
  }
}

/** The columns of a file that the schema names, and only the names of the others, which may be of any type. */
function declaredPart(stored: readonly ArrowField[], declared: readonly Field[]): Field[] {
  const named = new Set(declared.map(({ name }) => findByName(stored, name, declared)));
  return stored.map((column, index) =>
    named.has(index) ? fieldFromArrow(column) : { name: column.name, type: { kind: "null" }, nullable: true },
  );
}

/** Reads Arrow IPC, in the file format (Feather version 2) or the stream format. */
export const arrowReader: FormatReader<ArrowPart> = {
  infer: (files, options, host) => inferStored("arrow", files, options, host),
  verify: (files, read) =>
    verifyDeclared(files, read, (file) =>
      withFile(ArrowFile, file, async (source) =>
        declaredPart((await source.contents()).fields, read.declared),
      ),
    ),
  split: (file) => usingFile(ArrowFile, file, partsOf),
  read: (file, part, read) => usingFile(ArrowFile, file, (source) => readRows(source, file.name, part, read)),
  extents: extentsOf,
  runJob: (job) => runInferJob(job, (file) => withFile(ArrowFile, file, inferFile), extentsOf),
};
