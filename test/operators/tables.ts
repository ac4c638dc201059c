import { t } from "typed-dataset";
import { session } from "../support/session.js";

export const Flight = t.struct({
  origin: t.string,
  dest: t.string,
  count: t.long,
  delay: t.double.nullable(),
});

export const FLIGHTS = [
  { origin: "SFO", dest: "JFK", count: 15, delay: 4.5 },
  { origin: "SFO", dest: "LAX", count: 40, delay: null },
  { origin: "JFK", dest: "SFO", count: 12, delay: -2 },
  { origin: "LAX", dest: "LAX", count: 1, delay: 30 },
  { origin: "SFO", dest: "ORD", count: 15, delay: 0.5 },
];

export const flights = session.createDataset(FLIGHTS, Flight);

/** A Dataset of one column, `value`, of a type given as SQL. */
export function columnOf(type: string, values: readonly unknown[]) {
  return session.createDataset(
    values.map((value) => [value]),
    `value ${type}`,
  );
}
