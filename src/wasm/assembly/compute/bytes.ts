/** Negative, zero or positive, as the first `size` bytes at one address are below, equal to or above those at another. */
export function compareBytes(left: usize, right: usize, size: i32): i32 {
  for (let at = 0; at < size; at += 8) {
    const differences = load<u64>(left + at) ^ load<u64>(right + at);
    if (differences == 0) continue;
    at += (<i32>ctz(differences)) >> 3;
    return at < size ? <i32>load<u8>(left + at) - <i32>load<u8>(right + at) : 0;
  }
  return 0;
}
