import { In, Out, get, set } from "../parameters";
import { PLAIN_MICROS } from "./zones";

export const DAY: f64 = 86400000000;

const YEAR = 0;
const QUARTER = 1;
const MONTH = 2;
const DAY_OF_MONTH = 3;
const DAY_OF_YEAR = 4;
const DAY_OF_WEEK = 5;
const WEEKDAY = 6;
const WEEK = 7;
// The start of the year is 8.
const MONTH_START = 9;
const WEEK_START = 10;
const MONTH_END = 12;
const QUARTER_START = 11;

/** Days are counted from March of this many years before year 0, so that they are positive. */
const SHIFTED_YEARS = 400 * 3600;
const SHIFTED_DAYS = 719468 + 146097 * 3600;
/** The days either side of 1970 for which the arithmetic below fits 32 bits. */
const PLAIN_DAYS = 500000000;

/** A date as `year << 9 | month << 5 | day`, by Neri and Schneider's Euclidean affine functions. */
export function civilOf(days: i32): i32 {
  const quarters = ((<u32>(days + SHIFTED_DAYS)) << 2) | 3;
  const ofCentury = (quarters % 146097) | 3;
  const ofYear = (ofCentury % 1461) >> 2;
  const monthAndDay = 2141 * ofYear + 197913;
  const isNextYear = <u32>(ofYear >= 306);
  const year = 100 * (quarters / 146097) + ofCentury / 1461 + isNextYear - SHIFTED_YEARS;
  return (year << 9) | (((monthAndDay >> 16) - 12 * isNextYear) << 5) | ((monthAndDay & 0xffff) / 2141 + 1);
}

export function daysOf(year: i32, month: i32, day: i32): i32 {
  const isEarly = <i32>(month <= 2);
  const years = <u32>(year + SHIFTED_YEARS - isEarly);
  const beforeYear = ((years * 1461) >> 2) - years / 100 + years / 400;
  return beforeYear + ((979 * (month + 12 * isEarly) - 2919) >> 5) + day - 1 - SHIFTED_DAYS;
}

/** 0 for Monday. */
export function weekdayOf(days: i32): i32 {
  return <u32>(days + 3 + 7 * 100000000) % 7;
}

export function dayOfYear(days: i32): i32 {
  return days - daysOf(civilOf(days) >> 9, 1, 1) + 1;
}

function isWithin(value: i32, bound: i32): bool {
  return <u32>(value + bound) <= <u32>(2 * bound);
}

/** The first day of the month that is so many after a date's. */
function monthStart(civil: i32, months: i32): i32 {
  const total = <u32>(12 * ((civil >> 9) + SHIFTED_YEARS) + ((civil >> 5) & 15) - 1 + months);
  return daysOf(total / 12 - SHIFTED_YEARS, (total % 12) + 1, 1);
}

/** A day that the month lacks becomes its last. */
function plusMonths(days: i32, months: i32): i32 {
  const civil = civilOf(days);
  return min(monthStart(civil, months) + (civil & 31), monthStart(civil, months + 1)) - 1;
}

function fieldOf(days: i32, field: i32): i32 {
  if (field == DAY_OF_WEEK) return weekdayOf(days + 1) + 1;
  if (field == WEEKDAY) return weekdayOf(days);
  if (field == WEEK_START) return days - weekdayOf(days);
  if (field == WEEK) return <u32>(dayOfYear(days - weekdayOf(days) + 3) + 6) / 7;
  if (field == DAY_OF_YEAR) return dayOfYear(days);
  const civil = civilOf(days);
  const month = (<u32>(civil >> 5)) & 15;
  if (field == DAY_OF_MONTH) return civil & 31;
  if (field == QUARTER) return (month + 2) / 3;
  if (field == MONTH_START) return days - (civil & 31) + 1;
  if (field == QUARTER_START) return daysOf(civil >> 9, month - ((month - 1) % 3), 1);
  return field == MONTH_END ? monthStart(civil, 1) - 1 : daysOf(civil >> 9, 1, 1);
}

