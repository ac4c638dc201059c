import { expect, it } from "vitest";
import { batchFromValues } from "../../../src/columnar/from-values.js";
import { sortRows } from "../../../src/engine/operators/sort/sort-rows.js";
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from "../../../src/schema/data-type.js";
import { comparatorOf } from "../../../src/values/compare.js";
import { exact } from "../../../src/values/value.js";

const DOUBLES = [NaN, -0, 0, Infinity, -Infinity, 1e308, -1e308, 5e-324, 1, 1 + 2 ** -52];
const TEXTS = [
  "",
  "\0",
  "a",
  "a\0",
  "abcd",
  "abcd\0",
  "abcde",
  "é",
  "a long common start 1",
  "a long common start",
];

const COLUMNS = [
  [BOOLEAN, (n) => n % 2 === 0],
  [INT, (n) => (n % 3 === 0 ? n % 5 : Math.imul(n, 48_271))],
  [DOUBLE, (n) => (n % 2 === 0 ? DOUBLES[(n >> 1) % 10] : (n % 1000) / 7)],
  [DOUBLE, (n) => (n % 9 === 0 ? 1e9 : (n % 1000) / 1e9)],
  [LONG, (n) => exact(BigInt((n % 5) - 2) * 2n ** 61n + BigInt(n % 301))],
  [STRING, (n) => TEXTS[n % 10] + (n % 3 === 0 ? n % 50 : "")],
] as const;

it.each([2, 24, 25, 300, 5000])(
  "sorts %i rows by any two keys as a stable comparison sort does",
  (length) => {
    let seed = length;
    const next = () => (seed = (seed * 48_271) % 2_147_483_647) >> 4;
    const types = COLUMNS.map(([type]) => type);
    const rows = Array.from({ length }, () =>
      COLUMNS.map(([, make]) => (next() % 8 === 0 ? null : make(next()))),
    );
    const batch = batchFromValues(types, rows);
    for (const first of types.keys()) {
      const keys = [first, (first + 1 + (next() % 5)) % 6].map((column) => ({
        column,
        type: types[column],
        descending: next() % 2 === 0,
        nullsFirst: next() % 2 === 0,
      }));
      const orders = (left, right) =>
        keys.map(({ column, type, descending, nullsFirst }) => {
          const [a, b] = [rows[left][column], rows[right][column]];
          if (a === null || b === null)
            return (Number(b === null) - Number(a === null)) * (nullsFirst ? 1 : -1);
          return comparatorOf(type)(a, b) * (descending ? -1 : 1);
        });
      const expected = [...rows.keys()].sort((left, right) => orders(left, right).find(Boolean) ?? 0);
      const shared = new Uint16Array(length);
      expect([...sortRows(batch, keys, shared)]).toEqual(expected);
      expect([...shared]).toEqual(
        expected.map((row, place) =>
          place === 0 ? 0 : [...orders(expected[place - 1], row), 1].findIndex(Boolean),
        ),
      );
    }
  },
);
