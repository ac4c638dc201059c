import { DatasetError } from "../errors/dataset-error.js";
import {
  checkedTimestamp,
  dayOfMicros,
  DAYS_PER_ERA,
  joinMicros,
  microOfDay,
  MICROS_PER_SECOND,
} from "./calendar.js";
import { MAX_SAFE, type Exact } from "./value.js";

const SECONDS_PER_DAY = 86_400;
const SECONDS_PER_ERA = DAYS_PER_ERA * SECONDS_PER_DAY;
/** Before 1800 every region keeps its local mean time, and from 2100 its rules repeat with the calendar. */
const FIRST_CHANGE = Date.UTC(1800, 0) / 1000;
const RULES_REPEAT = Date.UTC(2100, 0) / 1000;
/** Transitions are found and kept for about 48 days at a time. */
const SPAN_SECONDS = 2 ** 22;
const SPANS = Math.ceil((RULES_REPEAT + SECONDS_PER_ERA - FIRST_CHANGE) / SPAN_SECONDS);
/** About three days, which is less than any offset has lasted. */
const PROBE_SECONDS = 2 ** 18;

/** A time zone. Offsets are in seconds east of Greenwich. */
export class Zone {
  readonly id: string;
  private readonly fixedOffset: number;
  private readonly rules: Intl.DateTimeFormat | null;
  /** For each span: its first offset, then pairs of a transition's instant and the offset after it. */
  private readonly spans: (Float64Array | null)[];

  constructor(id: string, rules: Intl.DateTimeFormat | number) {
    this.id = id;
    this.fixedOffset = typeof rules === "number" ? rules : 0;
    this.rules = typeof rules === "number" ? null : rules;
    this.spans = Array.from({ length: this.rules ? SPANS : 0 }, () => null);
  }

  get isFixed(): boolean {
    return this.rules === null;
  }

  get isUtc(): boolean {
    return this.rules === null && this.fixedOffset === 0;
  }

  /** The offset at an instant, given in seconds since the epoch. */
  offsetAt(seconds: number): number {
    if (this.rules === null) return this.fixedOffset;
    const instant = withinKnownRules(seconds);
    const span = this.span(this.rules, spanIndex(instant));
    let at = 0;
    while (at + 1 < span.length && instant >= span[at + 1]) at += 2;
    return span[at];
  }

  /** An offset, and then each transition's instant and the offset after it, for at least a range before 2500. */
  offsetsBetween(first: number, last: number): number[] {
    if (this.rules === null) return [this.fixedOffset];
    const [start, end] = [first, last].map((seconds) => spanIndex(withinKnownRules(seconds)));
    const offsets = [this.span(this.rules, start)[0]];
    for (let index = start; index <= end; index++) offsets.push(...this.span(this.rules, index).subarray(1));
    return offsets;
  }

  private span(rules: Intl.DateTimeFormat, index: number): Float64Array {
    return (this.spans[index] ??= findTransitions(rules, FIRST_CHANGE + index * SPAN_SECONDS));
  }

  /**
   * The offset of a time on the wall clock. A skipped time takes the offset before the gap, which moves it
   * forward. A repeated time takes `preferred` if that is one of its two, and otherwise the earlier instant.
   */
  offsetOfLocal(seconds: number, preferred?: number): number {
    if (this.rules === null) return this.fixedOffset;
    const before = this.offsetAt(seconds - SECONDS_PER_DAY);
    const after = this.offsetAt(seconds + SECONDS_PER_DAY);
    if (before === after || this.offsetAt(seconds - after) !== after) return before;
    return preferred !== after && this.offsetAt(seconds - before) === before ? before : after;
  }
}

function spanIndex(instant: number): number {
  return ((instant - FIRST_CHANGE) / SPAN_SECONDS) | 0;
}

function withinKnownRules(seconds: number): number {
  if (seconds < FIRST_CHANGE) return FIRST_CHANGE;
  return seconds < RULES_REPEAT ? seconds : RULES_REPEAT + ((seconds - RULES_REPEAT) % SECONDS_PER_ERA);
}

function askOffset(rules: Intl.DateTimeFormat, seconds: number): number {
  const text = rules.format(seconds * 1000);
  return parseOffset(text.slice(text.indexOf("GMT") + 3).replace("\u2212", "-")) ?? 0;
}

function findTransitions(rules: Intl.DateTimeFormat, start: number): Float64Array {
  let offset = askOffset(rules, start);
  const span = [offset];
  for (let probe = start + PROBE_SECONDS; probe <= start + SPAN_SECONDS; probe += PROBE_SECONDS) {
    const next = askOffset(rules, probe);
    if (next === offset) continue;
    let transition = probe;
    for (let step = PROBE_SECONDS / 2; step >= 1; step /= 2) {
      if (askOffset(rules, transition - step) !== offset) transition -= step;
    }
    span.push(transition, next);
    offset = next;
  }
  return Float64Array.from(span);
}

export const UTC = new Zone("UTC", 0);

