import { DatasetError } from "../../errors/dataset-error.js";
import { hasSurrogates } from "../string/code-points.js";
import { type Pattern, nextMatch } from "./compile-pattern.js";

/** Plain text, or the number of the group whose text goes there. */
type Piece = string | number;

const MAX_NATIVE_GROUP = 99;

/** A number takes a further digit only while that still names a group. */
function groupReference(digits: string, groupCount: number): Piece[] | undefined {
  let length = 1;
  while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
  const group = Number(digits.slice(0, length));
  return group > groupCount ? undefined : [group, digits.slice(length)];
}

/** The pieces of a Java replacement string, or `undefined` if it is not valid for the pattern. */
function parseReplacement(replacement: string, pattern: Pattern): Piece[] | undefined {
  const pieces: Piece[] = [];
  for (const [token, escaped, digits, name] of replacement.matchAll(
    /\\(.)|\$(\d+)|\$\{(\w+)\}|[^\\$]+|./gsu,
  )) {
    if (token === "$" || token === "\\") return undefined;
    const group = name === undefined ? digits : pattern.groupNames.get(name)?.toString();
    const parsed = token[0] === "$" ? group && groupReference(group, pattern.groupCount) : [escaped ?? token];
    if (!parsed) return undefined;
    pieces.push(...parsed);
  }
  return pieces;
}

function nativeTemplate(pieces: readonly Piece[]): string {
  const spell = (piece: Piece): string => {
    if (typeof piece === "string") return piece.split("$").join("$$");
    return piece === 0 ? "$&" : `$${String(piece).padStart(2, "0")}`;
  };
  return pieces.map(spell).join("");
}

function replaceMatches(text: string, pattern: Pattern, pieces: readonly Piece[]): string {
  let result = "";
  let copied = 0;
  for (let match = pattern.find(text, 0); match; match = nextMatch(pattern, text, match)) {
    result += text.slice(copied, match.index);
    for (const piece of pieces) result += typeof piece === "string" ? piece : (match[piece] ?? "");
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

/** Replaces every match. As in Java, a faulty replacement is only an error once something matches. */
export function replacer(pattern: Pattern, replacement: string): (text: string) => string {
  const pieces = parseReplacement(replacement, pattern);
  if (!pieces) {
    return (text) => {
      if (!pattern.find(text, 0)) return text;
      throw new DatasetError(
        "INVALID_REGEXP_REPLACE",
        `The replacement ${JSON.stringify(replacement)} of regexp_replace ends with a backslash, or has a $ that names no group of the pattern. Write \\$ for a dollar sign and \\\\ for a backslash.`,
      );
    };
  }
  const native = pattern.groupCount <= MAX_NATIVE_GROUP ? pattern.native : undefined;
  const template = nativeTemplate(pieces);
  return (text) =>
    native && !hasSurrogates(text) ? text.replace(native, template) : replaceMatches(text, pattern, pieces);
}
