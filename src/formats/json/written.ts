import { foundNull } from "../../columnar/rows/mismatch.js";
import { toJs } from "../../columnar/rows/to-js.js";
import { valueReader } from "../../columnar/to-values.js";
import type { InnerFault, ValuePath } from "../../errors/reject.js";
import { decodeUtf8 } from "../../host/index.js";
import type { DataType, Field, MapType } from "../../schema/data-type.js";
import { Unfit, WRITTEN_NULL } from "../../schema/parsing/input.js";
import { excerpt } from "../file-errors.js";
import { OPEN_BRACE, OPEN_BRACKET, QUOTE } from "../text/ascii.js";
import { cellParser } from "../text/cell-parser.js";
import { ParseError } from "../text/parse-error.js";
import { createDecoder } from "./decoders.js";
import { type Decoder, type JsonStyle, styleAt } from "./leaf-decoder.js";
import type { JsonScanner } from "./scanner.js";

/* The decoders stop at a column's first fault, and keep no text. For a report, its record is read again here. */

type Child = readonly [step: string | number, value: WrittenJson];

/** A JSON value whose syntax has been checked, as its file has it. */
export class WrittenJson {
  readonly scanner: JsonScanner;
  readonly start: number;
  private found: Child[] | undefined;
  private byStep: ReadonlyMap<string | number, WrittenJson> | undefined;

  constructor(scanner: JsonScanner, start: number) {
    this.scanner = scanner;
    this.start = start;
  }

  /** Its members or elements in order. A key may come twice. */
  get children(): readonly Child[] {
    if (this.found) return this.found;
    const { scanner, start } = this;
    const found: Child[] = (this.found = []);
    const add = (step: string | number, at: number): number => {
      found.push([step, new WrittenJson(scanner, at)]);
      return scanner.value(at);
    };
    if (scanner.bytes[start] === OPEN_BRACKET)
      scanner.array(start, { element: (_, at) => add(found.length, at) });
    if (scanner.bytes[start] === OPEN_BRACE)
      scanner.object(start, { member: (_, from, to, at) => add(scanner.text(from, to), at) });
    return found;
  }

  /** A string's content, and the JSON of any other value but null. */
  get text(): string | null {
    const { scanner, start } = this;
    if (scanner.isNull(start)) return null;
    const end = scanner.value(start);
    return scanner.bytes[start] === QUOTE ? scanner.text(start, end) : decodeUtf8(scanner.bytes, start, end);
  }

  child(step: string | number): WrittenJson | undefined {
    return (this.byStep ??= new Map(this.children)).get(step);
  }

  textAt(path: ValuePath): string | null {
    return path.reduce<WrittenJson | undefined>((value, step) => value?.child(step), this)?.text ?? null;
  }
}

/** The scanner takes some text that `JSON.parse` does not, such as `NaN`. */
function parsedJson(json: string, value: WrittenJson): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return /^-?(NaN|Infinity)$/.test(json) ? Number(json) : value.text;
  }
}

/** Finds every value in a column's JSON that does not fit its type. */
export class JsonChecker {
  private readonly type: DataType;
  private readonly style: JsonStyle;
  /** By the place in the column's type, as `createDecoder` names it. */
  private readonly decoders = new Map<string, Decoder>();

  constructor(type: DataType, style: JsonStyle) {
    this.type = type;
    this.style = style;
  }

  faultsIn(value: WrittenJson): InnerFault[] {
    return [...this.faults(value, { type: this.type, nullable: true }, "", [])];
  }

