import { copyInto } from "../../columnar/copy.js";
import { type FixedVector, fixedVector } from "../../columnar/vector.js";
import { INT } from "../../schema/data-type.js";
import { MICROS_PER_DAY, MICROS_PER_SECOND } from "../../values/calendar.js";
import { UTC, type Zone } from "../../values/time-zone.js";
import { PARSE_KERNELS as KERNELS } from "../../wasm/binaries/parse.js";
import { isHeap } from "../../wasm/heap.js";
import {
  type Operand,
  partial,
  type VectorForm,
  type VectorKernel,
  type VectorRows,
} from "../vector-kernel.js";
import { resultArray, scratchArray, stepped, type VectorResult } from "../vector-results.js";

/* Kernels take the plain times, from about 1686 to 2254, whose microseconds a double holds. */

/** The fields of `wasm/assembly/parse/calendar.ts`. */
export const DATE_FIELD = {
  year: 0,
  quarter: 1,
  month: 2,
  dayOfMonth: 3,
  dayOfYear: 4,
  dayOfWeek: 5,
  weekday: 6,
  week: 7,
  yearStart: 8,
  monthStart: 9,
  weekStart: 10,
  quarterStart: 11,
  monthEnd: 12,
} as const;

/** Finding the transitions of a year takes as long as the scalar kernel does for this many rows. */
const ROWS_PER_YEAR = 64;
const FREE_YEARS = 40;
const YEAR_SECONDS = 366 * 86_400;

/** Times, with what a zone does between the first and the last of those that are plain. */
export class ZonedTimes {
  private constructor(
    readonly micros: Float64Array,
    /** The rows that are not plain. */
    readonly others: Int32Array,
    private readonly zone: Zone,
    private readonly bounds: Float64Array,
    private readonly rows: VectorRows,
  ) {}

  /** Gives nothing for a few rows that lie far apart. */
  static of(
    micros: Float64Array,
    nulls: Uint8Array | null,
    zone: Zone,
    rows: VectorRows,
  ): ZonedTimes | undefined {
    const [bounds, others] = [new Float64Array(2), scratchArray(Int32Array, rows)];
    const count = KERNELS.boundTimes(micros, nulls, rows.length, bounds, others);
    const years = (bounds[1] - bounds[0]) / MICROS_PER_SECOND / YEAR_SECONDS;
    if (!zone.isFixed && years > FREE_YEARS + rows.length / ROWS_PER_YEAR) return undefined;
    return new ZonedTimes(micros, others.subarray(0, count), zone, bounds, rows);
  }

  /** It reaches back to the start of the first year. */
  private table(): [zone: Float64Array, transitions: number] {
    const [first, last] =
      this.bounds[0] <= this.bounds[1] ? this.bounds.map((each) => each / MICROS_PER_SECOND) : [0, 0];
    const table = this.zone.offsetsBetween(
      Math.floor(first) - YEAR_SECONDS - 3 * 86_400,
      Math.ceil(last) + 3 * 86_400,
    );
    return [Float64Array.from(table, (seconds) => seconds * MICROS_PER_SECOND), table.length >> 1];
  }

  /** The readings of the wall clock at these instants. They must not be changed. */
  local(): Float64Array {
    if (this.zone.isUtc) return this.micros;
    const local = scratchArray(Float64Array, this.rows);
    KERNELS.toLocal(this.micros, local.length, ...this.table(), local);
    return local;
  }

  /** Changes readings of the wall clock near these times to instants, as the kernel `toInstants` does. */
  toInstants(local: Float64Array, keepsOffset: boolean, settled: Uint8Array | null = null): Float64Array {
    if (!this.zone.isUtc)
      KERNELS.toInstants(local, local.length, ...this.table(), keepsOffset ? this.micros : null, settled);
    return local;
  }

  result(values: Int32Array | Float64Array): VectorResult {
    return partial(fixedVector(values), this.others);
  }
}

/** Several kernels read the times, and each would copy them otherwise. */
function inKernelHeap(micros: Float64Array, rows: VectorRows): Float64Array {
  if (isHeap(micros.buffer)) return micros;
  const copy = scratchArray(Float64Array, rows);
  copyInto(copy, micros);
  return copy;
}

/** A kernel of the timestamps that are the argument at `place`. */
export function overTimes(
  zone: Zone,
  compute: (times: ZonedTimes, rows: VectorRows) => VectorResult,
  place: number = 0,
): VectorKernel {
  return (args, rows) => {
    const operand = args[place];
    const times =
      operand.kind === "fixed" &&
      ZonedTimes.of(inKernelHeap(operand.values as Float64Array, rows), rows.nulls, zone, rows);
    return times ? compute(times, rows) : undefined;
  };
}

