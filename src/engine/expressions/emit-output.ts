import { SINK_ARENA } from "../../columnar/arena.js";
import { BytesBuilder } from "../../columnar/bytes-builder.js";
import { ifAnySet } from "../../columnar/copy.js";
import { writeWide } from "../../columnar/exact-storage.js";
import { vectorFromValues } from "../../columnar/from-values.js";
import { allocateUninitialised, type Memory } from "../../columnar/memory.js";
import { fixedVector, storageOf } from "../../columnar/vector.js";
import type { Expression } from "../../plan/expression.js";
import { threshold } from "../../verify/mode.js";
import { emit } from "./emit-expression.js";
import type { Loop } from "./loop.js";
import { NEVER, orNull } from "./loop.js";

const ARRAY_OF = {
  flag: "Uint8Array",
  int: "Int32Array",
  double: "Float64Array",
  exact: "Float64Array",
} as const;

/** Declares an array with an element for each row, in the memory that the loop is given. */
function emitArray(loop: Loop, name: string, kind: string): void {
  const memory = loop.hoist("state", "memory");
  loop.before(
    `const ${name} = ${loop.bindCold(allocateUninitialised, "allocate")}(${kind}, count, ${memory});`,
  );
}

/** Writes the statements that store an expression, and gives the source of the finished vector. */
export function emitOutput(loop: Loop, expression: Expression): string {
  const { type } = expression;
  const storage = storageOf(type);
  const out = loop.name("out");
  if (type.kind === "string") return emitTextOutput(loop, expression, out);
  const code = emit(loop, expression);
  if (storage === "bytes" || storage === "list" || storage === "struct") {
    loop.before(`const ${out} = [];`);
    loop.line(`${out}.push(${orNull(code)});`);
    return `${loop.bindCold(vectorFromValues, "vectorFromValues")}(${loop.bind(type, "type")}, ${out})`;
  }
  emitArray(loop, out, ARRAY_OF[storage]);
  const finish = `${loop.bindCold(fixedVector, "fixedVector")}(${out}, ${emitNullOutput(loop, code.isNull)}`;
  if (storage !== "exact") {
    loop.line(`${out}[index] = +${code.value};`);
    return `${finish})`;
  }
  const rest = loop.name("rest");
  loop.before(`let ${rest} = null;`);
  loop.line(`if (typeof ${code.value} === "number") ${out}[index] = ${code.value};`);
  loop.line(
    `else ${rest} = ${loop.bindCold(writeWide, "writeWide")}(${out}, ${rest}, index, ${code.value});`,
  );
  return `${finish}, ${rest})`;
}

function emitTextOutput(loop: Loop, expression: Expression, out: string): string {
  loop.before(
    `const ${out} = ${loop.bind(builderFor(), "builderFor")}(count, ${loop.hoist("state", "memory")});`,
  );
  const text = emit(loop, expression);
  loop.unless(text.isNull, () => loop.line(`${out}.appendText(${text.value});`));
  loop.line(`${out}.endRow();`);
  return `${out}.finish(${emitNullOutput(loop, text.isNull)})`;
}

/** Gives a builder for each chunk, with room for as many bytes a row as the last one got. */
function builderFor(): (rows: number, memory: Memory | undefined) => BytesBuilder {
  let last: BytesBuilder | undefined;
  return (rows, memory) => {
    const rowBytes =
      last && last.length > 0 ? Math.min(MOST_EXPECTED_BYTES, (1.05 * last.size) / last.length) : 8;
    // What is left when a builder grows would be garbage in shared memory.
    return (last = new BytesBuilder(rows, Math.ceil(rows * rowBytes), memory && SINK_ARENA.memory));
  };
}

const MOST_EXPECTED_BYTES = threshold("expectedTextBytes", 256, 4);

function emitNullOutput(loop: Loop, isNull: string): string {
  if (isNull === NEVER) return "null";
  const nulls = loop.name("nulls");
  emitArray(loop, nulls, "Uint8Array");
  loop.line(`${nulls}[index] = +${isNull};`);
  return `${loop.bindCold(ifAnySet, "ifAnySet")}(${nulls})`;
}
