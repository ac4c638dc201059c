import { constants, existsSync } from "node:fs";
import { copyFile } from "node:fs/promises";
import { DatasetError } from "../../errors/dataset-error.js";
import type { EncodedPiece } from "../contract.js";
import { cannotAppend } from "../file-errors.js";
import type { FileLayout } from "../format.js";
import { statIfExists } from "../read/list-files.js";
import { type Destination, type Output, type OutputRequest, alreadyExists, appendBytes } from "./staging.js";

/** Writes one file. */
export async function fileOutput(request: OutputRequest): Promise<Output> {
  const { destination, staging, writer, encoding } = request;
  staging.create(destination, "file");
  const extending = destination.mode === "append" && (destination.existing?.size ?? 0) > 0;
  const layout = extending ? await extendCopy(request) : writer.create(encoding.write);
  await appendBytes(staging.path, layout.start());
  return {
    append: (chunks) =>
      appendBytes(
        staging.path,
        chunks.flatMap(({ chunk }) => layout.append(chunk)),
      ),
    async commit() {
      await appendBytes(staging.path, layout.end());
      if (mayReplace(destination)) await staging.replace(destination, "file");
    },
  };
}

/** An append goes to a copy, because rows cut short by a kill would spoil the file itself. */
async function extendCopy({
  destination,
  staging,
  writer,
  encoding,
}: OutputRequest): Promise<FileLayout<EncodedPiece>> {
  if (!writer.extend) {
    throw cannotAppend(
      destination.given,
      "a file of this format cannot be added to. Write to a folder instead.",
    );
  }
  const layout = await writer.extend(
    { path: destination.given, size: destination.existing!.size },
    encoding.write,
  );
  await copyFile(destination.path, staging.path, constants.COPYFILE_FICLONE);
  return layout;
}

/** Holds the mode against what another writer may have done to the path in the meantime. */
function mayReplace({ path, given, mode, existing }: Destination): boolean {
  if (mode === "ignore") return !existsSync(path);
  if (mode === "error" && existsSync(path)) throw alreadyExists(given);
  const now = statIfExists(path);
  if (mode !== "append" || (now?.ino === existing?.ino && now?.size === existing?.size)) return true;
  throw new DatasetError(
    "TASK_WRITE_FAILED",
    `Cannot append to ${given}: another writer changed it meanwhile. Append one at a time, or to a folder.`,
  );
}
