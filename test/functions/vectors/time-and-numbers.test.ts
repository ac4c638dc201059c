import { describe, expect, it } from "vitest";
import {
  BYTE,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from "../../../src/schema/data-type.js";
import { checkCall, checkCast, column, damaged } from "../vector-check.js";

const ZONES = ["UTC", "+05:30", "America/Los_Angeles", "America/Sao_Paulo", "Australia/Lord_Howe"];
const HOUR = 3_600_000_000;
const CHANGES = ["2018-03-11", "2018-11-04", "2018-02-18", "2018-03-31", "2018-10-06"].map(
  (day) => Date.parse(day) * 1000,
);
const NEAR = CHANGES.flatMap((start) =>
  Array.from({ length: 40 }, (_, step) => start + (step * HOUR) / 2 + step * 1010),
);
const TIMES = column(TIMESTAMP, [...NEAR, null, 2n ** 62n, 2 ** 53 - 1]);
const FAR = column(
  TIMESTAMP,
  Array.from({ length: 400 }, (_, step) => (step - 200) * 43_210_987_654_321),
);
const DAYS = column(DATE, [
  ...Array.from({ length: 3000 }, (_, step) => (step < 1500 ? step * 1 - 400 : (step - 2250) * 654_321)),
  2 ** 31 - 1,
  -(2 ** 31),
]);

describe("the vector kernels of time give what the scalar ones do", () => {
  it("fields and periods of dates", () => {
    for (const name of [
      "year",
      "quarter",
      "month",
      "dayofmonth",
      "dayofyear",
      "dayofweek",
      "weekday",
      "weekofyear",
    ])
      expect(checkCall(name, [DAYS])).toBe(3000);
    for (const unit of ["year", "quarter", "mm", "WEEK"]) expect(checkCall("trunc", [DAYS, unit])).toBe(3000);
    expect(checkCall("last_day", [DAYS])).toBe(3000);
    const amounts = column(
      INT,
      DAYS.values.map((_, row) => (row % 50 === 0 ? 2 ** 31 - 1 - row : (row % 61) - 30)),
    );
    for (const name of ["date_add", "date_sub", "add_months"])
      for (const amount of [amounts, -7_000_000])
        expect(checkCall(name, [DAYS, amount])).toBeGreaterThan(2000);
    expect(checkCall("datediff", [DAYS, column(DATE, DAYS.values.toReversed())])).toBeGreaterThan(2000);
    for (const to of [STRING, TIMESTAMP]) expect(checkCast(DAYS, to)).toBeGreaterThan(1500);
  });

  it.for(ZONES)("clocks, periods and casts in %s", (zone) => {
    for (const times of zone === "UTC" ? [TIMES, FAR] : [TIMES]) {
      const plain = times === FAR ? 400 : NEAR.length;
      for (const name of ["hour", "minute", "second"]) expect(checkCall(name, [times], zone)).toBe(plain);
      for (const unit of ["year", "quarter", "month", "week", "day", "hour", "minute", "millisecond"])
        expect(checkCall("date_trunc", [unit, times], zone)).toBe(plain);
      for (const name of ["unix_seconds", "unix_millis"]) expect(checkCall(name, [times])).toBe(plain);
      for (const name of ["from_utc_timestamp", "to_utc_timestamp"])
        expect(checkCall(name, [times, zone])).toBe(plain);
      expect(checkCall("extract", ["hour", times], zone)).toBe(plain);
      for (const to of [STRING, DATE, TIMESTAMP_NTZ]) expect(checkCast(times, to, zone)).toBe(plain);
      expect(checkCast({ ...times, type: TIMESTAMP_NTZ }, TIMESTAMP, zone)).toBe(plain);
      for (const pattern of [
        "yyyy-MM-dd'T'HH:mm:ss.SSS",
        "y M d H m s S",
        "yy MMM MMMM E EEEE h hh a D DDD é",
        "yyyyyy SSSSSSSSS",
      ])
        expect(checkCall("date_format", [times, pattern], zone)).toBe(plain);
    }
    expect(checkCast(column(DATE, [17839, 17580, 17601]), TIMESTAMP, zone)).toBe(3);
    expect(checkCall("from_unixtime", [column(LONG, [1520762400, 1520762399, 2n ** 60n])], zone)).toBe(2);
  });

  it("casts of text, whole or damaged", () => {
    const texts = damaged(
      ["2018-03-11 02:30:00", "2018-11-04T01:30:59.1234567-08:00", "2020-02-29", "2019-12-31 23:59:59.5Z"],
      ["3", " ", "Z", "."],
    );
    for (const to of [DATE, TIMESTAMP, TIMESTAMP_NTZ])
      expect(checkCast(column(STRING, texts), to)).toBeGreaterThan(40);
    const recent = column(
      STRING,
      texts.filter((text) => text.startsWith("20")),
    );
    expect(checkCast(recent, TIMESTAMP, "America/Los_Angeles")).toBeGreaterThan(40);
  });

  it.for([
    ["yyyy-MM-dd HH:mm:ss", "2018-03-11 02:30:59"],
    ["yyyyMMddHHmm", "202002292359"],
    ["d/M/yy H:m", "29/2/20 7:05"],
    ["dd MMM yyyy", "30 nOv 2019"],
    ["ddMMMyyyyHH", "30Nov201923"],
    ["yyyy-MM-dd'T'ss.SSSSSSS", "2019-12-31T59.1234"],
    ["MM-dd", "02-28"],
  ])("reading by the pattern %s", ([pattern, text]) => {
    const texts = damaged([text], ["0", "3", "9", "-", "\x0e"]);
    for (const name of [
      "to_timestamp",
      "try_to_timestamp",
      "to_date",
      "to_timestamp_ntz",
      "unix_timestamp",
    ]) {
      expect(checkCall(name, [column(STRING, texts), pattern])).toBeGreaterThan(3);
      expect(checkCall(name, [column(STRING, [text, null, "x"]), pattern], "America/Los_Angeles")).toBe(1);
    }
  });

  it("patterns whose numbers run into each other", () => {
    const digits = column(STRING, ["2020", "20201", "202011", "2020111", "20201111", "11120", "1112020"]);
    for (const pattern of ["yyyyM", "yyyyMd", "Mdyy", "dMMyyyy", "yyyy1", "yyyySSS", "ddyyyy", "yyyyyy"])
      expect(checkCall("try_to_timestamp", [digits, pattern])).toBeLessThan(3);
  });
});

describe("the vector kernels between text and numbers give what the scalar ones do", () => {
  it("reading", () => {
    const spelled = [
      "-128",
      "127",
      "2147483647",
      "-2147483648",
      "9223372036854775807",
      "-9007199254740993",
      "99.995",
      "-0.0",
      "123456789.123456789",
    ];
    const texts = column(STRING, damaged(spelled, ["8", "0", ".", "-", " ", "e"]));
    for (const to of [
      BYTE,
      INT,
      LONG,
      FLOAT,
      DOUBLE,
      decimalType(4, 2),
      decimalType(18, 0),
      decimalType(38, 10),
    ])
      expect(checkCast(texts, to)).toBeGreaterThan(20);
  });

  it("writing", () => {
    const powers = Array.from({ length: 19 }, (_, power) => 10n ** BigInt(power)).flatMap((value) => [
      value,
      value - 1n,
      -value - 7n,
    ]);
    const exact = powers.map((value) => (Number.isSafeInteger(Number(value)) ? Number(value) : value));
    for (const type of [LONG, decimalType(38, 2), decimalType(20, 18)])
      expect(checkCast(column(type, [...exact, -(2n ** 63n), 2n ** 63n - 1n]), STRING)).toBe(exact.length);
    const ints = [
      ...Array.from({ length: 3000 }, (_, at) => Math.imul(at, 2654435761) >> (at % 31)),
      -(2 ** 31),
      2 ** 31 - 1,
    ];
    expect(checkCast(column(INT, ints), STRING)).toBe(ints.length);
    const doubles = [
      0,
      -0,
      NaN,
      1e7,
      0.001,
      9999999.999999998,
      0.1 + 0.2,
      ...ints.flatMap((value) => [value / 1000, value / 7]),
    ];
    expect(checkCast(column(DOUBLE, doubles), STRING)).toBeGreaterThan(2500);
  });
});
