import { match } from "ts-pattern";
import { shownPath } from "../io/scheme.js";
import { printable } from "../schema/describe-value.js";
import { aggregateText, expressionText, listText, nameText, orderText } from "./expression-text.js";
import type { Attribute, Expression } from "./expression.js";
import { plansUnder, type Aggregate, type FrameBound, type Plan, type Scan, type Window } from "./plan.js";
import type { Source } from "./source.js";

/** Past this depth the lines are not indented further, or a long chain's text would grow with its square. */
const DEEPEST_INDENT = 40;

function bracketed(expressions: readonly Expression[]): string {
  return `[${listText(expressions, expressionText)}]`;
}

function named(expression: Expression, column: Attribute): string {
  const passes = expression.kind === "attribute" && expression.id === column.id;
  return passes ? expressionText(column) : `${expressionText(expression)} AS ${expressionText(column)}`;
}

function sourceText(source: Source): string {
  return match(source)
    .with(
      { kind: "local" },
      ({ batches }) => `memory (${batches.reduce((rows, batch) => rows + batch.length, 0)} rows)`,
    )
    .with({ kind: "range" }, ({ start, end, step }) => `range(${start}, ${end}, ${step})`)
    .with(
      { kind: "file" },
      ({ format, tableFormat, paths }) =>
        `${tableFormat ?? format} ${listText(paths.map(String).map(shownPath), printable)}`,
    )
    .with({ kind: "stream" }, () => "stream")
    .with({ kind: "table" }, ({ name }) => `table ${printable(name)}`)
    .with({ kind: "cached" }, () => "cache")
    .with({ kind: "shared" }, () => "shared")
    .exhaustive();
}

function scanText({ source, output, pushedFilters }: Scan): string {
  return `Scan ${sourceText(source)} ${bracketed(output)}${pushedFilters?.length ? `, pushed ${bracketed(pushedFilters)}` : ""}`;
}

function groupingText({ keys, aggregates, output }: Aggregate): string {
  const results = listText(
    aggregates,
    (call, index) => `${aggregateText(call)} AS ${expressionText(output[keys.length + index])}`,
  );
  return `Aggregate [${listText(keys, (key, index) => named(key, output[index]))}], [${results}]`;
}

function boundText(bound: FrameBound, side: "PRECEDING" | "FOLLOWING"): string {
  return match(bound)
    .with({ kind: "unbounded" }, () => `UNBOUNDED ${side}`)
    .with({ kind: "currentRow" }, () => "CURRENT ROW")
    .with({ kind: "rows" }, ({ offset }) => `${Math.abs(offset)} ${offset < 0 ? "PRECEDING" : "FOLLOWING"}`)
    .with({ kind: "range" }, ({ boundary }) => expressionText(boundary))
    .exhaustive();
}

function windowText({ functions, partitionBy, orderBy, child, output }: Window): string {
  const results = listText(functions, ({ call, frame: { unit, start, end } }, index) => {
    const frame = `${unit.toUpperCase()} BETWEEN ${boundText(start, "PRECEDING")} AND ${boundText(end, "FOLLOWING")}`;
    return `${aggregateText(call)} ${frame} AS ${expressionText(output[child.output.length + index])}`;
  });
  return `Window [${results}], partition by ${bracketed(partitionBy)}, order by [${listText(orderBy, orderText)}]`;
}

/** One node, without its inputs. */
function nodeText(plan: Plan): string {
  return match(plan)
    .with({ kind: "scan" }, scanText)
    .with(
      { kind: "project" },
      ({ expressions, output }) =>
        `Project [${listText(expressions, (value, index) => named(value, output[index]))}]`,
    )
    .with({ kind: "filter" }, ({ condition }) => `Filter ${expressionText(condition)}`)
    .with({ kind: "aggregate" }, groupingText)
    .with(
      { kind: "join" },
      ({ type, condition }) => `Join ${type}${condition ? `, ${expressionText(condition)}` : ""}`,
    )
    .with({ kind: "union" }, ({ output }) => `Union ${bracketed(output)}`)
    .with(
      { kind: "sort" },
      ({ orders, global }) => `Sort [${listText(orders, orderText)}]${global ? "" : ", within partitions"}`,
    )
    .with({ kind: "topK" }, ({ count, orders }) => `TopK ${count}, [${listText(orders, orderText)}]`)
    .with(
      { kind: "limit" },
      ({ count, offset }) =>
        `Limit ${count === Infinity ? "all" : count}${offset > 0 ? `, offset ${offset}` : ""}`,
    )
    .with(
      { kind: "sample" },
      ({ lower, upper, withReplacement, seed }) =>
        `Sample ${lower} to ${upper}${withReplacement ? ", with replacement" : ""}, seed ${seed}`,
    )
    .with({ kind: "repartition" }, ({ partitions, keys, recuts }) =>
      recuts
        ? `EvenParts ${recuts}`
        : `Repartition ${partitions ?? "auto"}${keys.length > 0 ? ` by ${bracketed(keys)}` : ""}`,
    )
    .with({ kind: "coalesce" }, ({ partitions }) => `Coalesce ${partitions}`)
    .with({ kind: "window" }, windowText)
    .with(
      { kind: "generate" },
      ({ name, args, outer, child, output }) =>
        `Generate ${name}(${listText(args, expressionText)})${outer ? " outer" : ""} AS ${bracketed(output.slice(child.output.length))}`,
    )
    .with(
      { kind: "expand" },
      ({ projections, output }) => `Expand [${listText(projections, bracketed)}] AS ${bracketed(output)}`,
    )
    .with(
      { kind: "mapRows" },
      ({ mode, fn, output }) => `MapRows ${mode} ${nameText(fn.name)} AS ${bracketed(output)}`,
    )
    .with({ kind: "check" }, ({ output }) => `Check ${bracketed(output)}`)
    .exhaustive();
}

/** A plan as a tree, a node on each line, drawn as Spark draws it. A join, union or shared plan that recurs is drawn once. */
export function planText(root: Plan): string {
  const lines: string[] = [];
  const drawn = new Set<Plan>();
  const waiting = [{ plan: root, branch: "", indent: "", depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { plan, branch, indent, depth } = next;
    const inputs = plansUnder(plan);
    const recurs = plan.kind === "scan" ? drawn.has(inputs[0]) : inputs.length > 1 && drawn.has(plan);
    lines.push(`${branch}${nodeText(plan)}${recurs ? " (as above)" : ""}`);
    drawn.add(plan);
    for (let index = recurs ? -1 : inputs.length - 1; index >= 0; index--) {
      const isLast = index === inputs.length - 1;
      const deeper = depth < DEEPEST_INDENT ? indent + (isLast ? "   " : ":  ") : indent;
      waiting.push({
        plan: inputs[index],
        branch: indent + (isLast ? "+- " : ":- "),
        indent: deeper,
        depth: depth + 1,
      });
    }
  }
  return lines.join("\n");
}
