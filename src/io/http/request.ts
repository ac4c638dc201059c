import { DatasetError } from "../../errors/dataset-error.js";
import { isAllowed, notAllowed } from "../allowed-paths.js";
import { systemCode, unreadable } from "../errors.js";
import type { StoreAccess } from "../object-store.js";
import { TransientError, isTransientStatus } from "../remote/retry.js";
import { isHttp, shownPath } from "../scheme.js";
import { isBelowUrl } from "../url-folders.js";

/* No error from here has a cause, or any text that a server or `fetch` wrote: those may repeat the secrets. */

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/**
 * The answer to a GET, at the end of its redirects. They are followed here and not by `fetch`, so that each is
 * checked first, and gets only the headers that are meant for it.
 */
export async function get(
  path: string,
  headers: Readonly<Record<string, string>>,
  access: StoreAccess,
  signal: AbortSignal,
): Promise<Response> {
  if (!URL.canParse(path))
    throw unreadable(path, "it is not a valid URL. Percent-encode its special characters.");
  let url = new URL(path);
  let login = loginOf(url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    url.username = url.password = "";
    const sent = new Headers();
    for (const [name, value] of [
      ...headersFor(url.href, access),
      ...Object.entries({ ...login, ...headers }),
    ])
      sent.set(name, value);
    const response = await fetch(url, { headers: sent, redirect: "manual", signal }).catch((error: Error) => {
      throw connectionFailure(path, error);
    });
    const { status } = response;
    if (isTransientStatus(status))
      throw new TransientError(`the server answered ${status}`, response.headers.get("retry-after"));
    if (!REDIRECTS.includes(status)) return response;
    await response.body?.cancel().catch(() => {});
    const location = response.headers.get("location");
    const next = location !== null && URL.canParse(location, url.href) ? new URL(location, url) : undefined;
    if (!next || !isHttp(next.href))
      throw unreadable(path, "it redirects to no http:// or https:// URL. Check the URL.");
    if (!isAllowed(access, next.href, "http")) throw notAllowed(path, "redirects to a place");
    if (next.origin !== url.origin) login = {};
    url = next;
  }
  throw unreadable(path, `it redirects more than ${MOST_REDIRECTS} times. Check the URL.`);
}

/** Those of the innermost folder come last, and so win. */
function headersFor(url: string, { remote }: StoreAccess): [string, string][] {
  return Object.entries(remote?.headers ?? {})
    .filter(([folder]) => isBelowUrl(folder, url))
    .sort(([one], [other]) => one.length - other.length)
    .flatMap(([, headers]) => Object.entries(headers));
}

/** `URL` has percent-encoded all but ASCII, so each character stands for one byte. */
function loginOf({ username, password }: URL): Record<string, string> {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}

function connectionFailure(path: string, { cause }: Error): Error {
  const code = /^[A-Z][A-Z\d_]+$/.exec(systemCode(cause) ?? "")?.[0];
  if (code === "ENOTFOUND") return unreadable(path, "its host is not known. Check the URL.");
  if (code && /CERT|SSL|TLS|SIGNATURE/.test(code))
    return unreadable(
      path,
      `no secure connection could be made (${code}). Check the scheme and the server's certificate.`,
    );
  if ((cause as Error | undefined)?.message === "bad port")
    return unreadable(path, "fetch refuses its port. Serve it on another.");
  return new TransientError(code ? `the connection failed (${code})` : "the connection failed");
}

/** The error for an answer that is neither the file nor a reason to ask again. */
export function refusal(path: string, status: number): DatasetError {
  if (status === 404 || status === 410)
    return new DatasetError(
      "PATH_NOT_FOUND",
      `The URL ${shownPath(path)} does not exist: the server answered ${status}. Check it.`,
    );
  return unreadable(
    path,
    status === 401 || status === 403
      ? `access is denied (${status}). Give credentials in the session's option remote.headers, or a signed URL that has not expired.`
      : `the server answered ${status}. Check the URL.`,
  );
}
