import { expect, it } from "vitest";
import { nearestName } from "../../src/errors/nearest-name.js";

const NAMES = ["count", "origin", "destCountry", "id"];

it.each([
  ["cuont", "count"],
  ["orign", "origin"],
  ["ID", "id"],
  ["dest_country", "destCountry"],
  ["delay", undefined],
  ["x", undefined],
])("takes %s for %s", (name, nearest) => {
  expect(nearestName(name, NAMES)).toBe(nearest);
});
