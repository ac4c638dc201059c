/** The scheme of a path that is a URL. One letter is a drive of Windows. */
export function schemeOf(path: string): string | undefined {
  return /^(\w{2,}):\/\//.exec(path)?.[1].toLowerCase();
}

/** A path as users may be shown it. An HTTP URL loses its user info, query and fragment, which may be secret. */
export function shownPath(path: string): string {
  const scheme = schemeOf(path);
  if (scheme === undefined || scheme === "file") return path;
  if (scheme !== "http" && scheme !== "https") return path.replace(/^(\w+:\/\/)[^/]*:[^/]*@/, "$1");
  // A password with a raw `/`, `?` or `#` makes the URL invalid, and must not show then either.
  const open = URL.canParse(path)
    ? path.replace(/^(\w+:[/\\]+)[^/\\?#]*@/, "$1")
    : path.replace(/\/\/.*@/s, "//");
  return open.replace(/[?#].*/s, "");
}
