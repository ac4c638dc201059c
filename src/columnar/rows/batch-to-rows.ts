import { instantiate, quote } from "../../codegen/compile.js";
import { DatasetError } from "../../errors/dataset-error.js";
import { type DataType, type Field, isFloating, isIntegral } from "../../schema/data-type.js";
import { describeValue } from "../../schema/describe-value.js";
import { entryReader, presentReader, textReader } from "../to-values.js";
import type { Batch, Vector } from "../vector.js";
import { Mismatch } from "./mismatch.js";
import { toJs } from "./to-js.js";

type Row = Record<string, unknown>;

/** A column of a result. Two with one `id` are the same column, selected twice. */
type ResultField = Field & { readonly id?: number };

/** Throws if two different columns have one name, since a row object can hold only one of them. */
export function checkDistinctNames(fields: readonly ResultField[]): void {
  const seen = new Map<string, ResultField>();
  for (const column of fields) {
    const earlier = seen.get(column.name);
    if (earlier !== undefined && (earlier.id === undefined || earlier.id !== column.id)) {
      throw new DatasetError(
        "AMBIGUOUS_REFERENCE",
        `Two different columns are named ${describeValue(column.name)}, and a row can hold only one. ` +
          "Rename one with .as() or toDF(), drop one, or give the join a suffix.",
      );
    }
    seen.set(column.name, column);
  }
}

/** How generated code reads the non-null value of row `i` from `input`, which it knows by `name`. */
interface Access {
  readonly input: unknown;
  readonly code: (name: string) => string;
}

const element = (name: string): string => `${name}[i]`;
const call = (name: string): string => `${name}(i)`;

/** Code for the types whose every safe value converts without a check. */
function inlineCode(type: DataType): Access["code"] | undefined {
  if (type.kind === "boolean") return (name) => `${name}[i] !== 0`;
  if (type.kind === "timestamp" || type.kind === "timestampNtz") {
    return (name) => `new Date(Math.floor(${name}[i] / 1000))`;
  }
  if (!isIntegral(type) && !isFloating(type)) return undefined;
  if (type.view === "bigint") return (name) => `BigInt(${name}[i])`;
  if (type.view !== undefined) return undefined;
  return type.kind === "long" ? (name) => `smallInteger(${name}[i])` : element;
}

/** A small integer is stored in the row itself, where a double would need an allocation of its own. */
function smallInteger(value: number): number {
  return (value | 0) === value ? value | 0 : value;
}

function accessOf({ name, type }: Field, vector: Vector): Access {
  if (vector.kind === "fixed" && vector.rest === null) {
    const code = inlineCode(type);
    if (code) return { input: vector.values, code };
  }
  if (type.kind === "string" && vector.kind === "bytes") return { input: textReader(vector), code: call };
  if (type.kind === "string" && vector.kind === "dictionary") {
    const input = { entry: entryReader(vector.dictionary), codes: vector.codes };
    return { input, code: (local) => `${local}.entry(${local}.codes[i])` };
  }
  const read = presentReader(type, vector);
  const convert = toJs(type);
  const input = (row: number): unknown => {
    try {
      return convert(read(row));
    } catch (error) {
      throw Mismatch.located(error, name);
    }
  };
  return { input, code: call };
}

/** The rows of a batch as plain objects, made by one object literal so that all share one hidden class. */
export function batchToRows(batch: Batch, fields: readonly ResultField[]): Row[] {
  checkDistinctNames(fields);
  const inputs: unknown[] = [];
  let locals = "";
  let members = "";
  const bind = (input: unknown): string => {
    const name = `v${inputs.length}`;
    locals += `const ${name} = inputs[${inputs.push(input) - 1}];\n`;
    return name;
  };
  fields.forEach((column, index) => {
    const vector = batch.columns[index];
    const { input, code } = accessOf(column, vector);
    const guard = vector.nulls === null ? "" : `${bind(vector.nulls)}[i] !== 0 ? null : `;
    const key = column.name === "__proto__" ? `[${quote(column.name)}]` : quote(column.name);
    members += `${key}: ${guard}${code(bind(input))},\n`;
  });
  const body = `${locals}const rows = new Array(length);
    for (let i = 0; i < length; i++) rows[i] = {\n${members}};
    return rows;`;
  return instantiate<Row[]>(body, { inputs, length: batch.length, smallInteger });
}
