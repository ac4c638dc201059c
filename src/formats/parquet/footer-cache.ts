import { compareBytes } from "../../host/index.js";
import { takes, threshold } from "../../verify/mode.js";
import { type InputFile, isRemote } from "../input.js";
import { type Footer, parseFooter } from "./footer.js";

/* A query infers, measures, verifies and splits a file in turn, and the next query does so again. */

/** Of stored bytes, on each thread. Parsed, a footer takes about ten times as much. */
const MOST_BYTES = threshold("footerCacheBytes", 4 << 20, 8 << 10);
const ENTRY_BYTES = 256;

/** A local file's version is made of its times, which two writes may share if they are no further apart than this. */
const COARSEST_CLOCK_MILLISECONDS = 2000;

interface Entry {
  readonly footer: Footer;
  readonly firstSeen: number;
  /** Whether the version stands for these bytes for good. Until then they are read again, and compared. */
  readonly isSettled: boolean;
}

/** Those that were used last are at the end. */
const entries = new Map<string, Entry>();
let heldBytes = 0;

const bytesOf = ({ footer }: Entry): number => footer.bytes.length + ENTRY_BYTES;

/** The parsed footer of this version of a file. `fetch` gives its bytes. */
export async function cachedFooter(file: InputFile, fetch: () => Promise<Uint8Array>): Promise<Footer> {
  const { path, size, version } = file.object;
  const key = JSON.stringify([path, size, version]);
  const known = entries.get(key);
  if (known?.isSettled && takes("cachedFooters")) return remember(key, known);
  const now = performance.now();
  const bytes = await fetch();
  if (!known || compareBytes(known.footer.bytes, bytes) !== 0 || !takes("cachedFooters"))
    return remember(key, { footer: parseFooter(bytes), firstSeen: now, isSettled: isRemote(file) });
  return remember(key, { ...known, isSettled: now - known.firstSeen > COARSEST_CLOCK_MILLISECONDS });
}

function remember(key: string, entry: Entry): Footer {
  forget(key);
  if (bytesOf(entry) > MOST_BYTES) return entry.footer;
  entries.set(key, entry);
  heldBytes += bytesOf(entry);
  for (const oldest of entries.keys()) {
    if (heldBytes <= MOST_BYTES) break;
    forget(oldest);
  }
  return entry.footer;
}

function forget(key: string): void {
  const entry = entries.get(key);
  if (entry && entries.delete(key)) heldBytes -= bytesOf(entry);
}
