import type { Measurements } from "../backend/measurements.js";
import { profilePage } from "./page/page.js";
import { profileText } from "./text.js";

/**
 * What one run of a query cost. `console.log` prints it as a table.
 *
 * @example
 * const profile = await flights.groupBy("origin").count().profile();
 * console.log(profile);
 * const slowest = profile.operators.toSorted((a, b) => b.milliseconds - a.milliseconds)[0];
 */
export interface Profile extends Measurements {
  /** A table of each operator's rows, time, memory and spill. */
  toString(): string;
  /** One self-contained page that draws the plan and each thread's timeline. */
  toHTML(): string;
}

class MeasuredProfile implements Profile {
  readonly milliseconds: number;
  readonly operators: Measurements["operators"];
  readonly tasks: Measurements["tasks"];

  constructor({ milliseconds, operators, tasks }: Measurements) {
    this.milliseconds = milliseconds;
    this.operators = operators;
    this.tasks = tasks;
  }

  toString(): string {
    return profileText(this);
  }

  toHTML(): string {
    return profilePage(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

export function profileOf(measurements: Measurements): Profile {
  return new MeasuredProfile(measurements);
}
