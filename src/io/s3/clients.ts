import type * as Sdk from "@aws-sdk/client-s3";
import { DatasetError } from "../../errors/dataset-error.js";
import { systemCode } from "../errors.js";

export type S3Library = typeof Sdk;

/** An HTTP request as the SDK would send it. */
export interface BuiltRequest {
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly query: Readonly<Record<string, string>>;
  readonly headers: Readonly<Record<string, string>>;
}

/** Loads the optional peer. By the `try`, bundlers know that it may be absent. */
async function loadLibrary(): Promise<S3Library> {
  try {
    return await import("@aws-sdk/client-s3");
  } catch (cause) {
    if (!systemCode(cause)?.endsWith("MODULE_NOT_FOUND")) throw cause;
    throw new DatasetError(
      "MISSING_DEPENDENCY",
      "Reading and writing s3:// paths needs the AWS SDK. Run: npm install @aws-sdk/client-s3",
      { cause },
    );
  }
}

/** Has the SDK build and sign a request, and sends nothing. */
export async function buildRequest(
  client: Sdk.S3Client,
  command: Sdk.GetObjectCommand,
): Promise<BuiltRequest> {
  let built: unknown;
  command.middlewareStack.add(
    () =>
      async ({ request }) => {
        built = request;
        return { output: { $metadata: {} }, response: { statusCode: 200, headers: {} } };
      },
    { step: "deserialize", priority: "high" },
  );
  await client.send(command);
  return built as BuiltRequest;
}

const DEFAULT_REGION = "us-east-1";
const AWS_HOST = /\.(?:amazonaws\.com(?:\.cn)?|amazonaws\.eu|api\.aws)$/;

/** The SDK's clients for one state of its environment variables. */
export class Clients {
  /** Where the buckets are that have said that they are not in the configured region. */
  readonly regions: Map<string, string> = new Map();
  private readonly made = new Map<string, Sdk.S3Client>();

  constructor(
    readonly sdk: S3Library,
    private readonly region: string,
    private readonly forcePathStyle: boolean,
  ) {}

  regionOf(bucket: string): string {
    return this.regions.get(bucket) ?? this.region;
  }

  /** `timeout` is for silence on a socket, so that an upload that is slow but moving goes on. */
  clientFor(bucket: string, timeout: number): Sdk.S3Client {
    const { sdk, made, forcePathStyle } = this;
    const region = this.regionOf(bucket);
    const key = `${region} ${timeout}`;
    // Callers limit their requests, and a wait for a free socket would count as one for the server.
    const agent = { maxSockets: Infinity };
    const timeouts = { connectionTimeout: timeout, socketTimeout: timeout };
    const client =
      made.get(key) ??
      new sdk.S3Client({
        region,
        forcePathStyle,
        // Retries are made as for every remote store.
        maxAttempts: 1,
        requestHandler: { ...timeouts, httpAgent: agent, httpsAgent: agent },
        // Many servers lack the newer checksums, and the signature covers each body's SHA-256.
        ...(!process.env.AWS_REQUEST_CHECKSUM_CALCULATION && { requestChecksumCalculation: "WHEN_REQUIRED" }),
        responseChecksumValidation: "WHEN_REQUIRED",
        // Without a logger, the SDK prints notes on failed uploads that are about to be retried.
        logger: { debug() {}, info() {}, warn() {}, error() {} },
      });
    made.set(key, client);
    return client;
  }
}

/** The endpoint may come from several variables or a profile, so the SDK is asked where it would send a request. */
async function configure(): Promise<Clients> {
  const sdk = await loadLibrary();
  try {
    const region = await new sdk.S3Client({}).config.region().catch((error: Error) => {
      if (error.message === "Region is missing") return DEFAULT_REGION;
      throw error;
    });
    const probe = new sdk.S3Client({ region, credentials: { accessKeyId: "none", secretAccessKey: "none" } });
    const { hostname } = await buildRequest(probe, new sdk.GetObjectCommand({ Bucket: "any", Key: "any" }));
    const asked = process.env.AWS_S3_FORCE_PATH_STYLE;
    return new Clients(sdk, region, asked ? asked === "true" : !AWS_HOST.test(hostname));
  } catch {
    throw new DatasetError(
      "INVALID_OPTIONS",
      "The AWS SDK cannot make a request from its configuration. Check AWS_REGION, and that AWS_ENDPOINT_URL " +
        "is a URL such as http://localhost:9000, or the same settings of the profile.",
    );
  }
}

let current: { readonly environment: string; readonly clients: Promise<Clients> } | undefined;

/** A client keeps the configuration that it first found, so there are new ones once a variable has changed. */
export function currentClients(): Promise<Clients> {
  const names = Object.keys(process.env).filter((name) => name.startsWith("AWS_"));
  const environment = JSON.stringify(names.map((name) => [name, process.env[name]]));
  if (current?.environment !== environment) {
    const clients = configure();
    current = { environment, clients };
    clients.catch(() => (current = undefined));
  }
  return current.clients;
}
