import { compile } from "./compile.js";

/**
 * The source that runs `body` for each `index` up to `count`, both of which are in scope. The body is written
 * several times over, because V8 checks the type, length and address of every typed array again after each jump
 * back, and not within straight code. That pays for short bodies with no loop or call of their own.
 */
export function unrolled(body: string, copies: number): string {
  const steps = Array.from({ length: copies }, () => `{ ${body} }`);
  return `while (index < count) {\n${steps.join("\nif (++index >= count) break;\n")}\nindex++;\n}`;
}

/** How many copies of a body pay for the time that they take to compile. */
export function copiesFor(body: string): number {
  return body.length <= 320 ? 8 : body.length <= 1200 ? 4 : body.length <= 2400 ? 2 : 1;
}

export type IndexLoop<Args extends unknown[], Result> = (count: number, ...args: Args) => Result;

/**
 * A function that runs `body` for each `index` below its first argument, compiled when it is first called.
 * Give each loop arrays of the same kinds every time.
 */
export function indexLoop<Args extends unknown[], Result = void>(
  parameters: string,
  body: string,
  { before = "", after = "" }: { readonly before?: string; readonly after?: string } = {},
): IndexLoop<Args, Result> {
  let run: IndexLoop<Args, Result> | undefined;
  return (count, ...args) => {
    // The arguments' kinds tell loops of equal source apart, so that each keeps its own optimized code.
    run ??= compile<IndexLoop<Args, Result>>(
      `end, ${parameters}`,
      `// ${args.map((arg) => arg?.constructor.name).join()}
      const count = end | 0; let index = 0; ${before}\n${unrolled(body, copiesFor(body))}\n${after}`,
    );
    return run(count, ...args);
  };
}

/** An `indexLoop` for each kind of array that its first parameter may be. */
export function indexLoopByKind<Args extends [ArrayBufferView, ...unknown[]], Result = void>(
  ...definition: Parameters<typeof indexLoop>
): IndexLoop<Args, Result> {
  const loops = new Map<unknown, IndexLoop<Args, Result>>();
  return (count, ...args) => {
    const kind = args[0].constructor;
    if (!loops.has(kind)) loops.set(kind, indexLoop<Args, Result>(...definition));
    return loops.get(kind)!(count, ...args);
  };
}
