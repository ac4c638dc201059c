import { DatasetError } from "../../errors/dataset-error.js";
import type { Refinement } from "../constraints.js";
import { STRING } from "../data-type.js";
import {
  type Declaration,
  type Member,
  type ValueCheck,
  constraintsOf,
  declareArray,
  declareMap,
  declareStruct,
  invalidSchema,
  nestedCheck,
} from "../declaration.js";
import { describeValue } from "../describe-value.js";
import { declareEnum } from "../enum-declaration.js";
import { noteSorted } from "../field-order.js";
import { ANY_INPUT, type Input, type InputMember, adapter, eitherInput } from "../parsing/input.js";
import { issueReason, rowRefusal } from "../parsing/issue-reason.js";
import { Failure, type Issue, type Parse } from "../parsing/parsing.js";
import { strayMessage, unionMembers, unionType } from "../union-members.js";
import { type JsonNode, type Shape, type ShapeMember, discriminatorOf, shapeOf } from "./json-schema.js";
import type { StandardJsonSchema } from "./spec.js";
import { type Side, issueOf, libraryOptions, outputValidator } from "./vendors.js";

const ONE_TYPE = "A column has one type: declare one, or a string for JSON text.";
const DECLARE_RESULT =
  "Declare its type. After a transform, name the schema of the result, as in v.pipe(…, v.transform(Number), v.number()) or .pipe(Number, type.number).";

/** What the schema of another library declares. Its JSON Schemas give the types, and it parses each record itself. */
export function declareStandard(schema: StandardJsonSchema): Declaration {
  const [inputJson, outputJson] = [jsonOf(schema, "input"), jsonOf(schema, "output")];
  const output = shapeOf(outputJson);
  const declared = declarationOf({ ...output, node: { ...output.node, checks: [] } }, []);
  if (schema["~standard"].vendor === "arktype") noteSorted(declared.type);
  const toOutput = adapter(outputForm(output));
  const validator = outputValidator(schema, inputJson, outputJson);
  const validate = validator && parserOf(validator);
  const issuesIn = (value: unknown): readonly Issue[] => {
    const given = toOutput(value);
    const result = validate?.(given);
    if (result instanceof Failure) return result.issues;
    const issue = firstIssue(output.node, given);
    return issue ? [issue] : [];
  };
  const check: ValueCheck = (value) => {
    const [issue] = issuesIn(value);
    return issue ? issueReason(issue, value, 0) : declared.check?.(value);
  };
  if (declared.type.kind !== "struct") return { ...declared, check, hasSteps: true };
  const columns = declared.type.fields.map(({ name }) => name);
  const whole: Refinement = { columns, check: (row) => rowRefusal(issuesIn(row), row, columns) };
  const { rules, refinements } = declared.members!;
  const input = { ...inputOf(shapeOf(inputJson), output), isLenient: true };
  const parser = { input, step: { kind: "closure", run: parserOf(schema) }, isChecked: true } as const;
  return {
    ...declared,
    check,
    members: { rules, refinements: [...refinements, whole] },
    parsing: { parsers: [parser], refinements: [], isOptional: false },
    hasSteps: true,
    toOutput,
  };
}

function jsonOf({ "~standard": standard }: StandardJsonSchema, side: Side): JsonNode {
  const { vendor, jsonSchema, validate } = standard;
  if (typeof jsonSchema?.[side] !== "function" || typeof validate !== "function") {
    const advice =
      vendor === "valibot"
        ? "Wrap it in toStandardJsonSchema of @valibot/to-json-schema."
        : "Upgrade that library, or declare the columns with t or Zod.";
    throw invalidSchema(
      `A schema of ${describeValue(vendor)} must implement both Standard Schema and Standard JSON Schema. ${advice}`,
    );
  }
  try {
    return jsonSchema[side]({ target: "draft-2020-12", libraryOptions: libraryOptions(vendor, side) });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : describeValue(cause);
    throw new DatasetError(
      "UNSUPPORTED_DATATYPE",
      `The schema of ${describeValue(vendor)} cannot describe its ${side} as JSON Schema: ${reason}`,
      { cause },
    );
  }
}

function parserOf({ "~standard": standard }: StandardJsonSchema): Parse {
  return (value) => {
    const result = standard.validate(value);
    if (result instanceof Promise) {
      result.catch(() => {});
      throw refusal([], "an asynchronous step", "Make it synchronous.");
    }
    return result.issues ? new Failure(Array.from(result.issues, issueOf)) : result.value;
  };
}

function firstIssue({ checks = [] }: JsonNode, value: unknown): Issue | undefined {
  return checks.reduce<Issue | undefined>((issue, check) => issue ?? check(value), undefined);
}

function refusal(path: readonly string[], what: string, advice: string): DatasetError {
  const where = path.length === 0 ? "The schema" : `Field ${describeValue(path.join("."))}`;
  return new DatasetError(
    "UNSUPPORTED_DATATYPE",
    `${where} uses ${what}, which cannot be a column. ${advice}`,
  );
}

function declarationOf(shape: Shape, path: readonly string[]): Declaration {
  const { node, nullable } = shape;
  const declared = uncheckedDeclaration(shape, path);
  const metadata = node.description === undefined ? undefined : { comment: node.description };
  if (!node.checks?.length) return { ...declared, nullable, metadata };
  const toOutput = adapter(outputForm(shape));
  const check: ValueCheck = (value) => {
    const issue = value === null ? undefined : firstIssue(node, toOutput(value));
    return declared.check?.(value) ?? (issue && issueReason(issue, value, 0));
  };
  return { ...declared, nullable, metadata, check };
}

