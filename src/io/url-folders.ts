import { isHttp } from "./scheme.js";

/** A URL's origin and path, as they will be asked for. The path of a key is taken as it is. */
function placeOf(url: string): [origin: string, path: string] | undefined {
  if (!isHttp(url)) {
    const [, scheme, host, path] = /^(\w+:\/\/)([^/]*)(.*)$/s.exec(url) ?? [];
    return scheme === undefined ? undefined : [scheme.toLowerCase() + host, path];
  }
  if (!URL.canParse(url)) return undefined;
  const { origin, pathname } = new URL(url);
  return [origin, pathname];
}

/** Servers differ in how often they decode a path, and in whether `\` and `;` end a name. */
function mayClimb(path: string): boolean {
  const decoded = path.replace(/%(?:25)*([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
  return decoded === path ? /(?:^|[/\\])\.\.[\s.]*(?:$|[/\\;?#\0])/.test(path) : mayClimb(decoded);
}

/** Whether a URL is `folder` or below it, however its server reads it. `folder` may be a whole origin or bucket. */
export function isBelowUrl(folder: string, url: string): boolean {
  const [outer, inner] = [placeOf(folder), placeOf(url)];
  if (!outer || !inner || outer[0] !== inner[0]) return false;
  const prefix = outer[1].replace(/\/?$/, "/");
  // A bucket may be the first name in the path of a request, so it can be climbed out of. An origin cannot.
  if (prefix === "/" && isHttp(url)) return true;
  return `${inner[1]}/`.startsWith(prefix) && !mayClimb(inner[1]);
}
