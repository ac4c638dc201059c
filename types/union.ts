/** Whether a type is a union of several others. */
export type IsUnion<Type, Whole = Type> = Type extends unknown
  ? [Whole] extends [Type]
    ? false
    : true
  : never;

/** One member of a union, for when any will do. */
export type OneOf<Union> = (Union extends unknown ? (pick: () => Union) => void : never) extends (
  pick: infer Overloads,
) => void
  ? Overloads extends () => infer Last
    ? Last
    : never
  : never;

/** `First`, or `Second` if `First` is empty. */
export type OrElse<First, Second> = [First] extends [never] ? Second : First;

/** Whether a string type stands for endless names, as `string` and `` `id${number}` `` do. */
export type IsWide<Text> = {} extends Record<Text & string, unknown> ? true : false;
