import type { Interval } from "../../src/values/interval.js";
import type { General, KeyOfMap, KindOf, MapOf, NullOf, Present, ValueOfMap, Widened } from "../kind.js";
import type { DdlRow, DdlValue } from "../schema/ddl.js";
import type {
  BuiltMap,
  Concatenated,
  Element,
  Elements,
  Item,
  MapFromEntries,
  MergedMaps,
  NamedStruct,
  WithField,
  WithoutFields,
} from "./collections.js";
import type { After, Common, FirstPresent, Loosened, Met, Outcomes, TextLike } from "./common.js";
import type { AnyGenerated, Exploded, ExplodedWithPosition, Inlined, JsonTuple } from "./generators.js";
import type { Accumulator } from "./lambdas.js";
import type { Difference, Fraction, Numbers, Product, Quantity, Quotient, Rounded, Sum } from "./numbers.js";

/** What a parser gives for a schema in DDL text: a type such as `array<int>`, or a list of fields. */
type ParsedAs<Schema> = Schema extends string
  ? Loosened<
      unknown extends DdlValue<Schema>
        ? string extends keyof DdlRow<Schema>
          ? unknown
          : DdlRow<Schema>
        : DdlValue<Schema>
    >
  : unknown;

type OneOrMany<Value, Percentage> = KindOf<Percentage> extends "an array" ? Value[] : Value;

type Interpolated<Value> = Value extends Interval ? Interval : Value extends null ? never : number;

/** A second argument stands for RESPECT NULLS. */
type Collected<Args extends readonly unknown[]> = Args["length"] extends 2
  ? Widened<Args[0]>
  : Present<Widened<Args[0]>>;

type Measure<Value> = Value extends Date ? Date : Quantity<Value>;

/**
 * The result types that depend on the arguments' types, by function. Where a definition says plainly when it is
 * null, its signature adds that; where it computes it, the rule does.
 */
export interface Rules<in out Args extends readonly unknown[]> {
  // Operators and math
  "+": Sum<Args>;
  "-": Difference<Args>;
  "*": Product<Args>;
  "/": Quotient<Args>;
  "%": Numbers<Args>;
  div: Extract<Args[0], Interval> extends never ? Numbers<Args> : number;
  pmod: Numbers<Args>;
  try_add: Sum<Args>;
  try_subtract: Difference<Args>;
  try_multiply: Product<Args>;
  try_divide: Quotient<Args>;
  try_mod: Numbers<Args>;
  negative: Quantity<Args[0]>;
  positive: Quantity<Args[0]>;
  abs: Quantity<Args[0]>;
  round: Quantity<Args[0]>;
  bround: Quantity<Args[0]>;
  ceil: Rounded<Args>;
  floor: Rounded<Args>;
  greatest: FirstPresent<Args>;
  least: FirstPresent<Args>;
  uniform: Numbers<[Args[0], Args[1]]>;
  "&": Numbers<Args>;
  "|": Numbers<Args>;
  "^": Numbers<Args>;
  "~": Quantity<Args[0]>;
  shiftleft: Quantity<Args[0]>;
  shiftright: Quantity<Args[0]>;
  shiftrightunsigned: Quantity<Args[0]>;

  // Conditions
  when: Common<Outcomes<Args>>;
  if: Common<After<Args>>;
  nvl2: Common<After<Args>>;
  coalesce: FirstPresent<Args>;
  nvl: FirstPresent<Args>;
  zeroifnull: Met<[Args[0], 0]>;
  nullif: Widened<Args[0]>;
  nullifzero: Widened<Args[0]> | null;
  nanvl: Fraction<Numbers<Args>>;
  single_row: Args[1];

  // Text
  concat: Concatenated<Args>;
  concat_ws: string | NullOf<Args[0]>;
  decode: Args["length"] extends 2 ? string | NullOf<Args[number]> : Common<Outcomes<After<Args>>>;
  elt: TextLike<After<Args>[number]>;
  format_number:
    | string
    | ([Args[1]] extends [string]
        ? NullOf<Args[0]>
        : `${Args[1] & number}` extends `${bigint}`
          ? `${Args[1] & number}` extends `-${string}`
            ? null
            : NullOf<Args[number]>
          : null);
  format_string: string | NullOf<Args[0]>;
  left: TextLike<Args[0]>;
  lpad: TextLike<Args[0] | (Args extends [unknown, unknown, infer Pad] ? Pad : never)>;
  rpad: TextLike<Args[0] | (Args extends [unknown, unknown, infer Pad] ? Pad : never)>;
  mask: string | NullOf<Args[0]>;
  overlay: TextLike<Args[0] | Args[1]>;
  reverse: KindOf<Args[0]> extends "an array" ? Present<Args[0]> : TextLike<Args[0]>;
  sentences: string[][] | NullOf<Args[0]>;
  sha2: string | ([Args[1]] extends [0 | 224 | 256 | 384 | 512] ? NullOf<Args[0]> : null);
  substring: TextLike<Args[0]>;
  to_number: number;
  try_to_number: number;
  from_json: ParsedAs<Args[1]>;
  from_csv: ParsedAs<Args[1]>;

  // Time
  extract: number;
  time_bucket: Date;
  timestampadd: Date;
  window_time: Date;

