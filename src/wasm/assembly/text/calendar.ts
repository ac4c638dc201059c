import { COLON, MINUS, POINT, SPACE, ZERO, byteAt, nonDigits } from "./bytes";
import { powerOfTen, shortValue } from "./digits";
import { VALUES, endOf, isPresent, miss, startOf } from "./memory";

export const DATE_LENGTH = 10;
export const SECONDS_LENGTH = 19;
export const NO_DATE = i32.MIN_VALUE;
export const NO_OFFSET = i32.MIN_VALUE;
/** Within this many seconds of the epoch, a double holds every microsecond. */
export const SAFE_SECONDS: i64 = 9000000000;
const DAYS_BEFORE_MONTH = memory.data<u16>([0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);

function twoDigits(at: i32): u32 {
  return 10 * byteAt(at) + byteAt(at + 1) - 11 * ZERO;
}

/** The days since the epoch of `yyyy-MM-dd`, or `NO_DATE`. */
export function isoDate(at: i32): i32 {
  if ((nonDigits(at) & 0x3ff) != 0b0010010000 || byteAt(at + 4) != MINUS || byteAt(at + 7) != MINUS)
    return NO_DATE;
  const century = twoDigits(at);
  const years = twoDigits(at + 2);
  const month = twoDigits(at + 5);
  const day = twoDigits(at + 8);
  if (month - 1 >= 12) return NO_DATE;
  const leap = <u32>((select(years, century, years) & 3) == 0);
  const before = <u32>load<u16>(DAYS_BEFORE_MONTH + (month << 1)) + (leap & (<u32>(month > 2)));
  const after = <u32>load<u16>(DAYS_BEFORE_MONTH + (month << 1), 2) + (leap & (<u32>(month > 1)));
  if (day - 1 >= after - before) return NO_DATE;
  const year = 100 * century + years;
  const earlierLeaps = (year >> 2) - century + (century >> 2) + 1 - leap;
  return 365 * year + earlierLeaps + before + day - 719529;
}

export function readDates(rows: i32): void {
  for (let row = 0; row < rows; row++) {
    store<i32>(row << 2, 0, VALUES);
    if (!isPresent(row)) continue;
    const days = endOf(row) - startOf(row) == DATE_LENGTH ? isoDate(startOf(row)) : NO_DATE;
    if (days == NO_DATE) miss(row);
    else store<i32>(row << 2, days, VALUES);
  }
}

/** The seconds of the day in `( |T)HH:mm:ss`, or -1. */
export function clockSeconds(at: i32): i32 {
  const marks =
    (byteAt(at) == SPACE || byteAt(at) == 84) && byteAt(at + 3) == COLON && byteAt(at + 6) == COLON;
  if (!marks || (nonDigits(at) & 0x1ff) != 0b001001001) return -1;
  const hour = twoDigits(at + 1);
  const minute = twoDigits(at + 4);
  const second = twoDigits(at + 7);
  return hour > 23 || minute > 59 || second > 59 ? -1 : 3600 * hour + 60 * minute + second;
}

/** The seconds by which the zone that a range spells, as `Z`, `±HH` or `±HH:mm`, is ahead; or `NO_OFFSET`. */
export function offsetSeconds(at: i32, end: i32): i32 {
  if (end - at == 1 && byteAt(at) == 90) return 0;
  const others = nonDigits(at) & ((1 << (end - at)) - 1);
  const hasMinutes = end - at == 6 && others == 0b001001 && byteAt(at + 3) == COLON;
  const direction = 44 - byteAt(at);
  if (abs(direction) != 1 || !(hasMinutes || (end - at == 3 && others == 0b001))) return NO_OFFSET;
  const minutes = hasMinutes ? twoDigits(at + 4) : 0;
  return twoDigits(at + 1) > 17 || minutes > 59
    ? NO_OFFSET
    : direction * (3600 * twoDigits(at + 1) + 60 * minutes);
}

/** Reads dates with a time of day. One that names no zone is missed unless local time `isUtc`. */
export function readTimestamps(rows: i32, isUtc: bool, ignoresZones: bool): void {
  for (let row = 0; row < rows; row++) {
    store<f64>(row << 3, 0, VALUES);
    if (!isPresent(row)) continue;
    const end = endOf(row);
    const days = isoDate(startOf(row));
    const clock = clockSeconds(startOf(row) + DATE_LENGTH);
    let at = startOf(row) + SECONDS_LENGTH;
    const places = at < end && byteAt(at) == POINT ? ctz(nonDigits(at + 1) | (1 << 9)) : 0;
    const micros = shortValue(at + 1, min(places, 6)) * powerOfTen(6 - min(places, 6));
    if (places > 0) at += 1 + places;
    const offset = at != end ? offsetSeconds(at, end) : isUtc ? 0 : NO_OFFSET;
    const seconds = <i64>days * 86400 + clock - (ignoresZones ? 0 : offset);
    if (days == NO_DATE || clock < 0 || offset == NO_OFFSET || abs(seconds) > SAFE_SECONDS) miss(row);
    else store<f64>(row << 3, <f64>(seconds * 1000000 + <i64>micros), VALUES);
  }
}
