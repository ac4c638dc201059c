import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import type { Attribute } from "../../plan/expression.js";
import type { Relation } from "../../plan/relation.js";
import { ambiguousColumn, unknownColumn } from "../messages.js";

const MOST_LISTED = 12;

/** Names for a message: quoted, and cut short when there are many. */
export function listNames(names: readonly string[]): string {
  const listed = names.slice(0, MOST_LISTED).map((name) => `'${name}'`);
  return listed.join(", ") + (names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : "");
}

function qualifiedName(column: Attribute, { qualifiers }: Relation): string {
  const qualifier = qualifiers?.get(column.id);
  return qualifier === undefined ? column.name : `${qualifier}.${column.name}`;
}

export function unresolvedColumn(path: readonly string[], relation: Relation): DatasetError {
  const { output } = relation.plan;
  const name = path.join(".");
  const names = output.map((column) => column.name);
  const qualified = path.length > 1 ? output.map((column) => qualifiedName(column, relation)) : [];
  const nearest = nearestName(name, [...qualified, ...names]) ?? nearestName(path[0], names);
  const choices = names.length === 0 ? "There are no columns here." : `The columns are ${listNames(names)}.`;
  return new DatasetError("UNRESOLVED_COLUMN", `${unknownColumn(name, nearest)} ${choices}`);
}

export function ambiguousReference(
  name: string,
  matches: readonly Attribute[],
  relation: Relation,
): DatasetError {
  const choices = [...new Set(matches.map((column) => qualifiedName(column, relation)))];
  const hint = choices.length > 1 ? ` It could be ${listNames(choices)}.` : "";
  return new DatasetError("AMBIGUOUS_REFERENCE", ambiguousColumn(name) + hint);
}

export function foreignColumn(name: string): DatasetError {
  return new DatasetError(
    "UNRESOLVED_COLUMN",
    `${unknownColumn(name)} It was taken from another Dataset, and this one does not have it, or has replaced it. ` +
      `Use col('${name}') to look it up by name.`,
  );
}

export function ambiguousSide(name: string): DatasetError {
  return new DatasetError(
    "AMBIGUOUS_COLUMN_REFERENCE",
    `Column '${name}' comes from a Dataset that is on both sides of a join. Take it from the side that you mean, ` +
      `or name the sides with alias('a') and write col('a.${name}').`,
  );
}
