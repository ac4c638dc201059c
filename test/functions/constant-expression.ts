import { expect, it } from "vitest";
import { DatasetError } from "../../src/errors/dataset-error.js";
import { explicitCast } from "../../src/functions/cast/index.js";
import { evaluateConstant } from "../../src/functions/evaluate.js";
import { resolveCall } from "../../src/functions/resolve.js";
import { literal, type Expression } from "../../src/plan/expression.js";
import { STRING } from "../../src/schema/data-type.js";
import { typeName } from "../../src/schema/type-name.js";
import { parseExpression } from "../../src/sql/index.js";
import { textFormatter } from "../../src/values/to-text.js";

export const SETTINGS = { timeZone: "America/Los_Angeles", now: 0 };

function resolve(node: ReturnType<typeof parseExpression>): Expression {
  switch (node.kind) {
    case "literal":
      return node;
    case "temporalLiteral":
      return explicitCast(literal(node.text, STRING), node.type, "ansi");
    case "cast":
      return explicitCast(resolve(node.child), node.type, node.mode);
    case "call":
      return resolveCall(node.name, node.args.map(resolve), SETTINGS, { argumentNames: node.argumentNames });
    default:
      throw new Error(`A ${node.kind} needs the analyzer.`);
  }
}

/** Resolves SQL that has only literals, casts and calls. */
export function expressionOf(sql: string): Expression {
  return resolve(parseExpression(sql));
}

/** What the kernels make of such SQL: `text: type`, or the code of the error. */
export function outcomeOf(sql: string): string {
  try {
    const expression = expressionOf(sql);
    const value = evaluateConstant(expression, SETTINGS);
    if (value === null && !expression.nullable) throw new Error(`${sql} is null, but not nullable.`);
    const text = value === null ? "NULL" : textFormatter(expression.type, SETTINGS.timeZone)(value);
    return `${text}: ${typeName(expression.type)}`;
  } catch (error) {
    if (error instanceof DatasetError) return error.code;
    throw error;
  }
}

export function itGives(cases: readonly (readonly [sql: string, outcome: string])[]) {
  it.each(cases)("%s gives %s", (sql, outcome) => {
    expect(outcomeOf(sql)).toBe(outcome);
  });
}
