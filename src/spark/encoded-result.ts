import { batchBytes } from "../columnar/memory.js";
import type { Batch } from "../columnar/vector.js";
import type { EncodedPiece, Encoding } from "../tables/contract.js";
import { encodeBatches } from "../tables/index.js";

/** Spark's batches are small, and each piece is a row group of a Parquet file, so they are gathered up to this. */
const PIECE = { rows: 131_072, bytes: 16 << 20 };

/** Encodes the rows that come from Spark with the local writers, on the calling thread. */
export async function* encodedResult(
  batches: AsyncIterable<Batch>,
  encoding: Encoding,
): AsyncGenerator<EncodedPiece> {
  const waiting: Batch[] = [];
  let [rows, bytes] = [0, 0];
  for await (const batch of batches) {
    waiting.push(batch);
    rows += batch.length;
    bytes += batchBytes(batch);
    if (rows < PIECE.rows && bytes < PIECE.bytes) continue;
    [rows, bytes] = [0, 0];
    yield encodeBatches(encoding, waiting.splice(0));
  }
  if (waiting.length > 0) yield encodeBatches(encoding, waiting);
}
