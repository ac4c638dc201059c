import { match } from "ts-pattern";
import { expressionText, listText, nameText } from "../../plan/expression-text.js";
import type {
  UnresolvedCall,
  UnresolvedExpression,
  UnresolvedWindowSpec,
} from "../../plan/unresolved-expression.js";
import { printable } from "../../schema/describe-value.js";
import { typeName } from "../../schema/type-name.js";

const list = (items: readonly UnresolvedExpression[]): string => listText(items, columnText);

function callText({ name, args, distinct }: UnresolvedCall): string {
  const isInfix = args.length === 2 && /^(\W+|and|or|div|like|ilike|rlike)$/.test(name);
  if (isInfix) return `(${columnText(args[0])} ${name.toUpperCase()} ${columnText(args[1])})`;
  return `${name}(${distinct ? "DISTINCT " : ""}${list(args)})`;
}

function windowText({ partitionBy, orderBy, frame }: UnresolvedWindowSpec): string {
  const parts = [
    partitionBy.length > 0 && `PARTITION BY ${list(partitionBy)}`,
    orderBy.length > 0 && `ORDER BY ${list(orderBy)}`,
    frame && `${frame.unit.toUpperCase()} …`,
  ];
  return parts.filter(Boolean).join(" ");
}

/** A Column's expression on one line, for people to read. */
export function columnText(expression: UnresolvedExpression): string {
  return match(expression)
    .with({ kind: "column" }, ({ path }) => path.map(nameText).join("."))
    .with({ kind: "star" }, ({ qualifier }) => [...qualifier.map(nameText), "*"].join("."))
    .with({ kind: "literal" }, expressionText)
    .with(
      { kind: "temporalLiteral" },
      ({ type, text }) => `${typeName(type).toUpperCase()} '${printable(text)}'`,
    )
    .with({ kind: "call" }, callText)
    .with(
      { kind: "cast" },
      ({ child, type, mode }) =>
        `${mode === "try" ? "TRY_" : ""}CAST(${columnText(child)} AS ${typeName(type)})`,
    )
    .with(
      { kind: "alias" },
      ({ child, names }) => `${columnText(child)} AS ${names.map(nameText).join(", ")}`,
    )
    .with(
      { kind: "sortOrder" },
      ({ child, descending, nullsFirst }) =>
        `${columnText(child)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
    )
    .with({ kind: "extract" }, ({ child, key }) => `${columnText(child)}[${columnText(key)}]`)
    .with(
      { kind: "lambda" },
      ({ parameters, body }) => `(${parameters.map(nameText).join(", ")}) -> ${columnText(body)}`,
    )
    .with({ kind: "over" }, ({ child, window }) => `${columnText(child)} OVER (${windowText(window)})`)
    .with({ kind: "userCall" }, ({ fn, args }) => `${nameText(fn.name)}(${list(args)})`)
    .with({ kind: "scalarSubquery" }, { kind: "exists" }, { kind: "inSubquery" }, () => "(SELECT …)")
    .exhaustive();
}
