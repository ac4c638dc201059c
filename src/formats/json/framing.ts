import { findLastBytes } from "../../host/index.js";
import { threshold } from "../../verify/mode.js";
import type { FormatHost, FormatJob } from "../contract.js";
import { fetchRange } from "../input.js";
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  CR,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from "../text/ascii.js";
import { type TextSplit, type Framer, cutSplits, widen, withRange } from "../text/splits.js";
import { inParallel } from "../text/in-parallel.js";
import { type TextFile, isCutByPosition } from "../text/text-file.js";
import type { JsonLayout } from "./layout.js";

/** What the brackets of some text do to the depth of nesting, which is 0 at its start. */
interface Brackets {
  readonly change: number;
  /** The lowest depth that a closing bracket returns to, and the position after the last that does. */
  readonly lowest: number;
  readonly end: number;
}

/** The brackets of a range of text if it starts outside a string, and if it starts inside one. */
interface Outline {
  readonly brackets: readonly [Brackets, Brackets];
  readonly oddQuotes: number;
}

export interface OutlineJob extends FormatJob {
  readonly file: TextFile;
  readonly start: number;
  readonly length: number;
}

const NO_BRACKET = 2 ** 30;
/** Short calls let the compiler optimize the loop early. */
const BLOCK_BYTES = threshold("jsonBlockBytes", 1 << 14, 256);
const TOGGLES = 1;
const ESCAPES = 2;
const OPENS = 3;
const CLOSES = 4;
const ROLES = new Uint8Array(256);
ROLES[QUOTE] = TOGGLES;
ROLES[BACKSLASH] = ESCAPES;
ROLES[OPEN_BRACE] = ROLES[OPEN_BRACKET] = OPENS;
ROLES[CLOSE_BRACE] = ROLES[CLOSE_BRACKET] = CLOSES;

/** One pass serves both cases, because a bracket counts in exactly one of them. */
function outline(bytes: Uint8Array): Outline {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const state = Int32Array.of(0, NO_BRACKET, 0, 0, NO_BRACKET, 0, 0);
  for (let at = 0; at < bytes.length;)
    at = outlineBlock(bytes, view, at, Math.min(at + BLOCK_BYTES, bytes.length), state);
  const bracketsAt = (slot: number): Brackets => ({
    change: state[slot],
    lowest: state[slot + 1],
    end: state[slot + 2],
  });
  return { brackets: [bracketsAt(0), bracketsAt(3)], oddQuotes: state[6] };
}

/** `state` is the members of the two `Brackets`, and then `oddQuotes`. Gives where it stopped. */
function outlineBlock(bytes: Uint8Array, view: DataView, at: number, end: number, state: Int32Array): number {
  // Each quote flips the top bit of one of these four bytes.
  let quotes = state[6] << 7;
  while (at < end) {
    if (at + 4 <= end) {
      const word = view.getInt32(at, true);
      const low = word & 0x7f7f7f7f;
      const folded = low | 0x20202020;
      // Brackets and the backslash are the bytes that fold to 0x7b–0x7d, as does the harmless `|`.
      const marks = (folded + 0x05050505) & ~(folded + 0x02020202) & ~word & 0x80808080;
      const found = ~(((low ^ 0x22222222) + 0x7f7f7f7f) | word) & 0x80808080;
      if (marks === 0) {
        quotes ^= found;
        at += 4;
        continue;
      }
      const first = marks & -marks;
      quotes ^= found & (first - 1);
      at += (31 - Math.clz32(first)) >> 3;
    }
    const role = ROLES[bytes[at++]];
    const slot = 3 * parityOf(quotes);
    if (role === TOGGLES) quotes ^= 0x80;
    else if (role === ESCAPES) at++;
    else if (role === OPENS) state[slot]++;
    else if (role === CLOSES && --state[slot] <= state[slot + 1]) {
      state[slot + 1] = state[slot];
      state[slot + 2] = at;
    }
  }
  state[6] = parityOf(quotes);
  return at;
}

function parityOf(topBits: number): number {
  return (Math.imul(topBits >>> 7, 0x01010101) >> 24) & 1;
}

export function runOutlineJob({ file, start, length }: OutlineJob): Promise<Outline> {
  return withRange(file, start, length, outline);
}

/** The position after the first record in some bytes, going by its brackets alone; -1 if it never closes. */
export function closingBracket(bytes: Uint8Array, start: number, limit: number): number {
  let depth = 0;
  let quoted = false;
  for (let at = start; at < limit; at++) {
    const role = ROLES[bytes[at]];
    if (role === ESCAPES) at++;
    else if (role === TOGGLES) quoted = !quoted;
    else if (!quoted && role === OPENS) depth++;
    else if (!quoted && role === CLOSES && --depth === 0) return at + 1;
  }
  return -1;
}

const lastLineEnd = (bytes: Uint8Array): number =>
  findLastBytes(bytes, LF) + 1 || findLastBytes(bytes, CR) + 1;
const BY_LINES: Framer = { lastEnd: lastLineEnd, certainEnd: lastLineEnd };
const BY_BRACKETS: Framer = {
  lastEnd(bytes) {
    const [{ lowest, end }] = outline(bytes).brackets;
    return lowest === 0 ? end : 0;
  },
};

export function cutJson(
  file: TextFile,
  layout: JsonLayout,
  size: number,
  host?: FormatHost,
): AsyncIterable<TextSplit> {
  if (layout.framing === "lines") return cutSplits(file, layout.start, BY_LINES, size);
  if (!host || !isCutByPosition(file)) return cutSplits(file, layout.start, BY_BRACKETS, size);
  return cutByOutlines(file, layout.start, size, host);
}

/** No window tells how deep in brackets it is, so workers outline every range, and the outlines are chained. */
async function* cutByOutlines(
  file: TextFile,
  start: number,
  size: number,
  host: FormatHost,
): AsyncGenerator<TextSplit> {
  const run = async (job: OutlineJob): Promise<[OutlineJob, Outline]> => [
    job,
    await host.run(job, job.length),
  ];
  let [depth, side] = [0, 0];
  for await (const [job, { brackets, oddQuotes }] of inParallel(outlineJobs(file, start, size), run)) {
    const { change, lowest, end } = brackets[side];
    if (depth + lowest < 0) break;
    if (depth + lowest === 0) {
      yield { start, bytes: job.start + end - start, last: false };
      start = job.start + end;
    }
    await widen(file, start, job.start + job.length - start);
    depth += change;
    side ^= oddQuotes;
  }
  await widen(file, start, file.size - start);
  yield { start, bytes: file.size - start, last: true };
}

/** Ranges up to the last, which needs no outline. None ends between a backslash and what it escapes. */
async function* outlineJobs(file: TextFile, start: number, size: number): AsyncGenerator<OutlineJob> {
  for (let end = start + size; end < file.size; end += size) {
    const skipped = (await fetchRange(file, end - 1, end + 63)).findIndex((byte) => byte !== BACKSLASH);
    if (skipped < 0) continue;
    end += skipped;
    yield { kind: "json", file, start, length: end - start };
    start = end;
  }
}
