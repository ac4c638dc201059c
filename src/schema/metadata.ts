import { LIMITS } from "../errors/limits.js";
import type { Metadata } from "./data-type.js";
import { invalidSchema } from "./declaration.js";
import { describeValue } from "./describe-value.js";

/** Whether a value is an object literal, from any realm, or an object with no prototype. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isJson(value: unknown, depth: number = 0): boolean {
  if (Array.isArray(value) || isPlainObject(value)) {
    return depth < LIMITS.valueDepth && Object.values(value).every((member) => isJson(member, depth + 1));
  }
  return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** A copy of a user's metadata. It goes to workers, files and Spark as JSON, and must survive that. */
export function checkedMetadata(metadata: unknown): Metadata {
  if (isPlainObject(metadata) && isJson(metadata)) return JSON.parse(JSON.stringify(metadata)) as Metadata;
  throw invalidSchema(`Metadata is an object of JSON values, not ${describeValue(metadata)}.`);
}
