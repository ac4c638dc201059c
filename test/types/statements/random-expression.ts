import type { Random } from "../../support/random-data.js";
import type { Kind } from "./shop.js";

/** An expression that is already written, such as a column's name or a grouping key. */
export interface Value {
  readonly text: string;
  readonly kind: Kind;
}

export const ATOMS: readonly Kind[] = ["number", "number", "string", "string", "date", "boolean"];

const LITERALS: Record<string, string[]> = {
  number: ["2", "3", "1.5", "4L", "2e0", "1e-1", "2.5BD"],
  string: ["'a'", "'it''s'", '"b c"', "'-- x'", "'(,'"],
  date: ["DATE '2024-01-02'", "current_date"],
  boolean: ["TRUE", "FALSE"],
};

const PARAMETERS: Record<string, unknown[]> = {
  number: [2, 2.5, 3n],
  string: ["a"],
  date: [new Date(0)],
  boolean: [true],
};

/** `N`, `S`, `D` and `B` stand for operands of each kind, and `T` for one of the kind that is wanted. */
const FORMS: Record<string, string[]> = {
  any: [
    "CASE WHEN #B THEN #T END",
    "CASE WHEN #B THEN #T ELSE #T END",
    "CASE #N WHEN 2 THEN #T ELSE NULL END",
    "coalesce(#T, #T)",
    "if(#B, #T, #T)",
    "nullif(#T, #T)",
  ],
  number: [
    "(#N + #N)",
    "(#N - #N)",
    "(#N * 2)",
    "(#N / 2)",
    "abs(- #N)",
    "round(#N, 1)",
    "length(#S)",
    "extract(YEAR FROM #D)",
    "datediff(#D, #D)",
    "CAST(#N AS DECIMAL(12, 2))",
    "(#N) :: double",
    "position('a' IN #S)",
  ],
  string: [
    "upper(#S)",
    "(#S || #S)",
    "substring(#S FROM 1 FOR 2)",
    "trim(BOTH 'a' FROM #S)",
    "CAST(#N AS STRING)",
  ],
  date: ["(#D + INTERVAL 1 DAY)", "date_trunc('month', #D)", "greatest(#D, #D)"],
  boolean: [
    "(#N > #N)",
    "(#N = #N)",
    "(#S <= #S)",
    "(#D >= '2024-01-02')",
    "(#B AND #B)",
    "(#B OR NOT #B)",
    "(#S IS NULL)",
    "(#N BETWEEN 1 AND #N)",
    "(#N NOT IN (1, 2, #N))",
    "(#S LIKE 'a%')",
    "(#N IS DISTINCT FROM #N)",
  ],
};

const AGGREGATES: Record<string, string[]> = {
  any: ["min(#T)", "max(#T)", "first(#T)"],
  number: ["count(*)", "count(DISTINCT #S)", "sum(#N)", "avg(#N)", "sum(#N) FILTER (WHERE #B)"],
  boolean: ["bool_and(#B)"],
};

const WINDOW_FUNCTIONS: Record<string, string[]> = {
  any: ["lag(#T)", "max(#T)"],
  number: ["rank()", "row_number()", "sum(#N)", "count(*)"],
};

const WRONG_OPERANDS = ["(#B + 1)", "(#D > 1)", "(NOT #D)", "abs(#B)", "year(#N)", "coalesce(#D, #B)"];

const LETTERS: Record<string, Kind> = { N: "number", S: "string", D: "date", B: "boolean" };

/** Writes expressions, notes which constructs they have, and makes at most one mistake in all. */
export class ExpressionWriter {
  readonly constructs = new Set<string>();
  readonly parameters: Record<string, unknown> = {};
  made: string | undefined;

  constructor(
    readonly random: Random,
    private readonly mistake: string | undefined,
  ) {}

  /** Whether to write a construct here. */
  takes(construct: string, probability: number): boolean {
    return this.random.chance(probability) && Boolean(this.constructs.add(construct));
  }

  /** Whether to make the statement's mistake here. */
  errs(mistake: string, probability: number = 0.4): boolean {
    if (this.made || mistake !== this.mistake || !this.random.chance(probability)) return false;
    this.made = mistake;
    return true;
  }

  filled(form: string, kind: Kind, operand: (kind: Kind) => string): string {
    return form.replaceAll(/#(\w)/g, (_, letter) => operand(LETTERS[letter] ?? kind));
  }

  private form(forms: Record<string, string[]>, kind: Kind): string {
    return this.random.pick([...forms.any, ...(forms[kind] ?? [])]);
  }

  private parameter(value: unknown): string {
    const name = `p${Object.keys(this.parameters).length}`;
    if (!this.errs("missing parameter", 1)) this.parameters[name] = value;
    return this.made === "missing parameter" && !(name in this.parameters) ? ":absent" : `:${name}`;
  }

  constant(kind: Kind): string {
    if (this.takes("parameter", 0.25)) return this.parameter(this.random.pick(PARAMETERS[kind]));
    return this.random.pick(LITERALS[kind]);
  }

  leaf(kind: Kind, values: readonly Value[]): string {
    const fitting = values.filter((value) => value.kind === kind);
    if (fitting.length === 0 || this.random.chance(0.15)) return this.constant(kind);
    const { text } = this.random.pick(fitting);
    return /^[\w.]+$/.test(text) && this.errs("unknown column", 0.2) ? `${text}x` : text;
  }

  expression(kind: Kind, values: readonly Value[], depth: number = 2): string {
    const operand = (each: Kind) => this.expression(each, values, depth - 1);
    if (depth > 0 && this.errs("wrong operand", 0.3))
      return this.filled(this.random.pick(WRONG_OPERANDS), kind, operand);
    if (depth > 0 && kind === "boolean" && this.errs("mistyped parameter"))
      return `(${operand("number")} > ${this.parameter(new Date(0))})`;
    if (depth <= 0 || this.random.chance(kind === "boolean" ? 0.1 : 0.5)) return this.leaf(kind, values);
    return this.filled(this.form(FORMS, kind), kind, operand);
  }

  aggregate(kind: Kind, values: readonly Value[]): string {
    return this.filled(this.form(AGGREGATES, kind), kind, (each) => this.expression(each, values, 1));
  }

  specification(values: readonly Value[]): string {
    const key = () => this.leaf(this.random.pick(ATOMS), values);
    return `(${this.random.chance(0.5) ? `PARTITION BY ${key()} ` : ""}ORDER BY ${key()} DESC NULLS LAST)`;
  }

  windowed(kind: Kind, values: readonly Value[], name?: string): string {
    const call = this.filled(this.form(WINDOW_FUNCTIONS, kind), kind, (each) => this.leaf(each, values));
    if (name) return `${call} OVER ${name}`;
    const framed = /^(sum|max|count)/.test(call) && this.takes("frame", 0.5);
    const frame = framed ? " ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)" : ")";
    return `${call} OVER ${this.specification(values).replace(/\)$/, frame)}`;
  }
}
