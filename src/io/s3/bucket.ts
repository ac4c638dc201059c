import type * as Sdk from "@aws-sdk/client-s3";
import type { RemoteOptions } from "../object-store.js";
import { mapParallel } from "../remote/parallel.js";
import { DEFAULT_TIMEOUT_MILLISECONDS, TransientError, withRetries } from "../remote/retry.js";
import { type BuiltRequest, type Clients, buildRequest, currentClients } from "./clients.js";
import {
  type Subject,
  failure,
  failureOfAnswer,
  failureOfConnection,
  isRefusal,
  unless,
} from "./failures.js";
import { etagOf, locationOf, versionOf } from "./location.js";

export const PARALLEL_REQUESTS = 16;
/** The metadata that tells which write made an object. */
export const WRITE_ID = "write-id";
const KEYS_PER_DELETE = 1000;
/** Sockets tell of silence sooner. This ends a request that trickles. */
const LONGEST_REQUEST_MILLISECONDS = 3_600_000;

export interface S3Object {
  readonly key: string;
  readonly size: number;
  readonly version: string;
  /** By the server's clock, in milliseconds. */
  readonly modified: number;
}

/** What must be at a key for a write to it to count. */
export type Condition = Pick<Sdk.PutObjectCommandInput, "IfMatch" | "IfNoneMatch">;

export interface Caller extends Subject {
  readonly remote: RemoteOptions | undefined;
  readonly signal?: AbortSignal;
}

interface SdkError extends Error {
  readonly $metadata?: { readonly httpStatusCode?: number };
  readonly $response?: { readonly statusCode?: number; readonly headers?: Record<string, string> };
}

interface Operations {
  HeadObject: [Sdk.HeadObjectCommandInput, Sdk.HeadObjectCommandOutput];
  ListObjectsV2: [Sdk.ListObjectsV2CommandInput, Sdk.ListObjectsV2CommandOutput];
  PutObject: [Sdk.PutObjectCommandInput, Sdk.PutObjectCommandOutput];
  CreateMultipartUpload: [Sdk.CreateMultipartUploadCommandInput, Sdk.CreateMultipartUploadCommandOutput];
  UploadPart: [Sdk.UploadPartCommandInput, Sdk.UploadPartCommandOutput];
  CompleteMultipartUpload: [
    Sdk.CompleteMultipartUploadCommandInput,
    Sdk.CompleteMultipartUploadCommandOutput,
  ];
  AbortMultipartUpload: [Sdk.AbortMultipartUploadCommandInput, Sdk.AbortMultipartUploadCommandOutput];
  ListMultipartUploads: [Sdk.ListMultipartUploadsCommandInput, Sdk.ListMultipartUploadsCommandOutput];
  DeleteObject: [Sdk.DeleteObjectCommandInput, Sdk.DeleteObjectCommandOutput];
  DeleteObjects: [Sdk.DeleteObjectsCommandInput, Sdk.DeleteObjectsCommandOutput];
}

type InputOf<Name extends keyof Operations> = Omit<Operations[Name][0], "Bucket">;

/** The requests to the bucket of one path. Each is retried, and fails with a `DatasetError` that names that path. */
export class Bucket {
  readonly name: string;

  constructor(
    readonly caller: Caller,
    /** Fixed, so that a write goes on with the account that it began with. */
    private readonly clients: Clients,
  ) {
    this.name = locationOf(caller.path).bucket;
  }

  static async open(caller: Caller): Promise<Bucket> {
    return new Bucket(caller, await currentClients());
  }

  /** Without a signal, for the requests that must end by themselves. */
  withSignal(signal: AbortSignal | undefined): Bucket {
    return new Bucket({ ...this.caller, signal }, this.clients);
  }

  async head(key: string): Promise<(S3Object & { readonly writeId?: string }) | undefined> {
    const found = await this.send("HeadObject", { Key: key }).catch(unless(404));
    return (
      found && {
        ...objectOf({ ...found, Key: key, Size: found.ContentLength }),
        writeId: found.Metadata?.[WRITE_ID],
      }
    );
  }

  /** One page of the keys that start with `prefix`. */
  async page(
    prefix: string,
    { most, after }: { most?: number; after?: string } = {},
  ): Promise<{ objects: S3Object[]; next: string | undefined }> {
    const page = await this.send("ListObjectsV2", {
      Prefix: prefix,
      MaxKeys: most,
      ContinuationToken: after,
      // XML has no way to hold some characters of keys.
      EncodingType: "url",
    });
    const next = page.IsTruncated ? page.NextContinuationToken : undefined;
    if (page.IsTruncated === undefined || (page.IsTruncated && (!next || next === after)))
      throw failure(this.caller, "the server's listing is incomplete. Check that it is an S3 server.");
    const decode = (key: string | undefined): string =>
      page.EncodingType === "url" ? decodeURIComponent(key!.replaceAll("+", " ")) : key!;
    return {
      objects: (page.Contents ?? []).map((listed) => objectOf({ ...listed, Key: decode(listed.Key) })),
      next,
    };
  }

  async list(prefix: string): Promise<S3Object[]> {
    const pages: S3Object[][] = [];
    for (let after: string | undefined; ;) {
      const { objects, next } = await this.page(prefix, { after });
      pages.push(objects);
      if ((after = next) === undefined) return pages.flat();
    }
  }

  /** A small object, whole. */
  text(key: string): Promise<{ text: string; version: string } | undefined> {
    return this.request(async (client, abortSignal) => {
      const command = new this.clients.sdk.GetObjectCommand({ Bucket: this.name, Key: key });
      const { Body, ETag, LastModified } = await client.send(command, { abortSignal });
      return { text: await Body!.transformToString(), version: versionOf(ETag, LastModified) };
    }).catch(unless(404));
  }

