import { batchFromValues } from "../../columnar/from-values.js";
import { BATCH_ROWS, type Batch } from "../../columnar/vector.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { explicitCast } from "../../functions/cast/index.js";
import { widen } from "../../functions/coercion/common-type.js";
import { castTo } from "../../functions/coercion/index.js";
import { evaluateConstant, isConstant } from "../../functions/evaluate.js";
import { unsupportedFunction } from "../../functions/out-of-scope.js";
import { findFunction } from "../../functions/registry.js";
import { newAttribute, type Expression } from "../../plan/expression.js";
import { keep, ONE_ROW } from "../../plan/nodes.js";
import type { Relation } from "../../plan/relation.js";
import type { Source } from "../../plan/source.js";
import type { UnresolvedCall } from "../../plan/unresolved-expression.js";
import type { UnresolvedNode } from "../../plan/unresolved-plan.js";
import { BIGINT, field, isNumeric, LONG, type DataType, type Field } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Exact } from "../../values/value.js";
import type { Environment } from "../environment.js";
import { expectArguments } from "../expressions/argument-count.js";
import { resolveArguments } from "../expressions/arguments.js";
import { resolveIn } from "../expressions/clause.js";
import { resolveGenerator } from "../expressions/generators.js";
import { clauseOverNothing } from "../expressions/resolve.js";
import { didYouMean } from "../messages.js";
import { relationOf } from "../relations.js";
import { supply } from "../supply.js";
import { qualify } from "./columns.js";

export function analyzeSource(source: Source, fields: readonly Field[]): Relation {
  const output = fields.map((column) => newAttribute(column.name, column, column.metadata));
  return relationOf({ kind: "scan", source, columns: fields.map((_, index) => index), output }, []);
}

export function analyzeTable({ name }: UnresolvedNode<"table">, { tables, context }: Environment): Relation {
  const text = name.join(".");
  const relation = (name.length === 1 ? tables?.get(text.toLowerCase()) : undefined) ?? context.view(text);
  if (relation) return qualify(relation, name[name.length - 1]);
  const nearest = nearestName(text, [...(tables?.keys() ?? []), ...(context.names ?? [])]);
  const advice = context.names ? "Give it to withViews" : "Make a view with createOrReplaceTempView";
  throw new DatasetError(
    "TABLE_OR_VIEW_NOT_FOUND",
    `Unknown table or view '${text}'.${didYouMean(nearest)} ${advice}, or name a query with WITH.`,
  );
}

function badValues(sentence: string): DatasetError {
  return new DatasetError("INVALID_INLINE_TABLE", sentence);
}

/** Unlike UNION, VALUES does not turn text into another type. */
function widerValueType(left: DataType, right: DataType, name: string): DataType {
  const wider = widen(left, right, { promotesStrings: false, matchesNames: true });
  if (wider) return wider;
  throw badValues(
    `Column '${name}' of VALUES has both ${typeName(left)} and ${typeName(right)}. Cast them to one type.`,
  );
}

export function analyzeValues(node: UnresolvedNode<"values">, environment: Environment): Relation {
  const clause = clauseOverNothing("VALUES", environment);
  const rows = node.rows.map((row) => row.map((value) => resolveIn(clause, value)));
  const width = rows[0].length;
  for (const [index, row] of rows.entries()) {
    if (row.length !== width)
      throw badValues(`Row ${index + 1} of VALUES has ${row.length} values, but the first has ${width}.`);
    if (!row.every((value) => isConstant(value)))
      throw badValues(`Row ${index + 1} of VALUES has a value that is not constant.`);
  }
  const fields = rows[0].map((first, index) => {
    const name = `col${index + 1}`;
    const type = rows.reduce((wider, row) => widerValueType(wider, row[index].type, name), first.type);
    return field(
      name,
      type,
      rows.some((row) => row[index].nullable),
    );
  });
  const types = fields.map(({ type }) => type);
  const values = rows.map((row) =>
    row.map((value, index) => evaluateConstant(castTo(value, types[index]), environment.settings)),
  );
  const batches: Batch[] = [];
  for (let start = 0; start < values.length; start += BATCH_ROWS) {
    batches.push(batchFromValues(types, values.slice(start, start + BATCH_ROWS)));
  }
  return analyzeSource({ kind: "local", batches }, fields);
}

function rangeArgument(arg: Expression, { settings }: Environment): Exact {
  const isNumber = isConstant(arg) && (isNumeric(arg.type) || arg.type.kind === "string");
  const value = isNumber ? evaluateConstant(explicitCast(arg, LONG, "ansi"), settings) : null;
  if (typeof value === "number" || typeof value === "bigint") return value;
  throw new DatasetError(
    "UNEXPECTED_INPUT_TYPE",
    "The arguments of range must be constant integers that are not null.",
  );
}

function analyzeRange(call: UnresolvedCall, environment: Environment): Relation {
  const args = resolveArguments(call.args, clauseOverNothing("a constant", environment));
  expectArguments("range", args, 1, 4);
  const numbers = args.map((arg) => rangeArgument(arg, environment));
  const [start, end, step = 1, partitions] = numbers.length === 1 ? [0, ...numbers] : numbers;
  if (step === 0 || partitions < 1) {
    throw new DatasetError(
      "FAILED_FUNCTION_CALL",
      "range needs a step that is not 0, and at least one partition.",
    );
  }
  const type = typeof start === "bigint" || typeof end === "bigint" ? BIGINT : LONG;
  const source: Source = {
    kind: "range",
    start,
    end,
    step,
    ...(partitions !== undefined && { partitions: Number(partitions) }),
  };
  return analyzeSource(source, [field("id", type, false)]);
}

export function analyzeTableFunction(
  { call }: UnresolvedNode<"tableFunction">,
  environment: Environment,
): Relation {
  if (call.name === "range") return analyzeRange(call, environment);
  const definition = findFunction(call.name);
  if (definition?.kind !== "generator") {
    throw (
      unsupportedFunction(call.name) ??
      new DatasetError(
        definition ? "NOT_A_TABLE_FUNCTION" : "UNRESOLVABLE_TABLE_VALUED_FUNCTION",
        `'${call.name}' does not give a table. FROM takes range, and generators such as explode.`,
      )
    );
  }
  const clause = clauseOverNothing("a table function", environment);
  const columns = resolveGenerator({ call, definition }, clause);
  return relationOf(keep(supply(ONE_ROW, columns, clause.block), columns), []);
}
