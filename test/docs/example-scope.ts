import { readFileSync } from "node:fs";
import * as functions from "typed-dataset/functions";

const rootNames = readFileSync("src/index.ts", "utf8")
  .match(/(?<=export (?:type )?\{)[^}]*/g)!
  .flatMap((list) => list.split(",").map((item) => item.trim()));

/** What an `@example` may use without declaring it: the library's exports, and these values. */
const IMPORTS = new Map([
  ...Object.keys(functions).map((name) => [name, "typed-dataset/functions"] as const),
  ...rootNames.map((name) => [name.replace(/^.* /, ""), "typed-dataset"] as const),
  ["connect", "typed-dataset/spark"],
  ["z", "zod"],
]);

const VALUES = `
declare const session: library.Session;
declare const flights: library.Dataset<{ origin: string; dest: string; count: number; delay: number | null }>;
declare const airports: library.Dataset<{ iata: string; state: string | null }>;
declare const orders: library.Dataset<{
  id: number; placed: Date; amount: number; note: string | null; prices: number[]; stock: Record<string, number>;
}>;`;

/** An example as a module. It stands in a block, so it may declare any of these names anew. */
export function moduleOfExample(code: string): string {
  const imports = [...new Set(code.match(/[\w$]+/g))]
    .filter((word) => IMPORTS.has(word))
    .map((word) => `import { ${word} } from "${IMPORTS.get(word)}";`);
  return [`import type * as library from "typed-dataset";`, ...imports, VALUES, "{", code, "}"].join("\n");
}
