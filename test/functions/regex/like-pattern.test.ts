import { describe, expect, it } from "vitest";
import { likeMatcher, likeSegments } from "../../../src/functions/regex/like-pattern.js";

function allStrings(alphabet: string[], maxLength: number): string[] {
  if (maxLength === 0) return [""];
  const shorter = allStrings(alphabet, maxLength - 1);
  return ["", ...alphabet.flatMap((first) => shorter.map((rest) => first + rest))];
}

describe("likeSegments", () => {
  it.each([
    ["abc", ["abc"]],
    ["", [""]],
    ["a%", ["a", ""]],
    ["%a%%b", ["", "a", "", "b"]],
    ["5#%%#_##", ["5%", "_#"]],
    ["a_", undefined],
    ["a#", undefined],
    ["#a", undefined],
  ])("cuts %j into %j", (pattern, segments) => {
    expect(likeSegments(pattern, "#")).toEqual(segments);
  });
});

describe("likeMatcher", () => {
  it("agrees with a regular expression on every short pattern and text", () => {
    const texts = allStrings(["a", "😀"], 5);
    for (const pattern of allStrings(["a", "😀", "%", "_"], 5)) {
      const reference = new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`, "u");
      expect(texts.filter(likeMatcher(pattern, "\\")), pattern).toEqual(
        texts.filter((text) => reference.test(text)),
      );
    }
  });
});
