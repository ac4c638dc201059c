/** While a file of this name and a write's id is in a folder, the files of that write are not part of it. */
export const PENDING_PREFIX = "_pending-";

/** The empty file by which Spark and its kin tell a finished folder. */
export const SUCCESS = "_SUCCESS";
