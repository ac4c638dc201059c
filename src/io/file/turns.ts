import { existsSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { host } from "../../host/index.js";
import { systemCode } from "../errors.js";
import { replacedPath } from "../object-store.js";
import { PATHS, namesIfFolder, statIfExists } from "./file-system.js";

/* How the writers of one path take turns, and clear up after those that were killed. */

const digest = (text: string): string => host.crypto.digest("sha256", text).slice(0, 8);

/** Process ids mean something only on one machine, and the disk may be shared. */
const PREFIX = `.writing-${digest(hostname())}-`;
/** A turn takes moments, so a claim of this age is that of a dead process, on whichever machine. */
const STALE_CLAIM_MILLISECONDS = 60_000;

/** A hidden name beside the destination, and so on its file system, that tells which process uses it. */
export function stagingPath(destination: string, id: string): string {
  return join(dirname(destination), `${PREFIX}${process.pid}-${id}`);
}

/**
 * Runs a step that looks at the destination or changes it, while no other writer does. Each writer leaves a
 * claim and then looks for others, so of two that come at once at least one steps back. Unlike one shared lock
 * file, a dead writer's claim need not be taken over, which two could do at once.
 */
export async function inTurn(destination: string, id: string, step: () => Promise<void>): Promise<void> {
  const ending = `.claim-${digest(basename(destination).normalize().toLowerCase())}`;
  const claim = stagingPath(destination, id) + ending;
  const folder = dirname(claim);
  const isRival = (name: string): boolean =>
    name.endsWith(ending) &&
    name !== basename(claim) &&
    !isAbandoned(name) &&
    Date.now() - (statIfExists(join(folder, name))?.mtimeMs ?? 0) < STALE_CLAIM_MILLISECONDS;
  for (let attempt = 1; ; attempt++) {
    writeFileSync(claim, "");
    try {
      if (!namesIfFolder(folder)?.some(isRival)) {
        await finishSwap(destination);
        return await step();
      }
    } finally {
      rmSync(claim, { force: true });
    }
    await setTimeout(Math.random() * Math.min(2 ** attempt, 200));
  }
}

export function removeQuietly(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => {});
}

/** Settles an overwrite that was killed between its two renames. */
async function finishSwap(path: string): Promise<void> {
  const replaced = replacedPath(PATHS, path);
  if (!existsSync(replaced)) return;
  if (existsSync(path)) await removeQuietly(replaced);
  else renameSync(replaced, path);
}

/** Undoes what killed writers have left at and beside a path. */
export async function recover(path: string, id: string): Promise<void> {
  if (existsSync(replacedPath(PATHS, path))) await inTurn(path, id, async () => {});
  for (const name of namesIfFolder(dirname(path)) ?? [])
    if (isAbandoned(name)) await removeQuietly(join(dirname(path), name));
}

function isAbandoned(name: string): boolean {
  return name.startsWith(PREFIX) && hasEnded(Number.parseInt(name.slice(PREFIX.length)));
}

export function hasEnded(processId: number): boolean {
  try {
    return !process.kill(processId, 0);
  } catch (error) {
    return systemCode(error) === "ESRCH";
  }
}
