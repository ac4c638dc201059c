import type { EncodedPiece } from "../../formats/contract.js";
import { recycle } from "../../formats/portable-bytes.js";
import { FORMATS } from "../../formats/registry.js";
import type { WriteTarget } from "../../plan/file-options.js";
import type { Settings } from "../../plan/settings.js";
import type { Field } from "../../schema/data-type.js";
import type { Encoding } from "../contract.js";
import { encodingOf } from "./begin-write.js";
import type { FilePiece } from "./encode-piece.js";

/**
 * The bytes of one file that is stored nowhere, each valid until the next are asked for. `encode` is to give the rows,
 * in order, encoded as it is told.
 */
export async function* fileBytes(
  target: Omit<WriteTarget, "path">,
  fields: readonly Field[],
  settings: Settings,
  encode: (encoding: Encoding) => AsyncIterable<EncodedPiece>,
): AsyncGenerator<Uint8Array> {
  const encoding = encodingOf({ ...target, path: "" }, fields, settings);
  const writer = await FORMATS[target.format].writer();
  writer.check(encoding.write);
  const layout = writer.create(encoding.write);
  // The start waits for the first rows, so that a query that fails early has given nothing.
  const start = [...layout.start()];
  for await (const piece of encode(encoding)) {
    for (const { chunk } of (piece as FilePiece).chunks)
      yield* [...start.splice(0), ...(await layout.append(chunk))];
    recycle(piece);
  }
  yield* [...start, ...layout.end()];
}
