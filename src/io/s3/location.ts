import { DatasetError } from "../../errors/dataset-error.js";
import { shownPath } from "../scheme.js";

/** An object or a prefix. Its key is the URL's text as it stands: no `%`, `+`, `?` or `#` in it means anything. */
export interface Location {
  /** The URL up to and with the slash after the bucket. */
  readonly root: string;
  readonly bucket: string;
  readonly key: string;
}

export function locationOf(path: string): Location {
  const [, origin, bucket, key = ""] = /^(\w+:\/\/([\w.-]+))(?:\/(.*))?$/s.exec(path) ?? [];
  if (origin !== undefined) return { root: `${origin}/`, bucket, key };
  // What stands before an @ may be a secret, slashes and all.
  const problem = path.includes("@")
    ? "An S3 URL holds no credentials: set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE."
    : `${shownPath(path)} names no bucket. A server's address goes in AWS_ENDPOINT_URL.`;
  throw new DatasetError("INVALID_OPTIONS", `${problem} Write the path as s3://bucket/key.`);
}

/** The prefix of the keys in a folder. */
export function prefixOf(key: string): string {
  return key === "" || key.endsWith("/") ? key : `${key}/`;
}

/** The prefixes of the folders that a key lies in, the bucket first. */
export function prefixesAbove(key: string): string[] {
  return ["", ...[...key.matchAll(/\//g)].map(({ index }) => key.slice(0, index + 1))];
}

/** An object's ETag, in quotes. A server that has none leaves the time of the last change. */
export function versionOf(etag: string | undefined, modified: Date | undefined): string {
  const tag = etag?.replace(/^W\/|"/g, "");
  return tag ? `"${tag}"` : `@${Math.floor(Number(modified) / 1000)}`;
}

export function etagOf(version: string): string | undefined {
  return version.startsWith('"') ? version : undefined;
}
