import type { Context, Inside } from "./context.js";
import type { Parsed, PastParenthesis, Peek, Second, Skip } from "./cursor.js";
import type { StartsQuery } from "./keywords.js";
import type { Expression } from "./operators.js";
import type { AllKeys, InSets } from "./steps.js";
import type { Expecting, Unexpected } from "./syntax.js";

// Which keys stand in which set changes no type, so the keys are one union.

type Sets<Input, Place extends Context> =
  Peek<Input> extends "("
    ? Second<Input> extends ")"
      ? Parsed<InSets, Skip<Skip<Input>>>
      : Place["level"] extends 0
        ? false
        : Expecting<KeyList<Skip<Input>, Inside<Place>, true, InSets>, ")">
    : Unexpected<Input, "'('">;

type Key<Input, Place extends Context, IsInSets> =
  Peek<Input> extends "rollup" | "cube" | "grouping" | "("
    ? [Peek<Input>, Second<Input>] extends ["rollup" | "cube", "("]
      ? Sets<Skip<Input>, Place>
      : [Peek<Input>, Second<Input>] extends ["grouping", "sets"]
        ? Sets<Skip<Skip<Input>>, Place>
        : [IsInSets, Peek<Input>, StartsQuery<Skip<Input>>] extends [true, "(", false]
          ? Peek<PastParenthesis<Input>> extends "," | ")"
            ? Sets<Input, Place>
            : Expression<Input, Place>
          : Expression<Input, Place>
    : Expression<Input, Place>;

type KeyList<Input, Place extends Context, IsInSets, Done> =
  Key<Input, Place, IsInSets> extends Parsed<infer Keys, infer Rest>
    ? Peek<Rest> extends ","
      ? KeyList<Skip<Rest>, Place, IsInSets, Done | Keys>
      : Parsed<Done | Keys, Rest>
    : Key<Input, Place, IsInSets>;

/** The older forms come after the keys: `WITH ROLLUP`, `WITH CUBE` and `GROUPING SETS`. */
type WithTrailingSets<Keys, Input, Place extends Context> =
  Peek<Input> extends "with"
    ? Second<Input> extends "rollup" | "cube"
      ? Parsed<Keys | InSets, Skip<Skip<Input>>>
      : Unexpected<Skip<Input>, "ROLLUP or CUBE">
    : Peek<Input> extends "grouping"
      ? KeyList<Input, Place, false, Keys>
      : Parsed<Keys, Input>;

/** What follows GROUP BY. */
export type Grouping<Input, Place extends Context> =
  KeyList<Input, Place, false, never> extends Parsed<infer Keys, infer Rest>
    ? [Peek<Input>, Peek<Rest>] extends ["all", Second<Input>]
      ? Parsed<Keys | AllKeys, Rest>
      : WithTrailingSets<Keys, Rest, Place>
    : KeyList<Input, Place, false, never>;
