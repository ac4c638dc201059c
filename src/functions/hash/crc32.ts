/** The CRC-32 remainder of each byte, and then of each followed by one to three zeros. */
export function crc32Table(): Int32Array {
  return new Int32Array(1024).map((_, at) => {
    let remainder = at & 255;
    for (let bit = 8 + 8 * (at >> 8); bit > 0; bit--)
      remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
}

export function crc32Kernel(): (bytes: Uint8Array) => number {
  const table = crc32Table();
  return (bytes) => {
    let remainder = -1;
    for (let index = 0; index < bytes.length; index++)
      remainder = table[(remainder ^ bytes[index]) & 255] ^ (remainder >>> 8);
    return ~remainder >>> 0;
  };
}
