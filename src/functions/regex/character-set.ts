import type { Folding } from "./pattern-tree.js";

/** JavaScript source, for the `u` flag, that matches exactly one code point and can take a quantifier. */
export type CharacterSet = string;

export const ANY_CHARACTER: CharacterSet = "[^]";

const LAST_CASED_CODE_POINT = 0x1e943;

function spell(codePoint: number): string {
  return `\\u{${codePoint.toString(16)}}`;
}

function isPlainClass(set: CharacterSet): boolean {
  return set[0] === "[" && set[1] !== "^";
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  if (sets.every(isPlainClass)) return `[${sets.map((set) => set.slice(1, -1)).join("")}]`;
  // A lookahead is never re-entered, so members that overlap cannot multiply the backtracking.
  return `(?:(?=${sets.join("|")})[^])`;
}

export function complement(set: CharacterSet): CharacterSet {
  return isPlainClass(set) ? `[^${set.slice(1)}` : `(?:(?!${set})[^])`;
}

export function intersection(left: CharacterSet, right: CharacterSet): CharacterSet {
  return `(?:(?=${left})${right})`;
}

function simpleCase(letter: string, mapped: string): string {
  return mapped.length === letter.length ? mapped : letter;
}

/** One code point for all the cases of a letter. */
export function foldCase(codePoint: number, folding: Folding): number {
  if (folding === "none") return codePoint;
  if (codePoint < 0x80 || folding === "ascii")
    return codePoint >= 65 && codePoint <= 90 ? codePoint + 32 : codePoint;
  const letter = String.fromCodePoint(codePoint);
  const upper = simpleCase(letter, letter.toUpperCase());
  return upper.toLowerCase().codePointAt(0) as number;
}

const caseFamilies = new Map<Folding, readonly (readonly number[])[]>();

/** Each group of code points that are cases of one letter. */
function familiesOf(folding: Folding): readonly (readonly number[])[] {
  const known = caseFamilies.get(folding);
  if (known) return known;
  const byFold = new Map<number, number[]>();
  const last = folding === "unicode" ? LAST_CASED_CODE_POINT : 0x7f;
  for (let codePoint = 0; codePoint <= last; codePoint++) {
    const folded = foldCase(codePoint, folding);
    if (folded !== codePoint) byFold.set(folded, [...(byFold.get(folded) ?? [folded]), codePoint]);
  }
  const families = [...byFold.values()];
  caseFamilies.set(folding, families);
  return families;
}

/** Cases are spelled out because JavaScript's `i` flag can be neither scoped nor limited to ASCII. */
export function range(first: number, last: number, folding: Folding): CharacterSet {
  const inside = (codePoint: number): boolean => codePoint >= first && codePoint <= last;
  const otherCases = familiesOf(folding)
    .filter((family) => family.some(inside))
    .flatMap((family) => family.filter((codePoint) => !inside(codePoint)));
  return `[${first === last ? spell(first) : `${spell(first)}-${spell(last)}`}${otherCases.map(spell).join("")}]`;
}
