import type { ExplainMode } from "../../backend/backend.js";
import { batchFromValues } from "../../columnar/from-values.js";
import { expressionText } from "../../plan/expression-text.js";
import type { Attribute, Expression } from "../../plan/expression.js";
import { planText } from "../../plan/plan-text.js";
import type { Plan } from "../../plan/plan.js";
import type { Settings } from "../../plan/settings.js";
import { printable } from "../../schema/describe-value.js";
import { CHUNK_ROWS, chunkOf, type TaskContext } from "../core/operator.js";
import type { Reducer } from "../operators/aggregate/reducer.js";
import type { JoinSpec } from "../operators/join/join-step.js";
import { searchesOf } from "../operators/join/searches.js";
import type { SortKey } from "../operators/sort/sort-rows.js";
import { type Operation, createOperator } from "../operators/step.js";
import { type Physical, physicalInputs, idsOf } from "./physical-plan.js";

interface Plans {
  readonly analyzed: Plan;
  readonly optimized: Plan;
  readonly physical: Physical;
}

export function explainPlans(
  { analyzed, optimized, physical }: Plans,
  mode: ExplainMode,
  settings: Settings,
): string {
  if (mode === "codegen") return generatedSource(physical, settings);
  return [
    `== Analyzed Logical Plan ==\n${planText(analyzed).trimEnd()}`,
    `== Optimized Logical Plan ==\n${planText(optimized).trimEnd()}`,
    `== Physical Plan ==\n${physicalText(physical)}`,
  ].join("\n\n");
}

function physicalText(root: Physical): string {
  const lines: string[] = [];
  for (const pending = [{ node: root, first: "", rest: "" }]; pending.length > 0;) {
    const { node, ...indents } = pending.pop()!;
    let { first, rest } = indents;
    labelsOf(node).forEach((label, index) => {
      if (index > 0) [first, rest] = [`${rest}+- `, `${rest}   `];
      lines.push(first + label);
    });
    const inputs = physicalInputs(node).map((input, index, all) => {
      const last = index === all.length - 1;
      return { node: input, first: rest + (last ? "+- " : ":- "), rest: rest + (last ? "   " : ":  ") };
    });
    pending.push(...inputs.reverse());
  }
  return lines.join("\n");
}

function list(expressions: readonly Expression[]): string {
  return `[${expressions.map((expression) => expressionText(expression)).join(", ")}]`;
}

function namedText(expression: Expression, column: Attribute): string {
  const isKept = expression.kind === "attribute" && expression.id === column.id;
  return isKept ? expressionText(column) : `${expressionText(expression)} AS ${expressionText(column)}`;
}

function reducersText(reducers: readonly Reducer[]): string {
  const texts = reducers.map(({ reduction, args, filter }) => {
    const call = `${reduction}(${list(args).slice(1, -1)})`;
    return filter ? `${call} FILTER ${expressionText(filter)}` : call;
  });
  return `[${texts.join(", ")}]`;
}

