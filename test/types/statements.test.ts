import { createSession } from "typed-dataset";
import { beforeAll, describe, expect, it } from "vitest";
import { VERSIONS, typeProject } from "./project.js";
import { LARGE, REFUSED, TYPED } from "./statements/cases.js";
import { type Verdict, disagreement, judge } from "./statements/judge.js";
import { shop } from "./statements/shop.js";

const project = typeProject();
const catalog = shop(createSession({ workers: 0 }));

const HOME = { home: { city: "Bath", zip: 1 } };

describe.each(VERSIONS)("TypeScript %s", (version) => {
  // The older compilers take seconds for each long statement, so they get only the deep ones.
  const large = LARGE.filter(([, sql]) => version === "7" || sql.length < 1500);
  let verdicts: Verdict[];
  const verdictOn = (sql: string, parameters?: object) =>
    verdicts.find((each) => each.sql === sql && each.parameters === parameters)!;

  beforeAll(async () => {
    verdicts = await judge(project, version, [
      ...TYPED.map(([sql, type, parameters]) => ({ catalog, sql, type, parameters })),
      ...REFUSED.map(([sql, , parameters]) => ({ catalog, sql, parameters })),
      ...large.map(([, sql]) => ({ catalog, sql, parameters: HOME })),
    ]);
  });

  for (const [sql, type, parameters] of TYPED) {
    it(`types ${sql} as ${type}`, () => {
      const verdict = verdictOn(sql, parameters);
      expect([verdict.thrown, disagreement(verdict), verdict.failed.expected]).toEqual([
        undefined,
        undefined,
        undefined,
      ]);
    });
  }

  for (const [sql, sentence, parameters] of REFUSED) {
    it(`refuses ${sql} as the analyzer does`, () => {
      const verdict = verdictOn(sql, parameters);
      expect(verdict.refusals.map((found) => found.slice(0, sentence.length))).toEqual([sentence]);
      expect(disagreement(verdict)).toBeUndefined();
    });
  }

  it.each(large)("accepts %s, and claims nothing false", (_, sql, isTyped) => {
    const verdict = verdictOn(sql, HOME);
    expect([verdict.thrown, disagreement(verdict)]).toEqual([undefined, undefined]);
    if (isTyped) expect(verdict.failed.decided).toBeUndefined();
  });
});
