import { DatasetError } from "../errors/dataset-error.js";
import { isInFolders } from "./file/containment.js";
import type { StoreAccess } from "./object-store.js";
import { schemeOf, shownPath } from "./scheme.js";
import { isBelowUrl } from "./url-folders.js";

/** Longer than any system or server takes, and short enough to check quickly. */
const LONGEST_PATH = 32_768;

export function isAllowed({ allowedPaths }: StoreAccess, path: string, scheme: string): boolean {
  if (allowedPaths === undefined) return true;
  if (path.length > LONGEST_PATH) return false;
  if (scheme !== "file") return allowedPaths.some((folder) => isBelowUrl(folder, path));
  const folders = allowedPaths.filter((folder) => schemeOf(folder) === undefined);
  return isInFolders(folders, path);
}

/** Says neither what is there nor what is allowed, since it may be shown to whoever gave the path. */
export function notAllowed(path: string, how: string = "is"): DatasetError {
  return new DatasetError(
    "PATH_NOT_ALLOWED",
    `The path ${shownPath(path)} ${how} outside the session's allowedPaths. Use a path inside them.`,
  );
}
