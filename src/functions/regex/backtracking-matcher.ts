import { DatasetError } from "../../errors/dataset-error.js";
import { widthAt, widthBefore } from "../string/code-points.js";
import { foldCase } from "./character-set.js";
import {
  type Backreference,
  type Find,
  type Lookaround,
  type Match,
  type PatternNode,
  type PatternTree,
  type Repeat,
  lengthRange,
} from "./pattern-tree.js";

/** Whether the rest of the pattern matches from an offset. */
type Next = (offset: number) => boolean;
type Step = (offset: number, next: Next) => boolean;

interface State {
  text: string;
  groups: (string | undefined)[];
}

/** Where one set or anchor ends if it matches at an offset, or -1. */
function stickyMatcher(source: string, state: State): (offset: number) => number {
  const expression = new RegExp(source, "uy");
  return (offset) => {
    expression.lastIndex = offset;
    return expression.test(state.text) ? expression.lastIndex : -1;
  };
}

/** A run of single characters needs no recursion, so its length is not bound by the stack. */
function repeatCharacter(source: string, { min, max, mode }: Repeat, state: State): Step {
  const advance = stickyMatcher(source, state);
  return (start, next) => {
    let offset = start;
    let count = 0;
    for (; count < max; count++) {
      if (mode === "lazy" && count >= min && next(offset)) return true;
      const end = advance(offset);
      if (end < 0) break;
      offset = end;
    }
    if (mode === "lazy") return count === max && next(offset);
    for (; count >= min; count--, offset -= widthBefore(state.text, offset)) {
      if (next(offset)) return true;
      if (mode === "possessive") break;
    }
    return false;
  };
}

/** A round that matches nothing counts, and is the last. */
function repeatGroup(body: Step, { min, max, mode }: Repeat): Step {
  const from = (offset: number, count: number, next: Next): boolean => {
    const again = (): boolean =>
      count < max && body(offset, (end) => (end === offset ? next(end) : from(end, count + 1, next)));
    if (count < min) return again();
    return mode === "lazy" ? next(offset) || again() : again() || next(offset);
  };
  return (offset, next) => from(offset, 0, next);
}

/** Keeps only the first way in which `body` matches. */
function atomic(body: Step, state: State): Step {
  return (offset, next) => {
    const saved = state.groups.slice();
    let end = -1;
    if (body(offset, (reached) => (end = reached) >= 0) && next(end)) return true;
    state.groups = saved;
    return false;
  };
}

function repeat(node: Repeat, state: State): Step {
  if (node.body.kind === "set") return repeatCharacter(node.body.source, node, state);
  const body = compile(node.body, state);
  return node.mode === "possessive"
    ? atomic(repeatGroup(atomic(body, state), node), state)
    : repeatGroup(body, node);
}

/** Java tries the shortest text behind first. */
function lookBehind(body: Step, longest: number, state: State): Next {
  return (offset) => {
    let start = offset;
    for (let length = 0; length <= longest && start >= 0; length++, start -= widthBefore(state.text, start)) {
      if (body(start, (end) => end === offset)) return true;
    }
    return false;
  };
}

function lookaround(node: Lookaround, state: State): Step {
  const body = compile(node.body, state);
  const holds: Next = node.behind
    ? lookBehind(body, lengthRange(node.body)[1], state)
    : (offset) => body(offset, () => true);
  return atomic((offset, next) => holds(offset) !== node.negated && next(offset), state);
}

function backreference({ group, folding }: Backreference, state: State): Step {
  const folded = (text: string, offset: number): number =>
    foldCase(text.codePointAt(offset) as number, folding);
  return (offset, next) => {
    const captured = state.groups[group];
    if (captured === undefined || offset + captured.length > state.text.length) return false;
    for (let index = 0; index < captured.length; index += widthAt(captured, index)) {
      if (folded(captured, index) !== folded(state.text, offset + index)) return false;
    }
    return next(offset + captured.length);
  };
}

function capture(body: Step, group: number, state: State): Step {
  return (offset, next) =>
    body(offset, (end) => {
      const previous = state.groups[group];
      state.groups[group] = state.text.slice(offset, end);
      if (next(end)) return true;
      state.groups[group] = previous;
      return false;
    });
}

function compile(node: PatternNode, state: State): Step {
  switch (node.kind) {
    case "set":
    case "anchor": {
      const advance = stickyMatcher(node.source, state);
      return (offset, next) => {
        const end = advance(offset);
        return end >= 0 && next(end);
      };
    }
    case "sequence":
      return node.parts
        .map((part) => compile(part, state))
        .reduceRight(
          (rest, first) => (offset, next) => first(offset, (end) => rest(end, next)),
          (offset, next) => next(offset),
        );
    case "choice": {
      const parts = node.parts.map((part) => compile(part, state));
      return (offset, next) => parts.some((part) => part(offset, next));
    }
    case "capture":
      return capture(compile(node.body, state), node.group, state);
    case "atomic":
      return atomic(compile(node.body, state), state);
    case "repeat":
      return repeat(node, state);
    case "look":
      return lookaround(node, state);
    case "backreference":
      return backreference(node, state);
  }
}

/** Runs, by Java's rules, the patterns that no JavaScript `RegExp` is equal to. */
export function backtrackingMatcher(tree: PatternTree): Find {
  const state: State = { text: "", groups: [] };
  const whole = compile({ kind: "capture", group: 0, body: tree.root }, state);
  const accept: Next = () => true;
  return (text, from) => {
    state.text = text;
    state.groups = [];
    try {
      for (let index = from; index <= text.length; index += widthAt(text, index)) {
        if (whole(index, accept)) return Object.assign(state.groups, { index }) as unknown as Match;
      }
      return null;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new DatasetError(
        "LIMIT_EXCEEDED",
        "A group of a regular expression repeats too many times in one match. Repeat a class instead, as in [ab]* for (a|b)*.",
      );
    }
  };
}
