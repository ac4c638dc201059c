import type { CheckedStatement, StatementRow } from "../../types/analyzer/statement.js";
import { DatasetError } from "../errors/dataset-error.js";
import { describeValue } from "../schema/describe-value.js";
import { requireEntries, typed } from "./arguments.js";
import { Dataset } from "./dataset.js";
import { relationIn } from "./dataset/core.js";
import type { SessionContext } from "./session-context.js";
import { ViewCatalog } from "./session-views.js";
import { parseSql } from "./statement.js";

/**
 * Datasets under the names that SQL knows them by. `Views` has the row type of each.
 *
 * @example
 * const db: ViewScope<{ ids: { id: number } }> = session.withViews({ ids: session.range(10) });
 */
export interface ViewScope<
  /** @ts-ignore The compiler cannot see that a scope of more views or columns is one of fewer. */
  out Views,
> {
  /**
   * The result of a query over these views, which the compiler checks and types. Parameters, named `:name` or `?`,
   * are bound as values and never spliced into the text. Text that is not a literal gives a `DataFrame`.
   *
   * @example
   * const db = session.withViews({ flights });
   * const rows = await db.sql("SELECT origin FROM flights WHERE count > :least", { least: 100 }).collect();
   */
  sql<Text extends string, const Parameters extends object = {}>(
    text: CheckedStatement<Text, Views, Parameters>["type"],
    parameters?: Parameters,
  ): Dataset<StatementRow<Text, Views, Parameters>>;
}

export function createViewScope<Views>(context: SessionContext, views: unknown): ViewScope<Views> {
  const entries = requireEntries("withViews", "Datasets by their names", views);
  const catalog = new ViewCatalog();
  for (const [name, dataset] of entries) {
    if (catalog.get(name)) {
      throw new DatasetError(
        "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
        `The names of two views differ only in case, which SQL ignores. Rename ${describeValue(name)}.`,
      );
    }
    catalog.create(name, relationIn(context, `The view ${describeValue(name)} of withViews`, dataset), false);
  }
  const scope = { names: entries.map(([name]) => name), view: (name: string) => catalog.get(name) };
  return Object.freeze({
    sql<Result>(text: unknown, parameters: unknown): Result {
      const statement = parseSql(text, parameters);
      if (statement.kind === "query")
        return typed(new Dataset(context, context.analyze(statement.plan, scope)));
      throw new DatasetError(
        "UNSUPPORTED_FEATURE",
        "The sql of withViews runs only queries. To change the session's views, use session.sql.",
      );
    },
  });
}
