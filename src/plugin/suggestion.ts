import type ts from "typescript";
import { type Scope, isAmbiguous } from "./scope.js";

export const SUGGESTION_KINDS = ["value", "column", "table", "function", "keyword"] as const;

export interface Suggestion {
  /** What it puts into the string. */
  readonly text: string;
  readonly kind: (typeof SUGGESTION_KINDS)[number];
  /** A column's type, or a function's parameters. */
  readonly detail?: ts.Type | string;
}

/** Suggestions, and the characters of the string that one of them replaces. */
export interface Suggestions {
  readonly start: number;
  readonly end: number;
  readonly items: readonly Suggestion[];
}

export function wordsAs(kind: Suggestion["kind"], words: readonly string[]): Suggestion[] {
  return words.map((text) => ({ text, kind }));
}

/** The columns that can be used by their names, each as `write` puts it. */
export function columnsIn(scope: Scope, write: (name: string) => string = (name) => name): Suggestion[] {
  return [...scope]
    .filter(([, type]) => !isAmbiguous(type))
    .map(([name, detail]) => ({ text: write(name), kind: "column", detail }));
}

/** The word of `text` that the offset is in or next to. */
export function wordAround(text: string, offset: number): { start: number; end: number } {
  const isLetter = (character: string = ""): boolean => /[\p{L}\d_]/u.test(character);
  let [start, end] = [offset, offset];
  while (isLetter(text[start - 1])) start--;
  while (isLetter(text[end])) end++;
  return { start, end };
}
