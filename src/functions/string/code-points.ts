const SURROGATE = /[\ud800-\udfff]/;

/** Whether positions in UTF-16 units differ from positions in code points. */
export function hasSurrogates(text: string): boolean {
  return SURROGATE.test(text);
}

/** The UTF-16 units, 1 or 2, of the code point that starts at `offset`. */
export function widthAt(text: string, offset: number): number {
  return (text.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
}

/** The UTF-16 units, 1 or 2, of the code point that ends at `offset`. */
export function widthBefore(text: string, offset: number): number {
  return offset >= 2 ? widthAt(text, offset - 2) : 1;
}

/** The number of code points in the first `end` UTF-16 units. */
export function countCodePoints(text: string, end: number = text.length): number {
  if (!hasSurrogates(text)) return end;
  let count = 0;
  for (let offset = 0; offset < end; offset += widthAt(text, offset)) count++;
  return count;
}

/** The UTF-16 offset that lies `count` code points after `from`, or the end of the text. */
export function skipCodePoints(text: string, count: number, from: number = 0): number {
  if (!hasSurrogates(text)) return Math.min(from + count, text.length);
  let offset = from;
  for (let left = count; left > 0 && offset < text.length; left--) offset += widthAt(text, offset);
  return offset;
}

/** The code points from `start` up to `end`, neither of them negative. */
export function sliceCodePoints(text: string, start: number, end: number): string {
  if (!hasSurrogates(text)) return text.slice(start, end);
  const from = skipCodePoints(text, start);
  return text.slice(from, skipCodePoints(text, end - start, from));
}