  /** The JavaScript value, in which a null stays apart from an absent key, and what does not fit is kept. */
  exact(value: WrittenJson, type: DataType = this.type, place: string = ""): unknown {
    const { scanner, start } = value;
    const opening = scanner.bytes[start];
    if (scanner.isNull(start)) return WRITTEN_NULL;
    if (type.kind === "array" && opening === OPEN_BRACKET)
      return value.children.map(([, item]) => this.exact(item, type.element, `${place}.element`));
    if (type.kind === "struct" && opening === OPEN_BRACE) {
      const present = type.fields.filter(({ name }) => value.child(name));
      return Object.fromEntries(
        present.map(({ name, type: inner }) => [
          name,
          this.exact(value.child(name)!, inner, `${place}.${name}`),
        ]),
      );
    }
    if (type.kind === "map" && opening === OPEN_BRACE) {
      const parseKey = cellParser(type.key, styleAt(this.style, `${place}.key`));
      const entries = value.children.map(([text, item]) => {
        const key = parseKey(text as string);
        return [
          key instanceof ParseError ? text : toJs(type.key)(key),
          this.exact(item, type.value, `${place}.value`),
        ] as const;
      });
      return new Map(entries);
    }
    const decoder = this.decoderAt(place, type);
    decoder.sink.reserve(1);
    const end = decoder.decode(scanner, start, 0);
    const decoded = valueReader(type, decoder.sink.finish(1))(0);
    const fits = !scanner.parseError;
    scanner.parseError = undefined;
    if (fits && (typeof decoded !== "bigint" || type.kind !== "long" || type.view))
      return toJs(type)(decoded);
    return new Unfit(fits ? decoded : parsedJson(decodeUtf8(scanner.bytes, start, end), value));
  }

  private *faults(
    value: WrittenJson,
    { type, nullable }: Pick<Field, "type" | "nullable">,
    place: string,
    path: ValuePath,
  ): Generator<InnerFault> {
    const opening = value.scanner.bytes[value.start];
    if (type.kind === "struct" && opening === OPEN_BRACE)
      yield* this.ofStruct(value, type.fields, place, path);
    else if (type.kind === "map" && opening === OPEN_BRACE) yield* this.ofMap(value, type, place, path);
    else if (type.kind === "array" && opening === OPEN_BRACKET) {
      const element = { type: type.element, nullable: type.containsNull };
      for (const [index, item] of value.children)
        yield* this.faults(item, element, `${place}.element`, [...path, index]);
    } else {
      const { scanner, start } = value;
      const decoder = this.decoderAt(place, type);
      decoder.sink.reserve(1);
      decoder.decode(scanner, start, 0);
      const isNull = decoder.sink.finish(1).nulls?.[0];
      const reason = scanner.parseError?.reason ?? (isNull && !nullable ? foundNull(type) : undefined);
      scanner.parseError = undefined;
      if (reason !== undefined) yield { path, reason, value: value.text };
    }
  }

  private *ofStruct(
    value: WrittenJson,
    fields: readonly Field[],
    place: string,
    path: ValuePath,
  ): Generator<InnerFault> {
    const members = new Map<string | number, Field>(fields.map((member) => [member.name, member]));
    for (const [name, member] of value.children) {
      if (members.has(name))
        yield* this.faults(member, members.get(name)!, `${place}.${name}`, [...path, name]);
    }
    for (const { name, type, nullable } of fields) {
      if (!nullable && !value.child(name))
        yield { path: [...path, name], reason: foundNull(type), value: null };
    }
  }

  private *ofMap(value: WrittenJson, type: MapType, place: string, path: ValuePath): Generator<InnerFault> {
    const parseKey = cellParser(type.key, styleAt(this.style, `${place}.key`));
    const values = { type: type.value, nullable: type.valueContainsNull };
    const seen = new Set<string>();
    for (const [key, member] of value.children as readonly (readonly [string, WrittenJson])[]) {
      const parsed = seen.has(key)
        ? new ParseError(`a map has the key ${excerpt(key)} twice`)
        : parseKey(key);
      seen.add(key);
      if (parsed instanceof ParseError) yield { path: [...path, key], reason: parsed.reason, value: key };
      else yield* this.faults(member, values, `${place}.value`, [...path, key]);
    }
  }

  /** One that takes the place for a column, so that its reasons do not name it. */
  private decoderAt(place: string, type: DataType): Decoder {
    if (!this.decoders.has(place)) {
      const convention = this.style.conventions?.get(place);
      const conventions = convention && new Map([["", convention]]);
      this.decoders.set(place, createDecoder(type, { ...this.style, conventions }));
    }
    return this.decoders.get(place)!;
  }
}
