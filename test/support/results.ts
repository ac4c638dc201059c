import { inspect } from "node:util";
import { DatasetError } from "typed-dataset";
import { expect, vi } from "vitest";

interface Collectable {
  readonly columns: readonly string[];
  collect(): Promise<object[]>;
}

/** Each row as an array of its values, in the order of the columns. */
export async function tuples(dataset: Collectable): Promise<unknown[][]> {
  const { columns } = dataset;
  return (await dataset.collect()).map((row) => columns.map((name) => Reflect.get(row, name)));
}

/** The values of the first column. */
export async function values(dataset: Collectable): Promise<unknown[]> {
  return (await tuples(dataset)).map(([value]) => value);
}

/** The items in an order that depends only on what they are. */
export function inFixedOrder<Item>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => [inspect(item, { depth: null, sorted: true }), item] as const);
  return keyed.sort(([left], [right]) => (left < right ? -1 : Number(left > right))).map(([, item]) => item);
}

/** Expects these rows, as arrays, in any order. */
export async function expectRows(dataset: Collectable, expected: readonly unknown[][]): Promise<void> {
  expect(inFixedOrder(await tuples(dataset))).toEqual(inFixedOrder(expected));
}

/** The DatasetError that a call throws or rejects with. */
export async function failureOf(action: () => unknown): Promise<DatasetError> {
  try {
    await action();
  } catch (error) {
    if (error instanceof DatasetError) return error;
    throw error;
  }
  throw new Error("Expected a DatasetError, but the call succeeded.");
}

/** The error class of a call's failure, without its subclass. */
export async function codeOf(action: () => unknown): Promise<string> {
  return (await failureOf(action)).code.split(".")[0];
}

/** What a call prints with `console.log`. */
export async function printed(action: () => unknown): Promise<string> {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  try {
    await action();
    return log.mock.calls.map((line) => line.join(" ")).join("\n");
  } finally {
    log.mockRestore();
  }
}
