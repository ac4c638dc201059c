import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { moduleFunction, type Session } from "typed-dataset";
import { afterAll, onTestFinished } from "vitest";
import type { LocalOptions } from "../../src/engine/local-backend.js";
import { referenceSession } from "../reference/check.js";

/** Gives new folders, which are removed after the tests of the file that calls this. */
export function scratchFolders(): () => string {
  const root = mkdtempSync(join(tmpdir(), "engine-test-"));
  let count = 0;
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return () => mkdirSync(join(root, String(count++)), { recursive: true })!;
}

/** A session with tiny sizes that is closed after the test. */
export function sessionForTest(options: Partial<LocalOptions>): Session {
  const session = referenceSession(options);
  onTestFinished(() => session.close());
  return session;
}

export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" });
}

export const exported = (name: string) =>
  moduleFunction<(...args: any[]) => any>(new URL("./user-functions.mjs", import.meta.url), name);
