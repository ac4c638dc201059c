/** A user's own code. A closure stays on the calling thread; a module's export can be loaded by any worker. */
export type UserFunction =
  | { readonly kind: "inline"; readonly name: string; readonly run: (...args: never[]) => unknown }
  | { readonly kind: "module"; readonly name: string; readonly url: string; readonly exportName: string };
