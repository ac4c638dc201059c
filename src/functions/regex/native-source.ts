import { type PatternNode, type Repeat, childrenOf, lengthRange } from "./pattern-tree.js";

function hasCapture(node: PatternNode): boolean {
  return node.kind === "capture" || childrenOf(node).some(hasCapture);
}

/** Whether a match of the node can leave one of its groups out. */
function canSkipCapture(node: PatternNode): boolean {
  const optional =
    node.kind === "choice" || node.kind === "look" || (node.kind === "repeat" && node.min === 0);
  return optional ? hasCapture(node) : childrenOf(node).some(canSkipCapture);
}

/** JavaScript rejects a round that matches nothing and forgets the groups of earlier rounds; Java does neither. */
function repeatsAlike({ body, max, mode }: Repeat): boolean {
  if (mode === "possessive") return body.kind === "set";
  return lengthRange(body)[0] > 0 && (max <= 1 || !canSkipCapture(body));
}

function meansTheSame(node: PatternNode): boolean {
  // JavaScript lets a reference to an unset group match, and reads a lookbehind from right to left.
  if (node.kind === "atomic" || node.kind === "backreference") return false;
  if (node.kind === "look" && node.behind && hasCapture(node)) return false;
  if (node.kind === "repeat" && !repeatsAlike(node)) return false;
  return childrenOf(node).every(meansTheSame);
}

function repeatSource({ body, min, max, mode }: Repeat): string {
  const item = `(?:${sourceOf(body)})`;
  const repeated = `${item}{${min},${max === Infinity ? "" : max}}`;
  if (mode !== "possessive") return mode === "lazy" ? `${repeated}?` : repeated;
  return max === Infinity ? `${repeated}(?!${item})` : `(?:${item}{${max}}|${repeated}(?!${item}))`;
}

function sourceOf(node: PatternNode): string {
  if ("source" in node) return node.source;
  if (node.kind === "repeat") return repeatSource(node);
  const parts = childrenOf(node).map(sourceOf);
  if (node.kind === "choice") return `(?:${parts.join("|")})`;
  if (node.kind === "look") return `(?${node.behind ? "<" : ""}${node.negated ? "!" : "="}${parts[0]})`;
  return node.kind === "capture" ? `(${parts[0]})` : parts.join("");
}

/** The JavaScript source, for the `u` flag, that means exactly what the Java pattern does, if there is one. */
export function nativeSource(root: PatternNode): string | undefined {
  return meansTheSame(root) ? sourceOf(root) : undefined;
}
