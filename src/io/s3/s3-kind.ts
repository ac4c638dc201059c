import { host } from "../../host/index.js";
import type { StoreKind } from "../store.js";
import { URL_PATHS } from "../url-paths.js";
import type { S3Descriptor } from "./signed-reads.js";

let signer: string | undefined;
let openings = 0;

export const S3_STORE: StoreKind = {
  paths: URL_PATHS,
  lookup: "keys",
  isRemote: true,
  describe: () => ({ signer: (signer ??= host.threads.uniqueTag()), opening: openings++ }),
  async load(given) {
    const descriptor = given as S3Descriptor;
    return (await import("./s3-store.js")).s3Driver(descriptor, descriptor.signer === signer);
  },
};
