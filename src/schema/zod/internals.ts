/* The part of Zod 4's `_zod` internals that the bridge reads. Zod and Zod Mini share it. */

export interface ZodCheckDefinition {
  readonly check?: string;
  readonly format?: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly fn?: unknown;
  readonly tx?: (value: unknown) => unknown;
  readonly pattern?: RegExp;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
  readonly when?: unknown;
  /** A message of the user's own. */
  readonly error?: unknown;
}

export interface ZodDefinition extends ZodCheckDefinition {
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
  readonly left: ZodSchema;
  readonly right: ZodSchema;
  readonly catchall?: ZodSchema;
  readonly discriminator?: string;
  readonly unionFallback?: boolean;
  readonly coerce?: boolean;
  /** A getter, which calls the user's function if there is one. */
  readonly defaultValue?: unknown;
  readonly catchValue: () => unknown;
  readonly transform?: (value: unknown, payload: ZodPayload) => unknown;
  readonly partial?: boolean;
  readonly getter: () => ZodSchema;
}

export interface ZodIssue {
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

export interface ZodPayload {
  value: unknown;
  readonly issues: Record<string, unknown>[];
}

export type ZodRun = (payload: ZodPayload, context: unknown) => ZodPayload;

export interface ZodSchema {
  readonly _zod: {
    readonly def: ZodDefinition;
    readonly constr: new (def: ZodDefinition) => ZodSchema;
    /** What `run` does before the checks. */
    parse: ZodRun;
    run: ZodRun;
    readonly optin?: string;
    /** For an object, the `values` of its members. */
    readonly propValues?: Readonly<Record<string, ReadonlySet<unknown>>>;
    /** Every value that the schema accepts, if they are few. */
    readonly values?: ReadonlySet<unknown>;
    readonly version?: { readonly major: number; readonly minor: number };
    readonly bag: { readonly Class?: unknown };
    /** The schema that `.meta()`, `.describe()` or a check made this one from. */
    readonly parent?: ZodSchema;
  };
  readonly meta?: () => Record<string, unknown> | undefined;
  readonly safeParse: (value: unknown) => {
    readonly data?: unknown;
    readonly error?: { readonly issues: readonly ZodIssue[] };
  };
}

export function isZod(value: unknown): value is ZodSchema {
  return typeof (value as ZodSchema | null)?._zod?.def?.type === "string";
}

/** A schema's checks. A format such as `z.int()` or `z.email()` is its own first check. */
export function checksOf({ _zod: { def } }: ZodSchema): ZodCheckDefinition[] {
  const added = (def.checks ?? []).map((check) => check._zod.def);
  return def.check === undefined ? added : [def, ...added];
}

/** The same kind of schema, with some of its definition replaced. */
export function copyOf({ _zod: { constr, def } }: ZodSchema, changed: Partial<ZodDefinition>): ZodSchema {
  return new constr({ ...def, ...changed });
}

/** What `.meta()` and `.describe()` registered. Zod Mini's schemas have no method for reading it. */
export function metaOf(schema: ZodSchema): Record<string, unknown> {
  const shared = globalThis as { __zod_globalRegistry?: { get(schema: ZodSchema): Record<string, unknown> } };
  return schema.meta?.() ?? shared.__zod_globalRegistry?.get(schema) ?? {};
}

/** Whether a check was added by a Zod before 4.3, where the new schema has no link to the one that it was made from. */
export function isOrphan({ _zod: { def, version } }: ZodSchema): boolean {
  return version?.major === 4 && version.minor < 3 && (def.checks ?? []).length > 0;
}

/** The class of `z.instanceof`, which a copy of the schema does not keep. An orphan is tried on the `known` ones. */
export function classOf(schema: ZodSchema, known: Iterable<unknown>): unknown {
  const { bag, parent, def } = schema._zod;
  if (bag.Class || parent) return bag.Class ?? classOf(parent!, known);
  if (!isOrphan(schema) || !/^\(?(\w+)\)? ?=> ?\1 instanceof [\w$]+$/.test(String(def.fn))) return undefined;
  const isInstance = def.fn as (value: unknown) => boolean;
  if (isInstance({})) return undefined;
  return [...known].find((Class) => isInstance(Object.create((Class as { prototype: object }).prototype)));
}
