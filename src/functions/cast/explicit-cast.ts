import type { Cast, Expression, Typed } from "../../plan/expression.js";
import { arrayType, isNumeric, mapType, structType, type DataType } from "../../schema/data-type.js";
import { conversionOf, impossibleCast } from "./cast-kernel.js";

/** The members of two nested types of one kind, paired up. */
function pairMembers(from: DataType, to: DataType): (readonly [Typed, Typed])[] | undefined {
  const [sources, targets] = [membersOf(from), membersOf(to)];
  if (from.kind !== to.kind || !sources || sources.length !== targets?.length) return undefined;
  return sources.map((source, index) => [source, targets[index]]);
}

function membersOf(type: DataType): readonly Typed[] | undefined {
  if (type.kind === "array") return [{ type: type.element, nullable: type.containsNull }];
  if (type.kind === "struct") return type.fields;
  if (type.kind !== "map") return undefined;
  return [
    { type: type.key, nullable: false },
    { type: type.value, nullable: type.valueContainsNull },
  ];
}

function canCast(from: DataType, to: DataType): boolean {
  const pairs = pairMembers(from, to);
  if (!pairs) return conversionOf(from, to, "UTC") !== undefined;
  return pairs.every(([source, target]) => canCast(source.type, target.type));
}

function losesNulls(from: DataType, to: DataType): boolean {
  return (pairMembers(from, to) ?? []).some(
    ([source, target]) => (source.nullable && !target.nullable) || losesNulls(source.type, target.type),
  );
}

/** Decimals that are asked for by name reach JavaScript exactly, and a `try` cast can put a null anywhere. */
function resultType(type: DataType, tries: boolean): DataType {
  switch (type.kind) {
    case "decimal":
      return { ...type, view: "decimal" };
    case "array":
      return arrayType(resultType(type.element, tries), type.containsNull || tries);
    case "map":
      return mapType(
        resultType(type.key, false),
        resultType(type.value, tries),
        type.valueContainsNull || tries,
      );
    case "struct":
      return structType(
        type.fields.map((member) => ({
          ...member,
          type: resultType(member.type, tries),
          nullable: member.nullable || tries,
        })),
      );
    default:
      return type;
  }
}

function adviceFor(from: DataType, to: DataType): string {
  if (from.kind === "date" && isNumeric(to)) return " Use unix_date for the days since 1970.";
  return isNumeric(from) && to.kind === "date" ? " Use date_from_unix_date for the days since 1970." : "";
}

/** A cast that the user wrote, checked against Spark's ANSI matrix. */
export function explicitCast(child: Expression, target: DataType, mode: Cast["mode"]): Expression {
  const from = child.type;
  const type = resultType(target, mode === "try");
  if (!canCast(from, type)) throw impossibleCast(from, type, adviceFor(from, type));
  if (losesNulls(from, type)) {
    throw impossibleCast(
      from,
      type,
      " It can hold nulls where the new type cannot. Make those parts nullable.",
    );
  }
  const nullable =
    child.nullable || mode === "try" || (from.kind === "string" && type.kind === "calendarInterval");
  return { kind: "cast", child, type, mode, implicit: false, nullable };
}
