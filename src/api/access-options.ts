import { DatasetError } from "../errors/dataset-error.js";
import type { RemoteOptions, StoreAccess } from "../io/object-store.js";
import { storeAt } from "../io/registry.js";
import { isHttp, plainPath, schemeOf } from "../io/scheme.js";
import { isPlainObject } from "../schema/metadata.js";

/* No message here repeats a value, which may be a secret. */

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
/** These say which bytes are wanted, or belong to the connection. */
const OWN_HEADER =
  /^(range|if-.*|accept-encoding|content-length|transfer-encoding|connection|keep-alive|upgrade|expect)$/i;
const LONGEST_TIMEOUT = 2 ** 31 - 1;

function invalid(option: string, expected: string): DatasetError {
  return new DatasetError("INVALID_OPTIONS", `The option '${option}' of createSession must be ${expected}.`);
}

/** More than an origin and a path would be ignored, and so seem to limit what it does not. */
const isFolderUrl = (url: string): boolean =>
  isHttp(url) ? URL.canParse(url) && !/[?#*]|^\w+:\/\/[^/]*@/.test(url) : /^\w+:\/\/[^/@*]+(\/|$)/.test(url);

function allowedPath(given: unknown): string {
  const text = given instanceof URL || typeof given === "string" ? plainPath(String(given)) : "";
  if (text !== "" && !text.includes("\0")) {
    const scheme = schemeOf(text);
    if (scheme === undefined) return storeAt(text, {}).paths.resolve(text);
    if (scheme !== "file" && isFolderUrl(text)) return text;
  }
  throw invalid(
    "allowedPaths",
    'a list of folders, and of URLs without a login, a query or a *, such as "https://example.com/data"',
  );
}

function checkHeaders(given: unknown): RemoteOptions["headers"] {
  const byUrl = 'headers by URL, as in { "https://example.com": { Authorization: "Bearer …" } }';
  if (!isPlainObject(given)) throw invalid("remote.headers", byUrl);
  const checked = Object.entries(given).map(([url, headers]) => {
    if (!isHttp(url) || !isFolderUrl(url) || !isPlainObject(headers)) throw invalid("remote.headers", byUrl);
    for (const [name, value] of Object.entries(headers)) {
      if (!HEADER_NAME.test(name) || typeof value !== "string" || !HEADER_VALUE.test(value))
        throw invalid("remote.headers", "valid header names, each with one line of Latin-1 text");
      if (OWN_HEADER.test(name))
        throw invalid("remote.headers", `without ${name}, which the reader sets itself`);
    }
    return [url, { ...headers }];
  });
  return Object.fromEntries(checked);
}

function checkRemote(given: unknown): RemoteOptions {
  const expected = "an object with any of headers, retries and timeout";
  if (!isPlainObject(given)) throw invalid("remote", expected);
  const { headers = {}, retries, timeout, ...others } = given as RemoteOptions;
  if (Object.keys(others).length > 0) throw invalid("remote", expected);
  if (retries !== undefined && !(Number.isInteger(retries) && retries >= 0))
    throw invalid("remote.retries", "a whole number, 0 or more");
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 1 && timeout <= LONGEST_TIMEOUT))
    throw invalid("remote.timeout", `a number of milliseconds from 1 to ${LONGEST_TIMEOUT}`);
  return { headers: checkHeaders(headers), retries, timeout };
}

/** A copy, so that neither the caller's objects nor the working folder can change it later. */
export function checkAccess({
  allowedPaths,
  remote,
}: Partial<Record<keyof StoreAccess, unknown>>): StoreAccess {
  if (allowedPaths !== undefined && !Array.isArray(allowedPaths))
    throw invalid("allowedPaths", "a list of folders and URLs");
  return {
    allowedPaths: allowedPaths && Array.from(allowedPaths, allowedPath),
    remote: remote === undefined ? undefined : checkRemote(remote),
  };
}
