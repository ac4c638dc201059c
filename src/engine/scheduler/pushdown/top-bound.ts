import { concatBatches } from "../../../columnar/concat.js";
import { storageOf } from "../../../columnar/vector.js";
import type { Split } from "../../../tables/contract.js";
import { dependsOnHistory } from "../../../optimizer/expressions/effects.js";
import type { Scan } from "../../../plan/plan.js";
import { referencesOf } from "../../../plan/walk-expression.js";
import { BINARY } from "../../../schema/data-type.js";
import { comparatorOf } from "../../../values/compare.js";
import { takes, threshold } from "../../../verify/mode.js";
import { readBlocks } from "../../core/storage/block.js";
import type { ColumnFilter } from "../../operators/column-filter.js";
import { keyValues } from "../../operators/sort/sort-operators.js";
import { type SortKey, sortRows } from "../../operators/sort/sort-rows.js";
import { upTo } from "../../operators/sort/top-k.js";
import { expressionsIn } from "../../operators/step.js";
import type { Physical } from "../../physical/physical-plan.js";
import type { Part } from "../../tasks/task.js";
import { materialize } from "../exchange.js";
import { type Execution, withOperation } from "../stages/execution.js";
import { openScan } from "../stages/scan-stage.js";
import { type Stream, blocksOf } from "../stream.js";
import { routeFilters, takesRuntimeFilters } from "./route-filters.js";

/*
 * The k-th value of any rows is a bound on the k-th of all. It is found before the scan, from the first key and the
 * filters' columns alone, so which rows are read does not depend on the workers' pace.
 */

type Step = Extract<Physical, { kind: "step" }>;

/** The plan that gives a top-k's first key, and nothing else that it need not. */
interface KeyPlan {
  readonly scan: Scan;
  /** The position of the key among the scan's columns. */
  readonly position: number;
  /** From the scan up. */
  readonly steps: readonly Step[];
  readonly key: SortKey;
  /** How many of the whole scan's columns it leaves out. */
  readonly spared: number;
}

/** One part in this many is looked at first. */
const SAMPLED_SHARE = threshold("topSampledShare", 16, 2);
const FEWEST_PARTS = threshold("topFewestParts", 4, 2);
/** More rows than this would be found in nearly every page. */
const MOST_ROWS = 2000;
/** Splits are planned ahead of the scan for no more parts than this. */
const MOST_PARTS = 4096;

/** A filter on the first key that the first `count` rows of a plan pass, if it reads Parquet and that pays. */
export async function topBound(
  execution: Execution,
  child: Physical,
  [first]: readonly SortKey[],
  count: number,
): Promise<ColumnFilter[]> {
  if (execution.partsMatter || !first || count === 0 || count > MOST_ROWS) return [];
  const plan = keyPlanOf(child, first);
  if (!plan) return [];
  const { scan, position } = plan;
  const whole = await openScan(execution, scan, [], position);
  if (!takes("topBound", !execution.query.isSmall(whole.size))) return [];
  const sample = await promising(whole, first);
  let bound = sample && (await boundIn(execution, plan, sample, count));
  // With few other columns, to read the key twice costs more than to read them for a few rows too many.
  if (plan.spared > Math.max(2, scan.output.length)) {
    const rest = await openScan(execution, scan, bound ? [{ position, filter: bound }] : []);
    bound = await boundIn(execution, plan, rest, count);
  }
  return bound ? [{ position: first.column, filter: bound }] : [];
}