/** The abbreviations that Java takes as zones. */
const SHORT_IDS =
  "ACT=Australia/Darwin AET=Australia/Sydney AGT=America/Argentina/Buenos_Aires ART=Africa/Cairo " +
  "AST=America/Anchorage BET=America/Sao_Paulo BST=Asia/Dhaka CAT=Africa/Harare CNT=America/St_Johns " +
  "CST=America/Chicago CTT=Asia/Shanghai EAT=Africa/Addis_Ababa ECT=Europe/Paris EST=-05:00 HST=-10:00 " +
  "IET=America/Indiana/Indianapolis IST=Asia/Kolkata JST=Asia/Tokyo MIT=Pacific/Apia MST=-07:00 " +
  "NET=Asia/Yerevan NST=Pacific/Auckland PLT=Asia/Karachi PNT=America/Phoenix PRT=America/Puerto_Rico " +
  "PST=America/Los_Angeles SST=Pacific/Guadalcanal VST=Asia/Ho_Chi_Minh";
const shortIds = new Map(SHORT_IDS.split(" ").map((pair) => [pair.slice(0, 3), pair.slice(4)]));

const OFFSET = /^([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;

/** The seconds in `+h`, `+hh:mm`, `+hhmm`, `+hh:mm:ss` or `+hhmmss`, up to 18 hours. */
function parseOffset(text: string): number | undefined {
  const found = OFFSET.exec(text);
  if (!found) return undefined;
  const [hours, minutes, seconds] = [2, 3, 4].map((group) => Number(found[group] ?? found[group + 3] ?? 0));
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > 18 * 3600) return undefined;
  return found[1] === "-" ? 0 - total : total;
}

/** An offset as `+hh:mm`, with `:ss` if it has seconds. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const fields = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  const shown = fields.slice(0, fields[2] === 0 ? 2 : 3).map((value) => String(value).padStart(2, "0"));
  return (offset < 0 ? "-" : "+") + shown.join(":");
}

function createZone(name: string): Zone | undefined {
  const id = shortIds.get(name) ?? name;
  if (/^(Z|(Etc\/)?(UTC?|GMT))$/.test(id)) return new Zone(id, 0);
  const fixed = /^(UTC?|GMT)?([+-].*)$/.exec(id);
  if (fixed) {
    const offset = parseOffset(fixed[2]);
    if (offset === undefined) return undefined;
    return new Zone(offset === 0 ? (fixed[1] ?? "Z") : (fixed[1] ?? "") + formatOffset(offset), offset);
  }
  if (!/^[A-Za-z][\w/+-]+$/.test(id)) return undefined;
  try {
    return new Zone(id, new Intl.DateTimeFormat("en-US", { timeZone: id, timeZoneName: "longOffset" }));
  } catch {
    return undefined;
  }
}

/** Names can come from data, so the cache is bounded, and it remembers the bad ones too. */
const CACHED_ZONES = 2048;
const zones = new Map<string, Zone | null>();

/** The zone with a region's name, an abbreviation such as `PST`, or an offset such as `+01:00` or `GMT+1`. */
export function findZone(name: string): Zone | undefined {
  if (name === "UTC") return UTC;
  let zone = zones.get(name);
  if (zone === undefined) {
    if (zones.size >= CACHED_ZONES) zones.clear();
    zone = createZone(name) ?? null;
    zones.set(name, zone);
  }
  return zone ?? undefined;
}

export function zoneOf(name: string): Zone {
  const zone = findZone(name);
  if (zone) return zone;
  throw new DatasetError(
    "INVALID_TIMEZONE",
    `${JSON.stringify(name)} is not a time zone. Use a region such as "America/Los_Angeles", ` +
      `or an offset from "-18:00" to "+18:00".`,
  );
}

/** Throws unless `name` is a time zone. */
export function checkTimeZone(name: string): void {
  zoneOf(name);
}

/** The whole seconds, rounded down, in a count of microseconds. */
export function secondsOfMicros(micros: Exact): number {
  if (typeof micros === "number") return Math.floor(micros / MICROS_PER_SECOND);
  return dayOfMicros(micros) * SECONDS_PER_DAY + Math.floor(microOfDay(micros) / MICROS_PER_SECOND);
}

export function shiftSeconds(micros: Exact, seconds: number): Exact {
  if (typeof micros === "number") {
    const shifted = micros + seconds * MICROS_PER_SECOND;
    if (shifted <= MAX_SAFE && shifted >= -MAX_SAFE) return shifted;
  }
  return joinMicros(dayOfMicros(micros), microOfDay(micros) + seconds * MICROS_PER_SECOND);
}

/** What the wall clock shows at an instant. Near the ends of the range it may not fit a long. */
export function toLocal(micros: Exact, zone: Zone): Exact {
  return zone === UTC ? micros : shiftSeconds(micros, zone.offsetAt(secondsOfMicros(micros)));
}

/** The instant at which the wall clock shows `local`, without a check of its range. */
export function toUncheckedInstant(local: Exact, zone: Zone, preferredOffset?: number): Exact {
  if (zone === UTC) return local;
  return shiftSeconds(local, -zone.offsetOfLocal(secondsOfMicros(local), preferredOffset));
}

/** The instant at which the wall clock shows `local`. */
export function toInstant(local: Exact, zone: Zone, preferredOffset?: number): Exact {
  return checkedTimestamp(toUncheckedInstant(local, zone, preferredOffset));
}

export function dateOfTimestamp(micros: Exact, zone: Zone): number {
  return dayOfMicros(toLocal(micros, zone));
}

/** The first instant of a date. */
export function timestampOfDate(days: number, zone: Zone): Exact {
  return toInstant(joinMicros(days, 0), zone);
}