/** A field of each date, or the first day of its period. Gives how many are too far off, and writes their rows. */
export function dateFields(days: In<i32>, count: i32, field: i32, out: Out<i32>, others: Out<i32>): i32 {
  // The most used get a loop each, with no test of the field in it.
  if (field == YEAR)
    for (let row = 0; row < count; row++) set<i32>(out, row, civilOf(get<i32>(days, row)) >> 9);
  else if (field == MONTH)
    for (let row = 0; row < count; row++) set<i32>(out, row, (civilOf(get<i32>(days, row)) >> 5) & 15);
  else for (let row = 0; row < count; row++) set<i32>(out, row, fieldOf(get<i32>(days, row), field));
  let found = 0;
  for (let row = 0; row < count; row++)
    if (!isWithin(get<i32>(days, row), PLAIN_DAYS)) set<i32>(others, found++, row);
  return found;
}

/** How many units of `size` microseconds have passed, modulo `cycle` unless that is 0. */
export function countUnits(micros: In<f64>, count: i32, size: f64, cycle: f64, out: Out<i32>): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const sizes = f64x2.splat(size);
    const cycles = f64x2.splat(cycle);
    for (; row + 2 <= count; row += 2) {
      const times = v128.load(micros + (row << 3));
      const isPlain = f64x2.le(f64x2.abs(times), f64x2.splat(PLAIN_MICROS + DAY));
      let units = f64x2.floor(f64x2.div(v128.and(times, isPlain), sizes));
      if (cycle != 0) units = f64x2.sub(units, f64x2.mul(f64x2.floor(f64x2.div(units, cycles)), cycles));
      store<i64>(out + (row << 2), i64x2.extract_lane(i32x4.trunc_sat_f64x2_s_zero(units), 0));
    }
  }
  for (; row < count; row++) {
    const time = get<f64>(micros, row);
    const units = abs(time) > PLAIN_MICROS + DAY ? 0 : floor(time / size);
    set<i32>(out, row, <i32>(cycle == 0 ? units : units - floor(units / cycle) * cycle));
  }
}

export function floorTimes(micros: In<f64>, count: i32, size: f64, out: Out<f64>): void {
  for (let row = 0; row < count; row++) {
    const time = get<f64>(micros, row);
    set<f64>(out, row, abs(time) > PLAIN_MICROS + DAY ? 0 : floor(time / size) * size);
  }
}

/** The midnight of each date, which is exact if it is plain. */
export function midnights(days: In<i32>, count: i32, out: Out<f64>): void {
  for (let row = 0; row < count; row++) set<f64>(out, row, <f64>get<i32>(days, row) * DAY);
}

/** Multiplies, and then divides toward zero. */
export function scaleTimes(times: In<f64>, count: i32, factor: f64, divisor: f64, out: Out<f64>): void {
  for (let row = 0; row < count; row++) {
    const scaled = trunc((get<f64>(times, row) * factor) / divisor);
    set<f64>(out, row, scaled == 0 ? 0 : scaled);
  }
}

/** Adds `sign` times each count of days, or of months. Gives how many results are too far off, and writes their rows. */
export function shiftDates(
  days: In<i32>,
  daysStep: i32,
  amounts: In<i32>,
  amountStep: i32,
  count: i32,
  sign: i32,
  inMonths: bool,
  out: Out<i32>,
  others: Out<i32>,
): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const day = get<i32>(days, row * daysStep);
    const amount = get<i32>(amounts, row * amountStep);
    if (!isWithin(day, PLAIN_DAYS >> 1) || !isWithin(amount, inMonths ? PLAIN_DAYS >> 6 : PLAIN_DAYS))
      set<i32>(others, found++, row);
    set<i32>(out, row, inMonths ? plusMonths(day, sign * amount) : day + sign * amount);
  }
  return found;
}
