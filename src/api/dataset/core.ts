import type { BoundTyping } from "../../../types/column-results.js";
import type { Checked } from "../../../types/checks.js";
import type { qualified, row, Showing, Visible, visible } from "../../../types/scope.js";
import type { ExplainMode } from "../../backend/backend.js";
import { DatasetError } from "../../errors/dataset-error.js";
import type { Relation } from "../../plan/relation.js";
import type { UnresolvedPlan } from "../../plan/unresolved-plan.js";
import { schemaOf } from "../column-type.js";
import { printable } from "../../schema/describe-value.js";
import type { Schema } from "../../schema/schema.js";
import { typeName } from "../../schema/type-name.js";
import { invalidArgument, requireText, typed } from "../arguments.js";
import { toColumn, type ColumnOf } from "../column/column.js";
import type { SessionContext } from "../session-context.js";
import { referenceTo, type NameIn } from "./selectors.js";

let partsOf: (dataset: DatasetCore<unknown>) => readonly [SessionContext, Relation];

/** The relation of a Dataset that must be of this session. `what` starts the sentence of an error. */
export function relationIn(context: SessionContext, what: string, dataset: unknown): Relation {
  if (!(dataset instanceof DatasetCore)) throw invalidArgument(what, "a Dataset", dataset);
  const [own, relation] = partsOf(dataset);
  if (own === context) return relation;
  throw new DatasetError(
    "INVALID_ARGUMENT",
    `${what} is a Dataset of another session. Create all from one session.`,
  );
}

/** What a Dataset is: an analyzed plan in a session. Nothing here runs the plan. */
export abstract class DatasetCore<in out T> {
  declare readonly [row]: T;
  declare readonly [visible]: Visible<T>;
  declare readonly [qualified]: unknown;
  readonly #context: SessionContext;
  readonly #relation: Relation;

  static {
    partsOf = (dataset) => [dataset.#context, dataset.#relation];
  }

  constructor(context: SessionContext, relation: Relation) {
    this.#context = context;
    this.#relation = relation;
  }

  protected get context(): SessionContext {
    return this.#context;
  }

  protected get relation(): Relation {
    return this.#relation;
  }

  /** This Dataset as the input of another plan. */
  protected get input(): UnresolvedPlan {
    return { kind: "analyzed", relation: this.#relation };
  }

  /** Analyzes a plan now, so that an error's stack points at the caller, and wraps it as a Dataset. */
  protected derive<Result>(plan: UnresolvedPlan): Result {
    const Concrete = typed<new (context: SessionContext, relation: Relation) => Result>(this.constructor);
    return new Concrete(this.#context, this.#context.analyze(plan));
  }

  /** The relation of a Dataset that is to be combined with this one. */
  protected relationOf(method: string, other: unknown): Relation {
    if (!(other instanceof DatasetCore)) throw invalidArgument(method, "a Dataset", other);
    if (other.#context === this.#context) return other.#relation;
    throw new DatasetError(
      "INVALID_ARGUMENT",
      `${method} needs two Datasets of the same session. Create both from one session.`,
    );
  }

  /** The names, types and nullability of the columns. */
  get schema(): Schema {
    return schemaOf(this.#relation.plan.output);
  }

  /** The names of the columns, in order. */
  get columns(): (keyof T & string)[] {
    return typed(this.#relation.plan.output.map(({ name }) => name));
  }

  /** Each column's name with its SQL type, such as `["count", "bigint"]`. */
  get dtypes(): [name: keyof T & string, type: string][] {
    return typed(this.#relation.plan.output.map(({ name, type }) => [name, typeName(type)]));
  }

  /**
   * A column bound to this Dataset, which tells it from one of the same name on the other side of a join.
   *
   * @example
   * flights.join(airports, flights.col("origin").eq(airports.col("iata")));
   */
  col<Seen, const Path extends NameIn<Seen>>(
    this: Showing<Seen>,
    name: Checked<Seen, Path, "key", "anywhere">["type"],
  ): ColumnOf<BoundTyping<Seen, Path>>;
  col(name: unknown): unknown {
    const owner = this.#relation;
    const reference = referenceTo(owner, requireText("col", "a column name", name));
    this.#context.analyze({ kind: "select", child: this.input, items: [reference] });
    return toColumn({ ...reference, owner });
  }

  /** Prints the schema as a tree. */
  printSchema(): void {
    console.log(this.schema.treeString());
  }

  /** Prints the analyzed, optimized and physical plans or, with `"codegen"`, the generated code. */
  explain(mode: ExplainMode = "plans"): void {
    if (mode !== "plans" && mode !== "codegen")
      throw invalidArgument("explain", '"plans" or "codegen"', mode);
    console.log(this.#context.backend.explain(this.#relation.plan, mode));
  }

  /** Keeps the rows once an action has computed them, for this Dataset and those made from it. */
  cache(): this {
    this.#context.backend.cache(this.#relation.plan);
    return this;
  }

  /** Frees the rows that `cache` kept. */
  unpersist(): this {
    this.#context.backend.uncache(this.#relation.plan);
    return this;
  }

  /** Lets `session.sql` read this Dataset as a table, in place of any view of that name. */
  createOrReplaceTempView(name: string): void {
    const view = requireText("createOrReplaceTempView", "the view's name", name);
    this.#context.views.create(view, this.#relation, true);
  }

  /** As `createOrReplaceTempView`, but a view of that name is an error. */
  createTempView(name: string): void {
    this.#context.views.create(requireText("createTempView", "the view's name", name), this.#relation, false);
  }

  /**
   * Applies a function to this Dataset, so that your own steps chain like the built-in ones.
   *
   * @example
   * const busy = <T extends { count: number }>(ds: Dataset<T>, least: number) => ds.filter(col("count").gte(least));
   * flights.transform((ds) => busy(ds, 100));
   */
  transform<Result, Rest extends readonly unknown[]>(
    step: (dataset: this, ...rest: Rest) => Result,
    ...rest: Rest
  ): Result {
    if (typeof step !== "function") throw invalidArgument("transform", "a function", step);
    return step(this, ...rest);
  }

  /** The columns and their types, on one line. */
  toString(): string {
    const columns = this.#relation.plan.output.map(
      ({ name, type, nullable }) => `${name}: ${typeName(type)}${nullable ? " | null" : ""}`,
    );
    return printable(`Dataset [${columns.join(", ")}]`);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}
