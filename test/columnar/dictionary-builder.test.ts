import { expect, it } from "vitest";
import { viewOf } from "../../src/columnar/byte-ranges.js";
import { DictionaryBuilder, NO_CODE } from "../../src/columnar/dictionary-builder.js";
import { vectorFromValues } from "../../src/columnar/from-values.js";
import { hashText, hashTexts } from "../../src/columnar/text-hash.js";
import { STRING } from "../../src/schema/data-type.js";

function each(texts: string[], use) {
  const { bytes, offsets } = vectorFromValues(STRING, texts);
  return texts.map((_, row) => use(viewOf(bytes), offsets[row], offsets[row + 1]));
}

const codesIn = (builder, texts: string[]) => each(texts, builder.codeOf.bind(builder));

it("hashes a text to the value that the order of shuffled rows depends on, alone or in a vector", () => {
  const texts = [0, 1, 3, 4, 7, 8, 16, 17, 40].map((size) => "abcdefghij".repeat(4).slice(0, size));
  const hashes = [
    0, 1895779961, 1114892559, -42501671, 259154454, -1977242201, 46378724, -2092397420, -559477522,
  ];
  expect(each(texts, hashText)).toEqual(hashes);
  expect([...hashTexts(vectorFromValues(STRING, texts), null, new Int32Array(9))]).toEqual(hashes);
});

it("codes texts in the order in which they first come, as it grows", () => {
  const texts = Array.from({ length: 3000 }, (_, row) => "é".repeat(row % 11) + (row % 100 || ""));
  const distinct = [...new Set(texts)];
  expect(codesIn(new DictionaryBuilder(), texts)).toEqual(texts.map((text) => distinct.indexOf(text)));
});

it("still finds what it has once it is at a limit", () => {
  const texts = ["ab", "cd", "ef", "ab"];
  expect(codesIn(new DictionaryBuilder({ entries: 2 }), texts)).toEqual([0, 1, NO_CODE, 0]);
  expect(codesIn(new DictionaryBuilder({ bytes: 5 }), texts)).toEqual([0, 1, NO_CODE, 0]);
});

it("tells texts of one hash apart, and gives up after as many collisions as it is told", () => {
  const colliding = (builder) => each([..."abcde"], (...range) => builder.codeOfHashed(...range, 7));
  expect(colliding(new DictionaryBuilder())).toEqual([0, 1, 2, 3, 4]);
  expect(colliding(new DictionaryBuilder({ probes: 2 }))).toEqual([0, 1, 2, 3, NO_CODE]);
});
