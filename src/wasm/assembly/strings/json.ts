import { DONE, MISSED, NULL } from "../outcomes";
import { In, Out, get, set } from "../parameters";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  FALS_WORD,
  LF,
  LOWER_E,
  MINUS,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  PLUS,
  POINT,
  QUOTE,
  SPACE,
  TAB,
  TRUE_WORD,
  ZERO,
  byteAt,
  escapedUnit,
  unescaped,
} from "../text/bytes";
import { append, baseOf, hasAt, startOf } from "./texts";

/*
 * Reads strict JSON along a path. A document that is anything else is missed, so that the general parser alone
 * says what is malformed. The functions that pass over something give the position after it, or 0.
 */

const MOST_DEPTH = 48;
/** A step is where its name is and how long, or an index and this. */
const INDEX = -1;
const OFF_PATH = -1;

let end = 0;
let path: usize = 0;
let pathNames: usize = 0;
let pathLength = 0;
let takesLast = false;
let matchStart = 0;
let matchEnd = 0;
let hasEscapes = false;

function skipBlanks(at: i32): i32 {
  for (; byteAt(at) <= SPACE && at < end; at++) {
    const byte = byteAt(at);
    if (byte != SPACE && byte != LF && byte != TAB && byte != CR) break;
  }
  return at;
}

function nextMark(at: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    for (; at < end; at += 16) {
      const block = v128.load(at);
      const marks = i8x16.bitmask(
        v128.or(i8x16.eq(block, i8x16.splat(<i8>QUOTE)), i8x16.eq(block, i8x16.splat(<i8>BACKSLASH))),
      );
      if (marks != 0) return at + ctz(marks);
    }
  }
  while (at < end && byteAt(at) != QUOTE && byteAt(at) != BACKSLASH) at++;
  return at;
}

function skipString(at: i32): i32 {
  hasEscapes = false;
  for (at = nextMark(at + 1); at < end; at = nextMark(at + 2)) {
    if (byteAt(at) == QUOTE) return at + 1;
    hasEscapes = true;
    if (unescaped(byteAt(at + 1)) == 0 && escapedUnit(at) < 0) break;
  }
  return 0;
}

function skipDigits(from: i32): i32 {
  let at = from;
  while (at < end && <u32>(byteAt(at) - ZERO) < 10) at++;
  return at == from ? 0 : at;
}

function skipNumber(start: i32): i32 {
  const first = start + <i32>(byteAt(start) == MINUS);
  let at = skipDigits(first);
  if (at == 0 || (at - first > 1 && byteAt(first) == ZERO)) return 0;
  if (at < end && byteAt(at) == POINT) at = skipDigits(at + 1);
  if (at == 0 || at == end || (byteAt(at) | 32) != LOWER_E) return at;
  return skipDigits(at + 1 + <i32>(byteAt(at + 1) == PLUS || byteAt(at + 1) == MINUS));
}

function skipScalar(at: i32): i32 {
  if (byteAt(at) == QUOTE) return skipString(at);
  const word = load<i32>(at);
  if (word == TRUE_WORD || word == NULL_WORD) return at + 4;
  return word == FALS_WORD && byteAt(at + 4) == LOWER_E ? at + 5 : skipNumber(at);
}

/** Passes over an object or an array, which `step` steps of the path lead to, and notes what the rest leads to. */
function skipMembers(at: i32, depth: i32, step: i32): i32 {
  const isObject = byteAt(at) == OPEN_BRACE;
  const closing = isObject ? CLOSE_BRACE : CLOSE_BRACKET;
  const isOnPath = <u32>step < <u32>pathLength;
  const sought = isOnPath ? get<i32>(path, 2 * step) : -1;
  const size = isOnPath ? get<i32>(path, 2 * step + 1) : -2;
  at = skipBlanks(at + 1);
  if (at >= end || depth == MOST_DEPTH) return 0;
  if (byteAt(at) == closing) return at + 1;
  for (let index = 0; at < end; index++) {
    let follows = size == INDEX && index == sought;
    if (isObject) {
      const name = at + 1;
      if (byteAt(at) != QUOTE || (at = skipString(at)) == 0 || (hasEscapes && isOnPath)) return 0;
      follows = at - 1 - name == size && hasAt(name, pathNames + sought, size);
      at = skipBlanks(at);
      if (at >= end || byteAt(at) != COLON) return 0;
      at = skipBlanks(at + 1);
      follows = follows && load<i32>(at) != NULL_WORD;
    }
    const start = at;
    if ((byteAt(at) | 32) == OPEN_BRACE) at = skipMembers(at, depth + 1, follows ? step + 1 : OFF_PATH);
    else at = skipScalar(at);
    if (at == 0) return 0;
    if (follows && step + 1 == pathLength && (takesLast || matchStart == 0)) {
      matchStart = start;
      matchEnd = at;
    }
    at = skipBlanks(at);
    if (at >= end) return 0;
    if (byteAt(at) != COMMA) return byteAt(at) == closing ? at + 1 : 0;
    at = skipBlanks(at + 1);
  }
  return 0;
}