function uncheckedDeclaration(shape: Shape, path: readonly string[]): Declaration {
  switch (shape.kind) {
    case "value":
      return (shape.values && declareEnum(shape.values)) ?? { type: shape.type, nullable: false };
    case "array":
      return declareArray(declarationOf(shape.element, [...path, "element"]));
    case "map":
      return declareMap({ type: STRING, nullable: false }, declarationOf(shape.element, [...path, "value"]));
    case "struct":
      return declareStruct(membersOf(shape.members, path));
    case "union":
      return unionDeclaration(shape.options, path);
    case "unknown":
      throw refusal(path, shape.what, shape.what.includes("no declared") ? DECLARE_RESULT : ONE_TYPE);
  }
}

function mayBeAbsent({ isRequired, node }: ShapeMember[1]): boolean {
  return !isRequired && node.default === undefined;
}

function membersOf(members: readonly ShapeMember[], path: readonly string[]): Member[] {
  return members.map(([name, member]) => {
    const declared = declarationOf(member, [...path, name]);
    return [name, mayBeAbsent(member) ? { ...declared, nullable: true } : declared];
  });
}

function unionDeclaration(shapes: readonly Shape[], path: readonly string[]): Declaration {
  const clash = (...inner: string[]): Error =>
    refusal([...path, ...inner], "a union of different types", ONE_TYPE);
  const { tag, tags } = discriminatorOf(shapes) ?? {};
  if (tag === undefined || !tags) {
    const options = shapes.map((shape) => declarationOf(shape, path));
    const type = unionType(options.map((option) => option.type));
    if (!type) throw clash();
    const checks = options.map(nestedCheck);
    const check: ValueCheck = (value) =>
      checks.every((one) => one?.(value) !== undefined) ? checks[0]!(value) : undefined;
    return { type, nullable: false, check, members: constraintsOf([]) };
  }
  const options = shapes.map((shape) => (shape.kind === "struct" ? membersOf(shape.members, path) : []));
  const merged = declareStruct(
    unionMembers(options, clash).map(([name, member]) => [
      name,
      name === tag ? declareEnum(tags.flat())! : member,
    ]),
  );
  const checks = options.map((members) => optionCheck(members, tag));
  const columns = unionMembers(options, clash).map(([name]) => name);
  const issueIn = (row: Record<string, unknown>): ReturnType<Refinement["check"]> =>
    checks[tags.findIndex((values) => values.includes(row[tag]))]?.(row);
  const check: ValueCheck = (value) => {
    const found = value === null ? undefined : issueIn(value as Record<string, unknown>);
    return merged.check?.(value) ?? (found && `in ${describeValue(found.column)}, ${found.reason}`);
  };
  return {
    ...merged,
    check,
    members: { rules: merged.members!.rules, refinements: [{ columns, check: issueIn }] },
  };
}

/** Holds a struct with the fields of all options to those of one. */
function optionCheck(members: readonly Member[], tag: string): Refinement["check"] {
  const own = new Map(
    members.map(([name, member]) => [name, { nullable: member.nullable, check: nestedCheck(member) }]),
  );
  return (row) => {
    for (const [column, value] of Object.entries(row)) {
      const { nullable = true, check } = own.get(column) ?? {};
      const stray = `${strayMessage(tag, row[tag])}, found ${describeValue(value)}`;
      const ofNull = nullable ? undefined : "expected a value, found null";
      const reason = value === null ? ofNull : own.has(column) ? check?.(value) : stray;
      if (reason !== undefined) return { column, reason };
    }
    return undefined;
  };
}

function outputForm(shape: Shape): Input {
  return inputOf(shape, undefined, false);
}

/** The `output` shows the defaults that the input does not name: a key that is optional only on the way in has one. */
function inputOf(shape: Shape, output: Shape | undefined, fills: boolean = true): Input {
  const takesNull = shape.nullable;
  switch (shape.kind) {
    case "value":
      return { kind: "value", type: shape.type, takesNull };
    case "array":
    case "map": {
      const element = inputOf(
        shape.element,
        output && "element" in output ? output.element : undefined,
        fills,
      );
      return shape.kind === "array"
        ? { kind: "array", element, takesNull }
        : { kind: "map", key: STRING, isRecord: true, element, takesNull };
    }
    case "struct": {
      const outputs = new Map(output?.kind === "struct" ? output.members : []);
      const members = shape.members.map(([name, member]): InputMember => {
        const made = outputs.get(name);
        const input = inputOf(member, made, fills);
        const hasDefault = fills && (member.node.default !== undefined || !!made?.isRequired);
        if (member.isRequired) return [name, input];
        return [
          name,
          { ...input, takesAbsent: true, takesBlank: false, hasDefault, mayBeMissing: hasDefault },
        ];
      });
      return { kind: "struct", members, takesNull };
    }
    case "union": {
      const options = shape.options.map((option) => inputOf(option, undefined, fills));
      const { tag, tags } = discriminatorOf(shape.options) ?? {};
      const input = { ...eitherInput(options), takesNull };
      if (tag === undefined || input.kind !== "struct") return input;
      return {
        ...input,
        union: { tag, options: options.map((option, at) => ({ tags: tags![at], input: option })) },
      };
    }
    case "unknown":
      return ANY_INPUT;
  }
}
