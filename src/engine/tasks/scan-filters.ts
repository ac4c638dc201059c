import type { TaskArenas } from "../../columnar/arena.js";
import { isProportionate } from "../../functions/cost.js";
import type { Expression } from "../../plan/expression.js";
import { someNode } from "../../plan/walk-expression.js";
import { BOOLEAN } from "../../schema/data-type.js";
import type { FileScan, RowFilter } from "../../tables/contract.js";
import { type TaskContext, chunkOf } from "../core/operator.js";
import { compileFilter } from "../expressions/filter.js";
import { positionsOf } from "../expressions/program.js";
import { mayBeLarge } from "./chunk-size.js";

/**
 * A scan's pushed filters, for its reader to evaluate. The operators test the rows that are left
 * again, so the reader is free to back off. The conditions on the same columns are one filter.
 */
export function scanFilters(scan: FileScan, context: TaskContext, arenas: TaskArenas): RowFilter[] {
  // No chunk is on its way while a reader runs.
  const inArenas =
    (select: RowFilter["select"]): RowFilter["select"] =>
    (batch) => {
      arenas.chunk.reclaim();
      return arenas.enter(() => select(batch));
    };
  const names = new Map(
    scan.output.map(({ id }, index) => [id, scan.source.fields[scan.columns[index]].name]),
  );
  const groups = new Map<string, { ids: number[]; condition: Expression }>();
  for (const conjunct of scan.pushedFilters) {
    const ids = idsIn(conjunct);
    if (!ids.every((id) => names.has(id)) || !isProportionate(conjunct) || someNode(conjunct, mayBeLarge))
      continue;
    const earlier = groups.get(ids.join())?.condition;
    groups.set(ids.join(), { ids, condition: earlier ? both(earlier, conjunct) : conjunct });
  }
  return [...groups.values()].map(({ ids, condition }): RowFilter => {
    let filter: ReturnType<typeof compileFilter> | undefined;
    return {
      key: JSON.stringify(condition, (_, value: unknown) => (typeof value === "bigint" ? `${value}` : value)),
      columns: ids.map((id) => names.get(id)!),
      select: inArenas(
        (batch) => (filter ??= compileFilter(condition, positionsOf(ids), context))(chunkOf(batch)).selection,
      ),
    };
  });
}

function idsIn(expression: Expression): number[] {
  const ids = new Set<number>();
  someNode(expression, (node) => node.kind === "attribute" && !ids.add(node.id));
  return [...ids].sort((left, right) => left - right);
}

function both(left: Expression, right: Expression): Expression {
  return {
    kind: "call",
    name: "and",
    args: [left, right],
    type: BOOLEAN,
    nullable: left.nullable || right.nullable,
  };
}
