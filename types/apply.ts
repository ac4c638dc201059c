import type { NullOf } from "./kind.js";
import type { Constructs } from "./rules/constructs.js";
import type { Rules } from "./rules/rules.js";
import type { Signatures } from "./signatures/index.js";

type Ruled = keyof Rules<[]>;
type Construct = keyof Constructs<[]>;

/** The `null` that a signature adds to a result. `Undecided` is for one that leaves it to a rule. */
type AddedNull<Nullable, Args extends readonly unknown[], Undecided> = Nullable extends "inputs"
  ? NullOf<Args[number]>
  : Nullable extends "always"
    ? null
    : Nullable extends "rule"
      ? Undecided
      : never;

type BySignature<Name, Args extends readonly unknown[]> = Name extends keyof Signatures
  ? Signatures[Name]["returns"] | AddedNull<Signatures[Name]["nullable"], Args, null>
  : never;

/** The type of a call, from the types of its arguments: by its rule if it has one, or else by its signature. */
export type Apply<Name, Args extends readonly unknown[]> = Name extends keyof Signatures
  ? Name extends Ruled
    ? unknown extends Args[number]
      ? BySignature<Name, Args>
      : Rules<Args>[Name] | AddedNull<Signatures[Name]["nullable"], Args, never>
    : BySignature<Name, Args>
  : Name extends Construct
    ? Constructs<Args>[Name]
    : unknown;