  /** A request for one version of an object, to which any thread may add a range. */
  signRead(key: string, version: string): Promise<BuiltRequest> {
    const input = { Bucket: this.name, Key: key, IfMatch: etagOf(version) };
    return this.request((client) => buildRequest(client, new this.clients.sdk.GetObjectCommand(input)));
  }

  put(input: InputOf<"PutObject">, condition: Condition = {}): Promise<boolean> {
    return holds((given) => this.send("PutObject", { ...input, ...given }), condition);
  }

  async beginUpload(input: InputOf<"CreateMultipartUpload">): Promise<string> {
    return (await this.send("CreateMultipartUpload", input)).UploadId!;
  }

  async uploadPart(input: InputOf<"UploadPart">): Promise<Sdk.CompletedPart> {
    const { ETag } = await this.send("UploadPart", input);
    return { ETag, PartNumber: input.PartNumber };
  }

  completeUpload(input: InputOf<"CompleteMultipartUpload">, condition: Condition): Promise<boolean> {
    return holds((given) => this.send("CompleteMultipartUpload", { ...input, ...given }), condition);
  }

  async abortUpload(key: string, id: string): Promise<void> {
    await this.send("AbortMultipartUpload", { Key: key, UploadId: id }).catch(unless(404));
  }

  /** The unfinished uploads below a prefix. */
  async uploads(prefix: string): Promise<Sdk.MultipartUpload[]> {
    const uploads: Sdk.MultipartUpload[] = [];
    for (let from: { KeyMarker?: string; UploadIdMarker?: string } = {}; ;) {
      const page = await this.send("ListMultipartUploads", { Prefix: prefix, ...from });
      for (const upload of page.Uploads ?? []) uploads.push(upload);
      if (!page.IsTruncated || page.NextUploadIdMarker === from.UploadIdMarker) return uploads;
      from = { KeyMarker: page.NextKeyMarker, UploadIdMarker: page.NextUploadIdMarker };
    }
  }

  async remove(key: string): Promise<void> {
    await this.send("DeleteObject", { Key: key }).catch(unless(404));
  }

  /** What a batch leaves is removed key by key: some servers take no batches, and any may throttle part of one. */
  async removeAll(keys: readonly string[]): Promise<void> {
    for (let start = 0; start < keys.length; start += KEYS_PER_DELETE) {
      const batch = keys.slice(start, start + KEYS_PER_DELETE);
      const result = await this.send("DeleteObjects", {
        Delete: { Objects: batch.map((Key) => ({ Key })), Quiet: true },
      }).catch(unless(400, 405, 501));
      const left = result ? (result.Errors ?? []).map(({ Key }) => Key!) : batch;
      await mapParallel(left, PARALLEL_REQUESTS, (key) => this.remove(key));
    }
  }

  private send<Name extends keyof Operations>(
    name: Name,
    input: InputOf<Name>,
  ): Promise<Operations[Name][1]> {
    const Command = this.clients.sdk[`${name}Command`] as new (input: object) => Sdk.HeadBucketCommand;
    return this.request((client, abortSignal) =>
      client.send(new Command({ ...input, Bucket: this.name }), { abortSignal }),
    );
  }

  private request<Result>(
    run: (client: Sdk.S3Client, signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    const { caller, clients, name } = this;
    const { retries, timeout = DEFAULT_TIMEOUT_MILLISECONDS } = caller.remote ?? {};
    const attempt = async (signal: AbortSignal, mayMove: boolean): Promise<Result> => {
      const [region, client] = [clients.regionOf(name), clients.clientFor(name, timeout)];
      await client.config.credentials().catch(() => {
        throw failure(caller, NO_CREDENTIALS);
      });
      try {
        return await run(client, signal);
      } catch (error) {
        const actual = (error as SdkError).$response?.headers?.["x-amz-bucket-region"] ?? region;
        if (!mayMove || actual === region || !/^[a-z\d-]+$/.test(actual))
          throw failureOf(caller, error as SdkError);
        clients.regions.set(name, actual);
        return attempt(signal, false);
      }
    };
    const options = { ...caller, retries, timeout: LONGEST_REQUEST_MILLISECONDS };
    return withRetries(({ signal }) => attempt(signal, true), options);
  }
}

const NO_CREDENTIALS =
  "the AWS SDK got no credentials. Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or AWS_PROFILE, " +
  "or sign in again if the profile's session has expired.";

function failureOf(subject: Subject, error: SdkError): Error {
  const status = error.$metadata?.httpStatusCode ?? error.$response?.statusCode;
  if (status === undefined) return failureOfConnection(subject, error);
  if (status < 300) return new TransientError("the server's answer was cut short, or held an error");
  return failureOfAnswer(subject, status, error.name, error.$response?.headers?.["retry-after"]);
}

function objectOf({ Key, Size, ETag, LastModified }: Sdk._Object): S3Object {
  return {
    key: Key!,
    size: Size ?? 0,
    version: versionOf(ETag, LastModified),
    modified: Number(LastModified),
  };
}

/** Whether a conditional write took place. A server that has no conditions gets it without. */
async function holds(
  write: (condition: Condition) => Promise<unknown>,
  condition: Condition,
): Promise<boolean> {
  try {
    await write(condition);
    return true;
  } catch (error) {
    if (!condition.IfMatch && !condition.IfNoneMatch) throw error;
    if (isRefusal(error, 412) || (isRefusal(error, 404) && error.s3Code === "NoSuchKey")) return false;
    if (isRefusal(error, 501)) return holds(write, {});
    throw error;
  }
}
