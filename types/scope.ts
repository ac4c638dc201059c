export declare const row: unique symbol;
export declare const qualified: unique symbol;

/** What `alias` adds to a Dataset: names such as `"f.origin"`, with their types. */
export interface HasAliases<Names> {
  readonly [qualified]: Names;
}

/** A Dataset, as the other side of a join or a set operation. */
export interface Source<Row, Names = unknown> extends HasAliases<Names> {
  readonly [row]: Row;
}

/** The qualified names of a Dataset, or `unknown` if it has none. */
export type Aliases<Self> = (Self & HasAliases<unknown>)[typeof qualified];

/** Every name that an expression on a Dataset may use. */
export type Scope<Row, Self> = Row & Aliases<Self>;

/** The mark of a Dataset of `Row` that is named `Alias`. */
export type Aliased<Row, Alias extends string> = string extends Alias | keyof Row
  ? unknown
  : HasAliases<{ [Name in keyof Row & string as `${Alias}.${Name}`]: Row[Name] }>;

/**
 * The row type of a Dataset.
 *
 * @example
 * type Flight = RowOf<typeof flights>;
 */
export type RowOf<Data extends Source<unknown>> = Data[typeof row];

/** One of the columns that share a name after a join. `Names` are all the columns of its side. */
export interface Side<Names, Value> {
  readonly names: Names;
  readonly value: Value;
}

/** The type of a name that both sides of a join have. Using the name, or collecting it, is an error. */
export interface Ambiguous<Sides> {
  readonly "~ambiguous": Sides;
}
