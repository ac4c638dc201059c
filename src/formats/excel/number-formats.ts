import type { ReadLibraries } from "./libraries.js";

/** What a cell's format says of its number. */
export interface NumberFormat {
  readonly kind: "number" | "date" | "timestamp" | "time" | "duration";
  /** How many digits after the point it shows, if that is fixed. A percentage shows two more than it seems to. */
  readonly decimals?: number;
  /** Whether it may put zeros in front, as for a postal code. */
  readonly pads?: boolean;
  readonly show?: (value: number) => string;
}

export const GENERAL: NumberFormat = { kind: "number" };

/** Excel's own limit. */
const LONGEST_CODE = 255;

/**
 * The formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30). Dates are spelled as the reader's
 * region does, and only their kind matters. 27 to 36 and 50 to 58 are East Asian, and 71 to 81 Thai.
 */
const BUILT_IN: readonly (readonly [code: string, ...ids: number[]])[] = [
  ["0", 1],
  ["0.00", 2],
  ["#,##0", 3, 5, 6, 37, 38, 41, 42],
  ["#,##0.00", 4, 7, 8, 39, 40, 43, 44],
  ["0%", 9],
  ["0.00%", 10],
  ["yyyy-mm-dd", 14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58],
  ["yyyy-mm-dd", 71, 72, 73, 74, 81],
  ["h:mm:ss", 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80],
  ["yyyy-mm-dd h:mm", 22, 77],
  ["[h]:mm:ss", 46, 79],
];

export function builtInCode(id: number): string | undefined {
  return BUILT_IN.find((entry) => entry.includes(id))?.[0];
}

export function numberFormat(code: string | undefined, { numfmt }: ReadLibraries): NumberFormat {
  if (code === undefined || code.length > LONGEST_CODE) return GENERAL;
  const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  if (/\[[hms]+\]/i.test(bare)) return { kind: "duration" };
  // Other programs write codes that Excel's grammar lacks, and a date among them must not pass for a number.
  if (!numfmt.isValidFormat(code)) return temporalFormat(/[dy]/i.test(bare), /h|:s/i.test(bare));
  const { type, isDate, isPercent, maxDecimals, scale } = numfmt.getFormatInfo(code);
  if (isDate) return temporalFormat(type !== "time", type !== "date");
  const isPlain = ["number", "grouped", "currency", "percent"].includes(type) && !/general/i.test(bare);
  if (!isPlain || scale !== (isPercent ? 100 : 1)) return GENERAL;
  return {
    kind: "number",
    decimals: maxDecimals + (isPercent ? 2 : 0),
    pads: /^[^.]*0[^.]*0/.test(bare.split(";")[0]),
    show: (value) => numfmt.format(code, value, { nbsp: false, throws: false }).trim(),
  };
}

function temporalFormat(hasDay: boolean, hasTime: boolean): NumberFormat {
  if (hasDay) return { kind: hasTime ? "timestamp" : "date" };
  return hasTime ? { kind: "time" } : GENERAL;
}
