import type { KeyOfMap, ValueOfMap } from "../kind.js";
import type { Call, Literal } from "../tree.js";
import type { Element } from "./collections.js";
import type { Common, Loosened, Met } from "./common.js";

type Args = readonly unknown[];

/** The tree of a lambda's parameter: a call on the arguments before the lambda, which its type depends on. */
export type LambdaParameter<Name, Index, Before extends Args> = Call<
  "parameter",
  [Literal<Name>, Literal<Index>, ...Before]
>;

/** What `aggregate` carries from element to element: what it starts with, and what its lambda gives. */
export type Accumulator<Given extends Args> = Loosened<
  Common<
    Given extends readonly [unknown, infer Start, infer Merged, ...unknown[]] ? [Start, Merged] : [Given[1]]
  >
>;

/** The types of a lambda's parameters, by function. `Given` are the arguments before the lambda. */
interface Parameters<in out Given extends Args> {
  transform: [Element<Given[0]>, number];
  filter: [Element<Given[0]>, number];
  exists: [Element<Given[0]>];
  forall: [Element<Given[0]>];
  array_sort: [Element<Given[0]>, Element<Given[0]>];
  zip_with: [Element<Given[0]> | null, Element<Given[1]> | null];
  aggregate: [Accumulator<Given> | null, Element<Given[0]>];
  transform_keys: [KeyOfMap<Given[0]>, ValueOfMap<Given[0]>];
  transform_values: [KeyOfMap<Given[0]>, ValueOfMap<Given[0]>];
  map_filter: [KeyOfMap<Given[0]>, ValueOfMap<Given[0]>];
  map_zip_with: [
    Met<[KeyOfMap<Given[0]>, KeyOfMap<Given[1]>]>,
    ValueOfMap<Given[0]> | null,
    ValueOfMap<Given[1]> | null,
  ];
}

export type ParameterValue<Given> = Given extends [
  infer Name extends keyof Parameters<[]>,
  infer Index,
  ...infer Before,
]
  ? unknown extends Before[number]
    ? unknown
    : Index extends keyof Parameters<Before>[Name]
      ? Parameters<Before>[Name][Index]
      : unknown
  : unknown;
