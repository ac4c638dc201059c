import type { DataType, Field } from "./data-type.js";
import { describeValue } from "./describe-value.js";
import { DatasetError } from "../errors/dataset-error.js";

/** The fields that JavaScript may have moved: it lists keys such as `2023` before all others. */
const moved = new WeakSet<Field>();

/** The first fields of the structs whose library has sorted them. */
const sorted = new WeakSet<Field>();

/** Notes that the fields of every struct in a type are not in the order in which they were declared. */
export function noteSorted(type: DataType): void {
  if (type.kind === "array") noteSorted(type.element);
  if (type.kind === "map") noteSorted(type.value);
  if (type.kind !== "struct") return;
  if (type.fields.length > 1) sorted.add(type.fields[0]);
  for (const member of type.fields) noteSorted(member.type);
}

function isIndex({ name }: Field): boolean {
  return /^(?:0|[1-9]\d{0,9})$/.test(name) && Number(name) < 2 ** 32 - 1;
}

/** Notes that the fields came from the keys of an object, and gives them back. */
export function fromKeys(fields: Field[]): Field[] {
  if (fields.length > 0 && isIndex(fields[0]) && !fields.every(isIndex)) moved.add(fields[0]);
  return fields;
}

/** Refuses to go by position if the order in which the fields were declared is lost. */
export function requireOrder(fields: readonly Field[], what: string): void {
  if (sorted.has(fields[0])) {
    throw new DatasetError(
      "INVALID_SCHEMA",
      `${what} by position, but the order of the schema is lost: ArkType sorts its keys. Go by name, or declare the schema with t or Zod.`,
    );
  }
  if (!moved.has(fields[0])) return;
  throw new DatasetError(
    "INVALID_SCHEMA",
    `${what} by position, but the order of the schema is lost: JavaScript lists a key such as ${describeValue(fields[0].name)} before all others. ` +
      'Give the schema as DDL text, such as "shop INT, `2023` INT".',
  );
}

/** The same for the struct of a type, if it is one. */
export function requireStructOrder(type: DataType, what: string): void {
  if (type.kind === "struct") requireOrder(type.fields, what);
}
