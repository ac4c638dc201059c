import type { Split } from "../../formats/contract.js";
import { isRemote } from "../../formats/input.js";
import { type Wanted, aheadBytes, readAhead } from "../../formats/read-ahead.js";
import { FORMATS } from "../../formats/registry.js";
import type { FileScan } from "../contract.js";
import type { FileSplit } from "./plan-scan.js";

/** The parts of a task, each given once the remote bytes of its split and of the next ones have been asked for. */
export async function fetchingAhead<Part>(
  scan: FileScan,
  parts: readonly Part[],
  splitOf: (part: Part) => Split | undefined,
): Promise<Iterable<Part> | AsyncIterable<Part>> {
  const filesOf = (part: Part): FileSplit["files"] => (splitOf(part) as FileSplit | undefined)?.files ?? [];
  if (!parts.some((part) => filesOf(part).some(({ file }) => isRemote(file)))) return parts;
  const reader = await FORMATS[scan.source.format].reader();
  const wanted = (part: Part): Wanted[] =>
    filesOf(part).map(({ file }) => ({
      file,
      extents: reader.extents?.(file, (splitOf(part) as FileSplit).part) ?? [],
    }));
  return readAhead(parts, wanted, aheadBytes(scan.largestBytes));
}
