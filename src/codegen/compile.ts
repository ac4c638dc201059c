/** The one way in which text may enter generated code: as a string literal that holds exactly that text. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
}

const CACHE_SIZE = 512;
const factories = new Map<string, (...bindings: unknown[]) => unknown>();

/**
 * Runs `body`, the statements of a function, with `bindings` in scope, and gives what it returns.
 * Equal source shares one compiled function, and so its optimized code, within a thread.
 */
export function instantiate<Result>(body: string, bindings: Readonly<Record<string, unknown>> = {}): Result {
  const names = Object.keys(bindings).join();
  const key = `${names}\n${body}`;
  let factory = factories.get(key);
  if (factory) factories.delete(key);
  else factory = new Function(names, `"use strict";\n${body}`) as (...bindings: unknown[]) => unknown;
  factories.set(key, factory);
  if (factories.size > CACHE_SIZE) factories.delete(factories.keys().next().value!);
  return factory(...Object.values(bindings)) as Result;
}
