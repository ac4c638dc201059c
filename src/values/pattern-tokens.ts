import { DatasetError } from "../errors/dataset-error.js";

/** A piece of a datetime pattern: fixed text, a run of one letter, or a section in square brackets. */
export type PatternToken =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "field"; readonly letter: string; readonly count: number }
  | { readonly kind: "optional"; readonly tokens: readonly PatternToken[] };

export const MONTH_NAMES =
  "January February March April May June July August September October November December".split(" ");
export const WEEKDAY_NAMES = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const ERA_NAMES = { short: ["BC", "AD"], full: ["Before Christ", "Anno Domini"] } as const;

/** A field's names in full for four letters, and otherwise cut to three characters. */
export function namesForCount(names: readonly string[], count: number): readonly string[] {
  return count === 4 ? names : names.map((name) => name.slice(0, 3));
}

const VALID_FIELD =
  /^([aF]|([dHhKkms])\2?|D{1,3}|([GMLEQqz])\3{0,3}|([XxZ])\4{0,4}|y{1,6}|S{1,9}|VV|O|OOOO)$/;
const FORMAT_ONLY_LETTERS = "EFQq";
/** What Spark 2 took as a field. Spark 4 has its own error class for a pattern that only Spark 2 accepts. */
const LEGACY_FIELD = /^([GyMdkHmsSEDFwWahKzZYuL]+|X{1,3})$/;
const PIECE = /'((?:[^']|'')*)'|([a-zA-Z])\2*|./gsu;
const MAX_SECTION_DEPTH = 64;

function invalidPattern(pattern: string, reason: string): DatasetError {
  const wasValid = [...pattern.matchAll(PIECE)].every(([piece, , letter]) =>
    letter === undefined ? piece !== "'" : LEGACY_FIELD.test(piece),
  );
  return new DatasetError(
    wasValid ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION" : "INVALID_DATETIME_PATTERN",
    `The datetime pattern ${JSON.stringify(pattern)} is not valid: ${reason}. ` +
      `A pattern looks like "yyyy-MM-dd HH:mm:ss", with other text in single quotes.`,
  );
}

function fieldToken(pattern: string, run: string, use: "format" | "parse"): PatternToken {
  const letter = run[0];
  if ("YWwuec".includes(letter)) {
    throw new DatasetError(
      "INCONSISTENT_BEHAVIOR_CROSS_VERSION",
      `The datetime pattern ${JSON.stringify(pattern)} has the week-based field "${letter}". The year is "y"; for weeks, use extract.`,
    );
  }
  if (!VALID_FIELD.test(run)) throw invalidPattern(pattern, `"${run}" is not a field`);
  if (use === "parse" && FORMAT_ONLY_LETTERS.includes(letter)) {
    throw invalidPattern(pattern, `"${letter}" can be formatted but not parsed`);
  }
  return { kind: "field", letter, count: run.length };
}

export function tokenizePattern(pattern: string, use: "format" | "parse"): readonly PatternToken[] {
  const sections: PatternToken[][] = [[]];
  for (const [piece, quoted, letter] of pattern.matchAll(PIECE)) {
    const tokens = sections[sections.length - 1];
    if (quoted !== undefined) {
      tokens.push({ kind: "text", text: quoted === "" ? "'" : quoted.replaceAll("''", "'") });
    } else if (letter !== undefined) {
      tokens.push(fieldToken(pattern, piece, use));
    } else if (piece === "[" && sections.length <= MAX_SECTION_DEPTH) {
      const section: PatternToken[] = [];
      tokens.push({ kind: "optional", tokens: section });
      sections.push(section);
    } else if (piece === "]" && sections.length > 1) {
      sections.pop();
    } else if ("'[]{}#".includes(piece)) {
      throw invalidPattern(pattern, `"${piece}" is reserved, unmatched or nested too deeply`);
    } else {
      tokens.push({ kind: "text", text: piece });
    }
  }
  return sections[0];
}

/** Whether a pattern has an era, in which case its years count from the era's start and have no sign. */
export function hasEra(tokens: readonly PatternToken[]): boolean {
  return tokens.some((token) =>
    token.kind === "optional" ? hasEra(token.tokens) : token.kind === "field" && token.letter === "G",
  );
}
