import { bytesOf } from "../../columnar/arrow/buffers.js";
import type { ArrowArray, ArrowType } from "../../columnar/arrow/layout.js";
import { fieldToArrow } from "../../columnar/arrow/schema.js";
import { vectorToArrow } from "../../columnar/arrow/write-array.js";
import { concatBatches } from "../../columnar/concat.js";
import { BATCH_ROWS, type Batch } from "../../columnar/vector.js";
import type { Field } from "../../schema/data-type.js";
import type { EncodedPiece } from "../contract.js";
import type { FileLayout, FileWrite, FormatWriter } from "../format.js";
import { batchHeader, fileFooter, padded, schemaMessage } from "./encode-metadata.js";
import { type Block, CONTINUATION, FILE_HEADER_BYTES, FILE_MAGIC, bufferRoles } from "./protocol.js";

/** Record batches, each a whole message in its own buffer. */
interface ArrowChunk extends EncodedPiece {
  readonly headerSizes: readonly number[];
}

function encodeBatch(
  { length, columns }: Batch,
  fields: readonly Field[],
): { message: ArrayBuffer; headerBytes: number } {
  const nodes: number[] = [];
  const parts: { start: number; bytes: Uint8Array }[] = [];
  let bodyBytes = 0;
  const add = (type: ArrowType, array: ArrowArray): void => {
    nodes.push(array.length, array.nullCount);
    for (const role of bufferRoles(type)) {
      const bytes = bytesOf(array[role]);
      parts.push({ start: bodyBytes, bytes });
      bodyBytes += padded(bytes.length);
    }
    type.children?.forEach((child, index) => add(child.type, array.children[index]));
  };
  fields.forEach((column, index) => add(fieldToArrow(column).type, vectorToArrow(column, columns[index])));
  const header = batchHeader(
    length,
    nodes,
    parts.flatMap(({ start, bytes }) => [start, bytes.length]),
    bodyBytes,
  );
  const message = new Uint8Array(header.length + bodyBytes);
  message.set(header);
  for (const { start, bytes } of parts) message.set(bytes, header.length + start);
  return { message: message.buffer, headerBytes: header.length };
}

const int32s = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values));

function layoutOf({ fields: columns, options }: FileWrite): FileLayout<ArrowChunk> {
  const fields = columns.map(fieldToArrow);
  const schema = schemaMessage(fields);
  const blocks: Block[] = [];
  let offset = FILE_HEADER_BYTES + schema.length;
  return {
    start: () =>
      options.stream ? [schema] : [Buffer.from(FILE_MAGIC.padEnd(FILE_HEADER_BYTES, "\0")), schema],
    append: ({ transfer, headerSizes }) =>
      transfer.map((message, index) => {
        blocks.push({
          offset,
          headerBytes: headerSizes[index],
          bodyBytes: message.byteLength - headerSizes[index],
        });
        offset += message.byteLength;
        return new Uint8Array(message);
      }),
    end() {
      const endOfStream = int32s(CONTINUATION, 0);
      if (options.stream) return [endOfStream];
      const footer = fileFooter(fields, blocks);
      return [endOfStream, footer, int32s(footer.length), Buffer.from(FILE_MAGIC)];
    },
  };
}

/** Writes uncompressed Arrow IPC, in the file format or the stream format. */
export const arrowWriter: FormatWriter<ArrowChunk> = {
  // Arrow holds every type.
  check() {},
  encode(batches, { fields }) {
    const rows = batches.reduce((sum, { length }) => sum + length, 0);
    const encoded = (rows <= BATCH_ROWS ? [concatBatches(batches)] : batches).map((batch) =>
      encodeBatch(batch, fields),
    );
    return {
      transfer: encoded.map(({ message }) => message),
      headerSizes: encoded.map(({ headerBytes }) => headerBytes),
    };
  },
  create: layoutOf,
};
