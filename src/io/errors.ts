import { DatasetError } from "../errors/dataset-error.js";
import { shownPath } from "./scheme.js";

const CAUSES = new Map([
  ["ENOENT", "it does not exist. Check the path"],
  ["EACCES", "permission is denied. Check the permissions of the file and its folders"],
  ["EPERM", "permission is denied. Check the permissions of the file and its folders"],
  ["ENOSPC", "the disk is full. Free some space, or write to another disk"],
  ["EDQUOT", "the disk quota is used up. Free some space, or write to another disk"],
  ["EFBIG", "the file would be larger than the system allows. Write a folder of several files instead"],
  ["EROFS", "the file system is read-only. Write to another place"],
  ["EMFILE", "the process has too many open files. Raise the limit with ulimit -n"],
  ["ENOTDIR", "a part of the path is a file, not a folder. Check the path"],
  ["EEXIST", "a part of the path is a file, not a folder. Check the path"],
  ["ELOOP", "its links go round in a circle. Remove the link that points back"],
  ["EIO", "the disk or the network failed. Check the device, and try again"],
  ["ENAMETOOLONG", "the name is too long for the file system. Use a shorter one"],
]);

/** The code of an error of the system, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** An error of the file system in the library's words. */
export function fileError(error: unknown, action: "read" | "write", path: string): DatasetError {
  if (error instanceof DatasetError) return error;
  const cause = CAUSES.get(systemCode(error) ?? "") ?? (error as Error).message;
  const readCode = systemCode(error) === "ENOENT" ? "PATH_NOT_FOUND" : "FAILED_READ_FILE";
  const code = action === "read" ? readCode : "TASK_WRITE_FAILED";
  return new DatasetError(code, `Cannot ${action} ${shownPath(path)}: ${cause}.`, { cause: error });
}

export function unreadable(path: string, reason: string, cause?: unknown): DatasetError {
  return new DatasetError(
    "FAILED_READ_FILE",
    `Cannot read ${shownPath(path)}: ${reason}`,
    cause ? { cause } : undefined,
  );
}

export function fileChanged({ path }: { readonly path: string }, how: string = "has changed"): DatasetError {
  return unreadable(
    path,
    `it ${how} since the query began. Run the query again once nothing is writing to it.`,
  );
}
