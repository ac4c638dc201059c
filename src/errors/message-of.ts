import { inspect } from "node:util";

/** The text of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as Partial<Error> | null | undefined)?.message ?? thrown;
  return typeof message === "string" ? message : inspect(message, { breakLength: Infinity });
}
