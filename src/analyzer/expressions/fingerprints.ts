import type { AggregateCall, Attribute, Expression, Lambda, SortOrder } from "../../plan/expression.js";
import { substitute } from "../../plan/walk-expression.js";
import { identityOf } from "../../values/compare.js";

const COMMUTATIVE = new Set(["+", "*", "=", "<=>", "and", "or", "&", "|", "^"]);
const MIRRORED = new Map([
  [">", "<"],
  [">=", "<="],
]);

/** Numbers expressions so that two get the same number when they are sure to have the same value. */
export class Fingerprints {
  private readonly numbers = new Map<unknown, number>();
  private readonly known = new Map<Expression, number>();
  private readonly meanings = new Map<number, number>();
  private parametersInScope = 0;

  of(expression: Expression): number {
    if (expression.kind === "attribute")
      return this.meanings.get(expression.id) ?? this.numberOf(expression.id);
    const print = this.known.get(expression) ?? this.numberOf(this.describe(expression));
    this.known.set(expression, print);
    return print;
  }

  /** Declares that a column holds the value of an expression. */
  define(column: Attribute, expression: Expression): void {
    this.meanings.set(column.id, this.of(expression));
  }

  ofList(expressions: readonly Expression[]): string {
    return expressions.map((expression) => this.of(expression)).join();
  }

  ofOrders(orders: readonly SortOrder[]): string {
    return orders.map((order) => `${this.of(order.child)} ${order.descending} ${order.nullsFirst}`).join();
  }

  ofCall({ name, args, distinct = false, filter, ignoreNulls, withinGroup = [] }: AggregateCall): string {
    const modifiers = [distinct, ignoreNulls, filter && this.of(filter), this.ofOrders(withinGroup)];
    return `${name}(${this.ofList(args)}) ${modifiers.join(";")}`;
  }

  private numberOf(key: unknown): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }

  private describe(expression: Exclude<Expression, Attribute>): string {
    switch (expression.kind) {
      case "literal": {
        const { value, type } = expression;
        return `${JSON.stringify(type)} ${value === null ? "" : `=${identityOf(value)}`}`;
      }
      case "call": {
        const args = expression.args.map((arg) => this.of(arg));
        if (COMMUTATIVE.has(expression.name)) args.sort((left, right) => left - right);
        const mirrored = MIRRORED.get(expression.name);
        return `${mirrored ?? expression.name}(${(mirrored ? args.reverse() : args).join()})`;
      }
      case "cast":
        return `cast ${this.of(expression.child)} ${expression.mode} ${JSON.stringify(expression.type)}`;
      case "getField":
        return `${this.of(expression.child)}.${expression.index}`;
      case "userCall":
        return `user ${this.numberOf(expression.fn)} ${this.ofList(expression.args)}`;
      case "lambda":
        return this.describeLambda(expression);
    }
  }

  /** Parameters are told apart by position, under negative ids that no column has. */
  private describeLambda({ parameters, body }: Lambda): string {
    const positions = new Map(
      parameters.map((name) => [name.id, { ...name, id: -++this.parametersInScope }]),
    );
    const print = this.of(substitute(body, positions));
    this.parametersInScope -= parameters.length;
    return `${parameters.length} -> ${print}`;
  }
}
