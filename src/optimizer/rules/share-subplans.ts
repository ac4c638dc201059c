import { literal } from "../../plan/expression.js";
import { allOf } from "../../plan/logic.js";
import { filter, idsOf, project } from "../../plan/nodes.js";
import { inputsOf, withInputs, type Plan } from "../../plan/plan.js";
import type { Source } from "../../plan/source.js";
import { threshold, tries } from "../../verify/mode.js";
import { isNeverTrue, splitCondition } from "../conjunct.js";
import type { Estimator } from "../estimate.js";
import { idsReadBy } from "../expressions/columns.js";
import { replaceColumns } from "../expressions/nulls.js";
import type { Simplify } from "../expressions/simplify.js";
import { commonRows, type CommonRows, type Demand } from "../sharing/common-rows.js";
import { isRepeatable, numberPlans } from "../sharing/number-plans.js";
import { foldUp } from "../traverse.js";
import { prune } from "./prune-columns.js";
import { pushFilters, pushThrough } from "./push-filters.js";

interface SharingTools {
  readonly simplify: Simplify;
  readonly estimate: Estimator;
  /** The most that it pays to store of rows that could be streamed. */
  readonly storedBytes: number;
  /** Applies the later rules. */
  readonly finish: (plan: Plan) => Plan;
}

/** What takes a node's rows: a join at once or after other steps, a limit that may stop them early, or another node. */
type Consumer = "join" | "laterJoin" | "limit" | "other";

/** One place at which a subplan stands. */
interface Use extends Demand {
  readonly consumer: Consumer;
  inputs?: readonly Use[];
  sharing?: Sharing;
  result?: Plan;
}

interface Sharing extends CommonRows {
  readonly body: Use;
  source?: Source;
}

const LEAST_SCANNED_ROWS = threshold("sharedScanRows", 50_000, 10);
/** How many rows must be read for each that is stored. More, if a join could have sent its keys to the scans. */
const LEAST_REDUCTION = { other: 2, joined: 20 } as const;
const GUESSED_BYTES_PER_VALUE = 12;

/**
 * A subplan that stands in several places, as a CTE does, is computed once: with every column that one of them reads,
 * and the rows that one of them keeps. Each place then scans the result, and still applies its own filters.
 */
export function shareSubplans(root: Plan, tools: SharingTools): Plan {
  // What a consumer does not need is only left out because these rules will find the same.
  if (!tries("pushFilters") || !tries("pruneColumns")) return root;
  const numbers = numberPlans(root);
  const repeated = repeatedNumbers(root, numbers);
  if (repeated.size === 0) return root;
  const holdsRepeats = new Map<Plan, boolean>();
  foldUp(root, (plan, inputs) => inputs.includes(true) || repeated.has(numbers.get(plan)!), holdsRepeats);

  const byNumber: (Use[] | undefined)[] = Array.from({ length: numbers.size });
  const place = (use: Use): Use => {
    if (holdsRepeats.get(use.plan) && !use.conjuncts.some(isNeverTrue))
      (byNumber[numbers.get(use.plan)!] ??= []).push(use);
    return use;
  };
  const whole = place({ plan: root, conjuncts: [], needed: idsOf(root.output), consumer: "other" });
  // From the top down, so that all the uses of a subplan are known, and those within a shared one count once.
  const visited: Use[] = [];
  for (let number = byNumber.length - 1; number >= 0; number--) {
    const uses = byNumber[number];
    if (!uses) continue;
    const candidates = repeated.has(number) ? uses.filter((use) => mayShare(use.plan, use.consumer)) : [];
    const sharing = candidates.length > 1 ? sharingOf(candidates, tools) : undefined;
    for (const use of candidates) use.sharing = sharing;
    for (const use of sharing ? [...uses, sharing.body] : uses) {
      visited.push(use);
      if (!use.sharing) use.inputs = usesBelow(use, tools.simplify).map(place);
    }
  }
  for (const use of visited.reverse()) use.result = rebuilt(use, tools);
  return whole.result ?? root;
}

function consumerBelow({ kind }: Plan, consumer: Consumer): Consumer {
  if (kind === "join" || kind === "limit") return kind;
  if (kind !== "project" && kind !== "filter" && kind !== "union") return "other";
  return consumer === "join" ? "laterJoin" : consumer;
}

