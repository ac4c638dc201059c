/** Orders two texts by code point, which in UTF-8 is the order of their bytes. */
export function compareBytes(
  left: Uint8Array,
  leftStart: number,
  leftEnd: number,
  right: Uint8Array,
  rightStart: number,
  rightEnd: number,
): number {
  const shared = Math.min(leftEnd - leftStart, rightEnd - rightStart);
  for (let offset = 0; offset < shared; offset++) {
    const difference = left[leftStart + offset] - right[rightStart + offset];
    if (difference !== 0) return difference;
  }
  return leftEnd - leftStart - (rightEnd - rightStart);
}

/** A number that never orders two texts wrongly: their first six bytes. */
export function leadOf(view: DataView, start: number, end: number): number {
  if (end - start >= 6) return view.getUint32(start) * 65536 + view.getUint16(start + 4);
  let lead = 0;
  for (let position = start; position < start + 6; position++)
    lead = 256 * lead + (position < end ? view.getUint8(position) : 0);
  return lead;
}
