import type * as Grpc from "@grpc/grpc-js";
import { DatasetError } from "../../errors/dataset-error.js";
import { type Codec, createCodec } from "../protocol/codec.js";

export interface Libraries {
  readonly grpc: typeof Grpc;
  readonly codec: Codec;
}

let loaded: Libraries | undefined;

/** Loads the optional peers, which people who only run locally do not install. */
export async function loadLibraries(): Promise<Libraries> {
  if (loaded) return loaded;
  const [grpc, protobuf, descriptors] = await Promise.all([
    import("@grpc/grpc-js"),
    import("@bufbuild/protobuf"),
    import("@bufbuild/protobuf/wkt"),
  ]).catch((cause: NodeJS.ErrnoException) => {
    if (!cause.code?.endsWith("MODULE_NOT_FOUND")) throw cause;
    throw new DatasetError(
      "MISSING_DEPENDENCY",
      "Connecting to Spark needs two more packages. Run: npm install @grpc/grpc-js @bufbuild/protobuf",
      { cause },
    );
  });
  return (loaded ??= { grpc, codec: createCodec(protobuf, descriptors) });
}
