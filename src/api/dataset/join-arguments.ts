import type { JoinKind } from "../../../types/rows/join.js";
import type { JoinType } from "../../plan/plan.js";
import type { Relation } from "../../plan/relation.js";
import type { UnresolvedJoin } from "../../plan/unresolved-plan.js";
import { invalidArgument, requireNames, requireOptions, requireText } from "../arguments.js";
import { columnsOf, toCondition } from "./selectors.js";

/** How to join. */
export interface JoinOptions {
  /** `"inner"` by default. */
  readonly type?: JoinKind;
  /** Appended to the name of each right-side column that the left side has too. */
  readonly suffix?: string;
}

const JOIN_TYPES = new Map<string, JoinType>([
  ["inner", "inner"],
  ["cross", "cross"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["full", "full"],
  ["outer", "full"],
  ["fullouter", "full"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

/** What a condition in SQL has and the name of a key rarely does. */
const SQL_MARKS = /[ =<>(]/;

export function toJoinOptions(
  method: string,
  how: unknown,
  more: unknown,
): Pick<UnresolvedJoin, "type" | "suffix"> {
  const first = typeof how === "string" ? { type: how } : requireOptions(method, how, ["type", "suffix"]);
  const given: Record<string, unknown> = { ...first, ...requireOptions(method, more, ["suffix"]) };
  const name = requireText(method, "the type of join", given.type ?? "inner");
  const type = JOIN_TYPES.get(name.toLowerCase().replaceAll("_", ""));
  if (!type) throw invalidArgument(method, "inner, left, right, full, semi, anti or cross as the type", name);
  if (given.suffix === undefined) return { type };
  if (given.suffix === "") throw invalidArgument(method, "a suffix of at least one character", given.suffix);
  return { type, suffix: requireText(method, "the suffix", given.suffix) };
}

function isKeyName(text: string, left: Relation): boolean {
  return !SQL_MARKS.test(text) || left.plan.output.some(({ name }) => name === text);
}

export function toJoinCriteria(
  on: unknown,
  left: Relation,
  right: Relation,
): Pick<UnresolvedJoin, "on" | "using"> {
  if (on === undefined) return {};
  if (Array.isArray(on) && on.length === 0) throw invalidArgument("join", "at least one key", on);
  if (Array.isArray(on) || (typeof on === "string" && isKeyName(on, left)))
    return { using: requireNames("join", [on]) };
  const condition: unknown =
    typeof on === "function" ? on(columnsOf(left, left), columnsOf(right, right)) : on;
  return { on: toCondition("join", condition) };
}
