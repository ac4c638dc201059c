import { crc32 } from "node:zlib";

const Z85 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#";

export function z85(bytes: Buffer) {
  const whole = Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  let text = "";
  for (let at = 0; at < whole.length; at += 4)
    for (let power = 4; power >= 0; power--)
      text += Z85[Math.floor(whole.readUInt32BE(at) / 85 ** power) % 85];
  return text;
}

const u16 = (values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
const u32 = (values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const bigEndian = (value: number) => u32([value]).reverse();

function container(lows: number[], asRuns: boolean) {
  if (asRuns) {
    const runs: number[] = [];
    for (const low of lows)
      if (runs.length && runs.at(-2)! + runs.at(-1)! + 1 === low) runs[runs.length - 1]++;
      else runs.push(low, 0);
    return u16([runs.length / 2, ...runs]);
  }
  if (lows.length <= 4096) return u16(lows);
  const bits = Buffer.alloc(8192);
  for (const low of lows) bits[low >> 3] |= 1 << (low & 7);
  return bits;
}

/** Ascending rows below 2^32 in Delta's portable format. `runs` names the containers, by their keys, that are runs. */
export function bitmap(rows: number[], runs: number[] = []) {
  const keys = [...new Set(rows.map((row) => row >>> 16))];
  const lows = keys.map((key) => rows.filter((row) => row >>> 16 === key).map((row) => row & 0xffff));
  const bodies = keys.map((key, index) => container(lows[index], runs.includes(key)));
  const flags = Buffer.alloc(Math.ceil(keys.length / 8));
  keys.forEach((key, index) => (flags[index >> 3] |= Number(runs.includes(key)) << (index & 7)));
  const header = Buffer.concat([
    ...(runs.length ? [u16([12347, keys.length - 1]), flags] : [u32([12346, keys.length])]),
    u16(keys.flatMap((key, index) => [key, lows[index].length - 1])),
  ]);
  const offsets = bodies.map(
    (_, index) => header.length + 4 * keys.length + Buffer.concat(bodies.slice(0, index)).length,
  );
  const placed = runs.length && keys.length < 4 ? [] : [u32(offsets)];
  return Buffer.concat([u32([1681511377, 1, 0, 0]), header, ...placed, ...bodies]);
}

export function inline(rows: number[], bytes = bitmap(rows)) {
  return {
    storageType: "i",
    pathOrInlineDv: z85(bytes),
    sizeInBytes: bytes.length,
    cardinality: rows.length,
  };
}

/** The protocol's own example of a relative path. */
export const VECTOR_FILE = "ab/deletion_vector_d2c639aa-8816-431a-aaf6-d3fe2512ff61.bin";

/** The bytes of `VECTOR_FILE` with these vectors, and the descriptor of each. */
export function vectorFile(...vectors: [rows: number[], runs?: number[]][]) {
  const pieces = [Buffer.of(1)];
  const descriptors = vectors.map(([rows, runs]) => {
    const [bytes, offset] = [bitmap(rows, runs), Buffer.concat(pieces).length];
    pieces.push(bigEndian(bytes.length), bytes, bigEndian(crc32(bytes)));
    const place = { storageType: "u", pathOrInlineDv: "ab^-aqEH.-t@S}K{vb[*k^", offset };
    return { ...place, sizeInBytes: bytes.length, cardinality: rows.length };
  });
  return { bytes: Buffer.concat(pieces), descriptors };
}

export const withVector = ({ add }, deletionVector) => ({ add: { ...add, deletionVector } });
