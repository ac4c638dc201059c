import { internalError } from "../../errors/dataset-error.js";
import { requireFunction } from "../../functions/registry.js";
import type { Expression } from "../../plan/expression.js";
import type { Frame, FrameBound, Window, WindowCall } from "../../plan/plan.js";
import { ENUMS } from "../protocol/declaration.js";
import type { Message, SparkExpression, SparkRelation } from "../protocol/messages.js";
import { Inputs, encodeAggregateCall } from "./aggregate-calls.js";
import { call, column, integer, project } from "./builders.js";
import { encodeExpression, encodeOrder } from "./expressions.js";
import type { Names } from "./names.js";

/** Spark ranks only the rows of an ordered window, but any order will do. */
const ANY_ORDER = encodeOrder(integer(0), { descending: false, nullsFirst: true });

/** Spark takes a signed distance in the direction of the sort, where the plan has `key + offset` or `key - offset`. */
function distanceTo(boundary: Expression, descending: boolean, names: Names): SparkExpression {
  if (boundary.kind !== "call") throw internalError("The boundary of a range frame is not a sum.");
  const offset = encodeExpression(boundary.args[1], names);
  return (boundary.name === "-") === descending ? offset : call("negative", offset);
}

function encodeFrame(
  { unit, start, end }: Frame,
  descending: boolean,
  names: Names,
): Message<"Expression.Window.WindowFrame"> {
  const [lower, upper] = [start, end].map((bound: FrameBound) => {
    if (bound.kind === "rows") return { value: integer(bound.offset) };
    return bound.kind === "range"
      ? { value: distanceTo(bound.boundary, descending, names) }
      : { [bound.kind]: true };
  });
  return {
    frameType: ENUMS["Expression.Window.WindowFrame.FrameType"][unit === "rows" ? "row" : "range"],
    lower,
    upper,
  };
}

/** The sort key of a range frame with an offset, as the type that the offset was added to. */
function rangeKey({ start, end }: Frame): Expression | undefined {
  const boundary = [start, end].find((bound) => bound.kind === "range")?.boundary;
  return boundary?.kind === "call" ? boundary.args[0] : undefined;
}

export function encodeWindow(plan: Window, input: SparkRelation, names: Names): SparkRelation {
  const inputs = new Inputs(names);
  const partitionSpec = plan.partitionBy.map((key) => column(inputs.nameOf(key)));
  const encode = ({ call: node, frame }: WindowCall): SparkExpression => {
    const definition = requireFunction(node.name);
    const isFramed = definition.kind !== "window" || definition.framed;
    const orders = plan.orderBy.map((order) =>
      encodeOrder(column(inputs.nameOf(rangeKey(frame) ?? order.child)), order),
    );
    return {
      window: {
        windowFunction: encodeAggregateCall(node, inputs),
        partitionSpec,
        orderSpec: orders.length === 0 && definition.kind === "window" ? [ANY_ORDER] : orders,
        frameSpec: isFramed ? encodeFrame(frame, plan.orderBy[0]?.descending, names) : undefined,
      },
    };
  };
  const passed = plan.child.output;
  const results = plan.functions.map((one, index) =>
    names.define(plan.output[passed.length + index], encode(one)),
  );
  return project(inputs.over(input, passed), [
    ...passed.map((attribute) => names.column(attribute)),
    ...results,
  ]);
}
