const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#";

/** Each five characters are the digits, in base 85, of four big-endian bytes. Throws a RangeError for other text. */
export function decodeZ85(text: string): Uint8Array {
  if (text.length % 5 !== 0) throw new RangeError("it is not Z85 text");
  const view = new DataView(new ArrayBuffer((text.length / 5) * 4));
  for (let group = 0; 5 * group < text.length; group++) {
    let word = 0;
    for (let at = 5 * group; at < 5 * group + 5; at++) {
      const digit = DIGITS.indexOf(text[at]);
      word = digit < 0 ? Infinity : 85 * word + digit;
    }
    if (word > 0xffff_ffff) throw new RangeError("it is not Z85 text");
    view.setUint32(4 * group, word);
  }
  return new Uint8Array(view.buffer);
}
