/**
 * The page of the heap that holds each module's constants. A module is a folder of `src/wasm/assembly/`, and is
 * compiled when one of its kernels is first called. Pages 1 to 15 are there for this.
 */
export const HEAP_PAGES: Readonly<Record<string, number>> = {
  vectors: 1,
  decode: 2,
  keys: 3,
  aggregates: 4,
  joins: 5,
  compute: 6,
  strings: 7,
  parse: 8,
  encode: 9,
  filters: 10,
  sort: 11,
  lists: 12,
};
