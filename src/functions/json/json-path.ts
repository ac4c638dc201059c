import { copyJson, JsonObject, type JsonNode } from "./json-tree.js";

/** `[*]`, which takes every element of an array. */
const EVERY = Symbol("every element");
type Step = string | number | typeof EVERY;

/**
 * How a match is written. `raw`: a string loses its quotes. `quoted`: as JSON, inside an enclosing match.
 * `flat`: an array gives its elements.
 */
type Style = "raw" | "quoted" | "flat";

/** The steps of `$.name['other name'][0][*]`, or `undefined` if the path is not valid. */
export function parseJsonPath(path: string): Step[] | undefined {
  if (path[0] !== "$") return undefined;
  const step = /\[(?:(\d+)|\*|'([^']+)')\]|\.\s*([^.[]+)/y;
  const steps: Step[] = [];
  for (step.lastIndex = 1; step.lastIndex < path.length;) {
    const found = step.exec(path);
    // Spark takes a wildcard for a name, but never matches it.
    if (!found || (found[2] ?? found[3]) === "*") return undefined;
    steps.push(found[1] === undefined ? (found[2] ?? found[3] ?? EVERY) : Number(found[1]));
  }
  return steps;
}

/** The JSON texts that the steps select from a node. */
function select(node: JsonNode, steps: readonly Step[], style: Style): string[] {
  if (steps.length === 0) {
    if (style === "raw" && typeof node === "string") return [node];
    return style === "flat" && Array.isArray(node) ? selectInEach(node, steps, style) : [copyJson(node)];
  }
  const step = steps[0];
  const rest = steps.slice(1);
  if (typeof step === "string") {
    if (!(node instanceof JsonObject)) return [];
    for (let index = node.keys.indexOf(step); index >= 0; index = node.keys.indexOf(step, index + 1)) {
      const matches = node.values[index] === null ? [] : select(node.values[index], rest, style);
      if (matches.length > 0) return matches;
    }
    return [];
  }
  if (!Array.isArray(node)) return [];
  if (step === EVERY) return selectEvery(node, rest, style);
  return step < node.length ? select(node[step], rest, rest[0] === EVERY ? "quoted" : style) : [];
}

function selectInEach(elements: readonly JsonNode[], steps: readonly Step[], style: Style): string[] {
  return elements.flatMap((element) => select(element, steps, style));
}

/** The outermost wildcard gives a single match bare, and two wildcards in a row flatten. */
function selectEvery(elements: readonly JsonNode[], rest: readonly Step[], style: Style): string[] {
  const flattens = rest[0] === EVERY;
  const matches = flattens
    ? selectInEach(elements, rest.slice(1), "flat")
    : selectInEach(elements, rest, style === "flat" ? "flat" : "quoted");
  const isBare = matches.length === 1 && !flattens && style !== "quoted";
  return matches.length === 0 || isBare ? matches : [`[${matches.join(",")}]`];
}

export function selectJson(node: JsonNode, steps: readonly Step[]): string | null {
  return select(node, steps, "raw")[0] ?? null;
}
