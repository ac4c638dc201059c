/** `Type[Key]`, for a type that is known to have the key. Proving that would cost the compiler twice as much. */
export type Get<Type, Key> =
  /** @ts-ignore */
  Type[Key];

/** The member of each type in a union that has one. */
export type Of<Each, Key> = Each extends unknown ? (Key extends keyof Each ? Each[Key] : never) : never;

/**
 * Goes around an interface in an alias, whose arguments are then computed at once. Those of an interface wait until
 * they are read, and hold on to what they are made from, so a long loop would be unwound all at once.
 */
export type Eager<Type> = Type;
