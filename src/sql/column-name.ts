import { column, star } from "../plan/builders.js";
import type { ColumnReference, Star } from "../plan/unresolved-expression.js";
import { errorAt } from "./syntax-error.js";

/** The argument of `col`: `*`, `t.*` or a path. Only dots and backticks are special, so spaces need no quoting. */
export function parseColumnName(text: string): ColumnReference | Star {
  if (text === "*") return star();
  return text.endsWith(".*") ? star(parseDottedName(text.slice(0, -2))) : column(parseDottedName(text));
}

export function parseDottedName(text: string): string[] {
  if (!text.includes(".") && !text.includes("`")) return [text];
  const parts: string[] = [];
  for (let start = 0; start <= text.length;) {
    const quoted = text[start] === "`";
    const end = quoted ? quotedEnd(text, start) : plainEnd(text, start);
    if (end === start || (end < text.length && text[end] !== ".")) {
      const sentence =
        "Syntax error in the column name. Put a name that has a dot or a backtick in backticks, and double each backtick in it.";
      throw errorAt(text, end, "INVALID_ATTRIBUTE_NAME_SYNTAX", sentence);
    }
    parts.push(quoted ? text.slice(start + 1, end - 1).replaceAll("``", "`") : text.slice(start, end));
    start = end + 1;
  }
  return parts;
}

function plainEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && text[end] !== "." && text[end] !== "`") end++;
  return end;
}

/** Just past the closing backtick, or `start` if there is none. */
function quotedEnd(text: string, start: number): number {
  let close = text.indexOf("`", start + 1);
  while (close >= 0 && text[close + 1] === "`") close = text.indexOf("`", close + 2);
  return close < 0 ? start : close + 1;
}
