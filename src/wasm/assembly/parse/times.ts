import { DONE, MISSED } from "../outcomes";
import { In, Out, get, set } from "../parameters";
import { baseOf, startOf } from "../strings/texts";
import { POINT, ZERO, byteAt, nonDigits } from "../text/bytes";
import {
  DATE_LENGTH,
  NO_DATE,
  NO_OFFSET,
  SAFE_SECONDS,
  SECONDS_LENGTH,
  clockSeconds,
  isoDate,
  offsetSeconds,
} from "../text/calendar";
import { powerOfTen, shortValue } from "../text/digits";
import { DAY, civilOf, dayOfYear, daysOf, weekdayOf } from "./calendar";
import { appendDigits } from "./numbers";
import { PLAIN_MICROS } from "./zones";

/** A cast to dates. What follows a date and a space or a `T` does not count. */
export function parseDates(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  values: Out<i32>,
): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const size = <i32>startOf(offsets, base, row + 1) - start;
    const next = byteAt(start + DATE_LENGTH);
    const days =
      size == DATE_LENGTH || (size > DATE_LENGTH && (next == 32 || next == 84)) ? isoDate(start) : NO_DATE;
    set<i32>(values, row, days == NO_DATE ? 0 : days);
    set<u8>(outcomes, row, days == NO_DATE ? MISSED : DONE);
  }
}

/** A cast to timestamps. A text that names a zone gives an instant and is `settled`, unless zones are ignored. */
export function parseTimestamps(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  ignoresZones: bool,
  values: Out<f64>,
  settled: Out<u8>,
): void {
  const base = baseOf(offsets, bytes);
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const end = <i32>startOf(offsets, base, row + 1);
    const days = isoDate(start);
    const clock =
      end - start == DATE_LENGTH ? 0 : end - start < SECONDS_LENGTH ? -1 : clockSeconds(start + DATE_LENGTH);
    let at = start + SECONDS_LENGTH;
    let micros: u64 = 0;
    if (at + 1 < end && byteAt(at) == POINT) {
      const places = min(ctz(nonDigits(at + 1) | (1 << 9)), end - at - 1);
      micros = shortValue(at + 1, min(places, 6)) * powerOfTen(6 - min(places, 6));
      if (places > 0) at += 1 + places;
    }
    const offset = at >= end ? 0 : end - at > 6 ? NO_OFFSET : offsetSeconds(at, end);
    const seconds = <i64>days * 86400 + clock - (ignoresZones ? 0 : offset);
    const isRead = days != NO_DATE && clock >= 0 && offset != NO_OFFSET && abs(seconds) <= SAFE_SECONDS;
    set<f64>(values, row, isRead ? <f64>(seconds * 1000000 + <i64>micros) : 0);
    set<u8>(settled, row, <u8>(!isRead || at < end));
    set<u8>(outcomes, row, isRead ? DONE : MISSED);
  }
}

/* A pattern is pairs of a field and a width. A fixed byte has itself for a width. */

const BYTE = 0;
const YEAR = 1;
const MONTH = 2;
const DAY_OF_MONTH = 3;
const HOUR = 4;
const MINUTE = 5;
const SECOND = 6;
const FRACTION = 7;
const SHORT_YEAR = 8;
const MONTH_NAME = 9;
/* The rest are only written. */
const DAY_OF_YEAR = 10;
const HALF_DAY_HOUR = 11;
const HALF_DAY = 12;
const WEEKDAY_NAME = 13;
/** A point and the digits up to the last that is not 0, or nothing. */
const CAST_FRACTION = 14;

const FIELDS = memory.data(64, 4);
/** Each name has this many bytes, of which the last is its length. The months come before the weekdays. */
const NAME_BYTES = 16;

/** Reads a text into `FIELDS`, and tells whether it was all of the pattern's form. */
function readFields(at: i32, end: i32, pattern: usize, stop: usize, names: usize): bool {
  for (; pattern < stop; pattern += 8) {
    const field = load<i32>(pattern);
    const width = load<i32>(pattern, 4);
    if (at >= end) return false;
    if (field == BYTE) {
      if (byteAt(at++) != width) return false;
    } else if (field == MONTH_NAME) {
      let month = 0;
      while (month < 12 && ((load<i32>(at) ^ load<i32>(names + NAME_BYTES * month)) & 0xdfdfdf) != 0) month++;
      set<i32>(FIELDS, MONTH, month + 1);
      at += 3;
    } else {
      const most = width == 1 && field != FRACTION ? 2 : width;
      let value = 0;
      let digits = 0;
      for (; digits < most && at < end && <u32>(byteAt(at) - ZERO) < 10; digits++)
        value = 10 * value + byteAt(at++) - ZERO;
      if (digits < (field == FRACTION ? 1 : width)) return false;
      if (field == SHORT_YEAR) set<i32>(FIELDS, YEAR, 2000 + value);
      else set<i32>(FIELDS, field, field == FRACTION ? (value * <i32>powerOfTen(9 - digits)) / 1000 : value);
    }
  }
  return at == end;
}

