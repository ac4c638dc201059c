import { describe, expect, it } from "vitest";
import { TaskArenas } from "../../../../src/columnar/arena.js";
import { vectorFromValues } from "../../../../src/columnar/from-values.js";
import { SHARED } from "../../../../src/columnar/memory.js";
import { createDictionary, dictionaryVector } from "../../../../src/columnar/vector.js";
import { hashRows } from "../../../../src/engine/core/keys/hash.js";
import { keyFinder, KeyTable } from "../../../../src/engine/core/keys/key-table.js";
import { groupAtOnce } from "../../../../src/engine/core/keys/row-table.js";
import { chunkOf } from "../../../../src/engine/core/operator.js";
import { BOOLEAN, DOUBLE, INT, LONG, STRING } from "../../../../src/schema/data-type.js";
import { exact } from "../../../../src/values/value.js";

const ROWS = 9000;
const CHUNK = 3000;
const scattered = (row) => (row * 7919) % (row < CHUNK ? 50 : 4001);

const COLUMNS = {
  "small ints": [INT, (n) => n - 20],
  "sparse ints": [INT, (n) => Math.imul(n, 0x9e3779b1)],
  "ints with nulls": [INT, (n) => (n % 7 === 0 ? null : n % 90)],
  flags: [BOOLEAN, (n) => n % 2 === 0],
  doubles: [DOUBLE, (n) => (n === 60 ? NaN : n < 50 ? n : n / 8)],
  "large longs": [LONG, (n) => (n < 50 ? n : 2n ** 62n + BigInt(n))],
  "longs around each border": [
    LONG,
    (n) =>
      exact(
        BigInt.asIntN(
          64,
          (n % 2 ? 1n : -1n) * 2n ** BigInt([0, 31, 32, 53, 63][n % 5]) + BigInt(Math.floor(n / 10) - 2),
        ),
      ),
  ],
  texts: [STRING, (n) => (n === 9 ? null : "é".repeat(n % 23) + (n >> 2 || ""))],
};

function inTask(work) {
  const arenas = new TaskArenas(1 << 26);
  try {
    arenas.enter(work);
  } finally {
    arenas.close();
  }
}

describe.each([
  ...Object.keys(COLUMNS).map((name) => [[name]]),
  [["flags", "ints with nulls"]],
  [["small ints", "sparse ints"]],
  [["texts", "doubles", "large longs"]],
])("keys of %j", (names) => {
  const types = names.map((name) => COLUMNS[name][0]);
  const rows = Array.from({ length: ROWS }, (_, row) =>
    names.map((name) => COLUMNS[name][1](scattered(row))),
  );
  const columnsOf = (some) =>
    types.map((type, index) =>
      vectorFromValues(
        type,
        some.map((row) => row[index]),
      ),
    );
  const numbers = new Map();
  const spell = (row) => row.map(String).join();
  for (const row of rows) if (!numbers.has(spell(row))) numbers.set(spell(row), numbers.size);
  const expected = rows.map((row) => numbers.get(spell(row)));

  it("are numbered in order of first appearance as the table grows, and are found from another task", () => {
    let shared;
    inTask(() => {
      const table = new KeyTable(types, { directSlots: 1 << 16, expectedKeys: 0, memory: SHARED });
      const ids = [0, CHUNK, 2 * CHUNK].flatMap((start) => [
        ...table.insert(columnsOf(rows.slice(start, start + CHUNK)), null, CHUNK).ids,
      ]);
      expect(ids).toEqual(expected);
      shared = table.share();
    });
    const sought = Array.from({ length: 5000 }, (_, n) => names.map((name) => COLUMNS[name][1](n)));
    inTask(() =>
      expect([...keyFinder(shared)(columnsOf(sought), null, sought.length)]).toEqual(
        sought.map((row) => numbers.get(spell(row)) ?? -1),
      ),
    );
  });

  it("get the same numbers when all rows are at hand", () =>
    inTask(() => {
      const { ids } = groupAtOnce(types, chunkOf({ length: ROWS, columns: columnsOf(rows) }));
      expect([...ids]).toEqual(expected);
    }));
});

it("gives a text one number, whichever dictionary it comes in", () => {
  const coded = (entries, codes) =>
    dictionaryVector(Int32Array.from(codes), createDictionary(vectorFromValues(STRING, entries), true));
  const table = new KeyTable([STRING], { directSlots: 64, expectedKeys: 0 });
  const insert = (vector) => [...table.insert([vector], null, vector.length).ids];
  expect(insert(coded(["a", "b", "c"], [2, 0]))).toEqual([0, 1]);
  expect(insert(coded(["d", "c", "b", "a"], [3, 2, 0, 1]))).toEqual([1, 2, 3, 0]);
  expect(insert(vectorFromValues(STRING, ["e", "d"]))).toEqual([4, 3]);
});

it("hashes equal numbers alike, however they are stored", () => {
  const hashes = (type, values) => [...hashRows([vectorFromValues(type, values)], null, values.length, 1)];
  const values = [0, -1, 2 ** 31 - 1, -(2 ** 31), 7];
  expect(hashes(DOUBLE, [-0, ...values.slice(1)])).toEqual(hashes(INT, values));
  expect(hashes(LONG, [...values, 2n ** 62n + 1n]).slice(0, -1)).toEqual(hashes(INT, values));
});
