import { describe, expect, it } from "vitest";
import { arrayType, DOUBLE, INT, mapType, STRING } from "../../../src/schema/data-type.js";
import { checkCall, column } from "../vector-check.js";

const SIZES = [0, 1, 2, 3, 0, 8, 9, 17, 100, 4];

describe.for([
  [INT, [3, -1, 2 ** 31 - 1, -(2 ** 31), 3, 0, null]],
  [DOUBLE, [0, -0, NaN, -Infinity, 1.5, null, NaN]],
  [STRING, ["b", "", "ab", "é", "😀", "\uffff", null]],
])("the vector kernels of arrays give what the scalar ones do, for %j", ([type, pool]) => {
  const values = SIZES.map((size, row) =>
    Array.from({ length: size }, (_, at) => pool[(row + at * at + at * 2) % pool.length]),
  );
  const lists = column(arrayType(type, true), [...values, null]);
  const sought = column(
    type,
    lists.values.map((_, row) => pool[row % 5]),
  );

  it("measuring and ordering", () => {
    for (const name of ["size", "array_min", "array_max", "array_sort", "sort_array"])
      expect(checkCall(name, [lists])).toBe(SIZES.length);
    expect(checkCall("sort_array", [lists, false])).toBe(SIZES.length);
  });

  it("searching", () => {
    for (const value of type === DOUBLE ? [sought] : [sought, pool[0], pool[1]])
      for (const name of ["array_contains", "array_position"])
        expect(checkCall(name, [lists, value])).toBe(SIZES.length);
    const maps = column(
      mapType(type, INT, true),
      values
        .map((keys) => ({ keys: keys.filter((key) => key !== null).slice(0, 2), values: [7, null] }))
        .map((map) => ({ ...map, values: map.values.slice(0, map.keys.length) })),
    );
    for (const name of ["element_at", "map_contains_key"])
      expect(checkCall(name, [maps, column(type, sought.values.slice(1))])).toBe(SIZES.length);
  });

  it("indexing, which leaves errors to the scalar kernel", () => {
    for (const index of [
      -(2 ** 31),
      -2,
      0,
      1,
      3,
      column(
        INT,
        lists.values.map((_, row) => row - 4),
      ),
    ]) {
      for (const name of ["element_at", "try_element_at", "get_item"]) checkCall(name, [lists, index]);
      expect(checkCall("get", [lists, index])).toBe(SIZES.length);
    }
    expect(checkCall("element_at", [lists, -2])).toBe(7);
  });
});
