import { type InputFile, fetchRange, inputOf } from "../formats/input.js";
import { formatOfPath } from "../formats/registry.js";
import { textBlocks } from "../formats/text/text-file.js";
import { decodeLatin1, joinBytes } from "../host/index.js";
import type { MemoryDescriptor } from "../io/memory/memory-store.js";
import type { StoredObject } from "../io/object-store.js";
import { storeAt } from "../io/registry.js";
import type { FileFormat, TableFormat } from "../plan/file-options.js";
import type { FileRequest } from "../plan/source.js";
import { listFiles } from "../tables/listing/list-files.js";
import { isDeltaTable } from "../tables/listing/table-formats.js";

const LOOKED_AT = 64;

/** Enough for a block of what gzip has packed. */
const KEPT_BYTES = 1 << 20;

/** Of a file that its server gives only whole, the start is enough here. */
async function keepStart(path: string, chunks: AsyncIterable<Uint8Array>): Promise<StoredObject> {
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    kept.push(chunk);
    if ((size += chunk.length) >= KEPT_BYTES) break;
  }
  const store: MemoryDescriptor = {
    scheme: "memory",
    segments: [joinBytes(kept).slice().buffer],
    file: undefined,
  };
  return { store, path, size, version: "" };
}

/** A character for each of the first bytes, or of those inside gzip. */
async function firstCharacters(file: InputFile): Promise<string> {
  const stored = decodeLatin1(await fetchRange(file, 0, LOOKED_AT));
  if (!stored.startsWith("\x1f\x8b")) return stored;
  let text = "";
  for await (const block of textBlocks({ ...file, gzip: true })) {
    text += decodeLatin1(block, 0, LOOKED_AT);
    if (text.length >= LOOKED_AT) break;
  }
  return text;
}

/** The format of a table, or of the first file that a path names: by its extension, or else by its first bytes. */
export async function detectFormat(path: FileRequest["paths"][number]): Promise<FileFormat | TableFormat> {
  if (typeof path === "string" && (await isDeltaTable(storeAt(path, {}), path))) return "delta";
  const { signal } = new AbortController();
  const [file] =
    typeof path === "string" ? await listFiles([path], signal, {}, keepStart) : [await path.load(signal)];
  if (!file) return "csv";
  const input = inputOf(file);
  const named = /\.txt$/i.test(input.name) ? undefined : formatOfPath(input.name);
  if (named) return named;
  const start = await firstCharacters(input);
  if (start.startsWith("PK\x03\x04") || start.startsWith("\xd0\xcf\x11\xe0")) return "excel";
  if (start.startsWith("PAR1")) return "parquet";
  if (start.startsWith("ARROW1") || start.startsWith("\xff\xff\xff\xff")) return "arrow";
  return /^(\xef\xbb\xbf)?\s*(\{|\[\s*[{\]])/.test(start) ? "json" : "csv";
}