export function dateFields(days: Operand, field: number, rows: VectorRows): VectorResult {
  if (days.kind !== "fixed") return undefined;
  const [out, others] = [resultArray(Int32Array, rows), scratchArray(Int32Array, rows)];
  const count = KERNELS.dateFields(days.values as Int32Array, rows.length, field, out, others);
  return partial(fixedVector(out), others.subarray(0, count));
}

export function fieldVectors(field: keyof typeof DATE_FIELD): VectorForm {
  return () =>
    ([days], rows) =>
      dateFields(days, DATE_FIELD[field], rows);
}

/** Adds the second argument to the first, or takes it away. */
export function shiftVectors(sign: 1 | -1, unit: "days" | "months"): VectorForm {
  return () => (args, rows) => {
    const [[days, daysStep], [amounts, step]] = args.map((arg) => stepped<FixedVector>(arg, INT));
    const [out, others] = [resultArray(Int32Array, rows), scratchArray(Int32Array, rows)];
    const given = [days.values as Int32Array, daysStep, amounts.values as Int32Array, step] as const;
    const count = KERNELS.shiftDates(...given, rows.length, sign, unit === "months", out, others);
    return partial(fixedVector(out), others.subarray(0, count));
  };
}

/** The whole units of `size` microseconds since 1970, rounded down. */
export function epochVectors(size: number): VectorForm {
  return () =>
    overTimes(UTC, (times, rows) => {
      const [floored, out] = [scratchArray(Float64Array, rows), resultArray(Float64Array, rows)];
      KERNELS.floorTimes(times.micros, rows.length, size, floored);
      KERNELS.scaleTimes(floored, rows.length, 1, size, out);
      return times.result(out);
    });
}

/** Runs a kernel of timestamps on units of `size` microseconds since 1970. Those that are not plain stay so. */
export function ofUnits(size: number, kernel: VectorKernel): VectorKernel {
  return ([units], rows) => {
    if (units.kind !== "fixed" || !(units.values instanceof Float64Array)) return undefined;
    const micros = scratchArray(Float64Array, rows);
    KERNELS.scaleTimes(units.values, rows.length, size, 1, micros);
    return kernel([fixedVector(micros)], rows);
  };
}

/** How many units of `size` microseconds the wall clock shows, modulo `cycle` unless that is 0. */
export function clockUnits(zone: Zone, size: number, cycle: number, place?: number): VectorKernel {
  const compute = (times: ZonedTimes, rows: VectorRows): VectorResult => {
    const out = resultArray(Int32Array, rows);
    KERNELS.countUnits(times.local(), rows.length, size, cycle, out);
    return times.result(out);
  };
  return overTimes(zone, compute, place);
}

function fieldsOfDays(times: ZonedTimes, field: number, out: Int32Array, rows: VectorRows): Int32Array {
  const days = scratchArray(Int32Array, rows);
  KERNELS.countUnits(times.local(), rows.length, MICROS_PER_DAY, 0, days);
  KERNELS.dateFields(days, rows.length, field, out, scratchArray(Int32Array, rows));
  return out;
}

/** The first instant of each time's year, quarter, month or week. */
export function periodStarts(zone: Zone, field: number, place: number): VectorKernel {
  const compute = (times: ZonedTimes, rows: VectorRows): VectorResult => {
    const out = resultArray(Float64Array, rows);
    KERNELS.midnights(fieldsOfDays(times, field, scratchArray(Int32Array, rows), rows), rows.length, out);
    return times.result(times.toInstants(out, false));
  };
  return overTimes(zone, compute, place);
}

/** Rounds each time down to `size` microseconds on the wall clock. */
export function flooredTimes(zone: Zone, size: number, place: number): VectorKernel {
  const compute = (times: ZonedTimes, rows: VectorRows): VectorResult => {
    const out = resultArray(Float64Array, rows);
    KERNELS.floorTimes(times.local(), rows.length, size, out);
    return times.result(times.toInstants(out, true));
  };
  return overTimes(zone, compute, place);
}

export function wallClocks(zone: Zone): VectorKernel {
  return overTimes(zone, (times, rows) => {
    const out = resultArray(Float64Array, rows);
    KERNELS.floorTimes(times.local(), rows.length, 1, out);
    return times.result(out);
  });
}

export function instants(zone: Zone): VectorKernel {
  return overTimes(zone, (times, rows) => {
    const out = resultArray(Float64Array, rows);
    KERNELS.floorTimes(times.micros, rows.length, 1, out);
    return times.result(times.toInstants(out, false));
  });
}

/** Runs a kernel of timestamps on the midnights of dates. */
export function ofMidnights(kernel: VectorKernel): VectorKernel {
  return ([days], rows) => {
    const micros = scratchArray(Float64Array, rows);
    KERNELS.midnights((days as FixedVector).values as Int32Array, rows.length, micros);
    return kernel([fixedVector(micros)], rows);
  };
}
