import type { Attribute } from "../../plan/expression.js";
import type { SparkExpression } from "../protocol/messages.js";
import { alias, column } from "./builders.js";

const LONGEST_STEM = 40;

/**
 * The names of columns within one plan. Spark binds by name and our plans by id, so each id gets a name of its
 * own: that is what tells the sides of a self-join apart. It stays near the user's name, for `explain`.
 */
export class Names {
  readonly #byId = new Map<number, string>();
  readonly #taken = new Set<string>();

  of({ id, name }: Attribute): string {
    let given = this.#byId.get(id);
    if (given === undefined) this.#byId.set(id, (given = this.fresh(name)));
    return given;
  }

  fresh(wish: string): string {
    const stem =
      wish
        .replace(/[^A-Za-z\d]+/g, "_")
        .replace(/^_|_$/g, "")
        .slice(0, LONGEST_STEM) || "col";
    let name = stem;
    for (let number = this.#taken.size; this.#taken.has(name.toLowerCase()); number++)
      name = `${stem}_${number}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }

  column(attribute: Attribute): SparkExpression {
    return column(this.of(attribute));
  }

  /** The item of a projection that gives a value as this column. */
  define(attribute: Attribute, value: SparkExpression): SparkExpression {
    const isItself =
      value.unresolvedAttribute?.unparsedIdentifier ===
      this.column(attribute).unresolvedAttribute!.unparsedIdentifier;
    return isItself ? value : alias(value, this.of(attribute));
  }
}
