/* The first page has the tables, and the rest is the caller's. Each buffer there has 128 spare bytes after it. */

/** The compressor's positions of 16 bits, by hash. */
export const POSITIONS: i32 = 4096;
export const HASH_BITS: i32 = 14;

/** May write up to 64 bytes, however few are asked for. */
export function copy(to: u32, from: u32, length: u32): void {
  if (length > 64) {
    memory.copy(to, from, length);
    return;
  }
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}
