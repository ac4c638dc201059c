import { DatasetError } from "../../errors/dataset-error.js";
import { LIMITS } from "../../errors/limits.js";
import * as types from "../data-type.js";
import type { DataType } from "../data-type.js";
import { fieldOf, tooDeep } from "../declaration.js";
import { describeValue } from "../describe-value.js";
import { fromKeys } from "../field-order.js";
import { declareEnum } from "../enum-declaration.js";
import { isJson } from "../metadata.js";
import { membersByName } from "../parsing/input.js";
import { unionMembers, unionType } from "../union-members.js";
import { isFiniteRule, liftedRules } from "../value-rule.js";
import { type ZodSchema, checksOf, classOf, isZod, metaOf } from "./internals.js";
import { warnOfLostMeta } from "./lost-meta.js";
import { type ZodColumn, restored } from "./refinement.js";
import { coversDoubles, numericColumn, storedAs, storedRules } from "./scalar.js";
import {
  changesValues,
  finalChecks,
  isAsync,
  isOverwrite,
  isSharedMember,
  membersOf,
  optionFor,
  someSchema,
  tagsOf,
} from "./structure.js";

/** What the bridge needs from the layers above it. */
export interface ZodHost {
  readonly parseType: (text: string) => DataType;
  /** The column type for each class that `z.instanceof` may name. */
  readonly classes: ReadonlyMap<unknown, DataType>;
  readonly warn?: (message: string, code: string) => void;
}

export interface Place {
  readonly host: ZodHost;
  readonly path: readonly string[];
  readonly ancestors: readonly ZodSchema[];
}

const ADD_PIPE = "Add .pipe(…) with the schema of its result, as in .transform(Number).pipe(z.number()).";
const ONLY_OBJECTS = "Only objects can be intersected: use .pipe() for other types.";
const ONE_TYPE = "A column has one type: declare one, or z.string() for JSON text.";

const ADVICE = new Map([
  ["tuple", "Use z.array or z.object."],
  ["set", "Use z.array."],
  ["custom", "Of classes, only Uint8Array, Date, Decimal and Interval can be columns."],
]);

function refusal({ path }: Place, what: string, advice: string): DatasetError {
  const where = path.length === 0 ? "The Zod schema" : `Field ${describeValue(path.join("."))}`;
  return new DatasetError(
    "UNSUPPORTED_DATATYPE",
    `${where} uses ${what}, which cannot be a column. ${advice}`,
  );
}

/** For values that need not have passed the column's checks, such as a default. Zod decides about the bounds. */
export function loosened(column: ZodColumn): ZodColumn {
  const rules = (column.rules ?? []).filter(({ kind }) => kind === "oneOf" || kind === "finite");
  return { ...column, rules, refined: column.refined || rules.length < (column.rules?.length ?? 0) };
}

function withoutUndefined(column: ZodColumn): ZodColumn {
  return column.undefinedForNull ? { ...column, nullable: false } : column;
}

export function columnOf(schema: ZodSchema, outer: Place, step?: string): ZodColumn {
  const path = step === undefined ? outer.path : [...outer.path, step];
  const place: Place = { host: outer.host, path, ancestors: [...outer.ancestors, schema] };
  if (!isZod(schema)) throw refusal(place, describeValue(schema), "Every member must be a Zod schema.");
  if (outer.ancestors.includes(schema)) throw refusal(place, "a recursive schema", "Give it a fixed depth.");
  if (path.length > LIMITS.valueDepth) throw tooDeep("a Zod schema");
  const checks = checksOf(schema);
  if (checks.some(({ fn }) => isAsync(fn))) {
    throw refusal(place, "an asynchronous refinement", "Make it synchronous.");
  }
  const { type: kind } = schema._zod.def;
  if (kind === "number" || kind === "bigint") {
    return withMeta(numericColumn(schema, kind === "number" ? types.DOUBLE : types.BIGINT), schema, place);
  }
  const isOverwritten = checks.some(isOverwrite);
  const column = isOverwritten ? loosened(uncheckedColumn(schema, place)) : uncheckedColumn(schema, place);
  const hasChecks = finalChecks(schema).length > (kind === "custom" && !isOverwritten ? 1 : 0);
  return withMeta(hasChecks ? { ...column, refined: true } : column, schema, place);
}

