import { compile } from "../../codegen/compile.js";
import { copiesFor, unrolled } from "../../codegen/index-loop.js";
import type { Vector } from "../../columnar/vector.js";
import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import type { Expression } from "../../plan/expression.js";
import { takes, threshold } from "../../verify/mode.js";
import type { TaskContext } from "../core/operator.js";

/** A value in generated code. `isNull` is a variable, or the text `false`; under a null, `value` is arbitrary. */
export interface Code {
  readonly value: string;
  readonly isNull: string;
}

export const NEVER = "false";

/** A task with fewer rows than this would end before a longer loop had been optimized. */
export const LONG_LOOP_ROWS: number = threshold("longLoopRows", 60_000, 20);

/** Past this many levels of an expression, the rest is written later, from an empty stack. */
export const MOST_LEVELS: number = 200;

/** Source text, with places that are filled later. */
type Lines = (string | Lines)[];

/** Runs over `count` rows. `state` is what the operator that built the loop wants it to see. */
export type CompiledLoop<State, Result> = (
  columns: readonly Vector[],
  rows: Int32Array | null,
  count: number,
  state: State,
) => Result;

/** All that a loop may assume of a vector. `wide` is a fixed one with integers past 2^53. */
export interface ColumnShape {
  readonly layout: Vector["kind"] | "wide";
  readonly hasNulls: boolean;
}

/** The input of a loop: the shapes of the vectors that it is made for, and which expression each holds. */
interface LoopInput {
  readonly columns: readonly ColumnShape[];
  readonly selected: boolean;
  readonly columnOf: (expression: Expression) => number | undefined;
}

/**
 * The source of one loop over rows, while it is being written. In its body, `row` is the position in the
 * vectors and `index` the position among the selected rows.
 */
export class Loop {
  readonly input: LoopInput;
  readonly context: TaskContext;
  /** The lambda parameters that are in scope, by id. */
  readonly parameters = new Map<number, Code>();
  private readonly keys = new ExpressionKeys(SAME_COMPUTATION);
  private readonly hoisted = new Map<string, string>();
  private readonly prelude: string[] = [];
  private body: Lines = [];
  private readonly postponed: (() => void)[] = [];
  private levels = 0;
  private readonly postlude: string[] = [];
  private readonly bound = new Map<unknown, string>();
  private computed: Map<string, unknown>[] = [new Map()];
  private names = 0;
  private callsOften = false;

  constructor(input: LoopInput, context: TaskContext) {
    this.input = input;
    this.context = context;
  }

  get isLong(): boolean {
    return this.context.expectedRows >= LONG_LOOP_ROWS;
  }

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  line(source: string): void {
    this.body.push(`${"  ".repeat(Math.min(this.computed.length, 12))}${source}`);
  }

  /** A variable that holds `source` for this row. */
  constant(source: string, prefix: string = "v"): string {
    const name = this.name(prefix);
    this.line(`const ${name} = ${source};`);
    return name;
  }

