import { BytesBuilder } from "../../columnar/bytes-builder.js";
import type { ScalarFunction } from "../../functions/definition.js";
import { findFunction } from "../../functions/registry.js";
import type { Call, Expression } from "../../plan/expression.js";
import { changeCase, countCharacters, skipCharacters } from "./byte-text.js";
import { emitColumnSlice } from "./emit-column.js";
import { type EmitValue, emitBranches, emitExitable } from "./emit-control.js";
import { type Loop, NEVER, type SliceCode, anyNull } from "./loop.js";

type SliceForm = (loop: Loop, call: Call, emit: EmitValue) => SliceCode;

const NO_BYTES = new Uint8Array(0);

/** Whether a text can be computed from columns' bytes without becoming a JavaScript string. */
export function staysBytes(loop: Loop, expression: Expression): boolean {
  if (expression.type.kind !== "string") return false;
  if (expression.kind === "literal" || loop.input.columnOf(expression) !== undefined) return true;
  if (expression.kind !== "call" || !SLICE_FORMS.has(expression.name)) return false;
  const { name, args } = expression;
  if (name === "trim" || name === "ltrim" || name === "rtrim")
    return args.length === 1 && staysBytes(loop, args[0]);
  if (name === "concat" || name === "concat_ws") return args.every((arg) => arg.type.kind === "string");
  return name === "when" || name === "coalesce" || staysBytes(loop, args[0]);
}

/** Writes the statements that compute a string as UTF-8 bytes. They are valid until the next row. */
export function emitSlice(loop: Loop, expression: Expression, emit: EmitValue): SliceCode {
  return loop.once("slice", expression, () => {
    const column = loop.input.columnOf(expression);
    if (column !== undefined) return emitColumnSlice(loop, column);
    if (expression.kind === "literal") {
      const bytes = loop.bind(new TextEncoder().encode((expression.value as string | null) ?? ""), "literal");
      const isNull = expression.value === null ? loop.literal("true") : NEVER;
      return { bytes, start: "0", end: loop.hoist(`${bytes}.length`, "end"), isNull };
    }
    if (expression.kind === "call" && staysBytes(loop, expression)) {
      return SLICE_FORMS.get(expression.name)!(loop, expression, emit);
    }
    const { value, isNull } = emit(loop, expression);
    return emitBuilt(loop, isNull, (builder) => loop.line(`${builder}.appendText(${value});`));
  });
}

export function sliceArguments({ bytes, start, end }: SliceCode): string {
  return `${bytes}, ${start}, ${end}`;
}

/** Text that `write` puts into a buffer of its own. */
function emitBuilt(loop: Loop, isNull: string, write: (builder: string) => void): SliceCode {
  const builder = loop.bind(new BytesBuilder(0), "text");
  loop.line(`${builder}.size = 0;`);
  loop.unless(isNull, () => write(builder));
  const bytes = loop.constant(`${builder}.bytes`, "bytes");
  return { bytes, start: "0", end: loop.constant(`${builder}.size`, "end"), isNull };
}

const substring: SliceForm = (loop, { args }, emit) => {
  const text = emitSlice(loop, args[0], emit);
  const numbers = args.slice(1).map((arg) => emit(loop, arg));
  const position = numbers[0].value;
  const skip = loop.bind(skipCharacters, "skip");
  const count = `${loop.bind(countCharacters, "countCharacters")}(${sliceArguments(text)})`;
  const first = loop.constant(
    `${position} > 0 ? ${position} - 1 : ${position} < 0 ? ${count} + ${position} : 0`,
  );
  const start = loop.constant(`${skip}(${sliceArguments(text)}, ${first})`, "start");
  const length = numbers[1] && `${numbers[1].value} + Math.min(${first}, 0)`;
  const end = length
    ? loop.constant(`${skip}(${text.bytes}, ${start}, ${text.end}, ${length})`, "end")
    : text.end;
  return { bytes: text.bytes, start, end, isNull: anyNull(loop, [text, ...numbers]) };
};

