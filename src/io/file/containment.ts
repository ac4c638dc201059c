import { readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";

const MOST_LINKS = 40;
const PARENT = sep === "/" ? /(?<=^|\/)\.\.(?=$|\/)/g : /(?<=^|[/\\])\.\.(?=$|[/\\])/g;

const holds = (folder: string, path: string): boolean => join(path, sep).startsWith(join(folder, sep));

/** Where a path leads, whether or not anything is there. */
function destination(path: string, budget: { links: number } = { links: MOST_LINKS }): string {
  const missing: string[] = [];
  let found: string | undefined;
  for (let at = path; found === undefined; at = dirname(at)) {
    try {
      found = realpathSync.native(at);
    } catch {
      if (dirname(at) === at) found = resolve(at);
      else missing.push(basename(at));
    }
  }
  return missing.reduceRight((folder, name) => {
    const target = linkTarget(join(folder, name));
    if (target === undefined || budget.links-- <= 0) return join(folder, name);
    return destination(isAbsolute(target) ? target : folder + sep + target, budget);
  }, found);
}

function linkTarget(path: string): string | undefined {
  try {
    return readlinkSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Whether a path is in one of the absolute folders, both as it is spelled and with its links followed. What is
 * spelled to lie elsewhere is never looked at.
 */
export function isInFolders(given: readonly string[], path: string): boolean {
  const folders = given.flatMap((folder) => [folder, destination(folder)]);
  const isInside = (at: string): boolean => folders.some((folder) => holds(folder, at));
  const isOnTheWay = (at: string): boolean =>
    isInside(at) || [...folders, resolve()].some((folder) => holds(at, folder));
  const passes = (at: string, test: (at: string) => boolean): boolean =>
    test(resolve(at)) && test(destination(at));
  // Going into another folder and back out of it would tell whether that exists.
  const turns = [...path.matchAll(PARENT)].map(({ index }) => path.slice(0, index) || ".");
  return isInside(resolve(path)) && turns.every((turn) => passes(turn, isOnTheWay)) && passes(path, isInside);
}
