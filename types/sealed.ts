/**
 * `Result`, hidden for as long as it waits for a type parameter.
 *
 * To compare two generic signatures, as for `[sum, avg]`, the compiler expands both branches of every conditional
 * type in them, which for these rules never ends. It stops here, because the two `extends` sides differ in their
 * `Inputs`, and the branch says nothing.
 */
export type Sealed<Inputs, Result> = [Result, never] extends [infer Known, Inputs] ? Known : never;
