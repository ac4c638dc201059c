import { DatasetError, createSession } from "typed-dataset";
import { beforeAll, expect, it } from "vitest";
import { Random } from "../support/random-data.js";
import { typeProject } from "./project.js";
import { type Case, type Verdict, analyzed, disagreement, judge } from "./statements/judge.js";
import {
  CONSTRUCTS,
  MISTAKES,
  type RandomStatement,
  randomStatement,
} from "./statements/random-statement.js";
import { shop } from "./statements/shop.js";

const SEED = Number(process.env.TYPED_DATASET_SEED ?? 1);
const COUNT = 1000;

const project = typeProject();
const statements: (Case & RandomStatement)[] = [];
let verdicts: Verdict[];

beforeAll(async () => {
  const catalog = shop(createSession({ workers: 0 }));
  const random = new Random(SEED);
  for (let index = 0; index < COUNT; index++) {
    const mistake = index % 3 === 0 ? MISTAKES[(index / 3) % MISTAKES.length] : undefined;
    const statement = { catalog, ...randomStatement(random, mistake) };
    const result = analyzed(statement);
    const rows = result instanceof DatasetError || mistake ? [] : await result.limit(8).collect();
    statements.push({ ...statement, rows });
  }
  verdicts = await judge(project, "7", statements);
});

it("the compiler refuses just what the analyzer does, and its types admit the schemas and the rows", () => {
  const found = verdicts.filter(disagreement).map((verdict) => `${verdict.sql}\n${disagreement(verdict)}`);
  expect(found).toEqual([]);
});

it("no valid statement has a column of type unknown", () => {
  expect(verdicts.filter(({ failed }) => failed.decided).map(({ sql }) => sql)).toEqual([]);
});

it("each construct is in five valid statements, and each kind of mistake in ten that are refused", () => {
  const valid = statements.filter((_, index) => !verdicts[index].thrown);
  const refused = statements.filter((_, index) => verdicts[index].thrown);
  expect(
    CONSTRUCTS.filter((name) => valid.filter(({ constructs }) => constructs.has(name)).length < 5),
  ).toEqual([]);
  expect(MISTAKES.filter((name) => refused.filter(({ mistake }) => mistake === name).length < 10)).toEqual(
    [],
  );
});
