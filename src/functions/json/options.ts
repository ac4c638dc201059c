import { DatasetError } from "../../errors/dataset-error.js";
import type { Expression } from "../../plan/expression.js";
import type { Settings } from "../../plan/settings.js";
import type { MapValue } from "../../values/value.js";
import type { Binding, Parameter } from "../definition.js";
import type { JsonDialect } from "./json-parser.js";

/** A struct is let through so that it gets Spark's error for options. */
export const OPTIONS: Parameter = {
  name: "options",
  accepts: ["map", "struct"],
  optional: true,
  constant: true,
};

function entriesOf(argument: Expression | undefined): [string, string][] {
  if (argument?.kind !== "literal" || argument.value === null) return [];
  const { type } = argument;
  const { keys, values } = argument.value as MapValue;
  if (
    type.kind !== "map" ||
    (keys.length > 0 && (type.key.kind !== "string" || type.value.kind !== "string"))
  ) {
    throw new DatasetError(
      "INVALID_OPTIONS",
      "Options must be a map of strings, such as map('mode', 'FAILFAST').",
    );
  }
  return keys.map((key, index) => [(key as string).toLowerCase(), values[index] as string]);
}

/** Refuses malformed options when the call is written, and not when it runs. */
export function checkOptions({ args }: Binding): readonly Expression[] {
  entriesOf(args[1]);
  return args;
}

/** The options of a JSON or CSV function. The case of their names does not matter. */
export class Options {
  private readonly entries: ReadonlyMap<string, string | null>;
  readonly timeZone: string;

  constructor(argument: Expression | undefined, settings: Settings) {
    this.entries = new Map(entriesOf(argument));
    this.timeZone = this.text("timeZone") ?? settings.timeZone;
  }

  text(name: string): string | undefined {
    return this.entries.get(name.toLowerCase()) ?? undefined;
  }

  flag(name: string, fallback = false): boolean {
    const text = this.text(name)?.toLowerCase() ?? String(fallback);
    if (text === "true" || text === "false") return text === "true";
    throw new DatasetError("INVALID_OPTIONS", `The option ${name} must be 'true' or 'false', not '${text}'.`);
  }

  get failsFast(): boolean {
    const mode = this.text("mode")?.toUpperCase();
    if (mode !== "DROPMALFORMED") return mode === "FAILFAST";
    throw new DatasetError(
      "PARSE_MODE_UNSUPPORTED",
      "A function cannot drop rows. Use PERMISSIVE or FAILFAST mode.",
    );
  }

  get jsonDialect(): JsonDialect {
    return {
      allowSingleQuotes: this.flag("allowSingleQuotes", true),
      allowComments: this.flag("allowComments"),
      allowUnquotedFieldNames: this.flag("allowUnquotedFieldNames"),
      allowNumericLeadingZeros: this.flag("allowNumericLeadingZeros"),
      allowNonNumericNumbers: this.flag("allowNonNumericNumbers", true),
      allowUnquotedControlChars: this.flag("allowUnquotedControlChars"),
      allowBackslashEscapingAnyCharacter: this.flag("allowBackslashEscapingAnyCharacter"),
    };
  }
}
