import { INTEGER_BITS, isBytes, isDate } from "../../../columnar/rows/from-js.js";
import { typeWithArticle } from "../../../columnar/rows/mismatch.js";
import { type DataType, isFloating, isIntegral } from "../../../schema/data-type.js";
import { isPlainObject } from "../../../schema/metadata.js";
import { ownMember, setMember } from "../../../schema/members.js";
import {
  type Coercion,
  Failure,
  type Fallback,
  type Issue,
  type Parse,
  type ParseStep,
  type TextChange,
} from "../../../schema/parsing/parsing.js";
import { demandOf, keepsRule } from "../../../schema/value-rule.js";

type StepOf<Kind extends ParseStep["kind"]> = ParseStep & { readonly kind: Kind };

/** The function that a step describes. */
export function compileStep(step: ParseStep): Parse {
  switch (step.kind) {
    case "closure":
      return step.run;
    case "sequence":
      return sequence(step.steps.map(compileStep));
    case "type":
      return demanding(typeTest(step.type), `expected ${typeWithArticle(step.type)}`);
    case "rule":
      return demanding((value) => keepsRule(step.rule, value), `expected ${demandOf(step.rule)}`);
    case "pattern":
      return demanding((text) => (text as string).search(step.pattern) >= 0, step.message);
    case "length":
      return demanding((text) => hasLength(text as string, step), step.message);
    case "text":
      return textChange(step.change) as Parse;
    case "coerce":
      return coercion(step.to);
    case "words":
      return words(step);
    case "struct":
      return struct(step);
    case "union":
      return union(step);
    case "array":
      return array(compileStep(step.inner));
    default:
      return wrapper(step, compileStep(step.inner));
  }
}

function sequence(parts: readonly Parse[]): Parse {
  return (given) => {
    let value = given;
    for (let at = 0; at < parts.length && !(value instanceof Failure); at++) value = parts[at](value);
    return value;
  };
}

function demanding(test: (value: unknown) => boolean, message: string): Parse {
  const failure = Failure.of(message);
  return (value) => (test(value) ? value : failure);
}

function typeTest(type: DataType): (value: unknown) => boolean {
  if (type.kind === "string" || type.kind === "boolean") return (value) => typeof value === type.kind;
  if (type.kind === "binary") return isBytes;
  if (isIntegral(type)) {
    const bits = INTEGER_BITS[type.kind];
    if (type.view) return (value) => typeof value === "bigint" && BigInt.asIntN(bits, value) === value;
    const limit = 2 ** (bits - 1);
    return (value) => Number.isSafeInteger(value) && (value as number) >= -limit && (value as number) < limit;
  }
  if (isFloating(type) || type.kind === "decimal")
    return (value) => typeof value === "number" && !Number.isNaN(value);
  return (value) => isDate(value) && !Number.isNaN(value.getTime());
}

function hasLength(text: string, { min, max, countsCodePoints }: StepOf<"length">): boolean {
  const isClear = text.length >= 2 * min && text.length <= max;
  const length = countsCodePoints && !isClear ? Array.from(text).length : text.length;
  return length >= min && length <= max;
}

function textChange(change: TextChange): (text: string) => string {
  if (change === "trim") return (text) => text.trim();
  if (change === "toLowerCase") return (text) => text.toLowerCase();
  if (change === "toUpperCase") return (text) => text.toUpperCase();
  return (text) => text.normalize(change);
}

const COERCIONS: Readonly<Record<Coercion, (value: never) => unknown>> = {
  string: String,
  number: Number,
  boolean: Boolean,
  bigint: BigInt,
  date: (value: string) => new Date(value),
};

/** What cannot be coerced is left for the test of the type. So is an empty field, which is no zero and no "undefined". */
function coercion(to: Coercion): Parse {
  const coerce = COERCIONS[to];
  return (value) => {
    try {
      return value === undefined || value === null ? value : coerce(value as never);
    } catch {
      return value;
    }
  };
}

function words({ words: meanings, foldsCase }: StepOf<"words">): Parse {
  const failure = Failure.of(`expected ${demandOf({ kind: "oneOf", values: [...meanings.keys()] })}`);
  return (text) => meanings.get(foldsCase ? (text as string).toLowerCase() : (text as string)) ?? failure;
}

function within(key: PropertyKey, { issues }: Failure): Issue[] {
  return issues.map(({ path, message }) => ({ path: [key, ...path], message }));
}

const NO_OBJECT = Failure.of("expected an object");
const NO_ARRAY = Failure.of("expected an array");

function struct({ names, steps }: StepOf<"struct">): Parse {
  const members = steps.map(compileStep);
  return (given) => {
    if (!isPlainObject(given)) return NO_OBJECT;
    const result: Record<string, unknown> = {};
    let issues: Issue[] | undefined;
    for (let at = 0; at < names.length; at++) {
      const value = members[at](ownMember(given, names[at]));
      if (value instanceof Failure) (issues ??= []).push(...within(names[at], value));
      else setMember(result, names[at], value);
    }
    return issues ? new Failure(issues) : result;
  };
}

function array(element: Parse): Parse {
  return (given) => {
    if (!Array.isArray(given)) return NO_ARRAY;
    const result = given.map((item) => element(item));
    if (!result.some((value) => value instanceof Failure)) return result;
    return new Failure(
      result.flatMap((value, index) => (value instanceof Failure ? within(index, value) : [])),
    );
  };
}

function union({ tag, tags, steps }: StepOf<"union">): Parse {
  const compiled = steps.map(compileStep);
  const options = new Map(
    tags.flatMap((values, at) => values.map((value) => [value, compiled[at]] as const)),
  );
  const values = [...options.keys()].filter((value) => value !== undefined) as string[];
  const failure = new Failure([{ path: [tag], message: `expected ${demandOf({ kind: "oneOf", values })}` }]);
  return (given) => {
    if (!isPlainObject(given)) return NO_OBJECT;
    const option = options.get(ownMember(given, tag));
    return option ? option(given) : failure;
  };
}

function maker(fallback: Fallback): () => unknown {
  return "make" in fallback ? fallback.make : () => fallback.value;
}

function wrapper(
  step: StepOf<"nullable" | "optional" | "default" | "prefault" | "catch">,
  inner: Parse,
): Parse {
  if (step.kind === "nullable") return (value) => (value === null ? null : inner(value));
  if (step.kind === "optional") {
    return (value) => {
      if (value !== undefined) return inner(value);
      const filled = step.asksInner ? inner(value) : undefined;
      return filled instanceof Failure ? undefined : filled;
    };
  }
  const make = maker(step.fallback);
  if (step.kind === "prefault") return (value) => inner(value === undefined ? make() : value);
  if (step.kind === "default") {
    return (value) => {
      const result = value === undefined ? undefined : inner(value);
      return result === undefined ? make() : result;
    };
  }
  return (value) => {
    const result = inner(value);
    return result instanceof Failure ? make() : result;
  };
}
