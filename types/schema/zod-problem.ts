// The twin of src/schema/zod/columns.ts, which reads the same definitions.

import type { KeysOfUnion } from "type-fest/source/keys-of-union.js";
import type { Decimal } from "../../src/values/decimal.js";
import type { Interval } from "../../src/values/interval.js";
import type { KindOf } from "../kind.js";
import type { ZodRefusal } from "../messages.js";
import type { IsUnion } from "../union.js";

/** How deep a walk over a schema or a row type goes, since either may be recursive. */
export type Depth = 8;
export type Deeper = [never, 0, 1, 2, 3, 4, 5, 6, 7];

export type Inside<Path, Name> = Path extends "" ? Name : `${Path & string}.${Name & string}`;

type OneType = "A column has one type: declare one, or z.string() for JSON text.";
type AddPipe = "Add .pipe(…) with the schema of its result, as in .transform(Number).pipe(z.number()).";
type OnlyObjects = "Only objects can be intersected: use .pipe() for other types.";

interface Advice extends Record<
  "any" | "unknown" | "symbol" | "void" | "never" | "nan" | "promise" | "function" | "file" | "success",
  OneType
> {
  tuple: "Use z.array or z.object.";
  set: "Use z.array.";
}

type ClassProblem<Output, Path> = [Output] extends [Uint8Array | Date | Decimal | Interval]
  ? never
  : ZodRefusal<Path, "z.custom()", "Of classes, only Uint8Array, Date, Decimal and Interval can be columns.">;

/** Objects in a union must all have the same keys. */
type UnionProblem<Output, Path> = true extends
  | IsUnion<KindOf<Output>>
  | (KindOf<Output> extends "a struct" ? (KeysOfUnion<Output> extends keyof Output ? false : true) : false)
  ? ZodRefusal<Path, "z.union() of different types", OneType>
  : never;

type MemberOfEach<Struct, Name> = Struct extends unknown ? Struct[Name & keyof Struct] : never;

/** In a discriminated union, the options that have a key must agree on its type. */
type TaggedProblem<Output, Path, Name = KeysOfUnion<Output>> = Name extends string
  ? true extends IsUnion<KindOf<MemberOfEach<Output, Name>>>
    ? ZodRefusal<Inside<Path, Name>, "z.union() of different types", OneType>
    : never
  : never;

type IntersectionProblem<Output, Path> =
  KindOf<Output> extends "a struct" | "a map" ? never : ZodRefusal<Path, "z.intersection()", OnlyObjects>;

type ShapeProblem<Shape, Path, Level extends number, Name = keyof Shape> = Name extends keyof Shape
  ? ZodProblem<Shape[Name], Inside<Path, Name>, Level>
  : never;

type DefinitionProblem<Definition, Output, Path, Level extends number> = Definition extends {
  type: infer Kind extends keyof Advice;
}
  ? ZodRefusal<Path, `z.${Kind}()`, Advice[Kind]>
  : Definition extends { type: "object"; shape: infer Shape }
    ? ShapeProblem<Shape, Path, Level>
    : Definition extends { innerType: infer Inner } | { element: infer Inner } | { valueType: infer Inner }
      ? ZodProblem<Inner, Path, Level>
      : Definition extends { type: "pipe"; out: infer Out }
        ? ZodProblem<Out, Path, Level>
        : Definition extends { type: "transform" }
          ? ZodRefusal<Path, "a bare .transform()", AddPipe>
          : Definition extends { type: "intersection"; left: infer Left; right: infer Right }
            ? IntersectionProblem<Output, Path> | ZodProblem<Left | Right, Path, Level>
            : Definition extends { type: "union"; options: readonly (infer Option)[] }
              ? | (Definition extends { discriminator: string }
                    ? TaggedProblem<Output, Path>
                    : UnionProblem<NonNullable<Output>, Path>)
                | ZodProblem<Option, Path, Level>
              : Definition extends { type: "custom" }
                ? ClassProblem<Output, Path>
                : [Definition, true] extends [{ type: "literal" | "enum" }, IsUnion<KindOf<Output>>]
                  ? ZodRefusal<Path, "literals that are not all of one type", OneType>
                  : never;

/** What keeps a Zod schema from being a column, or `never`. */
export type ZodProblem<Schema, Path, Level extends number> = Level extends 0
  ? never
  : unknown extends Schema
    ? never
    : Schema extends { readonly _zod: { readonly def: infer Definition; readonly output: infer Output } }
      ? DefinitionProblem<Definition, Output, Path, Deeper[Level]>
      : never;
