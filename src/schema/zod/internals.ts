/* The part of Zod 4's `_zod` internals that the bridge reads. Zod and Zod Mini share it. */

export interface ZodCheckDefinition {
  readonly check?: string;
  readonly format?: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly fn?: unknown;
  /** A message of the user's own. */
  readonly error?: unknown;
}

interface ZodDefinition extends ZodCheckDefinition {
  readonly type: string;
  readonly checks?: readonly { readonly _zod: { readonly def: ZodCheckDefinition } }[];
  readonly innerType: ZodSchema;
  readonly element: ZodSchema;
  readonly keyType: ZodSchema;
  readonly valueType: ZodSchema;
  readonly shape: Readonly<Record<string, ZodSchema>>;
  readonly options: readonly ZodSchema[];
  readonly in: ZodSchema;
  readonly out: ZodSchema;
  readonly transform?: unknown;
  readonly partial?: boolean;
  readonly getter: () => ZodSchema;
}

export interface ZodIssue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

export interface ZodSchema {
  readonly _zod: {
    readonly def: ZodDefinition;
    /** Every value that the schema accepts, if they are few. */
    readonly values?: ReadonlySet<unknown>;
    readonly bag: { readonly Class?: unknown };
    /** The schema that `.meta()`, `.describe()` or a check made this one from. */
    readonly parent?: ZodSchema;
  };
  readonly meta?: () => Record<string, unknown> | undefined;
  readonly safeParse: (value: unknown) => { readonly error?: { readonly issues: readonly ZodIssue[] } };
}

export function isZod(value: unknown): value is ZodSchema {
  return typeof (value as ZodSchema | null)?._zod?.def?.type === "string";
}

/** A schema's checks. A format such as `z.int()` or `z.email()` is its own first check. */
export function checksOf({ _zod: { def } }: ZodSchema): ZodCheckDefinition[] {
  const added = (def.checks ?? []).map((check) => check._zod.def);
  return def.check === undefined ? added : [def, ...added];
}

/** What `.meta()` and `.describe()` registered. Zod Mini's schemas have no method for reading it. */
export function metaOf(schema: ZodSchema): Record<string, unknown> {
  const shared = globalThis as { __zod_globalRegistry?: { get(schema: ZodSchema): Record<string, unknown> } };
  return schema.meta?.() ?? shared.__zod_globalRegistry?.get(schema) ?? {};
}

/** The class of `z.instanceof`, which a copy of the schema does not keep. */
export function classOf({ _zod: { bag, parent } }: ZodSchema): unknown {
  return bag.Class ?? (parent && classOf(parent));
}
