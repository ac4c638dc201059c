import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";

export interface CodeBlock {
  readonly file: string;
  readonly line: number;
  readonly code: string;
  /** What the block prints, if the page shows it. */
  readonly output?: string;
}

const FENCED = /^```(?:ts|typescript)\n([^]*?)^```\n(?:\n?```text\n([^]*?)^```$)?/gm;
const EXAMPLE = /@example\n([^]*?)(?=^ *\*\/|^ *\* @)/gm;

function blocksIn(file: string, pattern: RegExp): CodeBlock[] {
  const text = readFileSync(file, "utf8");
  return Array.from(text.matchAll(pattern), ({ 1: code, 2: output, index }) => ({
    file,
    line: text.slice(0, index).split("\n").length,
    code,
    output,
  }));
}

/** The TypeScript blocks of a page. Each is a whole module, and a `text` block right after one is its output. */
export function blocksOfPage(file: string): CodeBlock[] {
  return blocksIn(file, FENCED);
}

export function manualPages(): string[] {
  return ["README.md", ...globSync("docs/**/*.md").sort()];
}

/** The `@example`s of the source. They are fragments, which `moduleOfExample` completes. */
export function jsDocExamples(): CodeBlock[] {
  return globSync(["src/**/*.ts", "types/**/*.ts"])
    .sort()
    .flatMap((file) => blocksIn(file, EXAMPLE))
    .map((block) => ({ ...block, code: block.code.replace(/^ *\* ?/gm, "").replace(/^```\w*\n/gm, "") }));
}
