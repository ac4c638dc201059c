import type { Refinement, ValueRule } from "../constraints.js";
import type { DataType } from "../data-type.js";
import type { Input } from "./input.js";

export type TextChange = "trim" | "toLowerCase" | "toUpperCase" | "NFC" | "NFD" | "NFKC" | "NFKD";

export type Coercion = "string" | "number" | "boolean" | "bigint" | "date";

/** A default or a catch value. Only the calling thread has `make`, and finds out whether it is a constant. */
export type Fallback = { readonly make: () => unknown } | { readonly value: unknown };

/** What a schema does to one JavaScript value. Plain data, but for closures and fallbacks that are made. */
export type ParseStep =
  | { readonly kind: "sequence"; readonly steps: readonly ParseStep[] }
  | { readonly kind: "type"; readonly type: DataType }
  | { readonly kind: "rule"; readonly rule: ValueRule }
  | { readonly kind: "pattern"; readonly pattern: RegExp; readonly message: string }
  | {
      readonly kind: "length";
      readonly min: number;
      readonly max: number;
      readonly countsCodePoints: boolean;
      readonly message: string;
    }
  | { readonly kind: "text"; readonly change: TextChange }
  | { readonly kind: "coerce"; readonly to: Coercion }
  | { readonly kind: "words"; readonly words: ReadonlyMap<string, boolean>; readonly foldsCase: boolean }
  | { readonly kind: "nullable"; readonly inner: ParseStep }
  | { readonly kind: "optional"; readonly inner: ParseStep; readonly asksInner: boolean }
  | {
      readonly kind: "default" | "prefault" | "catch";
      readonly inner: ParseStep;
      readonly fallback: Fallback;
    }
  | { readonly kind: "array"; readonly inner: ParseStep }
  | { readonly kind: "struct"; readonly names: readonly string[]; readonly steps: readonly ParseStep[] }
  | {
      readonly kind: "union";
      readonly tag: string;
      /** The values of the tag that choose each of the steps. */
      readonly tags: readonly (readonly unknown[])[];
      readonly steps: readonly ParseStep[];
    }
  | { readonly kind: "closure"; readonly run: Parse };

/** Gives the output, or a `Failure`. */
export type Parse = (value: unknown) => unknown;

export interface Issue {
  readonly path: readonly PropertyKey[];
  /** Such as `expected a long`, to which the value that was found is added. */
  readonly message: string;
}

/** Why a step refuses a value. It is returned, never thrown: a file may have millions. */
export class Failure {
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    this.issues = issues;
  }

  static of(message: string): Failure {
    return new Failure([{ path: [], message }]);
  }
}

/** Makes one column of a schema from the file's column of that name, or else all of them from the whole record. */
export interface Parser {
  readonly column?: string;
  readonly input: Input;
  readonly step: ParseStep;
  /** Whether it has checks, which hold in a column that no query uses too. */
  readonly isChecked: boolean;
}

/** What a reader does for a schema whose output is not simply its input. */
export interface Parsing {
  readonly parsers: readonly Parser[];
  /** In place of the schema's own: those that the parsers do not run. */
  readonly refinements: readonly Refinement[];
  /** Whether values that already have the output's types are right without the parsers, as under a coercion. */
  readonly isOptional: boolean;
}

export function innerSteps(step: ParseStep): readonly ParseStep[] {
  return "steps" in step ? step.steps : "inner" in step ? [step.inner] : [];
}

/** Whether a worker can run it. */
export function isPortable(step: ParseStep): boolean {
  if (step.kind === "closure" || ("fallback" in step && "make" in step.fallback)) return false;
  return innerSteps(step).every(isPortable);
}
