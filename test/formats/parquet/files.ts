import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ByteCursor } from "../../../src/formats/parquet/byte-cursor.js";
import { parseFooter } from "../../../src/formats/parquet/footer.js";
import {
  Encoding,
  type FileMetadata,
  type SchemaElement,
  fileMetadata,
  pageHeader,
} from "../../../src/formats/parquet/metadata.js";
import { encoded } from "../../../src/formats/parquet/thrift.js";

export const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** Where the pages of a file end. */
export const footerStart = (bytes: Buffer) => bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);

export function footerOf(path: string) {
  const bytes = readFileSync(path);
  return parseFooter(Uint8Array.from(bytes.subarray(footerStart(bytes), -8)));
}

/** A file of these pages, which start with the magic bytes, and this footer. */
export function fileOf(pages: Uint8Array, metadata: FileMetadata) {
  const footer = encoded(fileMetadata, metadata);
  return Buffer.concat([
    pages,
    footer,
    new Uint8Array(Uint32Array.of(footer.length).buffer),
    Buffer.from("PAR1"),
  ]);
}

/** The bytes of a file with some members of its footer replaced. */
export function withFooter(path: string, change: (footer: FileMetadata) => Partial<FileMetadata>) {
  const [bytes, footer] = [readFileSync(path), footerOf(path)];
  return fileOf(bytes.subarray(0, footerStart(bytes)), { ...footer, ...change(footer) });
}

/** The bytes of a file with nothing but its pages, and no checksums or statistics that would tell of a change in them. */
export function withoutChecksums(path: string) {
  const [bytes, footer] = [readFileSync(path), footerOf(path)];
  const pieces: Uint8Array[] = [Buffer.from("PAR1")];
  const size = () => pieces.reduce((sum, piece) => sum + piece.length, 0);
  const rowGroups = footer.rowGroups.map(({ rows, chunks }) => ({
    rows,
    chunks: chunks.map(({ metadata }) => {
      const { physical, codec, values, fullBytes, storedBytes } = metadata!;
      const start = metadata!.dictionaryOffset || metadata!.dataOffset;
      const [input, dataOffset] = [new ByteCursor(bytes.subarray(start, start + storedBytes)), size()];
      while (input.position < storedBytes) {
        const header = pageHeader.read(input, pageHeader.wire);
        pieces.push(encoded(pageHeader, { ...header, checksum: undefined }), input.take(header.storedBytes));
      }
      return {
        metadata: { physical, codec, values, fullBytes, storedBytes: size() - dataOffset, dataOffset },
      };
    }),
  }));
  return fileOf(Buffer.concat(pieces), { ...footer, rowGroups });
}

export const ENCODED_FIXTURES = ["dictionary.parquet", "delta.parquet", "split.parquet"];

/** What each of those holds. */
export const encodedRows = Array.from({ length: 150 }, (_, i) => ({
  int: i % 7 === 0 ? null : ((i * 7919) % 1000) - 500,
  long: i % 50 < 2 ? BigInt((-1) ** i) * (2n ** 63n - 1n - BigInt(i)) : BigInt(i * i),
  real: i % 5 === 0 ? null : i / 8,
  flag: i % 11 === 0 ? null : i % 40 < 25,
  text: i % 13 === 0 ? null : `név ${Math.floor(i / 3)}`,
  list: i % 9 === 0 ? null : Array.from({ length: i % 5 }, (_, j) => (j === 2 ? null : i + j)),
}));

/** A file of one column and one row group, whose pages have levels and values that are already encoded. */
export function fileOfPages(
  column: readonly SchemaElement[],
  rows: number,
  pages: readonly {
    values: number;
    bytes: readonly number[];
    levels?: number;
    encoding?: number;
    fullBytes?: number;
  }[],
  codec = 0,
) {
  const body = pages.flatMap(
    ({ values, bytes, levels = Encoding.rle, encoding = Encoding.plain, fullBytes = bytes.length }) => {
      const data = { values, encoding, definitionEncoding: levels, repetitionEncoding: levels };
      return [
        encoded(pageHeader, { type: 0, fullBytes, storedBytes: bytes.length, data }),
        Uint8Array.from(bytes),
      ];
    },
  );
  const values = pages.reduce((sum, page) => sum + page.values, 0);
  const metadata = {
    physical: column.at(-1)!.physical!,
    codec,
    values,
    fullBytes: 0,
    storedBytes: 0,
    dataOffset: 4,
  };
  return fileOf(Buffer.concat([Buffer.from("PAR1"), ...body]), {
    version: 1,
    schema: [{ name: "root", children: 1 }, ...column],
    rows,
    rowGroups: [{ rows, chunks: [{ metadata }] }],
  });
}

export const int32s = (...values: number[]) => [...new Uint8Array(Int32Array.from(values).buffer)];

/** Levels as runs of one, after their length. */
export const levels = (...values: number[]) => [
  ...int32s(2 * values.length),
  ...values.flatMap((value) => [2, value]),
];
