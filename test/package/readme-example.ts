import { blocksOfPage } from "../docs/code-blocks.js";

const [example] = blocksOfPage("README.md");
const IMPORTS = /^import .*\n/gm;

const imports = example.code.match(IMPORTS)!.join("");

/** The example's statements, and then proof that workers run its query. */
const body = `${example.code.replace(IMPORTS, "")}
const { tasks } = await delays.profile();
console.log(tasks.some(({ thread }) => thread > 0) ? "on the workers" : "on the calling thread");`;

/** The README's first example, in each form that a tool needs. All are both TypeScript and JavaScript. */
export const EXAMPLE = {
  module: imports + body,
  /** CommonJS has no `await` at the top level. */
  script: `${imports}void (async () => {${body}})();`,
  test: `${imports}
    test("flights", async () => {
      console.log = (text) => process.stdout.write(text + "\\n");
      ${body}
    }, 600_000);`,
};

export const OUTPUT = `${example.output}\non the workers\n`;
export const OUTPUT_WITHOUT_WORKERS = OUTPUT.replace("the workers", "the calling thread");
