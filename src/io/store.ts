import { DatasetError } from "../errors/dataset-error.js";
import type { ObjectStore, StoreDescriptor, StoreDriver, StoreTraits } from "./object-store.js";
import { shownPath } from "./scheme.js";

export interface StoreKind extends StoreTraits {
  readonly load: (descriptor: StoreDescriptor) => Promise<StoreDriver>;
}

/** Every use of every store passes through here. */
export function storeOf({ load, ...traits }: StoreKind, descriptor: StoreDescriptor): ObjectStore {
  let loading: Promise<StoreDriver> | undefined;
  const driverFor = (_path: string): Promise<StoreDriver> => (loading ??= load(descriptor));
  return {
    ...traits,
    descriptor,
    head: async (path, options) => (await driverFor(path)).head(path, options),
    list: async (folder, options) => (await driverFor(folder)).list?.(folder, options) ?? [],
    async *listPrefix(prefix, options) {
      yield* (await driverFor(prefix)).listPrefix?.(prefix, options) ?? [];
    },
    realPath: async (path) => (await driverFor(path)).realPath?.(path) ?? traits.paths.resolve(path),
    getRanges: async (object, ranges, options) =>
      (await driverFor(object.path)).getRanges(object, ranges, options),
    async stage(path, options) {
      const driver = await driverFor(path);
      if (driver.stage) return driver.stage(path, options);
      throw new DatasetError(
        "UNSUPPORTED_FEATURE",
        `Cannot write ${shownPath(path)}: ${descriptor.scheme}:// URLs can only be read. ` +
          "Write to a path or an s3:// URL, or upload the bytes of toStream() yourself.",
      );
    },
  };
}
