import { expect, it, onTestFinished } from "vitest";
import { batchToRows, rowsToBatches } from "../../../src/columnar/rows/index.js";
import { vectorToValues } from "../../../src/columnar/to-values.js";
import { NO_CONSTRAINTS } from "../../../src/schema/constraints.js";
import { type Field, INT, LONG, field } from "../../../src/schema/data-type.js";
import { alias, project, typedNull } from "../../../src/spark/encode/builders.js";
import { encodeLiteral } from "../../../src/spark/encode/literals.js";
import type { SparkExpression } from "../../../src/spark/protocol/messages.js";
import { LEAF_TYPES, Random, randomRows, randomType } from "../../support/random-data.js";
import { failureOf } from "../../support/results.js";
import { openClient, serverUrl } from "../support/server.js";

async function evaluate(values: SparkExpression[], fields: Field[]) {
  const action = await openClient(serverUrl);
  onTestFinished(() => action.client.close());
  const named = values.map((value, position) => alias(value, fields[position].name));
  const rows = [];
  for await (const batch of action.rows(project(undefined, named), fields))
    rows.push(...batchToRows(batch, fields));
  return rows;
}

it.each([1, 2, 3])("gives back random constants of every type (seed %i)", async (seed) => {
  const random = new Random(seed);
  const types = [...LEAF_TYPES, ...LEAF_TYPES, ...random.list(80, () => randomType(random))];
  const fields = types.map((type, position) => field(`c${position}`, type, true));
  const rows = randomRows(random, fields, 1);
  const [{ columns }] = rowsToBatches(rows, fields, NO_CONSTRAINTS);
  const literals = types.map((type, position) =>
    encodeLiteral(vectorToValues(type, columns[position])[0], type),
  );
  expect(await evaluate(literals, fields)).toEqual(rows);
});

it("refuses a result that has another type than was promised, or a null", async () => {
  const fields = [field("n", LONG, false)];
  expect((await failureOf(() => evaluate([encodeLiteral(1, INT)], fields))).message).toContain(
    "expected bigint, found int",
  );
  expect((await failureOf(() => evaluate([typedNull(LONG)], fields))).message).toContain(
    "expected a long, found null",
  );
});
