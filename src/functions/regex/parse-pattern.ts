import { range } from "./character-set.js";
import { anchorSource, dotSet } from "./named-sets.js";
import { parseCharacter, parseClass } from "./parse-characters.js";
import { PatternReader } from "./pattern-reader.js";
import type { PatternNode, PatternTree } from "./pattern-tree.js";

const EMPTY: PatternNode = { kind: "sequence", parts: [] };
const MAX_COUNT = 2 ** 31 - 1;

const LINE_BREAK: PatternNode = {
  kind: "choice",
  parts: [
    {
      kind: "sequence",
      parts: [
        { kind: "set", source: "[\\r]" },
        { kind: "set", source: "[\\n]" },
      ],
    },
    { kind: "set", source: "[\\n-\\r\\x85\\u2028\\u2029]" },
  ],
};

class PatternParser {
  readonly #reader: PatternReader;
  readonly #groupNames = new Map<string, number>();
  #groupCount = 0;

  constructor(reader: PatternReader) {
    this.#reader = reader;
  }

  parse(): PatternTree {
    const root = this.#choice();
    if (this.#reader.sees(/^\)/)) this.#reader.fail("a ) closes no group");
    return { root, groupCount: this.#groupCount, groupNames: this.#groupNames };
  }

  #choice(): PatternNode {
    const parts = [this.#sequence()];
    while (this.#reader.take(/^\|/)) parts.push(this.#sequence());
    return parts.length === 1 ? parts[0] : { kind: "choice", parts };
  }

  #sequence(): PatternNode {
    const parts: PatternNode[] = [];
    while (this.#reader.sees(/^[^|)]/)) {
      const flags = this.#reader.take(/^\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/);
      if (flags) this.#setFlags(flags);
      else parts.push(this.#quantified(this.#atom()));
    }
    return parts.length === 1 ? parts[0] : { kind: "sequence", parts };
  }

  #setFlags([, on, off = ""]: RegExpExecArray): void {
    const flags = new Set(this.#reader.flags + on);
    this.#reader.flags = [...flags].filter((flag) => !off.includes(flag)).join("");
  }

  #bounds(): readonly [number, number] | undefined {
    const reader = this.#reader;
    const symbol = reader.take(/^[?*+{]/)?.[0];
    if (symbol === undefined) return undefined;
    if (symbol !== "{") return [symbol === "+" ? 1 : 0, symbol === "?" ? 1 : Infinity];
    const min = Number(reader.takeAdjacent(/^\d+/)?.[0]);
    const max = reader.take(/^,/) ? Number(reader.take(/^\d+/)?.[0] ?? MAX_COUNT) : min;
    if (reader.take(/^\}/) && min <= max && max <= MAX_COUNT)
      return [min, max === MAX_COUNT ? Infinity : max];
    return reader.fail("a { does not start a valid repetition; write \\{ for the character");
  }

  #quantified(body: PatternNode): PatternNode {
    const bounds = this.#bounds();
    if (!bounds) return body;
    const mode = this.#reader.take(/^\?/) ? "lazy" : this.#reader.take(/^\+/) ? "possessive" : "greedy";
    return { kind: "repeat", body, min: bounds[0], max: bounds[1], mode };
  }

  #atom(): PatternNode {
    const reader = this.#reader;
    if (reader.sees(/^[?*+]/)) reader.fail("a ?, * or + has nothing to repeat; put a backslash before it");
    if (reader.sees(/^\{/)) return EMPTY;
    if (reader.take(/^\(/)) return reader.nested(() => this.#group());
    if (reader.take(/^\[/)) return { kind: "set", source: parseClass(reader) };
    if (reader.take(/^\./)) return { kind: "set", source: dotSet(reader.flags) };
    if (reader.take(/^\\R/)) return LINE_BREAK;
    const anchor = reader.take(/^(?:[$^]|\\[AzZbB])/);
    if (anchor) return { kind: "anchor", source: anchorSource(anchor[0].slice(-1), reader.flags) };
    const group = this.#referencedGroup();
    return group === undefined
      ? this.#character()
      : { kind: "backreference", group, folding: reader.folding };
  }

  #character(): PatternNode {
    const character = parseCharacter(this.#reader);
    if (typeof character === "string") return { kind: "set", source: character };
    const { folding } = this.#reader;
    const plain = folding === "none" && (character < 0xd800 || character > 0xdfff);
    const literal = plain ? String.fromCodePoint(character) : undefined;
    return { kind: "set", source: range(character, character, folding), literal };
  }

  /** A number takes a further digit only while that still names a group that has been opened. */
  #referencedGroup(): number | undefined {
    const reader = this.#reader;
    const name = reader.take(/^\\k<([a-zA-Z\d]+)>/)?.[1];
    if (name) return this.#groupNames.get(name) ?? reader.fail(`no earlier group is named ${name}`);
    const first = reader.take(/^\\([1-9])/);
    if (!first) return undefined;
    let group = Number(first[1]);
    while (group * 10 <= this.#groupCount) {
      const digit = reader.takeAdjacent(new RegExp(`^[0-${Math.min(9, this.#groupCount - group * 10)}]`));
      if (!digit) break;
      group = group * 10 + Number(digit[0]);
    }
    return group;
  }

  /** Flags that are set inside a group last until it closes. */
  #group(): PatternNode {
    const outerFlags = this.#reader.flags;
    const node = this.#groupContent();
    if (!this.#reader.take(/^\)/)) this.#reader.fail("a ( is never closed");
    this.#reader.flags = outerFlags;
    return node;
  }

  #groupContent(): PatternNode {
    const reader = this.#reader;
    const look = reader.take(/^\?(<?)([=!])/);
    if (look)
      return { kind: "look", behind: look[1] === "<", negated: look[2] === "!", body: this.#choice() };
    if (reader.take(/^\?>/)) return { kind: "atomic", body: this.#choice() };
    const flags = reader.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?:/);
    if (flags) {
      this.#setFlags(flags);
      return this.#choice();
    }
    const group = ++this.#groupCount;
    const name = reader.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    if (name === undefined && reader.sees(/^\?/)) reader.fail("(? starts no known kind of group");
    if (name !== undefined && this.#groupNames.has(name)) reader.fail(`two groups are named ${name}`);
    if (name !== undefined) this.#groupNames.set(name, group);
    return { kind: "capture", group, body: this.#choice() };
  }
}

/** Parses the syntax of `java.util.regex.Pattern`. */
export function parsePattern(functionName: string, pattern: string): PatternTree {
  return new PatternParser(new PatternReader(functionName, pattern)).parse();
}
