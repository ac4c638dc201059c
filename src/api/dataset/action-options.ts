import type { ActionOptions } from "../../backend/backend.js";
import { invalidArgument, requireCount, requireOptions, typed } from "../arguments.js";

/** How `show` lays out its table. */
export interface ShowOptions extends ActionOptions {
  /** The widest that a cell may be: `true`, the default, for 20 characters, and `false` for no limit. */
  readonly truncate?: boolean | number;
  /** Prints each row as a list of its columns, which suits wide rows. */
  readonly vertical?: boolean;
}

/**
 * What `validate` accepts.
 *
 * @example
 * await flights.validate({ maxRejects: 100 });
 */
export interface ValidateOptions extends ActionOptions {
  /** How many bad values to list, or `Infinity`. Default 1,000. The counts are of all rows, whatever it is. */
  readonly maxRejects?: number;
}

export const ACTION_OPTIONS: readonly string[] = ["signal", "onProgress"];

export function toActionOptions(method: string, given: unknown): ActionOptions {
  const options = requireOptions(method, given, ACTION_OPTIONS);
  const { signal, onProgress } = options;
  if (signal !== undefined && typeof typed<AbortSignal | null>(signal)?.addEventListener !== "function") {
    throw invalidArgument(method, "an AbortSignal as signal", signal);
  }
  if (onProgress !== undefined && typeof onProgress !== "function") {
    throw invalidArgument(method, "a function as onProgress", onProgress);
  }
  return options;
}

export function toShowLayout(
  truncate: unknown = true,
  vertical: unknown = false,
): Pick<ShowOptions, "truncate" | "vertical"> {
  if (typeof vertical !== "boolean") throw invalidArgument("show", "true or false as vertical", vertical);
  return {
    truncate: typeof truncate === "boolean" ? truncate : requireCount("show", "truncate", truncate),
    vertical,
  };
}
