import type { FormatHost } from "../formats/contract.js";
import type { FileRequest, FileSource } from "../plan/source.js";
import type { Field } from "../schema/data-type.js";
import type { TableSource, TableStatistics } from "./contract.js";
import { FileSnapshot } from "./listing/snapshot.js";
import { estimateScan, measureScan } from "./read/estimate-scan.js";
import { inferFiles } from "./read/infer-files.js";
import { planScan } from "./read/plan-scan.js";

/** The table that the files at a source's paths make. The tables of one query share a `snapshot`. */
export function openTable(source: FileSource, snapshot: FileSnapshot = new FileSnapshot()): TableSource {
  if (source.tableFormat) return openDeltaTable(source, snapshot);
  return {
    schema: source.fields,
    loadStatistics: (host, ofColumns) => measureScan(source, snapshot, host, ofColumns),
    statistics: (access) => estimateScan(source, access),
    splits: (request, host) => planScan({ ...request, source }, host, snapshot),
  };
}

/** The schema of a table, and the request with the options that looking at it settled. */
export async function inferTable(
  request: FileRequest,
  host: FormatHost,
): Promise<{ fields: Field[]; request: FileRequest }> {
  if (!request.tableFormat) return inferFiles(request, host);
  return { fields: await (await import("./delta/infer-schema.js")).inferSchema(request, host), request };
}

/** What the last action found in a table's log. Until then `explain`, which cannot wait, goes by its folder. */
const measured = new WeakMap<FileSource["paths"], TableStatistics>();

function openDeltaTable(source: FileSource, snapshot: FileSnapshot): TableSource {
  return {
    schema: source.fields,
    async loadStatistics(host) {
      const { measureTable } = await import("./delta/delta-table.js");
      await measureTable(source, snapshot, host).then(
        (statistics) => measured.set(source.paths, statistics),
        () => host.signal.throwIfAborted(),
      );
    },
    statistics: (access) => measured.get(source.paths) ?? estimateScan(source, access),
    splits: async (request, host) =>
      (await import("./delta/delta-table.js")).planTableScan({ ...request, source }, snapshot, host),
  };
}
