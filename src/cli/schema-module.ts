import { basename } from "node:path";
import { shownPath } from "../io/scheme.js";
import { match } from "ts-pattern";
import type { ReadOptions } from "../plan/file-options.js";
import type { DataType, Field } from "../schema/data-type.js";
import { printable } from "../schema/describe-value.js";
import { typeName } from "../schema/type-name.js";
import { UsageError } from "./usage.js";

/** One type as source code, in the three ways that a module may need it. */
interface Spelling {
  readonly typescript: string;
  readonly t: string;
  readonly zod: string;
}

/** The names that a module refers to, which its row type must not hide. */
const TAKEN = ["Date", "Decimal", "Interval", "Map", "Record", "Uint8Array"];

/** A name for the rows of a file: `flight-data/2015-summary.json` gives `SummaryRow`. */
export function rowTypeName(path: string): string {
  const words =
    basename(shownPath(path))
      .split(".")[0]
      .match(/\p{L}[\p{L}\p{Nd}]*/gu) ?? [];
  return `${words.map((word) => word[0].toUpperCase() + word.slice(1)).join("")}Row`;
}

export function checkTypeName(name: string): string {
  if (/^[A-Z][\p{L}\p{Nd}_]*$/u.test(name) && !TAKEN.includes(name)) return name;
  throw new UsageError(
    `--name must be an identifier that starts with a capital, and none of ${TAKEN.join(", ")}.`,
  );
}

/** A column, and whether it has a NaN or an infinity anywhere inside, which `z.number()` would refuse. */
export interface PrintedField extends Field {
  readonly nonFinite?: boolean;
}

/** The source of a TypeScript module that declares these columns. */
export function schemaModule(
  fields: readonly PrintedField[],
  name: string,
  style: "zod" | "interface",
): string {
  const classes = ["Decimal", "Interval"].filter((className) =>
    fields.some(({ type }) => uses(type, className)),
  );
  if (style === "zod") {
    return [
      'import { z } from "zod";',
      ...(classes.length > 0 ? [`import { ${classes.join(", ")} } from "typed-dataset";`] : []),
      `\nexport const ${name} = z.object(${members(fields, "zod", "")});`,
      `\nexport type ${name} = z.infer<typeof ${name}>;`,
    ].join("\n");
  }
  if (fields.some(({ type }) => someType(type, ({ kind }) => kind === "calendarInterval"))) {
    throw new UsageError("Only Zod can declare a calendar interval: use --style zod.");
  }
  return [
    `import { ${["schema", "t", ...classes.map((className) => `type ${className}`)].join(", ")} } from "typed-dataset";`,
    `\nexport interface ${name} ${members(fields, "typescript", "")}`,
    `\nexport const ${name[0].toLowerCase()}${name.slice(1)}Schema = schema<${name}>(${members(fields, "t", "")});`,
  ].join("\n");
}

/** What follows the schema in its module, if the file cannot be read with the schema alone. */
export function optionsExport(name: string, options: ReadOptions): string {
  const members = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([option, value]) => `  ${option}: ${printable(JSON.stringify(value))},\n`);
  if (members.length === 0) return "";
  const constant = `${name[0].toLowerCase()}${name.slice(1)}Options`;
  return `\n\n/** Give these to the reader along with the schema. */\nexport const ${constant} = {\n${members.join("")}} as const;`;
}

function someType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (type.kind === "array") return someType(type.element, test);
  if (type.kind === "map") return someType(type.key, test) || someType(type.value, test);
  return type.kind === "struct" ? type.fields.some((member) => someType(member.type, test)) : test(type);
}

function uses(type: DataType, className: string): boolean {
  return someType(type, (leaf) => spell(leaf).typescript === className);
}

