import { MAX_SAFE } from "../../values/value.js";
import { readExact, writeInt64, writeWide } from "../exact-storage.js";
import { MILLIS_PER_DAY } from "../rows/from-js.js";
import { type FixedVector, type Vector, fixedVector, structVector } from "../vector.js";
import { InvalidArrowData, typed } from "./buffers.js";
import {
  type ArrowArray,
  type ArrowType,
  DateUnit,
  FloatPrecision,
  IntervalUnit,
  TimeUnit,
} from "./layout.js";

type Nulls = Uint8Array | null;

export function readIntegers(
  { bitWidth, isSigned }: ArrowType,
  { values, length }: ArrowArray,
  nulls: Nulls,
): FixedVector {
  if (bitWidth === 8)
    return fixedVector(
      new Int32Array(typed<Int8Array | Uint8Array>(isSigned ? Int8Array : Uint8Array, values, length)),
      nulls,
    );
  if (bitWidth === 16)
    return fixedVector(
      new Int32Array(typed<Int16Array | Uint16Array>(isSigned ? Int16Array : Uint16Array, values, length)),
      nulls,
    );
  if (bitWidth === 32) {
    return fixedVector(
      isSigned ? typed(Int32Array, values, length) : new Float64Array(typed(Uint32Array, values, length)),
      nulls,
    );
  }
  return readInt64(typed(Int32Array, values, 2 * length), length, nulls, isSigned);
}

/** Reads pairs of words, low first. What stands under a null is skipped, so that it never counts as wide. */
function readInt64(words: Int32Array, length: number, nulls: Nulls, isSigned: boolean = true): FixedVector {
  const values = new Float64Array(length);
  let rest: Float64Array | null = null;
  for (let row = 0; row < length; row++) {
    const high = isSigned ? words[2 * row + 1] : words[2 * row + 1] >>> 0;
    const low = words[2 * row] >>> 0;
    if (high < 0x20_0000 && high > -0x20_0000) values[row] = high * 2 ** 32 + low;
    else if (nulls === null || nulls[row] === 0) rest = writeInt64(values, rest, row, high, low);
  }
  return fixedVector(values, nulls, rest);
}

export function readFloats({ precision }: ArrowType, { values, length }: ArrowArray, nulls: Nulls): Vector {
  if (precision === FloatPrecision.double) return fixedVector(typed(Float64Array, values, length), nulls);
  if (precision === FloatPrecision.single)
    return fixedVector(new Float64Array(typed(Float32Array, values, length)), nulls);
  return fixedVector(Float64Array.from(typed(Uint16Array, values, length), halfFloat), nulls);
}

export function halfFloat(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) return fraction === 0 ? sign * Infinity : NaN;
  return exponent === 0 ? sign * fraction * 2 ** -24 : sign * (0x400 + fraction) * 2 ** (exponent - 25);
}

export function readDecimals(
  { bitWidth = 128, precision = 0 }: ArrowType,
  array: ArrowArray,
  nulls: Nulls,
): Vector {
  if (![32, 64, 128, 256].includes(bitWidth)) throw new InvalidArrowData(`a decimal has ${bitWidth} bits`);
  const width = bitWidth / 32;
  const words = typed(Int32Array, array.values, width * array.length);
  const values = new Float64Array(array.length);
  const limit = 10n ** BigInt(precision);
  const safeLimit = Math.min(Number(limit) - 1, MAX_SAFE);
  let rest: Float64Array | null = null;
  for (let row = 0, at = 0; row < array.length; row++, at += width) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const high = width === 1 ? words[at] >> 31 : words[at + 1];
    let isShort = true;
    for (let word = 2; word < width; word++) isShort &&= words[at + word] === high >> 31;
    values[row] = high * 2 ** 32 + (words[at] >>> 0);
    if (isShort && Math.abs(values[row]) <= safeLimit) continue;
    let whole = BigInt(words[at + width - 1]);
    for (let word = width - 2; word >= 0; word--) whole = (whole << 32n) | BigInt(words[at + word] >>> 0);
    if (whole >= limit || whole <= -limit)
      throw new InvalidArrowData(`a decimal has more than its ${precision} digits`);
    rest = writeWide(values, rest, row, whole);
  }
  return fixedVector(values, nulls, rest);
}