/** Whether the node has all its rows before it gives the first. */
function isBlocking({ kind }: Plan): boolean {
  return kind === "aggregate" || kind === "window";
}

/** A join among others is left to be reordered with them, and a scan under a join to be filtered by its keys. */
function mayShare(plan: Plan, consumer: Consumer): boolean {
  if (plan.kind === "join") return consumer === "other" || consumer === "laterJoin";
  return plan.kind === "scan" ? consumer === "other" && plan.source.kind === "file" : isBlocking(plan);
}

function repeatedNumbers(root: Plan, numbers: ReadonlyMap<Plan, number>): Set<number> {
  const [seen, repeated] = [new Set<number>(), new Set<number>()];
  const repeatable = new Map<Plan, boolean>();
  const places: { plan: Plan; consumer: Consumer }[] = [{ plan: root, consumer: "other" }];
  for (const { plan, consumer } of places) {
    for (const input of inputsOf(plan)) places.push({ plan: input, consumer: consumerBelow(plan, consumer) });
    if (!mayShare(plan, consumer)) continue;
    const number = numbers.get(plan)!;
    if (seen.has(number) && isRepeatable(plan, repeatable)) repeated.add(number);
    seen.add(number);
  }
  return repeated;
}

/** What the later rules will ask of the node's inputs. */
function usesBelow({ plan, conjuncts, needed, consumer }: Use, simplify: Simplify): Use[] {
  const filters = pushThrough(plan, conjuncts, simplify).contexts;
  const columns = prune(plan, needed).contexts;
  return inputsOf(plan).map((input, index) => ({
    plan: input,
    conjuncts: filters[index] ?? [],
    needed: columns[index],
    consumer: consumerBelow(plan, consumer),
  }));
}

function sharingOf(uses: readonly Use[], tools: SharingTools): Sharing | undefined {
  const common = commonRows(uses);
  if (!common || !tries("shareSubplans", pays(uses, common, tools))) return undefined;
  const [{ plan }] = uses;
  const { conditions, positions } = common;
  const needed = new Set([...positions.map((at) => plan.output[at].id), ...conditions.flatMap(idsReadBy)]);
  const conjuncts = splitCondition(allOf(conditions));
  return { ...common, body: { plan, conjuncts, needed, consumer: "other" } };
}

function pays(uses: readonly Use[], common: CommonRows, tools: SharingTools): boolean {
  const [{ plan }] = uses;
  if (!common.isAsSelective || isBlocking(plan)) return common.isAsSelective;
  const { estimate, simplify, storedBytes } = tools;
  const scanned = foldUp<number>(plan, (node, inputs) =>
    node.kind === "scan" ? estimate(node).rows : inputs.reduce((sum, rows) => sum + rows),
  );
  if (scanned < LEAST_SCANNED_ROWS) return false;
  const { rows } = estimate(pushFilters(filter(plan, allOf(common.conditions)), simplify));
  const reduction = LEAST_REDUCTION[uses.every(({ consumer }) => consumer === "other") ? "other" : "joined"];
  return (
    rows * reduction <= scanned && rows * common.positions.length * GUESSED_BYTES_PER_VALUE <= storedBytes
  );
}

function rebuilt({ plan, inputs, sharing }: Use, { finish }: SharingTools): Plan {
  if (!sharing)
    return withInputs(
      plan,
      inputs!.map((input) => input.result ?? input.plan),
    );
  const { body, conditions, positions } = sharing;
  const stored = positions.map((position) => body.plan.output[position]);
  sharing.source ??= {
    kind: "shared",
    plan: finish(project(filter(body.result!, allOf(conditions)), stored, stored)),
  };
  const output = positions.map((position) => plan.output[position]);
  const own = new Map(body.plan.output.map(({ id }, position) => [id, plan.output[position]]));
  const pushedFilters = conditions.map((condition) => replaceColumns(condition, ({ id }) => own.get(id)));
  const scan: Plan = {
    kind: "scan",
    source: sharing.source,
    columns: output.map((_, at) => at),
    output,
    pushedFilters,
  };
  // No result depends on the columns that are not stored.
  const present = idsOf(output);
  const values = plan.output.map((column) => (present.has(column.id) ? column : literal(null, column.type)));
  return project(scan, values, plan.output);
}
