import { analyze } from "../../src/analyzer/analyze.js";
import type { SourceStatistics } from "../../src/optimizer/estimate.js";
import { optimize } from "../../src/optimizer/optimize.js";
import type { Expression } from "../../src/plan/expression.js";
import { inputsOf, plansUnder, type Plan, type Scan } from "../../src/plan/plan.js";
import type { Relation } from "../../src/plan/relation.js";
import { typeName } from "../../src/schema/type-name.js";
import { parseFields, parseStatement } from "../../src/sql/index.js";

export const SETTINGS = { timeZone: "UTC", now: 0 };

export interface Table {
  readonly ddl: string;
  readonly rows: number;
  readonly distinct?: Readonly<Record<string, number>>;
  readonly range?: Readonly<Record<string, [number, number]>>;
}

/** Tables that have statistics and no data. */
export class Catalog {
  private readonly views = new Map<string, Relation>();
  private readonly context = { settings: SETTINGS, view: (name: string) => this.views.get(name) };

  constructor(private readonly tables: Readonly<Record<string, Table>>) {
    for (const [name, { ddl }] of Object.entries(tables)) {
      const fields = parseFields(ddl);
      this.views.set(
        name,
        analyze({ kind: "source", source: { kind: "table", name, fields }, fields }, this.context),
      );
    }
  }

  readonly statistics = ({ source }: Scan): SourceStatistics => {
    if (source.kind !== "table") return { rows: 1 };
    const { rows, distinct, range } = this.tables[source.name];
    const nameOf = (position: number): string => source.fields[position].name;
    return {
      rows,
      distinct: (position) => distinct?.[nameOf(position)],
      range: (position) => range?.[nameOf(position)],
    };
  };

  analyze(sql: string): Plan {
    const statement = parseStatement(sql);
    if (statement.kind !== "query") throw new Error(`Not a query: ${sql}`);
    return analyze(statement.plan, this.context).plan;
  }

  optimize(query: string | Plan): Plan {
    return optimize(typeof query === "string" ? this.analyze(query) : query, {
      settings: SETTINGS,
      statistics: this.statistics,
    });
  }
}

export function nodesOf(plan: Plan): Plan[] {
  const nodes = [plan];
  for (const node of nodes) nodes.push(...plansUnder(node));
  return nodes;
}

export function text(expression: Expression): string {
  switch (expression.kind) {
    case "attribute":
      return expression.name;
    case "literal":
      return String(expression.value);
    case "cast":
      return `${text(expression.child)}::${typeName(expression.type)}`;
    case "call": {
      const { name, args } = expression;
      return /^(\W+|and|or)$/.test(name)
        ? `(${args.map(text).join(` ${name} `)})`
        : `${name}(${args.map(text).join(", ")})`;
    }
    case "lambda":
      return `-> ${text(expression.body)}`;
    default:
      return expression.kind;
  }
}

/** The plan on one line, from the source onwards, without the projects that only pick columns. */
export function outline(plan: Plan): string {
  const inputs = inputsOf(plan).map(outline);
  switch (plan.kind) {
    case "scan":
      if (plan.source.kind === "shared") return `{${outline(plan.source.plan)}}`;
      return plan.source.kind === "table" ? plan.source.name : "rows";
    case "project": {
      const computed = plan.expressions.filter(({ kind }) => kind !== "attribute");
      return computed.length === 0 ? inputs[0] : `${inputs[0]} | compute ${computed.map(text).join(", ")}`;
    }
    case "filter":
      return `${inputs[0]} | where ${text(plan.condition)}`;
    case "join":
      return `[${inputs[0]}] ${plan.type} [${inputs[1]}]${plan.condition ? ` on ${text(plan.condition)}` : ""}`;
    case "union":
      return inputs.map((input) => `[${input}]`).join(" union ");
    case "limit":
      return `${inputs[0]} | limit ${plan.count}${plan.offset > 0 ? ` after ${plan.offset}` : ""}`;
    case "topK":
      return `${inputs[0]} | top ${plan.count}`;
    default:
      return `${inputs[0]} | ${plan.kind}`;
  }
}
