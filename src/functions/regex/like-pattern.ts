import { DatasetError } from "../../errors/dataset-error.js";
import { widthAt, widthBefore } from "../string/code-points.js";

/** What lies between two `%`: literal pieces, with one `_` between each and the next. */
type Segment = readonly string[];

/** The segments of a pattern, or what is wrong with it. */
export function parseLike(pattern: string, escape: string): Segment[] | string {
  const segments: string[][] = [[""]];
  let escaped = false;
  for (const character of pattern) {
    const pieces = segments[segments.length - 1];
    if (escaped) {
      if (character !== "%" && character !== "_" && character !== escape) {
        return `has the escape character before ${JSON.stringify(character)}`;
      }
      pieces[pieces.length - 1] += character;
      escaped = false;
    } else if (character === escape) escaped = true;
    else if (character === "%") segments.push([""]);
    else if (character === "_") pieces.push("");
    else pieces[pieces.length - 1] += character;
  }
  return escaped ? "ends with the escape character" : segments;
}

/**
 * The literal pieces between the `%`s of a pattern, empty ones included: `a%` gives `["a", ""]`, and a pattern
 * without `%` gives one piece. `undefined` if the pattern has a `_` or is invalid.
 */
export function likeSegments(pattern: string, escape: string): string[] | undefined {
  const segments = parseLike(pattern, escape);
  if (typeof segments === "string" || segments.some((pieces) => pieces.length > 1)) return undefined;
  return segments.map(([piece]) => piece);
}

/** Where a segment that starts at `start` ends, or -1 if it does not match there. */
function matchForwards(text: string, pieces: Segment, start: number): number {
  let offset = start;
  for (let index = 0; index < pieces.length; index++) {
    if (index > 0) offset += widthAt(text, offset);
    if (offset > text.length || !text.startsWith(pieces[index], offset)) return -1;
    offset += pieces[index].length;
  }
  return offset;
}

/** Where a segment that ends the text starts, or -1 if it does not match there. */
function matchBackwards(text: string, pieces: Segment): number {
  let offset = text.length;
  for (let index = pieces.length - 1; index >= 0; index--) {
    if (offset < 0 || !text.endsWith(pieces[index], offset)) return -1;
    offset -= pieces[index].length;
    if (index > 0) offset -= widthBefore(text, offset);
  }
  return offset;
}

/** Where the first match of a segment at or after `from` ends, or -1. */
function findSegment(text: string, pieces: Segment, from: number): number {
  for (let start = from; start <= text.length; start += widthAt(text, start)) {
    start = text.indexOf(pieces[0], start);
    if (start < 0) return -1;
    const end = pieces.length === 1 ? start + pieces[0].length : matchForwards(text, pieces, start);
    if (end >= 0) return end;
  }
  return -1;
}

/** A segment has a fixed length, so its first match is always the best one and nothing is tried twice. */
export function likeMatcher(pattern: string, escape: string): (text: string) => boolean {
  const segments = parseLike(pattern, escape);
  if (typeof segments === "string") {
    throw new DatasetError(
      "INVALID_FORMAT",
      `The LIKE pattern ${JSON.stringify(pattern)} ${segments}. It may only come before %, _ or itself.`,
    );
  }
  const first = segments[0];
  if (segments.length === 1) return (text) => matchForwards(text, first, 0) === text.length;
  const middle = segments.slice(1, -1);
  const last = segments[segments.length - 1];
  return (text) => {
    let offset = matchForwards(text, first, 0);
    for (let index = 0; index < middle.length && offset >= 0; index++) {
      offset = findSegment(text, middle[index], offset);
    }
    return offset >= 0 && matchBackwards(text, last) >= offset;
  };
}
