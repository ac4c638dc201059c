import type { Expression } from "../../plan/expression.js";
import { type Field, field, sameShape } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import type { Value } from "../../values/value.js";
import { toCommonType, typeMismatch } from "../coercion/index.js";
import { anyNullable } from "../collection/collection-types.js";
import type { Binding, GeneratorFunction } from "../definition.js";
import { checkElementCount } from "../string/result-size.js";

/** The arguments that fill each column, from the top down. */
function stackedColumns({ name, args: [count, ...values], constant }: Binding): Expression[][] {
  const rows = constant(0);
  if (count.type.kind !== "int" || typeof rows !== "number" || rows < 1) {
    throw typeMismatch(name, "the number of rows must be a constant int of 1 or more.");
  }
  checkElementCount(name, rows);
  const width = Math.ceil(values.length / rows);
  const columns = Array.from({ length: width }, (): Expression[] => []);
  values.forEach((value, index) => columns[index % width].push(value));
  return columns;
}

/** Spark widens nothing here: only an untyped NULL takes the type of its column. */
function toColumnType(name: string, column: readonly Expression[], index: number): readonly Expression[] {
  const [first, ...others] = column.map(({ type }) => type).filter((type) => type.kind !== "null");
  const other = others.find((type) => !sameShape(type, first));
  if (!other) return toCommonType(column, name);
  throw typeMismatch(
    name,
    `column col${index} would hold both ${typeName(first)} and ${typeName(other)}. Cast one.`,
  );
}

export const stack: GeneratorFunction = {
  kind: "generator",
  name: "stack",
  summary:
    "Lays values out in `n` rows, left to right, in the columns `col0`, `col1` and so on. Nulls fill the rest.",
  example: ["stack(1, 10)", "10"],
  parameters: [
    { name: "n", accepts: "any", constant: true },
    { name: "expr", accepts: "any", variadic: true },
  ],
  coerce: (binding) => {
    const [count, ...values] = binding.args;
    const columns = stackedColumns(binding).map((column, index) => toColumnType(binding.name, column, index));
    return [
      count,
      ...values.map((_, index) => columns[index % columns.length][Math.floor(index / columns.length)]),
    ];
  },
  columns: (binding) =>
    stackedColumns(binding).map((column, index): Field => {
      const padded = column.length < (binding.constant(0) as number);
      return field(`col${index}`, column[0].type, padded || anyNullable(column));
    }),
  kernel:
    () =>
    (rows: number, ...values: Value[]) => {
      const width = Math.ceil(values.length / rows);
      const result: Value[][] = [];
      for (let row = 0; row < rows; row++) {
        const cells: Value[] = [];
        for (let column = 0; column < width; column++) cells.push(values[row * width + column] ?? null);
        result.push(cells);
      }
      return result;
    },
};
