import type { FormatHost, FormatJob } from "../contract.js";
import { readRange } from "../file-reader.js";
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
import { type Chunk, type Framer, cutChunks, widen, withRange } from "../text/chunks.js";
import { inParallel } from "../text/in-parallel.js";
import { type TextFile, isSeekable } from "../text/text-file.js";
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
const [TOGGLES, ESCAPES, OPENS, CLOSES] = [1, 2, 4, 6];
const ROLES = new Uint8Array(256);
ROLES[QUOTE] = TOGGLES;
ROLES[BACKSLASH] = ESCAPES;
ROLES[OPEN_BRACE] = ROLES[OPEN_BRACKET] = OPENS;
ROLES[CLOSE_BRACE] = ROLES[CLOSE_BRACKET] = CLOSES;

/** One pass serves both cases, because a bracket counts in exactly one of them. */
function outline(bytes: Buffer): Outline {
  const depth = new Int32Array(2);
  const lowest = Int32Array.of(NO_BRACKET, NO_BRACKET);
  const end = new Int32Array(2);
  const roles = ROLES;
  let side = 0;
  for (let at = 0; at < bytes.length; at++) {
    const role = roles[bytes[at]];
    side ^= role & 1;
    if (role <= 1) continue;
    if (role === ESCAPES) at++;
    else if (role === OPENS) depth[side]++;
    else if (--depth[side] <= lowest[side]) {
      lowest[side] = depth[side];
      end[side] = at + 1;
    }
  }
  const bracketsOn = (index: number): Brackets => ({
    change: depth[index],
    lowest: lowest[index],
    end: end[index],
  });
  return { brackets: [bracketsOn(0), bracketsOn(1)], oddQuotes: side };
}

export function runOutlineJob({ file, start, length }: OutlineJob): Outline {
  return withRange(file, start, length, outline);
}

/** The position after the first record in some bytes, going by its brackets alone; -1 if it never closes. */
export function closingBracket(bytes: Buffer, start: number, limit: number): number {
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

const lastLineEnd = (bytes: Buffer): number => bytes.lastIndexOf(LF) + 1 || bytes.lastIndexOf(CR) + 1;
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
): AsyncIterable<Chunk> {
  if (layout.framing === "lines") return cutChunks(file, layout.start, BY_LINES, size);
  if (!host || !isSeekable(file)) return cutChunks(file, layout.start, BY_BRACKETS, size);
  return cutByOutlines(file, layout.start, size, host);
}

/** No window tells how deep in brackets it is, so workers outline every range, and the outlines are chained. */
async function* cutByOutlines(
  file: TextFile,
  start: number,
  size: number,
  host: FormatHost,
): AsyncGenerator<Chunk> {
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
function* outlineJobs(file: TextFile, start: number, size: number): Generator<OutlineJob> {
  for (let end = start + size; end < file.size; end += size) {
    const skipped = readRange(file, end - 1, end + 63).findIndex((byte) => byte !== BACKSLASH);
    if (skipped < 0) continue;
    end += skipped;
    yield { kind: "json", file, start, length: end - start };
    start = end;
  }
}
