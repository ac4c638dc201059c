/*
 * The arrays that a kernel takes, as the addresses of their first elements. The build makes each kernel's
 * TypeScript signature from these. `Element` is `u8`, `i32`, `u32` or `f64`, or `void` for any kind of array.
 *
 * A kernel may read up to 64 bytes past the end of an array, and must not write past it. It keeps no address from
 * one call to the next. Its SIMD stands under `if (ASC_FEATURE_SIMD)`, before a scalar loop that does what is left,
 * and it converts only floats that are in range to integers, so that it can also be translated to JavaScript.
 */

/** Only read. */
export type In<Element> = usize;

/** Only read. `null` is the address 0. */
export type Optional<Element> = usize;

/** Only written. What the kernel does not write is uninitialised afterwards. */
export type Out<Element> = usize;

/** Read and written. It must not be an array that another thread writes. */
export type InOut<Element> = usize;

/** Uninitialised memory for the call alone. The caller gives the number of bytes. */
export type Scratch = usize;

export function get<Element>(array: usize, index: i32): Element {
  return load<Element>(array + ((<usize>index) << alignof<Element>()));
}

export function set<Element>(array: usize, index: i32, value: Element): void {
  store<Element>(array + ((<usize>index) << alignof<Element>()), value);
}
