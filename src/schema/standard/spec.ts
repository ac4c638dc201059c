/* What this library uses of Standard Schema and Standard JSON Schema, version 1 (https://standardschema.dev). */

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

export interface StandardProps<Output> {
  readonly version: 1;
  readonly vendor: string;
  /** Checks a value, and gives it as a row would have it, or else every issue. */
  readonly validate: (value: unknown) => StandardResult<Output>;
  /** For the compiler only; absent at run time. */
  readonly types?: { readonly input: Output; readonly output: Output } | undefined;
}

type JsonConverter = (options: {
  readonly target: "draft-2020-12" | "draft-07";
  readonly libraryOptions?: Record<string, unknown>;
}) => Record<string, unknown>;

/** A schema that can both validate and describe itself: ArkType's, or Valibot's after `toStandardJsonSchema`. */
export interface StandardJsonSchema<Output = unknown> {
  readonly "~standard": {
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult<unknown> | Promise<unknown>;
    readonly jsonSchema: { readonly input: JsonConverter; readonly output: JsonConverter };
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** It may yet lack either half. ArkType's schemas are functions. */
export function isStandard(value: unknown): value is StandardJsonSchema {
  return typeof (value as StandardJsonSchema | null | undefined)?.["~standard"]?.vendor === "string";
}
