import type { Literal } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import type {
  Over,
  UnresolvedCall,
  UnresolvedExpression,
  UnresolvedFrameBound,
  UnresolvedSortOrder,
} from "../../plan/unresolved-expression.js";
import type { DataType } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { textFormatter } from "../../values/to-text.js";
import type { Block } from "./block.js";
import { resolveTemporalLiteral } from "./temporal-literals.js";

const INFIX = new Set("+ - * / % div = <=> < <= > >= & | ^ and or".split(" "));

/** The functions that Spark writes in capitals. */
const CAPITALIZED = new Set(
  (
    "acos acosh asin asinh atan atan2 atanh cbrt ceil cos cosh cot csc degrees dense_rank e exp expm1 floor hypot " +
    "log log10 log1p log2 percent_rank pi power radians rank rlike sec signum sin sinh sqrt tan tanh"
  ).split(" "),
);

/** The trailing arguments that Spark fills in and then shows, by the position of the first. */
const SHOWN_DEFAULTS = new Map<string, readonly [number, ...string[]]>([
  ["round", [1, "0"]],
  ["bround", [1, "0"]],
  ["split", [2, "-1"]],
  ["substr", [2, "2147483647"]],
  ["substring", [2, "2147483647"]],
  ["regexp_extract", [2, "1"]],
  ["regexp_extract_all", [2, "1"]],
  ["regexp_replace", [3, "1"]],
  ["sort_array", [1, "true"]],
  ["locate", [2, "1"]],
  ["lpad", [2, " "]],
  ["rpad", [2, " "]],
  ["lag", [1, "1", "NULL"]],
  ["lead", [1, "1", "NULL"]],
  ["percentile", [2, "1"]],
  ["percentile_approx", [2, "10000"]],
  ["approx_percentile", [2, "10000"]],
]);

const TIME_WINDOWS = new Set(["window", "session_window"]);

const ROW_FRAMED = new Set(["row_number", "rank", "dense_rank", "percent_rank", "ntile"]);

const BOUND_WORDS = {
  unboundedPreceding: "UNBOUNDED PRECEDING",
  currentRow: "CURRENT ROW",
  unboundedFollowing: "UNBOUNDED FOLLOWING",
} as const;

function sqlType(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${sqlType(type.element)}>`;
    case "map":
      return `MAP<${sqlType(type.key)}, ${sqlType(type.value)}>`;
    case "struct":
      return `STRUCT<${type.fields.map((member) => `${member.name}: ${sqlType(member.type)}`).join(", ")}>`;
    default:
      return typeName(type).toUpperCase();
  }
}

function literalName({ value, type }: Literal, { timeZone }: Settings): string {
  if (value === null) return "NULL";
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString("hex").toUpperCase()}'`;
  const text = textFormatter(type, timeZone)(value);
  if (type.kind === "calendarInterval") return `INTERVAL '${text}'`;
  const isTime = type.kind === "date" || type.kind === "timestamp" || type.kind === "timestampNtz";
  return isTime ? `${sqlType(type)} '${text}'` : text;
}

function listText(nodes: readonly UnresolvedExpression[], block: Block): string {
  return nodes.map((node) => textOf(node, block)).join(", ");
}

function caseText(args: readonly string[]): string {
  const parts = args.map((arg, index) => {
    if (index % 2 === 1) return `THEN ${arg}`;
    return index === args.length - 1 ? `ELSE ${arg}` : `WHEN ${arg}`;
  });
  return `CASE ${parts.join(" ")} END`;
}

function operatorText(name: string, args: readonly string[]): string | undefined {
  const [first, second] = args;
  if (INFIX.has(name)) return `(${first} ${name === "div" ? name : name.toUpperCase()} ${second})`;
  switch (name) {
    case "not":
      return `(NOT ${first})`;
    case "negative":
      return `(- ${first})`;
    case "positive":
      return `(+ ${first})`;
    case "~":
      return `~${first}`;
    case "isnull":
      return `(${first} IS NULL)`;
    case "isnotnull":
      return `(${first} IS NOT NULL)`;
    case "in":
      return `(${first} IN (${args.slice(1).join(", ")}))`;
    case "like":
      return `${first} LIKE ${second}`;
    case "if":
      return `(IF(${args.join(", ")}))`;
    case "when":
      return caseText(args);
    case "extract":
      return `extract(${first} FROM ${second})`;
    default:
      return undefined;
  }
}