function keysText({ output }: Physical, keys: readonly SortKey[]): string {
  const texts = keys.map(
    ({ column, descending, nullsFirst }) =>
      `${expressionText(output[column])} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
  );
  return `[${texts.join(", ")}]`;
}

function joinKind({ pairs, probeSingles, buildSingles }: JoinSpec): string {
  if (!pairs) return probeSingles === "matched" || buildSingles === "matched" ? "semi" : "anti";
  if (probeSingles === "none" && buildSingles === "none") return "inner";
  return probeSingles === buildSingles ? "full" : "outer";
}

/** What a node does, a line for each of its stages, the last stage first. */
export function labelsOf(node: Physical): string[] {
  switch (node.kind) {
    case "scan":
      return [planText(node).trimEnd()];
    case "step":
      return [operationLabel(node.operation, node)];
    case "aggregate": {
      const what = `keys=${list(node.keys)}, reductions=${reducersText(node.reducers)}`;
      const exchange =
        node.keys.length === 0 ? "SinglePartition" : `hashpartitioning(${list(node.keys).slice(1, -1)})`;
      return [
        `HashAggregate final ${list(node.output)}, ${what}`,
        `Exchange ${exchange}`,
        `HashAggregate partial, ${what}`,
      ];
    }
    case "join": {
      const { spec, probe, strategy } = node;
      const keys = `${list(spec.probeKeys.map((at) => probe.output[at]))} = ${list(spec.buildKeys.map((at) => spec.build[at]))}`;
      const rest = `${joinKind(spec)}${spec.residual ? `, ${expressionText(spec.residual)}` : ""}`;
      if (spec.keys.length === 0)
        return [`Broadcast${searchesOf(spec).length > 0 ? "Index" : "NestedLoop"}Join ${rest}`];
      if (strategy === "broadcast") return [`BroadcastHashJoin ${keys}, ${rest}`];
      return [
        `PartitionedHashJoin ${keys}, ${rest}`,
        "Exchange hashpartitioning of both sides by their keys",
      ];
    }
    case "sort": {
      const keys = keysText(node, node.keys);
      return node.global
        ? [`Sort ${keys}`, `Exchange rangepartitioning(${keys.slice(1, -1)})`]
        : [`Sort ${keys}, within partitions`];
    }
    case "topK":
      return [`TopK ${node.count}, ${keysText(node, node.keys)}`];
    case "window": {
      const { keys, partitionKeys } = node.operation;
      const grouping = list(keys.slice(0, partitionKeys).map(({ column }) => node.output[column]));
      const exchange = partitionKeys === 0 ? "SinglePartition" : `hashpartitioning(${grouping.slice(1, -1)})`;
      const added = list(node.output.slice(node.child.output.length));
      return [
        `Window ${added}, ${grouping}, ${keysText(node, keys.slice(partitionKeys))}`,
        `Exchange ${exchange}`,
      ];
    }
    case "limit":
      return [
        [node.count < Infinity && `Limit ${node.count}`, node.offset > 0 && `Offset ${node.offset}`]
          .filter(Boolean)
          .join(", "),
      ];
    case "union":
      return ["Union"];
    case "repartition": {
      if (node.recuts) return [`EvenParts ${node.recuts}`];
      const parts = [
        ...node.columns.map((column) => expressionText(node.output[column])),
        node.partitions ?? "by size",
      ];
      return [
        `Exchange ${node.columns.length > 0 ? "hashpartitioning" : "RoundRobinPartitioning"}(${parts.join(", ")})`,
      ];
    }
    case "shared":
      return ["Shared, computed once"];
    case "coalesce":
      return [`Coalesce ${node.partitions}`];
    case "mapRows":
      return [
        `MapRows ${node.mode}, ${printable(node.fn.name)}, on ${node.fn.kind === "inline" ? "the calling thread" : "the workers"}`,
      ];
  }
}

function operationLabel(operation: Operation, node: Physical): string {
  const { output } = node;
  switch (operation.kind) {
    case "filter":
      return `Filter ${expressionText(operation.condition)}`;
    case "project":
      return `Project [${operation.expressions.map((expression, index) => namedText(expression, output[index])).join(", ")}]`;
    case "groupLimit":
      return `WindowGroupLimit ${operation.count}, ${keysText(node, [operation.order])}`;
    case "generate":
      return `Generate ${operation.name}(${list(operation.args).slice(1, -1)})`;
    case "sample":
      return `Sample ${operation.lower} to ${operation.upper}, seed ${operation.seed}`;
    default:
      return `${operation.kind[0].toUpperCase()}${operation.kind.slice(1)} ${list(output)}`;
  }
}

function compiledOperation(node: Physical): Operation | undefined {
  if (node.kind === "aggregate")
    return { kind: "aggregate", keys: node.keys, reducers: node.reducers, phase: "complete" };
  const compiles = node.kind === "step" && ["filter", "project", "expand"].includes(node.operation.kind);
  return compiles ? node.operation : undefined;
}

/** The loops that the operators generate, first to last, for input with nulls wherever its schema allows them. */
function generatedSource(root: Physical, settings: Settings): string {
  const nodes = [root];
  for (const node of nodes) nodes.push(...physicalInputs(node));
  const sections = nodes.reverse().flatMap((node) => {
    const operation = compiledOperation(node);
    if (!operation) return [];
    const [{ output: input }] = physicalInputs(node);
    const loops: string[] = [];
    const position = { partition: 0, part: 0 };
    const context: TaskContext = {
      settings,
      expectedRows: 0,
      workingBytes: Infinity,
      chunkRows: CHUNK_ROWS,
      position,
      satisfied: false,
      onSource: (source) => loops.push(source.trimEnd()),
    };
    const empty = batchFromValues(
      input.map(({ type }) => type),
      [],
    ).columns;
    const columns = empty.map((vector, index) =>
      input[index].nullable ? { ...vector, nulls: new Uint8Array(0) } : vector,
    );
    createOperator({ ...operation, input: idsOf(input) }, () => {}, context).push(
      chunkOf({ length: 0, columns }),
    );
    return loops.length === 0 ? [] : [`== ${labelsOf(node).at(-1)} ==\n${loops.join("\n\n")}`];
  });
  return sections.join("\n\n") || "The plan computes nothing, so no loop is generated for it.";
}
