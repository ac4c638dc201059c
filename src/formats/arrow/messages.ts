import { viewOf } from "../../columnar/byte-ranges.js";
import { InvalidArrowData } from "../../columnar/arrow/buffers.js";
import type { ArrowField } from "../../columnar/arrow/layout.js";
import { decodeLatin1 } from "../../host/index.js";
import type { Extent } from "../input.js";
import { decodeSchema } from "./decode-schema.js";
import { FlatTable } from "./flat-table.js";
import {
  type Block,
  CONTINUATION,
  FILE_HEADER_BYTES,
  FILE_MAGIC,
  FooterSlot,
  HeaderType,
  MessageSlot,
  Version,
} from "./protocol.js";

/** Arrow IPC data. Both ways to read give fewer bytes at the end. */
export interface ByteSource {
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
  /** For what is short, and likely followed by more of its kind. */
  readHeader(start: number, end: number): Promise<Uint8Array>;
  /** The items, with the bytes of the next ones on their way. */
  ahead<Item>(items: readonly Item[], extentOf: (item: Item) => Extent): Iterable<Item> | AsyncIterable<Item>;
}

export interface Message extends Block {
  readonly type: number;
  readonly header: FlatTable;
}

/** What it takes to find the rows of a file or a stream. */
export interface Contents {
  readonly fields: readonly ArrowField[];
  /** The dictionary and record batches, in the order in which they apply. */
  messages(): AsyncIterable<Message>;
}

/** Enough for the header of a batch of some hundred columns. */
export const HEADER_BYTES = 16 << 10;

function cutShort(): InvalidArrowData {
  return new InvalidArrowData("it is cut short. Download or write it again");
}

export function sourceOfBytes(bytes: Uint8Array): ByteSource {
  const read = async (start: number, end: number): Promise<Uint8Array> => bytes.subarray(start, end);
  return { size: bytes.length, read, readHeader: read, ahead: (items) => items };
}

/** Before Arrow 0.15, the length had no marker before it. */
const prefixBytesOf = (message: Uint8Array): number =>
  viewOf(message).getInt32(0, true) === CONTINUATION ? 8 : 4;

/** The columns that the first message of a stream declares. */
export function schemaOfStream(bytes: Uint8Array): readonly ArrowField[] {
  const message = FlatTable.root(bytes.subarray(prefixBytesOf(bytes)));
  const header = message.table(MessageSlot.header);
  if (header && message.int8(MessageSlot.headerType) === HeaderType.schema) return decodeSchema(header);
  throw new InvalidArrowData("it does not start with a schema");
}

/** The message at `offset`, or nothing at the end of a stream. */
export async function readMessage(source: ByteSource, offset: number): Promise<Message | undefined> {
  if (offset === source.size) return undefined;
  const prefix = await source.readHeader(offset, offset + 8);
  if (prefix.length < 4) throw cutShort();
  const prefixBytes = prefixBytesOf(prefix);
  if (prefix.length < prefixBytes) throw cutShort();
  const headerBytes = prefixBytes + viewOf(prefix).getUint32(prefixBytes - 4, true);
  if (headerBytes === prefixBytes) return undefined;
  if (offset + headerBytes > source.size) throw cutShort();
  const message = FlatTable.root(await source.readHeader(offset + prefixBytes, offset + headerBytes));
  const bodyBytes = message.int64(MessageSlot.bodyLength);
  const header = message.table(MessageSlot.header);
  if (header === undefined || bodyBytes < 0) throw new RangeError("A message has no header.");
  if (message.int16(MessageSlot.version) < Version.v4)
    throw new InvalidArrowData("it is older than Arrow 0.8");
  if (offset + headerBytes + bodyBytes > source.size) throw cutShort();
  return { offset, headerBytes, bodyBytes, type: message.int8(MessageSlot.headerType), header };
}

export function isFileFormat(head: Uint8Array): boolean {
  return decodeLatin1(head, 0, FILE_MAGIC.length) === FILE_MAGIC;
}

export async function readContents(source: ByteSource): Promise<Contents> {
  return isFileFormat(await source.readHeader(0, FILE_HEADER_BYTES))
    ? fileContents(source)
    : streamContents(source);
}

async function streamContents(source: ByteSource): Promise<Contents> {
  const first = await readMessage(source, 0);
  if (first?.type !== HeaderType.schema) throw new InvalidArrowData("it does not start with a schema");
  const after = (message: Block): Promise<Message | undefined> =>
    readMessage(source, message.offset + message.headerBytes + message.bodyBytes);
  return {
    fields: decodeSchema(first.header),
    async *messages() {
      let last: Block = first;
      for (let message = await after(last); message; message = await after((last = message))) yield message;
      if (source.size - (last.offset + last.headerBytes + last.bodyBytes) > END_MARKER_BYTES) {
        throw new InvalidArrowData("it has more data after the end of its stream. Keep one stream in a file");
      }
    },
  };
}

const END_MARKER_BYTES = 8;
const TRAILER_BYTES = 4 + FILE_MAGIC.length;

async function fileContents(source: ByteSource): Promise<Contents> {
  const end = source.size - TRAILER_BYTES;
  if (end < FILE_HEADER_BYTES) throw cutShort();
  const trailer = await source.readHeader(end, source.size);
  const start = end - viewOf(trailer).getUint32(0, true);
  if (!isFileFormat(trailer.subarray(4)) || start < FILE_HEADER_BYTES) throw cutShort();
  const footer = FlatTable.root(await source.readHeader(start, end));
  const schema = footer.table(FooterSlot.schema);
  if (schema === undefined) throw new InvalidArrowData("its footer has no schema");
  return {
    fields: decodeSchema(schema),
    async *messages() {
      const blocks = [...footer.longs(FooterSlot.dictionaries, 3), ...footer.longs(FooterSlot.batches, 3)];
      const offsets = blocks.filter((_, index) => index % 3 === 0);
      for await (const offset of source.ahead(offsets, (at) => [at, at + HEADER_BYTES])) {
        const message = offset < 0 || offset >= start ? undefined : await readMessage(source, offset);
        if (message === undefined) throw new RangeError("The footer points at no message.");
        yield message;
      }
    },
  };
}
