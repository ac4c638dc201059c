import type { Validation } from "../../../backend/backend.js";
import type { Scan } from "../../../plan/plan.js";
import { rangeLength } from "../../../plan/source.js";
import type { Query } from "../query.js";
import { runValidation } from "./scan-rejects.js";
import { openFiles, openScan } from "./scan-stage.js";

/** Checks each scan's source in turn, and adds up what they show. */
export async function validateScans(
  query: Query,
  scans: readonly Scan[],
  maxRejects: number,
): Promise<Validation> {
  let total: Validation = { rows: 0, badRows: 0, rejects: [] };
  for (const scan of scans) {
    const { rows, badRows, rejects } = await validateScan(query, scan, maxRejects - total.rejects.length);
    total = {
      rows: total.rows + rows,
      badRows: total.badRows + badRows,
      rejects: total.rejects.concat(rejects),
    };
  }
  return total;
}

async function validateScan(query: Query, scan: Scan, most: number): Promise<Validation> {
  const { source } = scan;
  const bare: Scan = { kind: "scan", source, columns: [], output: [] };
  if (source.kind === "file") {
    const wanted = { most, validates: true };
    return runValidation(query, (await openFiles(query, bare, source, wanted)).segments[0], wanted);
  }
  if (source.kind === "range") return { rows: Number(rangeLength(source)), badRows: 0, rejects: [] };
  let rows = 0;
  for (const { parts } of (await openScan({ query, cached: () => [] }, bare)).segments)
    for await (const part of parts) rows += part.rows;
  return { rows, badRows: 0, rejects: [] };
}
