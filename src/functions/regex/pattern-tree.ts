export interface Repeat {
  readonly kind: "repeat";
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  readonly mode: "greedy" | "lazy" | "possessive";
}

export interface Lookaround {
  readonly kind: "look";
  readonly body: PatternNode;
  readonly behind: boolean;
  readonly negated: boolean;
}

export interface Backreference {
  readonly kind: "backreference";
  readonly group: number;
  readonly folding: Folding;
}

/** Which letters match in either case. */
export type Folding = "none" | "ascii" | "unicode";

/**
 * A Java regular expression with its flags already applied. A `source` is JavaScript for the `u` flag: that of a
 * set matches one code point, and that of an anchor matches none.
 */
export type PatternNode =
  | { readonly kind: "set"; readonly source: string; readonly literal?: string }
  | { readonly kind: "anchor"; readonly source: string }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly PatternNode[] }
  | { readonly kind: "capture"; readonly body: PatternNode; readonly group: number }
  | { readonly kind: "atomic"; readonly body: PatternNode }
  | Repeat
  | Lookaround
  | Backreference;

export interface PatternTree {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
}

/** The text of each group, after that of the whole match. A group that took no part is `undefined`. */
export interface Match extends ReadonlyArray<string | undefined> {
  readonly 0: string;
  readonly index: number;
}

/** The first match that starts at or after a UTF-16 offset. */
export type Find = (text: string, from: number) => Match | null;

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  if ("parts" in node) return node.parts;
  return "body" in node ? [node.body] : [];
}

/** The fewest and the most code points that a node can match. */
export function lengthRange(node: PatternNode): readonly [min: number, max: number] {
  switch (node.kind) {
    case "set":
      return [1, 1];
    case "anchor":
    case "look":
      return [0, 0];
    case "backreference":
      return [0, Infinity];
    case "capture":
    case "atomic":
      return lengthRange(node.body);
    case "repeat": {
      const [min, max] = lengthRange(node.body);
      return [min * node.min, max === 0 || node.max === 0 ? 0 : max * node.max];
    }
    case "sequence":
      return node.parts.map(lengthRange).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case "choice":
      return node.parts.map(lengthRange).reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])]);
  }
}