  // Arrays
  array: Common<Args>[];
  array_append: Common<[Element<Args[0]>, Args[1]]>[] | NullOf<Args[0]>;
  array_prepend: Common<[Element<Args[0]>, Args[1]]>[] | NullOf<Args[0]>;
  array_insert: Common<[Element<Args[0]>, Args[2], null]>[] | NullOf<Args[0] | Args[1]>;
  array_compact: Present<Element<Args[0]>>[];
  array_contains: boolean | NullOf<Args[number] | Element<Args[0]>>;
  array_distinct: Present<Args[0]>;
  array_except: Elements<[Args[0], Present<Element<Args[1]>>[]]>[];
  array_intersect: Elements<Args>[];
  array_union: Elements<Args>[];
  array_max: Element<Args[0]>;
  array_min: Element<Args[0]>;
  array_remove: KindOf<Args[1]> extends "a number"
    ? Common<[Element<Args[0]>, Present<Args[1]>]>[]
    : Present<Args[0]>;
  array_repeat: Widened<Args[0]>[] | NullOf<Args[1]>;
  arrays_overlap: boolean | NullOf<Args[number] | Element<Args[number]>>;
  arrays_zip: Record<string, Element<Args[number]> | null>[];
  element_at: Item<Args[0]> | NullOf<Args[number]>;
  try_element_at: Item<Args[0]>;
  get: Item<Args[0]>;
  get_item: Item<Args[0]> | NullOf<Args[number]>;
  flatten: Element<Element<Args[0]>>[] | NullOf<Args[0] | Element<Args[0]>>;
  sequence: (KindOf<Args[0]> extends "a number" ? Numbers<Args> : Date)[];
  shuffle: Present<Args[0]>;
  slice: Present<Args[0]>;
  sort_array: Present<Args[0]>;

  // Maps and structs
  map: BuiltMap<Args>;
  map_concat: Args extends [] ? Record<string, string> : MergedMaps<Args>;
  map_entries: { key: KeyOfMap<Args[0]>; value: ValueOfMap<Args[0]> }[];
  map_from_arrays: MapOf<Present<Element<Args[0]>>, Element<Args[1]>>;
  map_from_entries: MapFromEntries<Present<Element<Args[0]>>> | NullOf<Args[0] | Element<Args[0]>>;
  map_keys: KeyOfMap<Args[0]>[];
  map_values: ValueOfMap<Args[0]>[];
  named_struct: NamedStruct<Args>;
  with_field: WithField<Args[0], Args[1], Args[2]>;
  drop_fields: WithoutFields<Args[0], After<Args>>;

  // Lambdas, each of which stands among the arguments as the type of its body
  aggregate: Args["length"] extends 4
    ? Widened<Args[3]> | NullOf<Args[0]>
    : Accumulator<Args> | NullOf<Args[number]>;
  array_sort: Args[0];
  filter: Args[0];
  transform: Widened<Args[1]>[] | NullOf<Args[0]>;
  zip_with: Widened<Args[2]>[] | NullOf<Args[0] | Args[1]>;
  map_filter: Args[0];
  map_zip_with:
    MapOf<Met<[KeyOfMap<Args[0]>, KeyOfMap<Args[1]>]>, Widened<Args[2]>> | NullOf<Args[0] | Args[1]>;
  transform_keys: MapOf<General<Present<Args[1]>>, ValueOfMap<Args[0]>> | NullOf<Args[0]>;
  transform_values: MapOf<KeyOfMap<Args[0]>, Widened<Args[1]>> | NullOf<Args[0]>;

  // Generators
  explode: Exploded<Args[0]>;
  explode_outer: Exploded<Args[0], null>;
  posexplode: ExplodedWithPosition<Args[0]>;
  posexplode_outer: ExplodedWithPosition<Args[0], null>;
  inline: Inlined<Args[0]>;
  inline_outer: Inlined<Args[0], null>;
  json_tuple: JsonTuple<After<Args>>;
  stack: AnyGenerated;

  // Aggregates
  sum: Quantity<Args[0]>;
  try_sum: Quantity<Args[0]>;
  avg: Fraction<Args[0]>;
  try_avg: Fraction<Args[0]>;
  regr_avgx: Fraction<Args[1]>;
  regr_avgy: Fraction<Args[0]>;
  min: Args[0];
  max: Args[0];
  first: Args[0];
  last: Args[0];
  any_value: Args[0];
  mode: Args extends [] ? unknown : Args[0];
  min_by: Args["length"] extends 3 ? Args[0][] : Args[0];
  max_by: Args["length"] extends 3 ? Args[0][] : Args[0];
  bit_and: Quantity<Args[0]>;
  bit_or: Quantity<Args[0]>;
  bit_xor: Quantity<Args[0]>;
  collect_list: Collected<Args>[];
  collect_set: Collected<Args>[];
  listagg: TextLike<Args[0]>;
  median: Interpolated<Args[0]>;
  percentile: OneOrMany<Interpolated<Args[0]>, Args[1]>;
  percentile_approx: OneOrMany<Measure<Args[0]>, Args[1]>;
  histogram_numeric: { x: Measure<Args[0]>; y: number }[];

  // Window functions
  lag: Shifted<Args>;
  lead: Shifted<Args>;
  nth_value: Args[0] | null;
}

/** `lag` and `lead` give their default, or null, past the end of the partition. */
type Shifted<Args extends readonly unknown[]> = Args extends [
  infer Value,
  unknown,
  infer Default,
  ...unknown[],
]
  ? Common<[Value, Default]>
  : Args[0] | null;
