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
import { ArrowFile } from "./arrow-file.js";
import { BatchDecoder } from "./decode-batch.js";
import { type ByteSource, type Message, readMessage } from "./messages.js";
import { BatchSlot, DictionarySlot, HeaderType } from "./protocol.js";

/** Consecutive record batches, after the dictionaries that they need. */
interface ArrowPart extends Split {
  readonly fields: readonly ArrowField[];
  readonly offsets: readonly number[];
  /** How many rows of the file come before it. */
  readonly rowsBefore: number;
}

const PART_BYTES = threshold("arrowSplitBytes", 8 << 20, 2048);

const LARGE_BODY_BYTES = 16 << 20;
const MOST_PASSES = 32;

/** Arrow keeps no statistics, so the longs are read to learn whether a `number` can hold them. */
async function inferFile(source: ArrowFile): Promise<Field[]> {
  const contents = source.contents();
  const fields = contents.fields.map((stored) => fieldFromArrow(stored));
  for (const { name } of fields) findByName(fields, name);
  const longs = fields.flatMap(({ type }, index) => (hasPlainLong(type) ? [index] : []));
  // A compressed buffer can only be read whole, so a large batch is gone through for a few columns at a time.
  const isLarge =
    longs.length > 1 && [...contents.messages()].some(({ bodyBytes }) => bodyBytes > LARGE_BODY_BYTES);
  const step = isLarge ? Math.ceil(longs.length / MOST_PASSES) : longs.length;
  for (let start = 0; start < longs.length; start += step) {
    const some = longs.slice(start, start + step);
    const decoder = new BatchDecoder(source, contents.fields, some);
    for (const message of contents.messages()) {
      for await (const { columns } of decoder.decode(message))
        some.forEach((column, index) => (fields[column] = widenedToFit(fields[column], columns[index])));
    }
  }
  return fields;
}

function* partsOf(source: ArrowFile): Generator<ArrowPart> {
  const { fields, messages } = source.contents();
  const dictionaries = new Map<number, number[]>();
  let part = { fields, offsets: [] as number[], bytes: 0, rowsBefore: 0 };
  let rows = 0;
  for (const { type, header, offset, headerBytes, bodyBytes } of messages()) {
    part.offsets.push(offset);
    if (type === HeaderType.dictionary) {
      const id = header.int64(DictionarySlot.id);
      const earlier = header.int8(DictionarySlot.isDelta) ? dictionaries.get(id) : undefined;
      dictionaries.set(id, [...(earlier ?? []), offset]);
      continue;
    }
    rows += type === HeaderType.batch ? header.int64(BatchSlot.length) : 0;
    part.bytes += headerBytes + bodyBytes;
    if (part.bytes < PART_BYTES) continue;
    yield part;
    const offsets = [...dictionaries.values()].flat().sort((left, right) => left - right);
    part = { fields, offsets, bytes: 0, rowsBefore: rows };
  }
  if (part.bytes > 0) yield part;
}

function* messagesAt(source: ByteSource, offsets: readonly number[]): Generator<Message> {
  for (const offset of offsets) {
    const message = readMessage(source, offset);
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
    ? { ...part, messages: () => messagesAt(source, part.offsets) }
    : source.contents();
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
    for (const message of messages()) yield* decoder.decode(message);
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
      withFile(ArrowFile, file, (source) => declaredPart(source.contents().fields, read.declared)),
    ),
  split: (file) => usingFile(ArrowFile, file, partsOf),
  read: (file, part, read) => usingFile(ArrowFile, file, (source) => readRows(source, file.name, part, read)),
  runJob: (job) => runInferJob(job, (file) => withFile(ArrowFile, file, inferFile)),
};
