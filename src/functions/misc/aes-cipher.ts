import { type CipherGCM, type DecipherGCM, createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { DatasetError, notSupported } from "../../errors/dataset-error.js";

interface Mode {
  readonly name: "ecb" | "cbc" | "gcm";
  readonly padding: string;
  readonly vectorBytes: number;
}

const MODES: ReadonlyMap<string, Mode> = new Map([
  ["ECB", { name: "ecb", padding: "PKCS", vectorBytes: 0 }],
  ["CBC", { name: "cbc", padding: "PKCS", vectorBytes: 16 }],
  ["GCM", { name: "gcm", padding: "NONE", vectorBytes: 12 }],
]);

const TAG_BYTES = 16;
const NO_BYTES = new Uint8Array(0);

function invalid(sentence: string): DatasetError {
  return new DatasetError("INVALID_PARAMETER_VALUE", sentence);
}

function modeOf(name: string, padding: string, extra: Uint8Array): Mode {
  const mode = MODES.get(name.toUpperCase());
  if (!mode || !["DEFAULT", mode.padding].includes(padding.toUpperCase())) {
    throw notSupported(
      `AES-${name} with the padding ${padding}`,
      "Use GCM with NONE, or CBC or ECB with PKCS.",
    );
  }
  if (extra.length > 0 && mode.name !== "gcm")
    throw notSupported(`Authenticated data in AES-${name}`, "Use GCM.");
  return mode;
}

function algorithmOf(key: Uint8Array, mode: Mode): string {
  if ([16, 24, 32].includes(key.length)) return `aes-${key.length * 8}-${mode.name}`;
  throw invalid(`An AES key must have 16, 24 or 32 bytes, but this one has ${key.length}.`);
}

function vectorOf(given: Uint8Array, mode: Mode): Uint8Array {
  if (given.length === 0) return randomBytes(mode.vectorBytes);
  if (mode.vectorBytes === 0) throw notSupported("An initialization vector in AES-ECB");
  if (given.length === mode.vectorBytes) return given;
  throw invalid(`The initialization vector must have ${mode.vectorBytes} bytes, but it has ${given.length}.`);
}

/** Spark's layout: the initialization vector, the ciphertext, and in GCM the tag. */
export function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string = "GCM",
  padding: string = "DEFAULT",
  givenVector: Uint8Array = NO_BYTES,
  extra: Uint8Array = NO_BYTES,
): Uint8Array {
  const mode = modeOf(modeName, padding, extra);
  const vector = vectorOf(givenVector, mode);
  const cipher = createCipheriv(algorithmOf(key, mode), key, vector) as CipherGCM;
  if (mode.name === "gcm") cipher.setAAD(extra);
  return Buffer.concat([
    vector,
    cipher.update(input),
    cipher.final(),
    mode.name === "gcm" ? cipher.getAuthTag() : NO_BYTES,
  ]);
}

export function decrypt(
  input: Uint8Array,
  key: Uint8Array,
  modeName: string = "GCM",
  padding: string = "DEFAULT",
  extra: Uint8Array = NO_BYTES,
): Uint8Array {
  const mode = modeOf(modeName, padding, extra);
  const algorithm = algorithmOf(key, mode);
  const end = Math.max(mode.vectorBytes, input.length - (mode.name === "gcm" ? TAG_BYTES : 0));
  try {
    const options = mode.name === "gcm" ? { authTagLength: TAG_BYTES } : undefined;
    const vector = input.subarray(0, mode.vectorBytes);
    const decipher = createDecipheriv(algorithm as "aes-128-gcm", key, vector, options) as DecipherGCM;
    if (mode.name === "gcm") decipher.setAAD(extra).setAuthTag(input.subarray(end));
    return Buffer.concat([decipher.update(input.subarray(mode.vectorBytes, end)), decipher.final()]);
  } catch {
    throw invalid(
      "The value cannot be decrypted with this key and mode. Use try_aes_decrypt to get null instead.",
    );
  }
}
