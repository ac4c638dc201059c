import type { FunctionDefinition } from "../../../src/functions/definition.js";
import { DatasetError, type DataFrame, type Session } from "../../../src/index.js";
import { Random } from "../../support/random-data.js";
import { outcomeOf } from "./outcome.js";
import { randomCall, randomLiteral, type RandomCall } from "../../support/calls/random-call.js";
import { FRAMES, narrowStep, query, step, wideStep, type Step } from "./steps.js";

export interface Pipeline {
  /** The pipeline as code. */
  readonly text: string;
  readonly build: (session: Session) => DataFrame;
}

type Row = readonly string[];
type Steps = (session: Session) => readonly Step[];

const ROWS = 8;
const ATTEMPTS = 300;

/** What is promised of the functions whose own values are not, such as the order of a set or the time. */
const PROPERTIES: Readonly<Record<string, (call: string) => string>> = {
  collect_set: (call) => `sort_array(${call})`,
  approx_count_distinct: (call) => `${call} BETWEEN 0 AND ${2 * ROWS}`,
  uuid: (call) => `${call} RLIKE '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$'`,
  spark_partition_id: (call) => `${call} >= 0`,
  monotonically_increasing_id: (call) => `${call} >= 0`,
  current_timestamp: (call) => `${call} = now() AND year(${call}) > 2020`,
  localtimestamp: (call) => `${call} = to_timestamp_ntz(now())`,
  current_date: (call) => `${call} = date(now())`,
};

/** Spark computes these only over a whole partition. */
const UNFRAMED = /^(median|percentile_cont|percentile_disc|listagg|mode)$/;

function valuesText({ columns }: RandomCall, rows: readonly Row[]): string {
  const names = ["id", "g", ...columns.map((_, index) => `a${index}`)];
  return `SELECT * FROM VALUES ${rows.map((row) => `(${row.join(", ")})`).join(", ")} AS input(${names.join(", ")})`;
}

/** The step that turns the arguments into the columns `id`, `g` and `v`. */
function callStep({ kind, name, ...definition }: FunctionDefinition, call: string, random: Random): Steps {
  const promised = PROPERTIES[name] ?? String;
  const select =
    (item: string): Steps =>
    () => [step("selectExpr", "id", "g", item)];
  const window = `PARTITION BY ${random.pick(["g", "0"])} ORDER BY id ${random.pick(["ASC", "DESC"])}`;
  if (kind === "generator") {
    const text = `SELECT id, g, struct(made.*) AS v FROM t LATERAL VIEW ${random.pick(["", "OUTER"])} ${call} made`;
    return (session) => [query(text, (sql) => session.sql(sql))];
  }
  if (kind === "window")
    return select(`${call} OVER (${window} ${"framed" in definition ? random.pick(FRAMES) : ""}) AS v`);
  if (kind !== "aggregate") return select(`${promised(call)} AS v`);
  const ordered = name.startsWith("percentile_") && "withinGroup" in definition;
  const whole = ordered ? `${call} WITHIN GROUP (ORDER BY id * 1.5 ${random.pick(["ASC", "DESC"])})` : call;
  if (!UNFRAMED.test(name) && random.chance(0.3))
    return select(`${promised(`${whole} OVER (${window} ${random.pick(FRAMES)})`)} AS v`);
  const filtered = random.chance(0.2) ? `${whole} FILTER (WHERE id % 4 > 0)` : whole;
  const text = `SELECT min(id) AS id, g, ${promised(filtered)} AS v FROM t GROUP BY g`;
  return (session) => [query(text, (sql) => session.sql(sql))];
}

function pipelineOf(values: string, steps: Steps, local: Session): Pipeline {
  return {
    text: `sql(${JSON.stringify(values)})${steps(local)
      .map(({ text }) => text)
      .join("")}`,
    build: (session) => steps(session).reduce((rows, { apply }) => apply(rows), session.sql(values)),
  };
}

function resolves({ build }: Pipeline, session: Session): boolean {
  try {
    build(session);
    return true;
  } catch (error) {
    if (error instanceof DatasetError && error.code !== "INTERNAL_ERROR") return false;
    throw error;
  }
}

function resolvedCall(
  definition: FunctionDefinition,
  random: Random,
  local: Session,
): [RandomCall, Row[], Steps] {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const call = randomCall(definition, random, 0.1);
    const rows = random.list(ROWS, (id) => [
      String(id),
      random.pick(["0", "1", "1", "CAST(NULL AS INT)"]),
      ...call.columns.map((pool) => randomLiteral(pool, random)),
    ]);
    const steps = callStep(definition, call.sql, random);
    if (resolves(pipelineOf(valuesText(call, rows), steps, local), local)) return [call, rows, steps];
  }
  throw new Error(`No random call of ${definition.name} resolves. Give it arguments in arguments.ts.`);
}

/** The steps and some more at random, leaving out those that do not take the type of `v`. */
function extended(values: string, first: Steps, random: Random, local: Session): Steps {
  let steps = first;
  const extend = (make: (choices: Random, session: Session) => Step): void => {
    const [before, seed] = [steps, random.int(0, 2 ** 30)];
    const longer: Steps = (session) => [...before(session), make(new Random(seed), session)];
    if (resolves(pipelineOf(values, longer, local), local)) steps = longer;
  };
  while (random.chance(0.35)) extend(narrowStep);
  if (random.chance(0.3)) extend((choices, session) => wideStep(choices, (text) => session.sql(text)));
  return steps;
}

/**
 * A pipeline that calls the function on random rows. One failing row would hide all the other values, and of
 * two, either could be reported. So it has either the rows that do not fail locally, or just one that does.
 */
export async function randomPipeline(
  definition: FunctionDefinition,
  seed: number,
  local: Session,
): Promise<Pipeline> {
  const random = new Random(seed);
  const [call, rows, steps] = resolvedCall(definition, random, local);
  const over = (chosen: readonly Row[]): Pipeline => pipelineOf(valuesText(call, chosen), steps, local);
  const fails = async (chosen: readonly Row[]): Promise<boolean> =>
    "errorClass" in (await outcomeOf(() => over(chosen).build(local)));
  const [good, bad]: Row[][] = (await fails(rows)) ? [[], []] : [rows, []];
  if (good.length === 0) for (const row of rows) ((await fails([row])) ? bad : good).push(row);
  if (bad.length > 0 && (good.length === 0 || random.chance(0.4))) return over([random.pick(bad)]);
  if (good !== rows && (await fails(good))) return over(good);
  const values = valuesText(call, good);
  return pipelineOf(values, extended(values, steps, random, local), local);
}
