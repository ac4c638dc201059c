import { DatasetError } from "../../errors/dataset-error.js";
import { nearestName } from "../../errors/nearest-name.js";
import { literal, type Attribute, type Expression } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import { arrayType, structType, type DataType, type Field } from "../../schema/data-type.js";
import { didYouMean, unionMismatch } from "../messages.js";
import { NameIndex } from "../names/name-index.js";
import { reshape, type Reshaping } from "./reshape-value.js";

/** A column of a set operation, and its value on each side. */
export interface Aligned {
  readonly name: string;
  readonly left: Expression;
  readonly right: Expression;
}

/** Pairs things by name, in the left side's order, and then those that only the right side has. */
function pairByName<Item extends Field>(
  left: readonly Item[],
  right: readonly Item[],
): [Item | undefined, Item | undefined][] {
  const [names, exact] = [new NameIndex(right), new Set(left.map(({ name }) => name))];
  const paired = new Set<Item>();
  const pairs = left.map((item): [Item, Item | undefined] => {
    const other = names
      .best(item.name)
      .find(
        (candidate) => !paired.has(candidate) && (candidate.name === item.name || !exact.has(candidate.name)),
      );
    if (other) paired.add(other);
    return [item, other];
  });
  return [
    ...pairs,
    ...right.filter((item) => !paired.has(item)).map((item): [undefined, Item] => [undefined, item]),
  ];
}

/** A type that has the struct fields of both. */
function mergedLayout(left: DataType, right: DataType): DataType {
  if (left.kind === "array" && right.kind === "array")
    return arrayType(mergedLayout(left.element, right.element), true);
  if (left.kind !== "struct" || right.kind !== "struct") return left;
  return structType(
    pairByName(left.fields, right.fields).flatMap(([first, second]) =>
      first && second ? [{ ...first, type: mergedLayout(first.type, second.type) }] : (first ?? second ?? []),
    ),
  );
}

function checkDistinctNames(columns: readonly Attribute[]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name)) {
      throw new DatasetError(
        "COLUMN_ALREADY_EXISTS",
        `Two columns are named '${name}', so they cannot be matched by name. Rename one.`,
      );
    }
    seen.add(name);
  }
}

export function haveSameNames(left: readonly Field[], right: readonly Field[]): boolean {
  const names = new Set(left.map(({ name }) => name));
  const isUnique = names.size === left.length && new Set(right.map(({ name }) => name)).size === right.length;
  return isUnique && left.length === right.length && right.every(({ name }) => names.has(name));
}

export function alignByName(
  left: readonly Attribute[],
  right: readonly Attribute[],
  allowMissing: boolean,
  settings: Settings,
): Aligned[] {
  checkDistinctNames(left);
  checkDistinctNames(right);
  const onMissing = (path: string, present: readonly Field[]): void => {
    if (allowMissing) return;
    const nearest = didYouMean(
      nearestName(
        path,
        present.map(({ name }) => name),
      ),
    );
    throw new DatasetError(
      "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
      `${unionMismatch()} Only one side has '${path}'.${nearest} To fill it with nulls, use unionByName with allowMissingColumns.`,
    );
  };
  const reshaping: Reshaping = { settings, onMissing, convert: (value) => value };
  return pairByName(left, right).map(([first, second]) => {
    const { name, type } = first ?? second ?? left[0];
    if (!first || !second) {
      onMissing(name, first ? right : left);
      return { name, left: first ?? literal(null, type), right: second ?? literal(null, type) };
    }
    const layout = mergedLayout(type, second.type);
    return {
      name,
      left: reshape(first, layout, name, reshaping),
      right: reshape(second, layout, name, reshaping),
    };
  });
}
