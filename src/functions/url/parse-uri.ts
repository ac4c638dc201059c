/** The raw parts of a URI under the names that `parse_url` takes. */
export type UriParts = Partial<
  Record<"PROTOCOL" | "AUTHORITY" | "USERINFO" | "HOST" | "PATH" | "QUERY" | "FILE" | "REF", string>
>;

/** Finds a character that is not unreserved, a complete escape, visible non-ASCII, or one of `allowed`. */
function illegalBesides(allowed: string): RegExp {
  return new RegExp(`[^\\w\\-.!~*'()%${allowed}\\u{a1}-\\u{10ffff}]|%(?![\\da-fA-F]{2})|\\p{Z}`, "u");
}

const ILLEGAL_ANYWHERE = illegalBesides(";/?:@&=+$,\\[\\]");
const SECTIONS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[a-zA-Z\d.-]+)(?::(\d*))?$/;
const MAX_PORT = 2 ** 31 - 1;

function isHost(host: string): boolean {
  if (host.startsWith("[")) return URL.canParse(`http://${host.replace(/%[\w.]+\]$/, "]")}`);
  const labels = host.split(".");
  if (labels.length === 4 && labels.every((label) => /^\d+$/.test(label) && Number(label) <= 255))
    return true;
  if (labels.at(-1) === "") labels.pop();
  const wellFormed = labels.every((label) => label !== "" && !label.startsWith("-") && !label.endsWith("-"));
  return wellFormed && (labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]));
}

/** An authority that is not `user@host:port` is still valid, but has no parts. */
function parseAuthority(authority: string): UriParts | undefined {
  const [, user, host, port = ""] = SERVER.exec(authority) ?? [];
  if (host !== undefined && isHost(host) && Number(port) <= MAX_PORT) {
    return ILLEGAL_ANYWHERE.test(user ?? "")
      ? undefined
      : { AUTHORITY: authority, USERINFO: user, HOST: host };
  }
  return ILLEGAL_ANYWHERE.test(authority) || /[[\]]/.test(authority) ? undefined : { AUTHORITY: authority };
}

/** Follows `java.net.URI`, which unlike `URL` takes relative references and normalizes nothing. */
export function parseUri(text: string): UriParts | undefined {
  const [, scheme, authority, path, query, fragment] = SECTIONS.exec(text) as (string | undefined)[];
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return undefined;
  const file = query === undefined ? path : `${path}?${query}`;
  if ([file, fragment].some((part) => part !== undefined && ILLEGAL_ANYWHERE.test(part))) return undefined;
  const opaque = scheme !== undefined && text[scheme.length + 1] !== "/";
  if (opaque) return file === "" ? undefined : { PROTOCOL: scheme, REF: fragment };
  if (/[[\]]/.test(path ?? "") || (authority === "" && file === "" && fragment === undefined))
    return undefined;
  const server = authority ? parseAuthority(authority) : {};
  return server && { ...server, PROTOCOL: scheme, PATH: path, QUERY: query, FILE: file, REF: fragment };
}