function keyPlanOf(root: Physical, key: SortKey): KeyPlan | undefined {
  if (["list", "struct"].includes(storageOf(key.type))) return undefined;
  const keyId = root.output[key.column].id;
  let filters: readonly ColumnFilter[] = [{ position: key.column, filter: { keepsNulls: true } }];
  let needed = new Set([keyId]);
  const steps: Step[] = [];
  let node = root;
  for (; node.kind === "step"; node = node.child) {
    const { operation, output } = node;
    if (expressionsIn(operation).some(dependsOnHistory)) return undefined;
    if (operation.kind === "filter") {
      for (const id of referencesOf([operation.condition]).keys()) needed.add(id);
      steps.unshift({ ...node, operation: { ...operation, present: [] } });
    } else if (operation.kind === "project") {
      const isNeeded = (_: unknown, position: number): boolean => needed.has(output[position].id);
      const expressions = operation.expressions.filter(isNeeded);
      steps.unshift({ ...node, operation: { ...operation, expressions }, output: output.filter(isNeeded) });
      needed = new Set(referencesOf(expressions).keys());
    } else return undefined;
    ({ filters } = routeFilters(node, node.child, filters));
  }
  if (node.kind !== "scan" || node.source.kind !== "file" || node.source.format !== "parquet")
    return undefined;
  if (filters.length === 0 || !takesRuntimeFilters(node)) return undefined;
  const { columns, output, pushedFilters = [] } = node;
  for (const id of referencesOf(pushedFilters).keys()) needed.add(id);
  const isNeeded = (_: unknown, position: number): boolean => needed.has(output[position].id);
  const scan = { ...node, columns: columns.filter(isNeeded), output: output.filter(isNeeded) };
  const last = steps.findLast(({ operation }) => operation.kind === "project") ?? scan;
  return {
    scan,
    position: scan.output.indexOf(output[filters[0].position]),
    steps,
    key: { ...key, column: last.output.findIndex(({ id }) => id === keyId) },
    spared: output.length - scan.output.length,
  };
}

/** The parts whose statistics promise the best keys. */
async function promising(stream: Stream, { type, descending }: SortKey): Promise<Stream | undefined> {
  const [segment] = stream.segments;
  const parts: Part[] = [];
  for await (const part of segment.parts) if (parts.push(part) === MOST_PARTS) break;
  if (parts.length < FEWEST_PARTS) return undefined;
  const order = comparatorOf(type.kind === "string" ? BINARY : type);
  const bestOf = ({ input }: Part): NonNullable<Split["bounds"]>[0] | undefined =>
    input.kind === "split" ? input.split.bounds?.[Number(descending)] : undefined;
  const ranked = parts
    .filter((part) => bestOf(part) !== undefined)
    .sort((left, right) => (descending ? -1 : 1) * order(bestOf(left)!, bestOf(right)!));
  const unranked = parts.filter((part) => bestOf(part) === undefined);
  const chosen = [...ranked, ...unranked].slice(0, Math.ceil(parts.length / SAMPLED_SHARE));
  const rows = chosen.reduce((sum, part) => sum + part.rows, 0);
  return { ...stream, segments: [{ ...segment, parts: chosen, rows }] };
}

async function boundIn(
  execution: Execution,
  { scan, steps, key }: KeyPlan,
  scanned: Stream,
  count: number,
): Promise<ColumnFilter["filter"] | undefined> {
  let [stream, input]: [Stream, Physical] = [scanned, scan];
  for (const step of steps) {
    stream = withOperation(execution, stream, input, step.operation);
    if (step.operation.kind === "project") input = step;
  }
  const only = input.output[key.column];
  const keys = [{ ...key, column: 0 }];
  stream = withOperation(execution, stream, input, { kind: "project", expressions: [only] });
  stream = withOperation(execution, stream, { output: [only] }, { kind: "topK", keys, count });
  const { rows, stores, overflowed } = await materialize(execution.query, stream, { tasks: "few" });
  const batches = overflowed ? [] : [...readBlocks(rows.flatMap(blocksOf))];
  const best = batches.length > 0 ? concatBatches(batches) : undefined;
  const last =
    best && best.length >= count ? keyValues(best, keys, sortRows(best, keys)[count - 1]) : undefined;
  for (const store of stores) void store.release();
  return last && upTo(key, last[0]);
}
