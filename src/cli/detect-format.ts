import { type InputFile, fetchRange, inputOf } from "../formats/input.js";
import { formatOfPath } from "../formats/registry.js";
import { textBlocks } from "../formats/text/text-file.js";
import { decodeLatin1 } from "../host/index.js";
import { storeAt } from "../io/registry.js";
import type { FileFormat, TableFormat } from "../plan/file-options.js";
import type { FileRequest } from "../plan/source.js";
import { listFiles } from "../tables/listing/list-files.js";
import { isDeltaTable } from "../tables/listing/table-formats.js";

const LOOKED_AT = 64;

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
  const [file] = typeof path === "string" ? await listFiles([path], signal, {}) : [await path.load(signal)];
  if (!file) return "csv";
  const named = /\.txt$/i.test(file.path) ? undefined : formatOfPath(file.path);
  if (named) return named;
  const start = await firstCharacters(inputOf(file));
  if (start.startsWith("PK\x03\x04") || start.startsWith("\xd0\xcf\x11\xe0")) return "excel";
  if (start.startsWith("PAR1")) return "parquet";
  if (start.startsWith("ARROW1") || start.startsWith("\xff\xff\xff\xff")) return "arrow";
  return /^(\xef\xbb\xbf)?\s*(\{|\[\s*[{\]])/.test(start) ? "json" : "csv";
}
