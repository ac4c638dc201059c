import { DatasetError } from "../../errors/dataset-error.js";
import type { EncodedPiece } from "../../formats/contract.js";
import { cannotAppend } from "../../formats/file-errors.js";
import type { Extension } from "../../formats/format.js";
import { inputOf } from "../../formats/input.js";
import { type Output, type OutputRequest, alreadyExists } from "./output.js";

/** Writes one file. */
export async function fileOutput(request: OutputRequest): Promise<Output> {
  const { mode, staging, writer, encoding } = request;
  await staging.create("file");
  const extending = mode === "append" && (staging.existing?.size ?? 0) > 0;
  const { layout, write } = extending
    ? await extendCopy(request)
    : { layout: writer.create(encoding.write), write: encoding.write };
  const append = (pieces: readonly Uint8Array[]): Promise<void> => staging.append("", pieces);
  await append(layout.start());
  return {
    encoding: { ...encoding, write },
    async append(chunks) {
      for (const { chunk } of chunks) await append(await layout.append(chunk));
    },
    async commit() {
      await append(layout.end());
      await staging.commit(async (publisher) => {
        if (!(await mayReplace(request)) || (await publisher.replace())) return;
        // The store has found another writer's file, which came after the look.
        if (await mayReplace(request)) throw changedMeanwhile(request.given);
      });
    },
  };
}

/** An append goes to a copy, because rows cut short by a kill would spoil the file itself. */
async function extendCopy(request: OutputRequest): Promise<Extension<EncodedPiece>> {
  const { given, store, staging, writer, encoding } = request;
  if (!writer.extend)
    throw cannotAppend(given, "a file of this format cannot be added to. Write to a folder instead.");
  const file = inputOf({ ...staging.existing!, store: store.descriptor, path: given });
  try {
    const extension = await writer.extend(file, encoding.write);
    await staging.copyExisting();
    return extension;
  } catch (error) {
    // Another writer is the likelier cause, and has an error of its own.
    await mayReplace(request);
    throw error;
  }
}

/** Holds the mode against what another writer may have done to the path in the meantime. */
async function mayReplace({ given, mode, store, staging }: OutputRequest): Promise<boolean> {
  const now = await store.head(staging.destination);
  if (mode === "ignore") return !now;
  if (mode === "error" && now) throw alreadyExists(given);
  if (mode !== "append" || now?.version === staging.existing?.version) return true;
  throw changedMeanwhile(given, "append to");
}

function changedMeanwhile(path: string, action: string = "write"): DatasetError {
  return new DatasetError(
    "TASK_WRITE_FAILED",
    `Cannot ${action} ${path}: another writer changed it meanwhile. Append one at a time, or to a folder.`,
  );
}
