import { devNull } from "node:os";

export const BUCKET = "tests";
export const REGION = "us-east-1";
export const OWNER = { accessKeyId: "test-owner-id", secretAccessKey: "test-owner-secret" };
/** May list and read, but not write. */
export const READER = { accessKeyId: "test-reader-id", secretAccessKey: "test-reader-secret" };

/** Replaces all of the machine's AWS configuration, so that the SDK asks no address but this one. */
export function useTestAccount(endpoint: string, keys = OWNER): void {
  for (const name of Object.keys(process.env)) if (name.startsWith("AWS_")) delete process.env[name];
  Object.assign(process.env, {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: keys.accessKeyId,
    AWS_SECRET_ACCESS_KEY: keys.secretAccessKey,
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
  });
}
