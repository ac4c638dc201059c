import type { InputFile, MappedField } from "../../formats/format.js";
import { inParallel } from "../../formats/text/in-parallel.js";
import { unhurried } from "../../formats/unhurried.js";
import { unreadable } from "../../io/errors.js";
import type { AddFile } from "./actions.js";
import { deletionVectorUri } from "./deletion-vector.js";
import { damaged } from "./errors.js";
import { FileStatistics } from "./file-statistics.js";
import type { DataFile } from "./reader.js";
import type { Snapshot } from "./snapshot.js";

/** Finds some files of a snapshot in their stores, so that one that is gone fails a query before its first row. */
export async function findDataFiles(
  { folder, version }: Snapshot,
  files: readonly AddFile[],
  columnMapping: readonly MappedField[],
  signal: AbortSignal,
): Promise<DataFile[]> {
  const find = async (uri: string): Promise<InputFile> => {
    const file = await folder.file(uri);
    if (file) return file;
    throw unreadable(
      folder.root,
      `version ${version} needs the file ${folder.describe(uri)}, which is gone. ` +
        "VACUUM removes the files that only earlier versions need. Read a later version, or restore the file.",
    );
  };
  // One file holds the vectors of many.
  const vectorFiles = new Map<string, Promise<InputFile>>();
  const findOne = async (add: AddFile): Promise<DataFile> => {
    const file = { ...(await find(add.path)), columnMapping };
    if (file.size !== add.size)
      throw damaged(file.name, `the file has ${file.size} bytes, and the log says ${add.size}`);
    const descriptor = add.deletionVector;
    if (!descriptor) return file;
    const uri = deletionVectorUri(folder.root, descriptor);
    if (uri !== undefined && !vectorFiles.has(uri)) vectorFiles.set(uri, find(uri));
    const stored = uri === undefined ? undefined : await vectorFiles.get(uri);
    return { ...file, deletionVector: { descriptor, file: stored, fileRows: new FileStatistics(add).rows } };
  };
  await folder.expect(files.length);
  const found: DataFile[] = [];
  for await (const file of unhurried(inParallel(files, findOne), signal)) found.push(file);
  return found;
}