function uncheckedColumn(schema: ZodSchema, place: Place): ZodColumn {
  const { def, values = [] } = schema._zod;
  switch (def.type) {
    case "string":
    case "template_literal":
      return { type: types.STRING, nullable: false, refined: def.type !== "string" };
    case "boolean":
      return { type: types.BOOLEAN, nullable: false };
    case "date":
      return { type: types.TIMESTAMP, nullable: false };
    case "nan":
      return enumColumn([NaN], place);
    case "null":
    case "undefined":
    case "enum":
    case "literal":
      return enumColumn([...values], place);
    case "nullable":
      return { ...columnOf(def.innerType, place), nullable: true, undefinedForNull: false };
    case "optional": {
      const inner = columnOf(def.innerType, place);
      return inner.nullable ? inner : { ...inner, nullable: true, undefinedForNull: true };
    }
    case "nonoptional":
    case "prefault":
      return withoutUndefined(columnOf(def.innerType, place));
    case "default":
      return loosened(withoutUndefined(columnOf(def.innerType, place)));
    case "catch":
      return loosened(columnOf(def.innerType, place));
    case "transform":
      throw refusal(place, "a bare .transform()", ADD_PIPE);
    case "readonly":
      return columnOf(def.innerType, place);
    case "lazy":
      return columnOf(def.getter(), place);
    case "pipe":
      if (someSchema(schema, (part) => isAsync(part._zod.def.transform), false))
        throw refusal(place, "an asynchronous transform", "Make it synchronous.");
      if (changesValues(schema)) return columnOf(def.out, place);
      return { ...columnOf(def.in, place), ...columnOf(def.out, place), refined: true };
    case "union":
      return unionColumn(schema, place);
    case "array":
      return arrayColumn(columnOf(def.element, place, "element"));
    case "record":
    case "map":
      return mapColumn(schema, place);
    case "object":
      return structColumn(membersOf(schema)!.map(([name, member]) => [name, columnOf(member, place, name)]));
    case "intersection":
      return intersectionColumn(schema, place);
    default: {
      const type =
        def.type === "custom"
          ? place.host.classes.get(classOf(schema, place.host.classes.keys()))
          : undefined;
      if (type) return { type, nullable: false };
      throw refusal(place, `z.${def.type}()`, ADVICE.get(def.type) ?? ONE_TYPE);
    }
  }
}

/** `description` is Spark's `comment`, `sqlType` picks the stored type, and other JSON is kept as it is. */
function withMeta(column: ZodColumn, schema: ZodSchema, place: Place): ZodColumn {
  const { sqlType, description, ...others } = metaOf(schema);
  const entries = Object.entries({ comment: description, ...others }).filter(([, value]) => isJson(value));
  const metadata =
    entries.length === 0 ? column.metadata : { ...column.metadata, ...Object.fromEntries(entries) };
  if (sqlType === undefined && place.host.warn)
    warnOfLostMeta(place.ancestors, column.type, place.path, place.host.warn);
  const type =
    sqlType === undefined ? column.type : storedAs(column.type, place.host.parseType(String(sqlType)));
  if (type) return { ...column, metadata, type, rules: column.rules && storedRules(column.rules, type) };
  throw refusal(
    place,
    `sqlType ${describeValue(sqlType)}`,
    "Its values are not of the type that Zod declares.",
  );
}

function enumColumn(values: readonly unknown[], place: Place): ZodColumn {
  const declaration = declareEnum(values);
  if (declaration === undefined) throw refusal(place, "literals that are not all of one type", ONE_TYPE);
  return { ...declaration, undefinedForNull: !values.includes(null) };
}

function isNever({ _zod: { def } }: ZodSchema): boolean {
  return def.type === "never";
}

function unionColumn(schema: ZodSchema, place: Place): ZodColumn {
  const { def, values } = schema._zod;
  const options = def.options.filter((option) => !isNever(option)).map((option) => columnOf(option, place));
  if (values && !changesValues(schema))
    return { ...enumColumn([...values], place), refined: options.some(({ refined }) => refined) };
  const present = options.filter(({ type }) => type.kind !== "null");
  const nullable = options.some((option) => option.nullable);
  const undefinedForNull = options.every((option) => !option.nullable || option.undefinedForNull);
  if (present.length === 1) return { ...present[0], nullable, undefinedForNull };
  if (def.discriminator !== undefined && present.length > 0) return taggedColumn(schema, options, place);
  const type = present.length === 0 ? undefined : unionType(present.map((option) => option.type));
  if (type === undefined) throw refusal(place, "z.union() of different types", ONE_TYPE);
  return { type, nullable, undefinedForNull, refined: !coversDoubles(present), restore: present[0].restore };
}

/** A discriminated union: one struct, in which the fields of the other options are null. */
function taggedColumn(schema: ZodSchema, options: readonly ZodColumn[], place: Place): ZodColumn {
  const tag = schema._zod.def.discriminator!;
  const clash = (name: string): Error =>
    refusal({ ...place, path: [...place.path, name] }, "z.union() of different types", ONE_TYPE);
  const merged = structColumn(
    unionMembers(
      options.map(({ fields = [] }) => fields),
      clash,
    ),
  );
  const tags = tagsOf(schema);
  const restore = (struct: unknown): unknown => {
    const row = struct as Record<string, unknown>;
    const option = options[optionFor(tags, row[tag])];
    // A value in another option's field stays, so that the check sees it.
    const present = Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null));
    return { ...present, ...(option?.restore?.(row) as object) };
  };
  return { ...merged, refined: true, restore };
}