function callText(node: UnresolvedCall, block: Block): string {
  const { name, distinct, filter, withinGroup } = node;
  if (TIME_WINDOWS.has(name)) return name;
  const args = node.args.map((arg) => textOf(arg, block));
  const [first = 0, ...defaults] = SHOWN_DEFAULTS.get(name) ?? [];
  return (
    operatorText(name, args) ??
    [
      CAPITALIZED.has(name) ? name.toUpperCase() : name,
      `(${distinct ? "DISTINCT " : ""}${[...args, ...defaults.slice(args.length - first)].join(", ")})`,
      withinGroup ? ` WITHIN GROUP (ORDER BY ${listText(withinGroup, block)})` : "",
      filter ? ` FILTER (WHERE ${textOf(filter, block)})` : "",
    ].join("")
  );
}

function boundText(bound: UnresolvedFrameBound, block: Block): string {
  return "offset" in bound
    ? `${textOf(bound.offset, block)} ${bound.kind.toUpperCase()}`
    : BOUND_WORDS[bound.kind];
}

function frameText({ child, window: { frame, orderBy } }: Over, block: Block): string {
  if (frame) {
    return `${frame.unit.toUpperCase()} BETWEEN ${boundText(frame.start, block)} AND ${boundText(frame.end, block)}`;
  }
  if (orderBy.length === 0) return "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
  const unit = child.kind === "call" && ROW_FRAMED.has(child.name) ? "ROWS" : "RANGE";
  return `${unit} BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW`;
}

function overText(node: Over, block: Block): string {
  const { partitionBy, orderBy } = node.window;
  const partition = partitionBy.length > 0 ? `PARTITION BY ${listText(partitionBy, block)} ` : "";
  const order = orderBy.length > 0 ? `ORDER BY ${listText(orderBy, block)} ` : "";
  return `${textOf(node.child, block)} OVER (${partition}${order}${frameText(node, block)})`;
}

function orderText({ child, descending, nullsFirst }: UnresolvedSortOrder, block: Block): string {
  return `${textOf(child, block)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

/** An expression as Spark writes it in a column's name. It must have been resolved in the block. */
export function textOf(node: UnresolvedExpression, block: Block): string {
  const { settings } = block.environment;
  const spelling = block.spellings.get(node)?.text;
  switch (node.kind) {
    case "column":
      return spelling ?? node.path.join(".");
    case "star":
      return spelling ?? "*";
    case "literal":
      return literalName(node, settings);
    case "temporalLiteral":
      return literalName(resolveTemporalLiteral(node, settings), settings);
    case "call":
      return callText(node, block);
    case "cast":
      return `${node.mode === "try" ? "TRY_CAST" : "CAST"}(${textOf(node.child, block)} AS ${sqlType(node.type)})`;
    case "alias":
      return `${textOf(node.child, block)} AS ${node.names.join(", ")}`;
    case "sortOrder":
      return orderText(node, block);
    case "extract": {
      const [child, key] = [textOf(node.child, block), textOf(node.key, block)];
      return spelling === "." ? `${child}.${key}` : `${child}[${key}]`;
    }
    case "lambda":
      return `lambdafunction(${[textOf(node.body, block), ...node.parameters].join(", ")})`;
    case "over":
      return overText(node, block);
    case "scalarSubquery":
      return `scalarsubquery(${spelling})`;
    case "exists":
      return `exists(${spelling})`;
    case "inSubquery":
      return `(${listText(node.values, block)} IN (listquery(${spelling})))`;
    case "userCall":
      return `${node.fn.name}(${listText(node.args, block)})`;
  }
}

/** The name that an expression has of its own: an alias, a column's or a field's. */
export function ownName(node: UnresolvedExpression, block: Block): string | undefined {
  if (node.kind === "alias") return node.names[0];
  return node.kind === "column" ? (block.spellings.get(node)?.name ?? node.path.at(-1)) : undefined;
}

/** The name of the column that an expression makes. A cast of a column keeps the column's name. */
export function generatedName(node: UnresolvedExpression, block: Block): string {
  return ownName(node.kind === "cast" ? node.child : node, block) ?? textOf(node, block);
}