function putCodePoint(to: usize, code: i32): usize {
  const size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (let at = size - 1; at > 0; at--, code >>= 6) store<u8>(to + at, 0x80 | (code & 0x3f));
  store<u8>(to, size == 1 ? code : (0xf00 >> size) | code);
  return to + size;
}

function appendUnescaped(to: usize, at: i32): usize {
  while (true) {
    const mark = nextMark(at);
    to = append(to, at, mark);
    if (byteAt(mark) == QUOTE) return to;
    let code = escapedUnit(mark);
    at = mark + (code < 0 ? 2 : 6);
    if (code < 0) code = unescaped(byteAt(mark + 1));
    if (code >> 11 == 0x1b) {
      const low = escapedUnit(at);
      if (code >= 0xdc00 || low >> 10 != 0x37) return 0;
      code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
      at += 6;
    }
    to = putCodePoint(to, code);
  }
}

/** Spark rewrites a fraction as a double. That leaves a short one from 0.001 to 10^7 as it is, but for its last zeros. */
function appendNumber(to: usize, start: i32, stop: i32): usize {
  const first = start + <i32>(byteAt(start) == MINUS);
  const point = skipDigits(first);
  if (point == stop) return append(to, start, stop);
  if (byteAt(point) != POINT || skipDigits(point + 1) != stop) return 0;
  while (stop > point + 2 && byteAt(stop - 1) == ZERO) stop--;
  const isTiny = stop - first > 5 && load<i32>(first) == 0x30302e30 && byteAt(first + 4) == ZERO;
  return isTiny || point - first > 7 || stop - first > 16 ? 0 : append(to, start, stop);
}

/** Copies valid JSON without its blanks, unless a string of it would be spelled otherwise. */
function appendCompact(to: usize, at: i32, stop: i32): usize {
  while (at < stop && to != 0) {
    const byte = byteAt(at);
    let next = at + 1;
    if (byte == QUOTE) {
      next = skipString(at);
      if (hasEscapes) return 0;
      for (let inner = at; inner < next; inner++) if (byteAt(inner) < SPACE) return 0;
      to = append(to, at, next);
    } else if (byte == MINUS || <u32>(byte - ZERO) < 10) to = appendNumber(to, at, (next = skipNumber(at)));
    else if (byte > SPACE) store<u8>(to++, byte);
    at = next;
  }
  return to;
}

/** The text of the first value at a path of one step or more, or of the `last`. A member that is null is none. */
export function jsonAtPath(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  ends: Out<i32>,
  out: Out<u8>,
  outcomes: Out<u8>,
  steps: In<i32>,
  stepCount: i32,
  names: In<u8>,
  last: bool,
): void {
  const base = baseOf(offsets, bytes);
  path = steps;
  pathLength = stepCount;
  pathNames = names;
  takesLast = last;
  let to = out;
  for (let row = 0; row < count; row++) {
    end = <i32>startOf(offsets, base, row + 1);
    const at = skipBlanks(<i32>startOf(offsets, base, row));
    let outcome = NULL;
    matchStart = 0;
    if (at < end && (byteAt(at) | 32) == OPEN_BRACE) {
      if (skipMembers(at, 0, 0) == 0) outcome = MISSED;
      else if (matchStart != 0) {
        const next =
          byteAt(matchStart) == QUOTE
            ? appendUnescaped(to, matchStart + 1)
            : appendCompact(to, matchStart, matchEnd);
        outcome = next == 0 ? MISSED : DONE;
        if (next != 0) to = next;
      }
    }
    set<u8>(outcomes, row, outcome);
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}
