import { readdirSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { session } from "../../docs/examples/setup.js";
import { printed } from "../support/results.js";
import { onSpark } from "../support/session.js";

const examples = readdirSync(new URL("../../docs/examples", import.meta.url))
  .filter((file) => file.endsWith(".ts") && file !== "setup.ts")
  .map((file) => file.slice(0, -".ts".length))
  .filter((name) => !onSpark || !["flights", "service", "user-code"].includes(name));

afterAll(() => session.close());

it.each(examples)("the example %s prints what docs/examples/output holds", async (name) => {
  const output = await printed(() => import(`../../docs/examples/${name}.ts`));
  await expect(`${output}\n`).toMatchFileSnapshot(`../../docs/examples/output/${name}.txt`);
});
