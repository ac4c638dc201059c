import { passingRows } from "../../columnar/passing-rows.js";
import { type ValueFilter, passesNothing } from "../../columnar/runtime-filter.js";
import type { Emit, Operator } from "../core/operator.js";

/** A runtime filter on one of a plan's columns. */
export interface ColumnFilter {
  readonly position: number;
  readonly filter: ValueFilter;
}

/** Drops every row that fails a runtime filter, where a scan drops only some. */
export interface RuntimeFilterStep {
  readonly kind: "runtimeFilter";
  readonly filters: readonly ColumnFilter[];
}

export function runtimeFilterOperator({ filters }: RuntimeFilterStep, emit: Emit): Operator {
  return {
    push: ({ length, columns, selection }) => {
      for (const { position, filter } of filters) {
        if (passesNothing(filter)) return;
        const rows = passingRows(filter, columns[position], selection);
        if (rows.length === 0) return;
        if (rows.length < (selection?.length ?? length)) selection = rows;
      }
      emit({ length, columns, selection });
    },
  };
}
