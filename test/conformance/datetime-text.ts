// Written apart from the library's own formatting, so that a fault there cannot hide itself.

const MICROS_PER_DAY = 86_400_000_000n;
/** The Gregorian calendar repeats every 400 years, which brings any day within the range of `Date`. */
const DAYS_PER_CYCLE = 146_097;

const pad = (value: number | bigint, width = 2): string => String(value).padStart(width, "0");
const abs = (value: bigint): bigint => (value < 0n ? -value : value);
const fraction = (micros: bigint): string => `.${pad(micros, 6)}`.replace(/\.?0*$/, "");

function clock(micros: bigint): string {
  const seconds = micros / 1_000_000n;
  return `${pad(seconds / 3600n)}:${pad((seconds / 60n) % 60n)}:${pad(seconds % 60n)}`;
}

export function dateText(days: number): string {
  const cycles = Math.floor(days / DAYS_PER_CYCLE);
  const date = new Date((days - cycles * DAYS_PER_CYCLE) * 86_400_000);
  const year = date.getUTCFullYear() + 400 * cycles;
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${pad(Math.abs(year), 4)}${date.toISOString().slice(4, 10)}`;
}

export function localTimestampText(micros: bigint): string {
  const time = ((micros % MICROS_PER_DAY) + MICROS_PER_DAY) % MICROS_PER_DAY;
  return `${dateText(Number((micros - time) / MICROS_PER_DAY))} ${clock(time)}${fraction(time % 1_000_000n)}`;
}

export function timestampText(micros: bigint, timeZone: string): string {
  const cycle = DAYS_PER_CYCLE * 86_400_000;
  const millis = Math.floor(Number(micros / 1000n)) - Number(micros % 1000n < 0n);
  const inRange = Math.abs(millis) < 2 * cycle ? millis : (millis % cycle) + Math.sign(millis) * cycle;
  const zone = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }).format(inRange);
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(zone) ?? [];
  const offset = BigInt(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * 1_000_000n;
  return localTimestampText(sign === "-" ? micros - offset : micros + offset);
}

export function yearMonthText(months: number): string {
  return `${months < 0 ? "-" : ""}${Math.floor(Math.abs(months) / 12)}-${Math.abs(months) % 12}`;
}

export function dayTimeText(micros: bigint): string {
  const time = abs(micros) % MICROS_PER_DAY;
  return `${micros < 0n ? "-" : ""}${abs(micros) / MICROS_PER_DAY} ${clock(time)}.${pad(time % 1_000_000n, 6)}000`;
}

export function calendarIntervalText(months: number, days: number, micros: bigint): string {
  const ofMinute = abs(micros) % 60_000_000n;
  const seconds = `${micros < 0n && ofMinute > 0n ? "-" : ""}${ofMinute / 1_000_000n}${fraction(ofMinute % 1_000_000n)}`;
  const parts = [
    [Math.trunc(months / 12), "years"],
    [months % 12, "months"],
    [days, "days"],
    [micros / 3_600_000_000n, "hours"],
    [(micros / 60_000_000n) % 60n, "minutes"],
    [seconds, "seconds"],
  ];
  const present = parts.filter(([amount]) => Number(amount) !== 0);
  return present.map((part) => part.join(" ")).join(" ") || "0 seconds";
}