function intersectionColumn(schema: ZodSchema, place: Place): ZodColumn {
  const members = membersOf(schema);
  if (members) return structColumn(members.map(([name, member]) => [name, columnOf(member, place, name)]));
  const { left, right } = schema._zod.def;
  const sides = [columnOf(left, place), columnOf(right, place)];
  if (sides.some(({ fields }) => !fields) && !isSharedMember(schema))
    throw refusal(place, "z.intersection()", ONLY_OBJECTS);
  return { ...bothColumns(sides, place), refined: true };
}

/** The column of the values that all of the sides accept. */
function bothColumns(sides: readonly ZodColumn[], place: Place): ZodColumn {
  if (sides.length === 1) return sides[0];
  const nullable = sides.every((side) => side.nullable);
  const undefinedForNull = sides.some((side) => side.undefinedForNull);
  if (sides.every(({ fields }) => fields)) {
    const fields = [...membersByName(sides.map((side) => side.fields!))].map(
      ([name, members]) => [name, bothColumns(members, { ...place, path: [...place.path, name] })] as const,
    );
    const restore = (struct: unknown): unknown =>
      Object.assign({}, ...sides.map((side) => ownPart(side, struct)));
    return { ...structColumn(fields), nullable, undefinedForNull, restore };
  }
  if (unionType(sides.map(({ type }) => type)) === undefined)
    throw refusal(place, "z.intersection() of different types", ONE_TYPE);
  const narrowest = sides.find(({ type }) => types.isIntegral(type)) ?? sides[0];
  return { ...narrowest, nullable, undefinedForNull };
}

function ownPart(side: ZodColumn, struct: unknown): unknown {
  const own = side.fields!.map(([name]) => [name, (struct as Record<string, unknown>)[name]]);
  return restored(side, Object.fromEntries(own));
}

/** Nested rules that cannot be lifted to the top-level column are left to Zod. */
function isConstrained({ rules = [], refined = false }: ZodColumn): boolean {
  return refined || !rules.every(isFiniteRule);
}

function arrayColumn(element: ZodColumn): ZodColumn {
  return {
    type: types.arrayType(element.type, element.nullable),
    nullable: false,
    rules: liftedRules(element, 0),
    refined: isConstrained(element),
    restore: (list) => (list as unknown[]).map((item) => restored(element, item)),
  };
}

function mapColumn({ _zod: { def } }: ZodSchema, place: Place): ZodColumn {
  const key = columnOf(def.keyType, place, "key");
  const value = columnOf(def.valueType, place, "value");
  if (key.nullable) throw refusal(place, "nullable keys", "The keys of a map are never null.");
  const isRecord = def.type === "record";
  const names = key.rules?.find((rule) => rule.kind === "oneOf")?.values;
  if (isRecord && names) {
    // To the compiler a record of known keys is an object, whose optional members come out as null.
    const optional = {
      ...value,
      nullable: true,
      undefinedForNull: !value.nullable || value.undefinedForNull,
    };
    // Zod 4.0 makes a record partial by adding `never` to its keys.
    const isPartial = def.partial || def.keyType._zod.def.options?.some(isNever);
    return structColumn(names.map((name) => [String(name), isPartial ? optional : value]));
  }
  return {
    type: types.mapType(isRecord ? types.STRING : key.type, value.type, value.nullable),
    nullable: false,
    rules: [...(isRecord ? [] : liftedRules(key, 0)), ...liftedRules(value, 1)],
    refined: isConstrained(key) || isConstrained(value) || (isRecord && key.type.kind !== "string"),
    restore: (map) => {
      const entries: [string, unknown][] = map instanceof Map ? [...map] : Object.entries(map as object);
      const pairs = entries.map(
        ([name, item]) => [restored(key, name) as string, restored(value, item)] as const,
      );
      return isRecord ? Object.fromEntries(pairs) : new Map(pairs);
    },
  };
}

function structColumn(members: readonly (readonly [string, ZodColumn])[]): ZodColumn {
  return {
    type: types.structType(fromKeys(members.map(fieldOf))),
    fields: members,
    nullable: false,
    rules: members.flatMap(([, member], position) => liftedRules(member, position)),
    refined: members.some(([, member]) => isConstrained(member)),
    restore: (struct) => {
      const values = struct as Record<string, unknown>;
      const entries = members.map(([name, member]) => [name, restored(member, values[name])] as const);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
  };
}