  variable(initial: string, prefix: string = "v"): string {
    const name = this.name(prefix);
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /** A variable that holds `source`, which may read `columns`, `state` and other such variables, for the whole chunk. */
  hoist(source: string, prefix: string): string {
    if (!this.hoisted.has(source)) this.hoisted.set(source, this.name(prefix));
    return this.hoisted.get(source)!;
  }

  /** A variable that holds a number, a boolean or null. */
  literal(source: string): string {
    const name = this.name("literal");
    this.before(`const ${name} = ${source};`);
    return name;
  }

  before(source: string): void {
    this.prelude.push(source);
  }

  /** A variable that stands for a place in an array during the loop, which is quicker to update than the place. */
  register(place: string): string {
    const name = this.name("register");
    this.before(`let ${name} = ${place};`);
    this.postlude.push(`${place} = ${name};`);
    return name;
  }

  /** The name under which a value is in scope. This is how users' data reaches generated code. */
  bind(value: unknown, prefix: string = "bound"): string {
    this.callsOften ||= typeof value === "function";
    return this.bindCold(value, prefix);
  }

  /** Binds a function that is called outside the loop or for rare rows, and so does not stand in the way of unrolling. */
  bindCold(value: unknown, prefix: string): string {
    let name = this.bound.get(value);
    if (name === undefined) {
      name = this.hoist(`bound[${this.bound.size}]`, prefix);
      this.bound.set(value, name);
    }
    return name;
  }

  /** Writes `head { … }`. What is computed inside is forgotten outside. */
  block<Result>(head: string, write: () => Result, close: string = "}"): Result {
    this.line(`${head} {`);
    this.computed.push(new Map());
    const result = write();
    this.computed.pop();
    this.line(close);
    return result;
  }

  /** Writes statements that run only where `isNull` is false. */
  unless(isNull: string, write: () => void): void {
    if (isNull === NEVER) write();
    else this.block(`if (!${isNull})`, write);
  }

  /** Writes an expression in some form only if an equal one is not in scope in that form already. */
  once<Result>(form: string, expression: Expression, write: () => Result): Result {
    const key = `${form}${this.keys.of(expression)}`;
    for (const scope of this.computed) if (scope.has(key)) return scope.get(key) as Result;
    this.levels++;
    const result = write();
    this.levels--;
    this.computed.at(-1)!.set(key, result);
    return result;
  }

  /** Whether writing the operands of an expression here could exhaust the stack. */
  get isDeep(): boolean {
    return this.levels > MOST_LEVELS;
  }

  /** Keeps this place for a block that is written when the loop is finished, and that reuses no earlier value. */
  postpone(write: () => void): void {
    const [place, parameters]: [Lines, Map<number, Code>] = [[], new Map(this.parameters)];
    this.body.push(place);
    this.postponed.push(() => {
      [this.body, this.computed] = [place, [new Map()]];
      for (const [id, code] of parameters) this.parameters.set(id, code);
      this.block("", write);
    });
  }

  /**
   * Compiles the loop, with `after` as its last statements. A long loop is a function of its own that sees only
   * arrays, since its optimized code would be thrown away whenever an object that it read had a new shape.
   */
  finish<State, Result>(after: string = ""): CompiledLoop<State, Result> {
    const lines = this.body;
    for (const write of this.postponed) write();
    const hoisted = [...this.hoisted].map(([source, name]) => `const ${name} = ${source};`).join("\n");
    const body = [`  const row = ${this.input.selected ? "rows[index]" : "index"};`, textOf(lines)].join(
      "\n",
    );
    const around = (loop: string): string =>
      [...this.prelude, "let index = 0;", loop, ...this.postlude, after].join("\n");
    const plain = around(`for (; index < count; index++) {\n${body}\n}`);
    this.context.onSource?.(`${hoisted}\n${plain}`);
    const names = ["rows", "count", ...this.hoisted.values()].join(", ");
    const inner =
      takes("unrolledLoops", this.isLong) &&
      compile(names, this.callsOften ? plain : around(unrolled(body, copiesFor(body))));
    const run = compile<(...args: unknown[]) => Result>(
      "columns, rows, count, state, bound, inner",
      `${hoisted}\n${inner ? `return inner(${names});` : plain}`,
    );
    const bound = [...this.bound.keys()];
    return (columns, rows, count, state) => run(columns, rows, count, state, bound, inner);
  }
}

function textOf(lines: Lines): string {
  return lines.map((line) => (typeof line === "string" ? line : textOf(line))).join("\n");
}

/** The test that any of the values is null. */
export function anyNull(loop: Loop, codes: readonly { readonly isNull: string }[]): string {
  const tests = [...new Set(codes.map((code) => code.isNull))].filter((test) => test !== NEVER);
  return tests.length > 1
    ? loop.constant(`(${tests.map((test) => `+${test}`).join(" | ")}) !== 0`, "isNull")
    : (tests[0] ?? NEVER);
}

/** The value, or `null`. */
export function orNull({ value, isNull }: Code): string {
  return isNull === NEVER ? value : `(${isNull} ? null : ${value})`;
}

/** The test that a boolean is true, and so not null. */
export function isTrue({ value, isNull }: Code): string {
  return isNull === NEVER ? value : `((+!${isNull} & +${value}) !== 0)`;
}
