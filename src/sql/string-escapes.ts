const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["0", "\0"],
  ["b", "\b"],
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["Z", "\u001A"],
  // LIKE needs to see these two with their backslash.
  ["%", "\\%"],
  ["_", "\\_"],
]);

const ESCAPE = /\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|[^])|''|""/g;

/** The value of a string literal, from what stands between its quotes. */
export function unescapeString(body: string, quote: string): string {
  const value = body.replace(ESCAPE, (whole, escape: string | undefined) => {
    if (escape === undefined) return whole[0] === quote ? quote : whole;
    if (escape.length === 1) return ESCAPES.get(escape) ?? escape;
    return String.fromCodePoint(escape.length === 3 ? parseInt(escape, 8) : parseInt(escape.slice(1), 16));
  });
  // Half a surrogate pair has no UTF-8 form, and Spark stores a question mark for it.
  return value.replace(/\p{Surrogate}/gu, "?");
}