function caseChange(firstLetter: string): SliceForm {
  return (loop, call, emit) => {
    const text = emitSlice(loop, call.args[0], emit);
    const { settings, position } = loop.context;
    const convert = (findFunction(call.name) as ScalarFunction).kernel({ ...call, settings }, position);
    const rest = `${sliceArguments(text)}, ${firstLetter.charCodeAt(0)}, ${loop.bind(convert, "kernel")}`;
    return emitBuilt(loop, text.isNull, (out) =>
      loop.line(`${loop.bind(changeCase, "changeCase")}(${out}, ${rest});`),
    );
  };
}

function trimming(left: boolean, right: boolean): SliceForm {
  return (loop, { args }, emit) => {
    const text = emitSlice(loop, args[0], emit);
    const start = loop.variable(text.start, "start");
    const end = loop.variable(text.end, "end");
    if (left) loop.line(`while (${start} < ${end} && ${text.bytes}[${start}] === 32) ${start}++;`);
    if (right) loop.line(`while (${start} < ${end} && ${text.bytes}[${end} - 1] === 32) ${end}--;`);
    return { ...text, start, end };
  };
}

const concat: SliceForm = (loop, { args }, emit) => {
  const pieces = args.map((arg) => emitSlice(loop, arg, emit));
  return emitBuilt(loop, anyNull(loop, pieces), (builder) => {
    for (const piece of pieces) loop.line(`${builder}.appendBytes(${sliceArguments(piece)});`);
  });
};

const concatWithSeparator: SliceForm = (loop, { args }, emit) => {
  const [separator, ...pieces] = args.map((arg) => emitSlice(loop, arg, emit));
  return emitBuilt(loop, separator.isNull, (builder) => {
    const started = loop.variable("false", "started");
    for (const piece of pieces) {
      loop.unless(piece.isNull, () => {
        loop.line(`if (${started}) ${builder}.appendBytes(${sliceArguments(separator)});`);
        loop.line(`${builder}.appendBytes(${sliceArguments(piece)}); ${started} = true;`);
      });
    }
  });
};

/** One of several texts, null if `write` takes none. */
function emitChoice(loop: Loop, write: (take: (chosen: SliceCode) => void) => void): SliceCode {
  const bytes = loop.variable(loop.bind(NO_BYTES, "none"), "bytes");
  const start = loop.variable("0", "start");
  const end = loop.variable("0", "end");
  const isNull = loop.variable("true", "isNull");
  write((chosen) => {
    loop.line(`${bytes} = ${chosen.bytes}; ${start} = ${chosen.start}; ${end} = ${chosen.end};`);
    loop.line(`${isNull} = ${chosen.isNull};`);
  });
  return { bytes, start, end, isNull };
}

const caseWhen: SliceForm = (loop, call, emit) =>
  emitChoice(loop, (take) => emitBranches(loop, call, emit, (branch) => take(emitSlice(loop, branch, emit))));

const coalesce: SliceForm = (loop, { args }, emit) =>
  emitChoice(loop, (take) =>
    emitExitable(loop, (exit) => {
      for (const arg of args) {
        const candidate = emitSlice(loop, arg, emit);
        loop.unless(candidate.isNull, () => {
          take(candidate);
          loop.line(exit);
        });
      }
    }),
  );

/** Faster forms of string functions. Each must give what the function's own kernel gives. */
const SLICE_FORMS: ReadonlyMap<string, SliceForm> = new Map([
  ["substring", substring],
  ["upper", caseChange("a")],
  ["lower", caseChange("A")],
  ["trim", trimming(true, true)],
  ["ltrim", trimming(true, false)],
  ["rtrim", trimming(false, true)],
  ["concat", concat],
  ["concat_ws", concatWithSeparator],
  ["when", caseWhen],
  ["coalesce", coalesce],
]);
