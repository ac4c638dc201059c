/** The one way in which text may enter generated code: as a string literal that holds exactly that text. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

const CACHE_SIZE = 512;
const compiled = new Map<string, unknown>();

/** The function with these parameters and statements. Equal source shares its optimized code within a thread. */
export function compile<Compiled>(parameters: string, body: string): Compiled {
  const key = `${parameters}\n${body}`;
  const found = compiled.get(key) ?? new Function(parameters, `"use strict";\n${body}`);
  compiled.delete(key);
  compiled.set(key, found);
  if (compiled.size > CACHE_SIZE) compiled.delete(compiled.keys().next().value!);
  return found as Compiled;
}

/** Runs `body`, the statements of a function, with `bindings` in scope, and gives what it returns. */
export function instantiate<Result>(body: string, bindings: Readonly<Record<string, unknown>> = {}): Result {
  return compile<(...values: unknown[]) => Result>(
    Object.keys(bindings).join(),
    body,
  )(...Object.values(bindings));
}
