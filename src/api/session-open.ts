import { analyze } from "../analyzer/analyze.js";
import type { ViewLookup } from "../analyzer/environment.js";
import type { Backend } from "../backend/backend.js";
import { DatasetError } from "../errors/dataset-error.js";
import { type LocalRows, isStoredTable, readTable, readTableAs } from "../formats/columnar/arrow-table.js";
import type { Plan } from "../plan/plan.js";
import type { Relation } from "../plan/relation.js";
import type { UnresolvedPlan } from "../plan/unresolved-plan.js";
import { LONG, field } from "../schema/data-type.js";
import { describeValue } from "../schema/describe-value.js";
import type { SchemaLike } from "../schema/schema.js";
import { invalidArgument, requireCount, requireText, typed } from "./arguments.js";
import { Dataset } from "./dataset.js";
import { createReader } from "./reader.js";
import { resolveSchema } from "./schema-builder.js";
import type { SessionContext } from "./session-context.js";
import type { Session } from "./session-interface.js";
import { rowsPlan } from "./session-rows.js";
import { ViewCatalog } from "./session-views.js";
import { parseSql } from "./statement.js";
import { createViewScope } from "./view-scope.js";

/** Throws if the backend cannot run an analyzed plan. */
type PlanCheck = (plan: Plan) => void;

class OpenContext implements SessionContext {
  readonly views = new ViewCatalog();
  readonly #backend: Backend;
  readonly #checkPlan: PlanCheck | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    backend: Backend,
    readonly timeZone: string,
    checkPlan?: PlanCheck,
  ) {
    this.#backend = backend;
    this.#checkPlan = checkPlan;
  }

  get backend(): Backend {
    this.#checkOpen();
    return this.#backend;
  }

  analyze(plan: UnresolvedPlan, scope?: ViewLookup): Relation {
    this.#checkOpen();
    const settings = { timeZone: this.timeZone, now: Date.now() * 1000 };
    const relation = analyze(plan, { settings, view: (name) => this.views.get(name), ...scope });
    this.#checkPlan?.(relation.plan);
    return relation;
  }

  close(): Promise<void> {
    this.views.clear();
    return (this.#closing ??= this.#backend.close());
  }

  #checkOpen(): void {
    if (this.#closing) throw new DatasetError("SESSION_CLOSED", "The session is closed. Create a new one.");
  }
}

export function openContext(backend: Backend, timeZone: string, checkPlan?: PlanCheck): OpenContext {
  return new OpenContext(backend, timeZone, checkPlan);
}

/** The public session over any backend. */
export function openSession(backend: Backend, timeZone: string): Session {
  return sessionOver(openContext(backend, timeZone));
}

export function sessionOver(context: OpenContext): Session {
  const dataset = <Result>(plan: UnresolvedPlan): Result =>
    typed(new Dataset(context, context.analyze(plan)));
  return {
    read: createReader(context),
    timeZone: context.timeZone,
    createDataset: <Result>(rows: unknown, schema?: unknown): Result =>
      dataset(rowsPlan(rows, schema === undefined ? undefined : resolveSchema(typed(schema)))),
    fromArrow: (table, schema) => dataset(localPlan(arrowRows(table, typed(schema)))),
    range: (start, end, step, partitions) => dataset(rangePlan(start, end, step, partitions)),
    sql: (text, parameters) => dataset(runStatement(context, text, parameters)),
    withViews: (views) => createViewScope(context, views),
    table: (name) => dataset({ kind: "table", name: [requireText("table", "a view's name", name)] }),
    close: () => context.close(),
    [Symbol.asyncDispose]: () => context.close(),
  };
}

function localPlan({ fields, batches }: LocalRows): UnresolvedPlan {
  return { kind: "source", fields, source: { kind: "local", batches } };
}

function arrowRows(table: unknown, schema: SchemaLike | undefined): LocalRows {
  if (!isStoredTable(table)) throw invalidArgument("fromArrow", "a Table of apache-arrow", table);
  if (schema === undefined) return readTable(table);
  const { fields, constraints } = resolveSchema(schema);
  return readTableAs(table, fields, constraints);
}

function rangePlan(first: number, second?: number, step: number = 1, partitions?: number): UnresolvedPlan {
  const [start, end] = second === undefined ? [0, first] : [first, second];
  for (const bound of [start, end, step]) {
    if (!Number.isSafeInteger(bound)) throw invalidArgument("range", "whole numbers within ±(2^53−1)", bound);
  }
  if (step === 0) throw invalidArgument("range", "a step other than 0", step);
  if (partitions !== undefined) requireCount("range", "the number of partitions", partitions, 1);
  const source = { kind: "range", start: start + 0, end: end + 0, step, partitions } as const;
  return { kind: "source", source, fields: [field("id", LONG, false)] };
}

/** Carries out a statement on views, and gives the plan of the statement's result. */
function runStatement(context: SessionContext, text: unknown, parameters: unknown): UnresolvedPlan {
  const statement = parseSql(text, parameters);
  if (statement.kind === "query") return statement.plan;
  if (statement.kind === "createView") {
    context.views.create(statement.name, context.analyze(statement.plan), statement.replace);
  } else if (!context.views.drop(statement.name) && !statement.ifExists) {
    throw new DatasetError(
      "TABLE_OR_VIEW_NOT_FOUND",
      `There is no view named ${describeValue(statement.name)}. Check the name, or use DROP VIEW IF EXISTS.`,
    );
  }
  return localPlan({ fields: [], batches: [] });
}
