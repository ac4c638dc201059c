import type ts from "typescript";
import { BUILDERS, choicesAt } from "./functions.js";
import { type Context, receiverOf } from "./library.js";
import { type Literal, escapedFor, literalOf, spanIn } from "./literal.js";
import { inBackticks, segmentsOf } from "./paths.js";
import { type Place, placeOf, placeOfKeys } from "./roles.js";
import { type Scope, columnsOf, fieldsOf, scopeAt, scopeBelow, valuesOf } from "./scope.js";
import { completeSql, isQualified } from "./sql-completions.js";
import { completeStatement } from "./statement-completions.js";
import {
  SUGGESTION_KINDS,
  type Suggestion,
  type Suggestions,
  columnsIn,
  wordAround,
  wordsAs,
} from "./suggestion.js";
import { nodeAround, spanOf } from "./syntax.js";
import { valueTypeOf } from "./value-type.js";
import { DURATION_UNITS, TYPE_NAMES } from "./words.js";

function completePath(context: Context, scope: Scope, text: string, offset: number): Suggestion[] {
  const parents = segmentsOf(text.slice(0, offset))
    .slice(0, -1)
    .map(({ name }) => name);
  const written = (name: string): string => (/[.`]/.test(name) ? inBackticks(name) : name);
  const below = scopeBelow(context, scope, parents);
  if (parents.length > 0 && below.size > 0)
    return columnsIn(below, (name) => [...parents, name].map(written).join("."));
  return columnsIn(scope, (name) => (isQualified(scope, name) ? name : written(name)));
}

function suggestionsAt(context: Context, { node, text }: Literal, offset: number, place: Place): Suggestions {
  const { call, callee, index, role } = place;
  const whole = (items: readonly Suggestion[]): Suggestions => ({ start: 0, end: text.length, items });
  const receiver = receiverOf(context, call);
  const columns = (side: ts.Node): Scope => columnsOf(context, context.checker.getTypeAtLocation(side));
  switch (role) {
    case "path":
      return whole(completePath(context, scopeAt(context, node), text, offset));
    case "name":
      return whole(
        Array.from(columns(receiver!), ([name, detail]) => ({ text: name, kind: "column", detail })),
      );
    case "key": {
      const right = columns(call.arguments[0]);
      const shared = columnsIn(new Map([...columns(receiver!)].filter(([name]) => right.has(name))));
      return shared.length > 0 || place.inArray
        ? whole(shared)
        : completeSql(context, scopeAt(context, node), text, offset);
    }
    case "sql":
      return completeSql(context, scopeAt(context, node), text, offset);
    case "statement":
      return completeStatement(context, call, text, offset);
    case "value":
      return whole(wordsAs("value", valuesOf(valueTypeOf(context, receiver))));
    case "pivoted":
      return whole(valuesAt(context, place));
    case "field":
      return whole(columnsIn(fieldsOf(context, valueTypeOf(context, receiver))));
    case "type":
      return { ...wordAround(text, offset), items: wordsAs("keyword", TYPE_NAMES) };
    case "duration":
      return {
        ...wordAround(text, offset),
        items: wordsAs("keyword", /\d\s+\w*$/.test(text.slice(0, offset)) ? DURATION_UNITS : []),
      };
    case "word":
      return whole(wordsAs("value", choicesAt(BUILDERS.get(callee.name), index) ?? []));
  }
}

function entryOf({ ts, checker }: Context, { kind, detail }: Suggestion, name: string): ts.CompletionEntry {
  const { string, memberVariableElement, classElement, functionElement, keyword } = ts.ScriptElementKind;
  const description = typeof detail === "object" ? checker.typeToString(detail) : detail;
  return {
    name,
    kind: {
      value: string,
      column: memberVariableElement,
      table: classElement,
      function: functionElement,
      keyword,
    }[kind],
    kindModifiers: "",
    sortText: String(SUGGESTION_KINDS.indexOf(kind)),
    labelDetails: description === undefined ? undefined : { description },
  };
}

const keyOf = ({ name }: ts.ObjectLiteralElement): string => (name && "text" in name ? name.text : "");

function columnsOfReceiver(context: Context, call: ts.CallExpression): Scope {
  return columnsOf(context, context.checker.getTypeAtLocation(receiverOf(context, call)!));
}

function valuesAt(context: Context, { call }: Place): Suggestion[] {
  return wordsAs("value", valuesOf(valueTypeOf(context, call.arguments[0])));
}

/** The keys that an object does not have yet. `current` is its member at the cursor. */
function missingKeys(context: Context, object: ts.Node, current: ts.Node | undefined): Suggestion[] {
  const place = placeOfKeys(context, object);
  if (!place || !context.ts.isObjectLiteralExpression(object)) return [];
  const taken = object.properties.filter((each) => each !== current).map(keyOf);
  const keys =
    place.role === "name" ? columnsIn(columnsOfReceiver(context, place.call)) : valuesAt(context, place);
  return keys.filter(({ text }) => !taken.includes(text));
}

/** For a string that is a key or a value of an object. */
function suggestionsInObject(context: Context, { node }: Literal): Suggestion[] {
  const member = node.parent;
  if (!context.ts.isPropertyAssignment(member)) return [];
  if (member.name === node) return missingKeys(context, member.parent, member);
  const place = placeOfKeys(context, member.parent);
  if (place?.callee.name !== "fill") return place?.role === "pivoted" ? valuesAt(context, place) : [];
  return wordsAs("value", valuesOf(columnsOfReceiver(context, place.call).get(keyOf(member))));
}

function completeString(
  context: Context,
  literal: Literal,
  position: number,
): ts.CompletionEntry[] | undefined {
  const offset = literal.positions.indexOf(position);
  if (offset < 0) return undefined;
  const place = placeOf(context, literal.node);
  const { start, end, items } = place
    ? suggestionsAt(context, literal, offset, place)
    : { start: 0, end: literal.text.length, items: suggestionsInObject(context, literal) };
  // For SQL the compiler would offer the text itself.
  if (items.length === 0 && place?.role !== "sql" && place?.role !== "statement") return undefined;
  const replacementSpan = spanIn(literal, start, end);
  return items.map((item) => ({
    ...entryOf(context, item, escapedFor(literal, item.text)),
    replacementSpan,
  }));
}

function completeKey(context: Context, node: ts.Node, position: number): ts.CompletionEntry[] | undefined {
  const { ts } = context;
  const { parent } = node;
  const member =
    ts.isIdentifier(node) && ts.isObjectLiteralElement(parent) && parent.name === node ? parent : undefined;
  const startsMember =
    ts.isObjectLiteralExpression(node) &&
    /[{,]$/.test(node.getSourceFile().text.slice(node.pos, position).trimEnd());
  const items = member || startsMember ? missingKeys(context, member?.parent ?? node, member) : [];
  if (items.length === 0) return undefined;
  return items.map((item) => ({
    ...entryOf(
      context,
      item,
      /^[\p{L}_$][\p{L}\d_$]*$/u.test(item.text) ? item.text : JSON.stringify(item.text),
    ),
    replacementSpan: member && spanOf(node),
  }));
}

/** The completions at a position, or `undefined` where the compiler's own are to be shown. */
export function completionsAt(
  context: Context,
  file: ts.SourceFile,
  position: number,
): ts.CompletionEntry[] | undefined {
  const before = nodeAround(file, Math.max(position - 1, 0), position);
  const literal = literalOf(context, before);
  return literal ? completeString(context, literal, position) : completeKey(context, before, position);
}
