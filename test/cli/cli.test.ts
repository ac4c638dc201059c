import { execFileSync } from "node:child_process";
import { transformSync } from "esbuild";
import { afterEach, describe, expect, it, vi } from "vitest";
import * as zod from "zod";
import { resolveSchema } from "../../src/api/schema-builder.js";
import { run } from "../../src/cli/run.js";
import { schemaModule } from "../../src/cli/schema-module.js";
import * as library from "../../src/index.js";
import { scratchFolder } from "../formats/drive.js";
import { LEAF_TYPES, Random, randomFields } from "../support/random-data.js";
import { TestTable, metaData, protocol, remove } from "../tables/delta/table.js";

const { save, tree } = scratchFolder();
const airports = save(
  "iata,full name,opened\nSFO,San Francisco,1927-05-07\nOSL,,1998-10-08\n",
  "us-airports.csv",
);

afterEach(() => void vi.restoreAllMocks());

async function cli(...args: string[]) {
  const printed = { out: "", error: "" };
  vi.spyOn(console, "log").mockImplementation((text) => (printed.out += `${text}\n`));
  vi.spyOn(console, "error").mockImplementation((text) => (printed.error += `${text}\n`));
  vi.spyOn(process.stdout, "write").mockImplementation((text) => Boolean((printed.out += text)));
  return { code: await run(args), ...printed };
}

/** The one value that a printed module exports. */
function exportOf(source: string) {
  const module = { exports: {} };
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  new Function("module", "require", code)(module, (name: string) => (name === "zod" ? zod : library));
  return Object.values(module.exports)[0] as library.SchemaLike;
}

describe("schema", () => {
  it("prints a Zod module in which only columns with nulls are nullable", async () => {
    expect((await cli("schema", airports)).out).toBe(`import { z } from "zod";

export const UsAirportsRow = z.object({
  iata: z.string(),
  "full name": z.string().nullable(),
  opened: z.date().meta({ sqlType: "date" }),
});

export type UsAirportsRow = z.infer<typeof UsAirportsRow>;
`);
  });

  it("prints a schema that reads the NaN and the infinities of its file", async () => {
    const path = save(
      '{"plain":1.5,"odd":"NaN","deep":[{"a`b":0.5}]}\n{"plain":2,"odd":1,"deep":[{"a`b":-Infinity}]}',
    );
    const { out } = await cli("schema", path);
    expect(out).toContain("plain: z.number(),");
    const rows = library.createSession({ workers: 0 }).read.json(path, { schema: exportOf(out) });
    expect(await rows.collect()).toEqual([
      { plain: 1.5, odd: NaN, deep: [{ "a`b": 0.5 }] },
      { plain: 2, odd: 1, deep: [{ "a`b": -Infinity }] },
    ]);
  });

  it("exports the options that the file cannot be read without", async () => {
    const { out } = await cli("schema", save('{"title":"Up"}\n{"title":1776}'), "--name", "Film");
    expect(out).toContain("export const filmOptions = {\n  valuesAsText: true,\n} as const;");
  });

  it("prints an interface with its schema", async () => {
    const { out } = await cli(
      "schema",
      save('{"id":12345678901234567,"tags":["a"]}'),
      "--style",
      "interface",
      "--name",
      "Post",
    );
    expect(out).toBe(`import { schema, t } from "typed-dataset";

export interface Post {
  id: bigint;
  tags: (string | null)[];
}

export const postSchema = schema<Post>({
  id: t.bigint,
  tags: t.array(t.string.nullable()),
});
`);
  });

  it.each(["zod", "interface"] as const)(
    "declares in the %s style exactly the columns it was given",
    (style) => {
      const leaves = LEAF_TYPES.filter(({ kind }) => style === "zod" || kind !== "calendarInterval");
      for (let seed = 0; seed < 40; seed++) {
        const fields = randomFields(new Random(seed), { leaves });
        expect(
          resolveSchema(exportOf(schemaModule(fields, "Row", style))).fields,
          `seed ${seed}`,
        ).toMatchObject(fields);
      }
    },
  );
});

describe("show and sql", () => {
  it("show prints the first rows", async () => {
    const { code, out } = await cli("show", airports, "-n", "1");
    expect([code, out]).toEqual([
      0,
      expect.stringMatching(/\| SFO\|San Francisco\|1927-05-07\|\n.*\nonly showing top 1 row/),
    ]);
  });

  it("sql joins files of different formats", async () => {
    const flights = tree({ "part-0.jsonl": '{"to":"OSL","count":2}\n{"to":"OSL","count":3}' });
    const query = "SELECT year(opened) AS year, sum(count) AS total FROM f JOIN a ON `to` = iata GROUP BY 1";
    expect((await cli("sql", query, "--table", `f=${flights}`, "-t", `a=${airports}`)).out).toContain(
      "|1998|    5|",
    );
  });

  it("reports the records that it leaves out", async () => {
    const { error } = await cli("show", save("a,b\n1,2\n3\n4,5\n"), "--mode", "dropMalformed");
    expect(error).toMatch(/left out: 1\.\n$/);
  });
});

describe("a mistake", () => {
  it.each<[string[], number, string]>([
    [[], 2, "Give a command"],
    [["shwo", airports], 2, 'not "shwo"'],
    [["show"], 2, "show takes one file"],
    [["show", airports, "--row", "1"], 2, "Did you mean --rows?"],
    [["show", airports, "--rows"], 2, "--rows"],
    [["show", airports, "--rows", "x"], 2, "whole number"],
    [["sql", "SELECT 1", "--table", "flights"], 2, "NAME=FILE"],
    [["schema", airports, "--name", "a;b"], 2, "identifier"],
    [["show", "nowhere\x1b.csv"], 1, "nowhere\\u001b.csv does not exist"],
    [["show", save(Buffer.from("a\nWroc\xb3aw\n", "latin1"))], 1, "--encoding windows-1250"],
    [["sql", "SELECT itaa FROM a", "-t", `a=${airports}`], 1, "iata"],
  ])("gets a message and an exit code (%#)", async (args, code, message) => {
    expect(await cli(...args)).toEqual({ code, out: "", error: expect.stringContaining(message) });
  });
});

it("prints its help when run as a program", () => {
  expect(execFileSync(process.execPath, ["--import", "tsx", "src/cli/main.ts", "--help"]).toString()).toMatch(
    /^Usage: typed-dataset/,
  );
});

it("reads a Delta table by its log", async () => {
  const session = library.createSession();
  const table = new TestTable(session, tree({}));
  const [old, current] = [await table.file("SELECT 1 id"), await table.file("SELECT 2 id")];
  await session.close();
  table.commit(protocol(), metaData({ id: "integer" }), old).commit(remove(old), current);
  expect((await cli("sql", "SELECT * FROM t", "-t", `t=${table.root}`)).out).toMatch(/^[^1]*\| *2\|[^1]*$/);
  expect((await cli("schema", table.root, "--format", "delta")).out).toContain("id: z.int32()");
});
