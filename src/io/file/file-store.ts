import type { Entry, StoreDriver, StoreTraits } from "../object-store.js";
import { FileReader } from "./file-reader.js";
import { PATHS, entryOf, namesIn, realPath, statIfExists } from "./file-system.js";

function head(path: string): Entry | undefined {
  const stats = statIfExists(path);
  return stats && entryOf(stats);
}

/** This machine's files. Reads block, because a trip through Node's thread pool costs more than most of them. */
export const fileDriver: StoreDriver = {
  head: async (path) => head(path),
  list: async (folder) => namesIn(folder),
  realPath: async (path) => realPath(path),
  async getRanges(object, ranges) {
    const reader = new FileReader(object);
    try {
      for (const range of ranges) reader.read(range);
    } finally {
      reader.close();
    }
  },
  stage: async (path, { overwrite }) => (await import("./staging.js")).stage(path, overwrite),
};

export const FILE_TRAITS: StoreTraits = {
  paths: PATHS,
  lookup: "folders",
  isRemote: false,
  peek: { head, list: namesIn },
};
