import { col } from "typed-dataset";
import { sum } from "typed-dataset/functions";
import { describe, expect, it } from "vitest";
import { codeOf, expectRows, failureOf, tuples } from "../support/results.js";
import { session } from "../support/session.js";

const people = session.createDataset(
  [
    [1, "Ada"],
    [2, "Bo"],
    [null, "Cy"],
  ],
  "id INT, name STRING NOT NULL",
);
const pets = session.createDataset(
  [
    [1, "cat"],
    [1, "dog"],
    [3, "eel"],
    [null, "fox"],
  ],
  "id INT, pet STRING NOT NULL",
);
const staff = session.createDataset(
  [
    [1, "Ada", null],
    [2, "Bo", 1],
    [3, "Cy", 2],
  ],
  "id INT, name STRING, boss INT",
);

const MATCHED = [
  [1, "Ada", "cat"],
  [1, "Ada", "dog"],
];
const ONLY_PEOPLE = [
  [2, "Bo", null],
  [null, "Cy", null],
];
const ONLY_PETS = [
  [3, null, "eel"],
  [null, null, "fox"],
];

describe("a join on names", () => {
  it.each([
    ["inner", MATCHED],
    ["left", [...MATCHED, ...ONLY_PEOPLE]],
    ["right", [...MATCHED, ...ONLY_PETS]],
    ["full", [...MATCHED, ...ONLY_PEOPLE, ...ONLY_PETS]],
    ["semi", [[1, "Ada"]]],
    [
      "anti",
      [
        [2, "Bo"],
        [null, "Cy"],
      ],
    ],
  ])("gives the key once, and the rows of a %s join", (type, expected) =>
    expectRows(people.join(pets, "id", type), expected),
  );

  it.each([
    ["left_outer", 4],
    ["rightouter", 4],
    ["outer", 6],
    ["full_outer", 6],
    ["left_semi", 1],
    ["leftanti", 2],
  ])("takes Spark's spelling %s", async (type, count) =>
    expect(await people.join(pets, ["id"], type).count()).toBe(count),
  );

  it.each([
    ["inner", false, false],
    ["left", false, true],
    ["right", true, false],
    ["full", true, true],
  ])("makes the outer side of a %s join nullable", (type, ...nullable) =>
    expect(
      people
        .join(pets, "id", type)
        .schema.fields.slice(1)
        .map((field) => field.nullable),
    ).toEqual(nullable),
  );

  it("matches keys of different numeric types", async () => {
    await expectRows(people.join(session.range(2, 9), "id"), [[2, "Bo"]]);
  });

  it("keeps each side's key within reach", async () => {
    const joined = people.join(pets, "id", "full").filter("name = 'Bo' OR pet = 'eel'");
    await expectRows(joined.select(people.col("id").as("left"), pets.col("id").as("right")), [
      [2, null],
      [null, 3],
    ]);
  });

  it("refuses a key that one side lacks, and an unknown type", async () => {
    expect(await codeOf(() => people.join(pets, "name"))).toBe("UNRESOLVED_USING_COLUMN_FOR_JOIN");
    expect(await codeOf(() => people.join(pets, "id", "sideways"))).toBe("INVALID_ARGUMENT");
  });
});

describe("a join on a condition", () => {
  const owned = pets.withColumnRenamed("id", "owner");

  it.each([
    ["a Column", col("id").eq(col("owner"))],
    ["bound Columns", people.col("id").eq(owned.col("owner"))],
    ["SQL text", "id = owner"],
    ["a callback", (person, pet) => person.id.eq(pet.owner)],
  ])("takes %s", (_, on) => expectRows(people.join(owned, on).drop("owner"), MATCHED));

  it("takes a condition that is no equality", async () => {
    await expectRows(people.join(owned, "id > owner", "left").select("name", "pet"), [
      ["Ada", null],
      ["Bo", "cat"],
      ["Bo", "dog"],
      ["Cy", null],
    ]);
  });

  it("keeps an outer row that fails the rest of the condition, which a later filter would drop", async () => {
    expect(await people.join(owned, "id = owner AND pet = 'dog'", "left").count()).toBe(3);
    expect(await people.join(owned, "id = owner", "left").filter("pet = 'dog'").count()).toBe(1);
  });

  it("matches null with null under eqNullSafe", async () => {
    expect(await people.join(owned, col("id").eqNullSafe(col("owner"))).count()).toBe(3);
  });

  it("pairs every row with every row in a cross join", async () => {
    expect([await people.crossJoin(owned).count(), await people.join(owned).count()]).toEqual([12, 12]);
    expect(await people.crossJoin(owned.limit(0)).count()).toBe(0);
  });

  it("joins two large sides", async () => {
    const left = session.range(300_000).selectExpr("id % 200000 AS key");
    const right = session.range(0, 400_000, 2).selectExpr("id AS key", "1 AS one");
    expect(await tuples(left.join(right, "key", "full").selectExpr("count(*)", "sum(one)"))).toEqual([
      [400_000, 250_000],
    ]);
  });
});

describe("columns of one name on both sides", () => {
  const joined = people.join(pets, people.col("id").lt(pets.col("id")));

  it("are ambiguous by name, and cannot both be collected", async () => {
    expect(await codeOf(() => joined.select("id"))).toBe("AMBIGUOUS_REFERENCE");
    expect((await failureOf(() => joined.collect())).message).toContain("suffix");
  });

  it("are told apart by Dataset.col", async () => {
    await expectRows(joined.select("name", pets.col("id")), [
      ["Ada", 3],
      ["Bo", 3],
    ]);
    await expectRows(joined.drop(pets.col("id")), [
      [1, "Ada", "eel"],
      [2, "Bo", "eel"],
    ]);
  });

  it("are told apart by aliases", async () => {
    await expectRows(
      people.alias("a").join(pets.as("b"), "a.id < b.id").select("a.*", col("b.id").as("other")),
      [
        [1, "Ada", 3],
        [2, "Bo", 3],
      ],
    );
  });

  it("are told apart by a suffix", async () => {
    const suffixed = people.join(pets, (left, right) => left.id.lt(right.id), {
      type: "inner",
      suffix: "_pet",
    });
    expect(await suffixed.orderBy("id").first()).toEqual({ id: 1, name: "Ada", id_pet: 3, pet: "eel" });
  });
});

describe("a self-join", () => {
  const REPORTS = [
    ["Bo", "Ada"],
    ["Cy", "Bo"],
  ];

  it("works with aliases", async () => {
    await expectRows(
      staff.alias("e").join(staff.alias("m"), "e.boss = m.id").select("e.name", col("m.name").as("manager")),
      REPORTS,
    );
  });

  it("works with a callback and a suffix", async () => {
    const joined = staff.join(staff, (employee, manager) => employee.boss.eq(manager.id), "inner", {
      suffix: "2",
    });
    await expectRows(joined.select("name", "name2"), REPORTS);
  });

  it("works against an aggregate of itself", async () => {
    const totals = pets.groupBy("id").agg(sum("id").as("total"));
    await expectRows(pets.join(totals, pets.col("id").eq(totals.col("id"))).select("pet", "total"), [
      ["cat", 2],
      ["dog", 2],
      ["eel", 3],
    ]);
  });

  it("refuses bound columns that could be of either side", async () => {
    expect(
      (await failureOf(() => staff.join(staff, staff.col("boss").eq(staff.col("id"))))).message,
    ).toContain("alias");
  });
});