function members(
  fields: readonly PrintedField[],
  form: keyof Spelling,
  indent: string,
  inNonFinite = false,
): string {
  const inner = `${indent}  `;
  const ending = form === "typescript" ? ";" : ",";
  const lines = fields.map(
    ({ name, type, nullable, nonFinite = inNonFinite }) =>
      `${inner}${propertyKey(name, form)}: ${orNull(type, nullable, inner, form, nonFinite)}${ending}\n`,
  );
  return `{\n${lines.join("")}${indent}}`;
}

function propertyKey(name: string, form: keyof Spelling): string {
  // In an object literal, only a computed key of this name is a property.
  if (name === "__proto__" && form !== "typescript") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : printable(JSON.stringify(name));
}

function orNull(
  type: DataType,
  nullable: boolean,
  indent: string,
  form: keyof Spelling,
  nonFinite: boolean,
): string {
  const code = nested(type, indent, form, nonFinite) ?? spell(type, nonFinite)[form];
  return nullable ? code + (form === "typescript" ? " | null" : ".nullable()") : code;
}

function nested(
  type: DataType,
  indent: string,
  form: keyof Spelling,
  nonFinite: boolean,
): string | undefined {
  return match(type)
    .with({ kind: "struct" }, ({ fields }) => {
      const body = members(fields, form, indent, nonFinite);
      return { typescript: body, t: `t.struct(${body})`, zod: `z.object(${body})` }[form];
    })
    .with({ kind: "array" }, ({ element, containsNull }) => {
      const item = orNull(element, containsNull, indent, form, nonFinite);
      return {
        typescript: containsNull ? `(${item})[]` : `${item}[]`,
        t: `t.array(${item})`,
        zod: `z.array(${item})`,
      }[form];
    })
    .with({ kind: "map" }, ({ key, value, valueContainsNull }) => {
      const pair = `${orNull(key, false, indent, form, nonFinite)}, ${orNull(value, valueContainsNull, indent, form, nonFinite)}`;
      const [typescript, zod] = key.kind === "string" ? ["Record", "record"] : ["Map", "map"];
      return { typescript: `${typescript}<${pair}>`, t: `t.map(${pair})`, zod: `z.${zod}(${pair})` }[form];
    })
    .otherwise(() => undefined);
}

const ANY_DOUBLE = "z.union([z.number(), z.nan(), z.literal([Infinity, -Infinity])])";

function spell(type: DataType, nonFinite = false): Spelling {
  const as = (typescript: string, zod: string, t = `t.${type.kind}`): Spelling => ({ typescript, t, zod });
  const stored = (zod: string): string => `${zod}.meta({ sqlType: "${typeName(type)}" })`;
  return match(type)
    .with({ kind: "decimal" }, ({ precision, scale }) =>
      as("Decimal", stored("z.instanceof(Decimal)"), `t.decimal(${precision}, ${scale})`),
    )
    .with({ view: "bigint" }, () => as("bigint", "z.bigint()", "t.bigint"))
    .with({ kind: "boolean" }, () => as("boolean", "z.boolean()"))
    .with({ kind: "byte" }, { kind: "short" }, () => as("number", stored("z.int32()")))
    .with({ kind: "int" }, () => as("number", "z.int32()"))
    .with({ kind: "long" }, () => as("number", "z.int()"))
    .with({ kind: "float" }, () => as("number", nonFinite ? stored(ANY_DOUBLE) : "z.float32()"))
    .with({ kind: "double" }, () => as("number", nonFinite ? ANY_DOUBLE : "z.number()"))
    .with({ kind: "binary" }, () => as("Uint8Array", "z.instanceof(Uint8Array)"))
    .with({ kind: "timestamp" }, () => as("Date", "z.date()"))
    .with({ kind: "date" }, { kind: "timestampNtz" }, () => as("Date", stored("z.date()")))
    .with({ kind: "calendarInterval" }, { kind: "yearMonthInterval" }, { kind: "dayTimeInterval" }, () =>
      as("Interval", stored("z.instanceof(Interval)")),
    )
    .otherwise(() => as("string", "z.string()", "t.string"));
}
