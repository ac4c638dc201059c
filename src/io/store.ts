import { DatasetError } from "../errors/dataset-error.js";
import { isAllowed, notAllowed } from "./allowed-paths.js";
import type {
  ObjectStore,
  RequestOptions,
  StoreDescriptor,
  StoreDriver,
  StoreTraits,
} from "./object-store.js";
import { shownPath } from "./scheme.js";

export interface StoreKind extends StoreTraits {
  /** What a worker needs besides, to open a store that this thread has opened. Plain data. */
  readonly describe?: () => object;
  readonly load: (descriptor: StoreDescriptor) => Promise<StoreDriver>;
}

/**
 * Every use of every store passes through here, where its path is checked before the driver sees it. `usual` is for
 * the requests that come without options of their own.
 */
export function storeOf(
  { load, peek, ...traits }: StoreKind,
  descriptor: StoreDescriptor,
  usual?: RequestOptions,
): ObjectStore {
  const { scheme, access = {} } = descriptor;
  const checked = (path: string, below: string = ""): string => {
    if (isAllowed(access, path + below, scheme)) return path;
    throw notAllowed(path);
  };
  let loading: Promise<StoreDriver> | undefined;
  const driverFor = (path: string, below?: string): Promise<StoreDriver> => {
    checked(path, below);
    return (loading ??= load(descriptor));
  };
  return {
    ...traits,
    descriptor,
    signal: usual?.signal,
    peek: peek && { head: (path) => peek.head(checked(path)), list: (folder) => peek.list(checked(folder)) },
    head: async (path, options = usual) => (await driverFor(path)).head(path, options),
    list: async (folder, options = usual) => (await driverFor(folder)).list?.(folder, options) ?? [],
    async *listPrefix(prefix, options = usual) {
      // The prefix `data` also finds `data-private`.
      yield* (await driverFor(prefix, "_")).listPrefix?.(prefix, options) ?? [];
    },
    realPath: async (path) => (await driverFor(path)).realPath?.(path) ?? traits.paths.resolve(path),
    getRanges: async (object, ranges, options = usual) =>
      (await driverFor(object.path)).getRanges(object, ranges, options),
    async stage(path, options) {
      const driver = await driverFor(path);
      if (driver.stage) return driver.stage(path, options);
      throw new DatasetError(
        "UNSUPPORTED_FEATURE",
        `Cannot write ${shownPath(path)}: ${scheme}:// URLs can only be read. ` +
          "Write to a path or an s3:// URL, or upload the bytes of toStream() yourself.",
      );
    },
  };
}
