import type { KeyOfMap, KindOf, NullOf, Present, ValueOfMap } from "../kind.js";
import type { EntriesWith, Entry } from "../rows/entries.js";
import type { Element } from "./collections.js";

/** The type of a generator: its columns as entries, in a tuple where their order is known. */
export interface Generated<Columns extends readonly unknown[]> {
  readonly "~generated": Columns;
}

type MemberColumns<Collection, Added> =
  KindOf<Collection> extends "an array"
    ? [Entry<"col", Element<Collection> | Added>]
    : [Entry<"key", KeyOfMap<Collection> | Added>, Entry<"value", ValueOfMap<Collection> | Added>];

/** `Added` is `null` for the outer forms, which keep a row that generates nothing. */
export type Exploded<Collection, Added = never> = Generated<MemberColumns<Collection, Added>>;

export type ExplodedWithPosition<Collection, Added = never> = Generated<
  [Entry<"pos", number | Added>, ...MemberColumns<Collection, Added>]
>;

export type Inlined<List, Added = never> = Generated<
  EntriesWith<Present<Element<List>>, keyof Present<Element<List>>, NullOf<Element<List>> | Added>[]
>;

export type JsonTuple<Fields extends readonly unknown[]> = Generated<{
  [Index in keyof Fields]: Entry<Index extends string ? `c${Index}` : string, string | null>;
}>;

/** Columns of which neither the names nor the types are known. */
export type AnyGenerated = Generated<Entry<string, unknown>[]>;
