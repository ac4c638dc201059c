import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import type { Folding } from "./pattern-tree.js";

/** Rewrites each `\Q…\E` as the escapes of its characters, so that the parser never meets one. */
function expandQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted: string | undefined) =>
    quoted === undefined
      ? whole
      : Array.from(quoted, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`).join(""),
  );
}

/** A position in a Java regular expression, and the flags that are on there. */
export class PatternReader {
  flags = "";
  readonly #functionName: string;
  readonly #pattern: string;
  #rest: string;
  #depth = 0;

  constructor(functionName: string, pattern: string) {
    this.#functionName = functionName;
    this.#pattern = pattern;
    this.#rest = expandQuotes(pattern);
  }

  get folding(): Folding {
    if (!this.flags.includes("i")) return "none";
    return /u/i.test(this.flags) ? "unicode" : "ascii";
  }

  /** Whether `token`, which must start with `^`, comes next, after any comments. */
  sees(token: RegExp): boolean {
    if (this.flags.includes("x")) this.takeAdjacent(/^(?:[ \t-\r]|#.*)+/);
    return token.test(this.#rest);
  }

  take(token: RegExp): RegExpExecArray | null {
    return this.sees(token) ? this.takeAdjacent(token) : null;
  }

  /** Like `take`, for the inside of an escape, where white space is never a comment. */
  takeAdjacent(token: RegExp): RegExpExecArray | null {
    const found = token.exec(this.#rest);
    if (found) this.#rest = this.#rest.slice(found[0].length);
    return found;
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > LIMITS.valueDepth) this.fail(`it is nested more than ${LIMITS.valueDepth} deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  fail(reason: string): never {
    throw new DatasetError(
      "INVALID_PARAMETER_VALUE",
      `The pattern ${JSON.stringify(this.#pattern)} of ${this.#functionName} is not a valid Java regular expression: ${reason}.`,
    );
  }
}