/** Reads the wall clock by a pattern that has no field twice, and no digit after a number of varying width. */
export function parseByPattern(
  offsets: In<i32>,
  bytes: In<u8>,
  count: i32,
  outcomes: Out<u8>,
  pattern: In<i32>,
  length: i32,
  names: In<u8>,
  values: Out<f64>,
): void {
  const base = baseOf(offsets, bytes);
  memory.fill(FIELDS, 0, 64);
  set<i32>(FIELDS, YEAR, 1970);
  set<i32>(FIELDS, MONTH, 1);
  set<i32>(FIELDS, DAY_OF_MONTH, 1);
  for (let row = 0; row < count; row++) {
    const start = <i32>startOf(offsets, base, row);
    const fits = readFields(
      start,
      <i32>startOf(offsets, base, row + 1),
      pattern,
      pattern + 8 * length,
      names,
    );
    const month = get<i32>(FIELDS, MONTH),
      day = get<i32>(FIELDS, DAY_OF_MONTH);
    const hour = get<i32>(FIELDS, HOUR),
      minute = get<i32>(FIELDS, MINUTE),
      second = get<i32>(FIELDS, SECOND);
    const days = daysOf(get<i32>(FIELDS, YEAR), month, day);
    const isDate = <u32>(month - 1) < 12 && day > 0 && (day <= 28 || (civilOf(days) & 31) == day);
    const micros =
      <f64>days * DAY + (<f64>(3600 * hour + 60 * minute + second) * 1e6 + <f64>get<i32>(FIELDS, FRACTION));
    const isRead = fits && isDate && hour < 24 && minute < 60 && second < 60 && abs(micros) <= PLAIN_MICROS;
    set<f64>(values, row, isRead ? micros : 0);
    set<u8>(outcomes, row, isRead ? DONE : MISSED);
  }
}

/** A `width` of 4 gives all its letters, and any other three. */
function appendName(to: usize, name: usize, width: i32): usize {
  store<u64>(to, load<u64>(name));
  store<u8>(to, load<u8>(name, 8), 8);
  return to + (width < 4 ? 3 : <i32>load<u8>(name, NAME_BYTES - 1));
}

function appendOther(to: usize, field: i32, width: i32, days: i32, names: usize): usize {
  const hour = get<u32>(FIELDS, HOUR);
  const fraction = <u64>get<u32>(FIELDS, FRACTION);
  if (field == FRACTION) return appendDigits(to, (fraction * 1000) / powerOfTen(9 - width), width);
  if (field == SHORT_YEAR) return appendDigits(to, get<u32>(FIELDS, YEAR) % 100, 2);
  if (field == MONTH_NAME) return appendName(to, names + NAME_BYTES * (get<i32>(FIELDS, MONTH) - 1), width);
  if (field == WEEKDAY_NAME) return appendName(to, names + NAME_BYTES * (12 + weekdayOf(days)), width);
  if (field == DAY_OF_YEAR) return appendDigits(to, dayOfYear(days), width);
  if (field == HALF_DAY_HOUR) return appendDigits(to, ((hour + 11) % 12) + 1, width);
  if (field == HALF_DAY) {
    store<u16>(to, hour < 12 ? 0x4d41 : 0x4d50);
    return to + 2;
  }
  if (field == CAST_FRACTION && fraction != 0) {
    store<u8>(to, POINT);
    to = appendDigits(to + 1, fraction, 6);
    while (load<u8>(to - 1) == ZERO) to--;
  }
  return to;
}

/** Writes readings of the wall clock, whose years have four digits if they are plain. */
export function formatByPattern(
  micros: In<f64>,
  count: i32,
  pattern: In<i32>,
  length: i32,
  names: In<u8>,
  ends: Out<i32>,
  out: Out<u8>,
): void {
  let to = out;
  for (let row = 0; row < count; row++) {
    const time = abs(get<f64>(micros, row)) > PLAIN_MICROS + DAY ? 0 : get<f64>(micros, row);
    const days = <i32>floor(time / DAY);
    const ofDay = time - <f64>days * DAY;
    const seconds = <u32>(<i32>(ofDay / 1e6));
    const civil = civilOf(days);
    set<i32>(FIELDS, YEAR, civil >> 9);
    set<i32>(FIELDS, MONTH, (civil >> 5) & 15);
    set<i32>(FIELDS, DAY_OF_MONTH, civil & 31);
    set<i32>(FIELDS, HOUR, seconds / 3600);
    set<i32>(FIELDS, MINUTE, (seconds / 60) % 60);
    set<i32>(FIELDS, SECOND, seconds % 60);
    set<i32>(FIELDS, FRACTION, <i32>(ofDay - <f64>seconds * 1e6));
    for (let at = pattern; at < pattern + 8 * length; at += 8) {
      const field = load<i32>(at);
      const width = load<i32>(at, 4);
      const value = get<u32>(FIELDS, field);
      if (field == BYTE) store<u8>(to++, width);
      else if (field > SECOND) to = appendOther(to, field, width, days, names);
      else if (width != 2) to = appendDigits(to, value, width);
      else {
        store<u16>(to, 0x3030 + value / 10 + ((value % 10) << 8));
        to += 2;
      }
    }
    set<i32>(ends, row + 1, <i32>(to - out));
  }
}
