import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { resolveCall } from "../../functions/resolve.js";
import { dependsOnHistory } from "../../optimizer/expressions/effects.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import { type AggregateCall, type Call, type Expression, literal } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import { decimalType, isIntegral } from "../../schema/data-type.js";
import { takes } from "../../verify/mode.js";
import { predicate, type WantedReducer } from "./aggregate-node.js";

/** `sum(x + c)` as `sum(x) + c * count(x)`, so that sums which differ only in the constant share their reducers. */
export interface ShiftedSum {
  readonly reducers: readonly WantedReducer[];
  /** The total, from the results of those. */
  readonly total: (results: readonly Expression[]) => Expression;
}

/** With fewer sums of the same values, the count and the extreme would cost more than they save. */
const LEAST_SHARING = 3;

/** These hold any total of longs, any count, and any constant that is a safe integer. */
const [TOTAL, COUNT, SHIFT] = [decimalType(37, 0), decimalType(19, 0), decimalType(16, 0)];

interface Shift {
  readonly call: Call;
  readonly value: Expression;
  readonly by: number;
}

function shiftOf({ name, args: [call], distinct }: AggregateCall): Shift | undefined {
  if (name !== "sum" || distinct || call.kind !== "call" || !isIntegral(call.type)) return undefined;
  if ((call.name !== "+" && call.name !== "-") || dependsOnHistory(call)) return undefined;
  const [value, constant] =
    call.name === "+" && call.args[0].kind === "literal" ? call.args.toReversed() : call.args;
  if (constant.kind !== "literal" || typeof constant.value !== "number" || !isIntegral(value.type))
    return undefined;
  return { call, value, by: call.name === "+" ? constant.value : 0 - constant.value };
}

/** For each aggregate, that form of it if it has one that pays. */
export function shiftedSums(
  aggregates: readonly AggregateCall[],
  settings: Settings,
): (ShiftedSum | undefined)[] {
  const keys = new ExpressionKeys(SAME_COMPUTATION);
  const shifts = aggregates.map(shiftOf);
  const sharing = new Map<string, number>();
  const spelled = shifts.map((shift, index) => {
    const { filter } = aggregates[index];
    if (!shift || (filter && dependsOnHistory(filter))) return undefined;
    const key = `${keys.of(shift.value)} ${filter ? keys.of(filter) : ""}`;
    sharing.set(key, (sharing.get(key) ?? 0) + 1);
    return key;
  });
  return spelled.map((key, index) =>
    key !== undefined && takes("shiftedSums", sharing.get(key)! >= LEAST_SHARING)
      ? fromShift(shifts[index]!, aggregates[index].filter, settings)
      : undefined,
  );
}

function fromShift(
  { call, value, by }: Shift,
  filter: Expression | undefined,
  settings: Settings,
): ShiftedSum {
  const reductions = ["sum", "count", by < 0 ? "min" : "max"] as const;
  return {
    reducers: reductions.map((reduction) => ({ reduction, args: [value], filter })),
    total: ([sum, count, extreme]) => {
      // Longs are stored as decimals without a scale are.
      const shift = resolveCall("*", [{ ...count, type: COUNT }, literal(by, SHIFT)], settings);
      const total = resolveCall("+", [{ ...sum, type: TOTAL }, shift], settings);
      // If any row would overflow, then the extreme does.
      const check = {
        ...call,
        args: call.args.map((arg) => (arg === value ? extreme : arg)),
        nullable: true,
      };
      return {
        kind: "call",
        name: "when",
        args: [predicate("isnotnull", check), total],
        type: total.type,
        nullable: true,
      };
    },
  };
}
