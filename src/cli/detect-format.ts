import { fetchRange, inputOf } from "../formats/input.js";
import { formatOfPath } from "../formats/registry.js";
import { decodeLatin1 } from "../host/index.js";
import type { FileFormat } from "../plan/file-options.js";
import { listFiles } from "../tables/listing/list-files.js";

/** The format of the first file that a path names: by its extension, or else by its first bytes. */
export async function detectFormat(path: string): Promise<FileFormat> {
  const [file] = await listFiles([path], new AbortController().signal, {});
  if (!file) return "csv";
  const named = /\.txt$/i.test(file.path) ? undefined : formatOfPath(file.path);
  if (named) return named;
  const start = decodeLatin1(await fetchRange(inputOf(file), 0, 64));
  if (start.startsWith("PAR1")) return "parquet";
  if (start.startsWith("ARROW1") || start.startsWith("\xff\xff\xff\xff")) return "arrow";
  return /^(\xef\xbb\xbf)?\s*(\{|\[\s*[{\]])/.test(start) ? "json" : "csv";
}
