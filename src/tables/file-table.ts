import type { FileSource } from "../plan/source.js";
import type { TableSource } from "./contract.js";
import { FileSnapshot } from "./listing/snapshot.js";
import { estimateScan, measureScan } from "./read/estimate-scan.js";
import { planScan } from "./read/plan-scan.js";

/** The table that the files at a source's paths make. The tables of one query share a `snapshot`. */
export function openTable(source: FileSource, snapshot: FileSnapshot = new FileSnapshot()): TableSource {
  return {
    schema: source.fields,
    loadStatistics: (host) => measureScan(source, snapshot, host),
    statistics: (access) => estimateScan(source, access),
    splits: (request, host) => planScan({ ...request, source }, host, snapshot),
  };
}
