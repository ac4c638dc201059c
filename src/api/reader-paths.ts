import type { Backend } from "../backend/backend.js";
import { host } from "../host/index.js";
import { ByteSource, holderOf } from "../io/memory/index.js";
import type { FileRequest } from "../plan/source.js";
import { printable } from "../schema/describe-value.js";
import { invalidArgument } from "./arguments.js";
import { DatasetCore } from "./dataset/core.js";

/** Node's typings say that a stream may give text, which is found out only when it is read. */
type NodeStream = AsyncIterable<Uint8Array | string> & { pause(): unknown };

/** The content of one file: at hand, in a `Blob`, a `File` or a `Response`, or as a web or Node stream. */
export type Bytes =
  | Uint8Array
  | ArrayBufferLike
  | Blob
  | Response
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>
  | NodeStream;

const isPath = (path: unknown): path is string =>
  typeof path === "string" && path !== "" && !path.includes("\0");

/** A path as text. A `file:` URL becomes its path; any other is left for the backend to understand. */
export function requirePath(method: string, path: unknown): string {
  if (path instanceof URL) return path.protocol === "file:" ? host.modules.pathOfUrl(path) : path.href;
  if (isPath(path)) return path;
  throw invalidArgument(method, "a path", path);
}

/** What a reader is to read. Streams are taken over here, and are pulled only by an action. */
export function requirePaths(method: string, paths: unknown, backend: Backend): FileRequest["paths"] {
  const list: unknown[] = Array.isArray(paths) && paths.length > 0 ? paths : [paths];
  const checked = Array.from(list, (path) => {
    if (typeof path !== "object" || path instanceof URL) return requirePath(method, path);
    // The command line makes its own, to read standard input more than once.
    if (path instanceof ByteSource) return path;
    const holder = path instanceof DatasetCore ? undefined : holderOf(path);
    if (holder) return holder;
    throw invalidArgument(method, "a path, or a Uint8Array, Blob, Response or stream", path);
  });
  const taken: (string | ByteSource)[] = [];
  try {
    for (const [index, item] of checked.entries()) {
      if (typeof item === "string" || item instanceof ByteSource) taken.push(item);
      else {
        const room = backend.reserveSpool();
        const name = printable(item.name ?? `<${item.kind}${list.length > 1 ? ` ${index + 1}` : ""}>`);
        taken.push(new ByteSource(name, item.take(name), room));
      }
    }
    return taken;
  } catch (error) {
    releaseBytes(taken);
    throw error;
  }
}

/** Lets go of what a reader has taken over, when no Dataset comes of it. */
export function releaseBytes(paths: FileRequest["paths"]): void {
  for (const path of paths) if (typeof path !== "string") path.release();
}
