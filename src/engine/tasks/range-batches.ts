import { vectorFromValues } from "../../columnar/from-values.js";
import { type Batch, BATCH_ROWS, fixedVector, type Vector } from "../../columnar/vector.js";
import { LONG } from "../../schema/data-type.js";
import { type Exact, exact } from "../../values/value.js";

/** The numbers of a range, as each of some columns. */
export function* rangeBatches(first: Exact, step: Exact, rows: number, columns: number): Generator<Batch> {
  for (let done = 0; done < rows; done += BATCH_ROWS) {
    const length = Math.min(BATCH_ROWS, rows - done);
    const start = BigInt(first) + BigInt(done) * BigInt(step);
    yield { length, columns: Array.from({ length: columns }, () => steps(start, BigInt(step), length)) };
  }
}

function steps(first: bigint, step: bigint, length: number): Vector {
  const span = step * BigInt(length);
  if ([first, span, first + span].some((value) => typeof exact(value) === "bigint")) {
    return vectorFromValues(
      LONG,
      Array.from({ length }, (_, row) => exact(first + BigInt(row) * step)),
    );
  }
  const values = new Float64Array(length);
  for (let row = 0, value = Number(first), by = Number(step); row < length; row++, value += by)
    values[row] = value;
  return fixedVector(values);
}
