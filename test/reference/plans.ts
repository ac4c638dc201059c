import { join } from "node:path";
import { Random } from "../support/random-data.js";
import { crossJoin, joinOn, joinUsing, setOperation, union } from "./combining-steps.js";
import { retrying } from "./expressions.js";
import { aggregate, groupingSets, pivot, unpivot } from "./grouping-steps.js";
import { distinct, explode, filter, prune, rearrange, select, slice, sort } from "./row-steps.js";
import { randomColumns, randomSource } from "./sources.js";
import { subquery } from "./subquery-step.js";
import type { Draw, Step, Table } from "./table.js";
import { demand } from "./values.js";
import { topOfEach, window } from "./window-step.js";

/** The steps of which plans are made, by subject. One that is listed twice comes up twice as often. */
export const SUBJECTS = {
  expressions: [filter, filter, select, select, prune],
  aggregates: [aggregate, aggregate, aggregate, distinct, groupingSets, pivot],
  sorts: [sort, slice],
  joins: [joinOn, joinOn, joinOn, joinUsing, joinUsing, crossJoin],
  sets: [union, setOperation],
  windows: [window, window, window, topOfEach],
  subqueries: [subquery],
  generators: [explode, explode, unpivot],
  partitions: [rearrange],
} satisfies Record<string, Step[]>;

export type Subject = keyof typeof SUBJECTS;

export interface PlanOptions {
  /** The most rows in a source. By default it varies from 8 to 400. */
  readonly rows?: number;
  /** The most columns in the first source. Default 6. */
  readonly columns?: number;
  /** The most steps after the source. Default 5. */
  readonly steps?: number;
  /** A folder in which to write the sources as files, so that the query reads those. */
  readonly folder?: string;
  /** What the last step is about. By default, anything. */
  readonly subject?: Subject;
}

const MIXTURE: readonly Subject[] = [
  ...(Object.keys(SUBJECTS) as Subject[]),
  ...(["expressions", "expressions", "aggregates", "joins"] as const),
];

/** A random query with its answer. The same seed and options give the same one. */
export function randomPlan(
  seed: number,
  { rows, columns = 6, steps = 5, subject, folder }: PlanOptions = {},
): Table {
  const random = new Random(Math.imul(seed, 0x2545f491));
  let names = 0;
  const draw: Draw = {
    random,
    size: rows ?? random.pick([8, 40, 100, 100, 400]),
    folder: folder && join(folder, `${seed}`),
    name: () => `c${names++}`,
  };
  const extend = (table: Table, about: Subject | undefined): Table =>
    retrying(20, () => {
      const next = random.pick<Step>(SUBJECTS[about ?? random.pick(MIXTURE)])(draw, table);
      demand(next.rows.length <= 4 * draw.size + 500);
      return next;
    });
  return retrying(20, () => {
    let table = randomSource(draw, randomColumns(draw, 2, columns));
    for (let left = random.int(1, steps); left > 0; left--)
      table = extend(table, left === 1 ? subject : undefined);
    return table;
  });
}
