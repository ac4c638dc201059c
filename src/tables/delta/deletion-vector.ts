import { excerpt } from "../../formats/file-errors.js";
import { type InputFile, fetchRange } from "../../formats/input.js";
import { pageChecksum } from "../../formats/parquet/checksum.js";
import type { DeletionVectorDescriptor } from "./actions.js";
import { damaged } from "./errors.js";
import { refusal } from "./protocol.js";
import { RowSet } from "./roaring.js";
import { decodeZ85 } from "./z85.js";

/** The rows of a data file that are no longer in the table. Plain data. */
export interface DeletionVector {
  readonly descriptor: DeletionVectorDescriptor;
  /** The file that holds it, unless it is inline. */
  readonly file: InputFile | undefined;
  /** How many rows the data file has, if the log says. */
  readonly fileRows: number | undefined;
}

const UUID_CHARACTERS = 20;
const FILE_VERSION = 1;

/** The URI of the file that holds a vector, unless it is inline. */
export function deletionVectorUri(root: string, descriptor: DeletionVectorDescriptor): string | undefined {
  const { storageType, pathOrInlineDv: text } = descriptor;
  if (storageType === "i") return undefined;
  if (storageType === "p") return text;
  if (storageType !== "u")
    throw refusal(root, `the storage type ${excerpt(storageType)} of deletion vectors`);
  try {
    const bytes = decodeZ85(text.slice(-UUID_CHARACTERS).padStart(UUID_CHARACTERS));
    const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    const name = `deletion_vector_${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-")}.bin`;
    const prefix = text.slice(0, -UUID_CHARACTERS).split("/").filter(Boolean);
    return [...prefix.map(encodeURIComponent), name].join("/");
  } catch {
    throw damaged(root, `${excerpt(text)} does not name a deletion vector`);
  }
}

/** The splits of a large file come one after another, and each needs all of its vector. */
let last: { readonly key: string; readonly rows: RowSet } | undefined;

export async function loadDeletedRows(vector: DeletionVector, dataFile: string): Promise<RowSet> {
  const { descriptor, file, fileRows = Infinity } = vector;
  const key = JSON.stringify(vector);
  if (last?.key === key) return last.rows;
  try {
    const rows = new RowSet(
      file
        ? await storedBytes(file, descriptor)
        : decodeZ85(descriptor.pathOrInlineDv).subarray(0, descriptor.sizeInBytes),
    );
    if (rows.size !== descriptor.cardinality)
      throw new RangeError(`it has ${rows.size} rows, and the log says ${descriptor.cardinality}`);
    if (rows.last >= fileRows) throw new RangeError("it has a row that the file does not");
    last = { key, rows };
    return rows;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const place = file ? `its deletion vector in ${file.name}` : "its inline deletion vector";
    throw damaged(dataFile, `${place} cannot be used, as ${error.message}`);
  }
}

/** A file has a byte for its version, and then each vector between its size and its checksum. */
async function storedBytes(
  file: InputFile,
  { offset, sizeInBytes }: DeletionVectorDescriptor,
): Promise<Uint8Array> {
  const start = offset || 1;
  const end = start + 4 + sizeInBytes + 4;
  if (end > file.size) throw new RangeError("it is cut short");
  const [[version], bytes] = await Promise.all([fetchRange(file, 0, 1), fetchRange(file, start, end)]);
  if (version !== FILE_VERSION) throw new RangeError(`its file is of the unknown version ${version}`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (view.getUint32(0) !== sizeInBytes) throw new RangeError("its size is not the one in the log");
  const bitmap = bytes.subarray(4, 4 + sizeInBytes);
  if (pageChecksum(bitmap) !== view.getInt32(4 + sizeInBytes)) throw new RangeError("its checksum is wrong");
  return bitmap;
}
