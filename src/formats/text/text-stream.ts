import { DatasetError } from "../../errors/dataset-error.js";
import { encodeUtf8, host } from "../../host/index.js";
import { threshold } from "../../verify/mode.js";
import { unreadable } from "../file-errors.js";
import { fetchMetadata, fetchRange } from "../input.js";
import { Runway } from "../read-ahead.js";
import type { TextFile } from "./text-file.js";

const BLOCK_BYTES = threshold("textStreamBytes", 1 << 18, 512);
const AHEAD_BYTES = 16 << 20;

/**
 * A file's text as UTF-8, a block at a time, so that memory does not depend on how far it expands.
 * Nothing is fetched ahead for a reader that wants only the `head`.
 */
export function streamText(file: TextFile, extent: "head" | "all" = "all"): AsyncIterable<Uint8Array> {
  const blocks = stored(file, extent === "head");
  const bytes = file.gzip ? inflated(file, blocks) : blocks;
  return file.encoding === undefined ? bytes : transcoded(file.name, file.encoding, bytes);
}

async function* stored(file: TextFile, isHead: boolean): AsyncGenerator<Uint8Array> {
  const runway = new Runway(file, [0, file.size], AHEAD_BYTES);
  try {
    for (let start = 0; start < file.size; start += BLOCK_BYTES) {
      if (start > 0) await host.eventLoop.nextTurn();
      if (!isHead) runway.advance(start);
      yield await (isHead ? fetchMetadata : fetchRange)(file, start, start + BLOCK_BYTES);
    }
  } finally {
    runway.close();
  }
}

async function* inflated(file: TextFile, blocks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* host.codecs.gunzipStream(blocks, BLOCK_BYTES);
  } catch (error) {
    if (error instanceof DatasetError) throw error;
    const reason = host.codecs.isTruncatedGzip(error) ? "ends early, so the file is truncated" : "is corrupt";
    throw unreadable(file.name, `its gzip data ${reason}. Copy or download it again.`, error);
  }
}

async function* transcoded(
  name: string,
  encoding: string,
  blocks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  const decode = (block?: Uint8Array): Uint8Array => {
    try {
      return encodeUtf8(decoder.decode(block, { stream: block !== undefined }));
    } catch (error) {
      throw unreadable(
        name,
        `it is truncated, or not valid ${encoding}. Name its encoding with { encoding }.`,
        error,
      );
    }
  };
  for await (const block of blocks) yield decode(block);
  decode();
}
