import type { Validation } from "../../../backend/backend.js";
import { badValuesOf, firstBadValue } from "../../../columnar/rows/row-rejects.js";
import type { Reject } from "../../../errors/reject.js";
import type { Scan } from "../../../plan/plan.js";
import { rangeLength } from "../../../plan/source.js";
import { type Constraints, NO_CONSTRAINTS } from "../../../schema/constraints.js";
import type { Field } from "../../../schema/data-type.js";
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
  if (source.kind === "stream" && source.unchecked)
    return validateRows(query, source.unchecked(), scan.output, source.checked ?? NO_CONSTRAINTS, most);
  if (source.kind === "range") return { rows: Number(rangeLength(source)), badRows: 0, rejects: [] };
  let rows = 0;
  for (const { parts } of (await openScan({ query, cached: () => [] }, bare)).segments)
    for await (const part of parts) rows += part.rows;
  return { rows, badRows: 0, rejects: [] };
}

/** Rows from the application have no file, and their number stands for a line. */
async function validateRows(
  query: Query,
  stream: AsyncIterable<readonly unknown[]>,
  fields: readonly Field[],
  constraints: Constraints,
  most: number,
): Promise<Validation> {
  const total = { rows: 0, badRows: 0, rejects: [] as Reject[] };
  const groups = stream[Symbol.asyncIterator]();
  // A stream that is waiting closes only when it gives its next row, which nothing waits for.
  query.onEnd(() => void groups.return?.().catch(() => {}));
  for (let next; !(next = await query.lifetime.within(groups.next())).done; total.rows += next.value.length) {
    await query.lifetime.pause();
    if (!firstBadValue(next.value, fields, constraints)) continue;
    for (const [index, row] of next.value.entries()) {
      await query.lifetime.pause();
      const first = firstBadValue([row], fields, constraints);
      if (!first) continue;
      total.badRows++;
      const room = most - total.rejects.length;
      for (const found of room > 0 ? badValuesOf(row, first, fields, constraints).slice(0, room) : [])
        total.rejects.push({ path: "<rows>", line: total.rows + index + 1, ...found });
    }
  }
  return total;
}
