import { host } from "../host/index.js";

/** The scheme of a path that is a URL. One letter is a drive of Windows. */
export function schemeOf(path: string): string | undefined {
  return /^(\w{2,}):\/\//.exec(path)?.[1].toLowerCase();
}

export const isHttp = (path: string): boolean => /^https?:\/\//i.test(path);

/** A path as users may be shown it. An HTTP URL loses its user info, query and fragment, which may be secret. */
export function shownPath(path: string): string {
  const scheme = schemeOf(path);
  if (scheme === undefined || scheme === "file") return path;
  if (!isHttp(path)) return path.replace(/^(\w+:\/\/)[^/]*:(?!\d+\/)[^@]*@/, "$1");
  // A password with a raw `/`, `?` or `#` makes the URL invalid, and must not show then either.
  const open = URL.canParse(path)
    ? path.replace(/^(\w+:[/\\]+)[^/\\?#]*@/, "$1")
    : path.replace(/\/\/.*@/s, "//");
  return open.replace(/[?#].*/s, "");
}

/** The path that a `file://` URL stands for. Any other text stays as it is. */
export function plainPath(path: string): string {
  if (schemeOf(path) !== "file") return path;
  try {
    return host.modules.pathOfUrl(new URL(path));
  } catch {
    return path;
  }
}