export function readDates({ unit }: ArrowType, { values, length }: ArrowArray, nulls: Nulls): Vector {
  if (unit === DateUnit.day) return fixedVector(typed(Int32Array, values, length), nulls);
  const millis = readInt64(typed(Int32Array, values, 2 * length), length, nulls).values;
  const days = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    days[row] = millis[row] / MILLIS_PER_DAY;
    if (days[row] * MILLIS_PER_DAY !== millis[row] && !nulls?.[row]) {
      throw new InvalidArrowData("a date in milliseconds has a time of day; store it as a timestamp");
    }
  }
  return fixedVector(days, nulls);
}

/** A timestamp, a duration or a time of day, in microseconds. */
export function readMicroseconds(
  { unit, bitWidth }: ArrowType,
  { values, length }: ArrowArray,
  nulls: Nulls,
): Vector {
  const factor = unit === TimeUnit.second ? 1_000_000 : 1000;
  if (bitWidth === 32) return scaled(fixedVector(typed(Int32Array, values, length), nulls), factor);
  const words = typed(Int32Array, values, 2 * length);
  if (unit === TimeUnit.nanosecond) return fromNanoseconds(words, 0, 2, length, nulls);
  const counts = readInt64(words, length, nulls);
  return unit === TimeUnit.microsecond ? counts : scaled(counts, factor);
}

function scaled(
  { values: counts, rest: countRest, length, nulls }: FixedVector,
  factor: number,
): FixedVector {
  const values = new Float64Array(length);
  let rest: Float64Array | null = null;
  for (let row = 0; row < length; row++) {
    const micros = counts[row] * factor;
    if (Math.abs(micros) <= MAX_SAFE) values[row] = micros;
    else if (nulls === null || nulls[row] === 0) {
      const whole = BigInt(readExact(counts, countRest, row)) * BigInt(factor);
      if (BigInt.asIntN(64, whole) !== whole) throw new InvalidArrowData("a time is past 2^63 microseconds");
      rest = writeWide(values, rest, row, whole);
    }
  }
  return fixedVector(values, nulls, rest);
}

/** Divides by 1,000, rounding down, a word at a time: today's nanoseconds are past what a double holds. */
function fromNanoseconds(
  words: Int32Array,
  first: number,
  stride: number,
  length: number,
  nulls: Nulls,
): FixedVector {
  const values = new Float64Array(length);
  let rest: Float64Array | null = null;
  for (let row = 0, at = first; row < length; row++, at += stride) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const high = Math.floor(words[at + 1] / 1000);
    const low = Math.floor(((words[at + 1] - high * 1000) * 2 ** 32 + (words[at] >>> 0)) / 1000);
    rest = writeInt64(values, rest, row, high, low);
  }
  return fixedVector(values, nulls, rest);
}

export function readIntervals({ unit }: ArrowType, { values, length }: ArrowArray, nulls: Nulls): Vector {
  if (unit === IntervalUnit.yearMonth) return fixedVector(typed(Int32Array, values, length), nulls);
  const stride = unit === IntervalUnit.dayTime ? 2 : 4;
  const words = typed(Int32Array, values, stride * length);
  const part = (first: number): FixedVector =>
    fixedVector(Int32Array.from({ length }, (_, row) => words[stride * row + first]));
  const parts =
    unit === IntervalUnit.dayTime
      ? [fixedVector(new Int32Array(length)), part(0), scaled(part(1), 1000)]
      : [part(0), part(1), fromNanoseconds(words, 2, stride, length, nulls)];
  return structVector(length, parts, nulls);
}
