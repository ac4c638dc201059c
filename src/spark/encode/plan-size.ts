import { limitExceeded } from "../../errors/limits.js";
import type { SparkRelation } from "../protocol/messages.js";

/** The server reads messages to a depth of 1,024, some of which the request takes. A step or a call takes two. */
const DEEPEST = 500;
const MOST_MESSAGES = 10_000_000;
const ADVICE = "Write a part of the query to a file, and go on from there.";

interface Size {
  readonly depth: number;
  readonly messages: number;
}

/** Refuses a plan that the server could not read. A Dataset that is used twice is sent twice, so size can double. */
export function checkPlanSize(root: SparkRelation): void {
  const sizes = new Map<object, Size>();
  const checkDepth = (depth: number): void => {
    if (depth > 2 * DEEPEST)
      throw limitExceeded("On Spark, the nesting of steps and expressions", DEEPEST, ADVICE);
  };
  const sizeOf = (message: object, above: number): Size => {
    checkDepth(above);
    let size = sizes.get(message);
    if (size) return size;
    size = { depth: 1, messages: 1 };
    for (const part of Object.values(message).flat()) {
      if (typeof part !== "object" || part instanceof Uint8Array) continue;
      const { depth, messages } = sizeOf(part, above + 1);
      size = { depth: Math.max(size.depth, depth + 1), messages: size.messages + messages };
    }
    sizes.set(message, size);
    return size;
  };
  const { depth, messages } = sizeOf(root, 0);
  checkDepth(depth);
  if (messages > MOST_MESSAGES)
    throw limitExceeded("On Spark, the number of nodes in a plan", MOST_MESSAGES, ADVICE);
}
