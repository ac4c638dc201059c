import { appendFileSync, existsSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";

export const thread = () => threadId;

/** Never returns, once it has made the file. */
export function spin(started) {
  writeFileSync(started, "");
  for (;;);
}

export const never = () => new Promise(() => {});

/** Ends its worker at the row `fatal`, the first `times` that it comes there. The log gets a byte for each. */
export function exitAt(id, fatal, times, log) {
  if (id !== fatal || (existsSync(log) && statSync(log).size >= times)) return id;
  appendFileSync(log, "x");
  process.exit(3);
}

export function throwLater() {
  setImmediate(() => {
    throw new Error("thrown from a timer");
  });
  return new Promise(() => {});
}

export function logAndThrow(log) {
  appendFileSync(log, "x");
  throw new RangeError("no such account");
}

export function throwOddValue() {
  throw Object.assign(Object.create(null), { status: 404 });
}

export function fillHeap() {
  for (const hoard = []; ;) hoard.push(Array.from({ length: 100_000 }, (_, index) => ({ index })));
}

export function shorten(path, size) {
  truncateSync(path, size);
  return size;
}

export function say(text) {
  console.log(text);
  return text;
}
