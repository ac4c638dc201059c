// The sentences of compile errors. Those that the analyzer says too have twins in src/analyzer/messages.ts.

type Text<Type> = Type & string;

type DidYouMean<Nearest> = [Nearest] extends [never] ? "" : ` Did you mean '${Text<Nearest>}'?`;

export type UnknownColumn<Name, Nearest> = `Unknown column '${Text<Name>}'.${DidYouMean<Nearest>}`;

export type UnknownField<Parent, Name, Nearest> =
  `'${Text<Parent>}' has no field '${Text<Name>}'.${DidYouMean<Nearest>}`;

export type UnknownFunction<Name, Nearest> =
  `There is no function named '${Text<Name>}'.${DidYouMean<Nearest>}`;

export type AmbiguousColumn<Name> =
  `Column '${Text<Name>}' is ambiguous. Pick a side with left.col('${Text<Name>}'), or join with a suffix.`;

export type NotBoolean = "A condition must be boolean.";

export type NotAggregated<Name> =
  `Column '${Text<Name>}' is neither grouped by nor inside an aggregate function.`;

export type WindowWithoutOver<Name> = `Window function '${Text<Name>}' needs a window: add over(...).`;

export type MisplacedSortOrder = "A sort order belongs in orderBy, sort or a window.";

export type MisplacedAggregate<Name, Place> =
  `Aggregate function '${Text<Name>}' cannot be used in ${Text<Place>}. Compute it in an earlier step, with agg or GROUP BY.`;

export type AggregateInValue<Name> =
  `Aggregate function '${Text<Name>}' cannot make a column of each row. Use agg, or give it a window with over(...).`;

export type GroupingWithoutRollup =
  "grouping() and grouping_id() can only be used with rollup, cube or GROUPING SETS.";

export type MisplacedWindow<Name, Place> =
  `Window function '${Text<Name>}' cannot be used in ${Text<Place>}. Make it a column in an earlier step.`;

export type WindowNotOrdered<Name> =
  `Window function '${Text<Name>}' needs its window to be ordered. Add orderBy, or ORDER BY in SQL.`;

export type DistinctWindow<Name> =
  `${Text<Name>} over a window cannot be DISTINCT. For a count, use size(collect_set(…) OVER …).`;

export type MisplacedGenerator<Name> =
  `${Text<Name>} makes rows, so it must be a whole item of a select list. Select it first, and then use its column.`;

export type WrongAliasCount<Name, Columns, Wanted, Count> =
  `${Text<Name>} gives the columns ${Text<Columns>}, so it needs ${Wanted & number} ${Wanted extends 1 ? "name" : "names"}, not ${Count & number}.`;

export type SeveralNames = "Only a generator, such as explode, can take several names.";

export type WeekBasedYear<Pattern> =
  `The datetime pattern "${Text<Pattern>}" has the week-based field "Y". The year is "y"; for weeks, use extract.`;

export type NotAStruct = "A schema has named columns, as t.struct and z.object do.";

export type NoRows = "There are no rows to infer columns from. Give a schema.";

export type RepeatedName<Name> =
  `Two different columns are named "${Text<Name>}", and a row can hold only one. Rename one with .as() or toDF(), drop one, or give the join a suffix.`;

export type UnknownWord<Word, What, Nearest> = `"${Text<Word>}" is not ${Text<What>}.${DidYouMean<Nearest>}`;

export type NotADuration<Given> =
  `The duration of a time window must be a constant such as '10 minutes', without months or years. It is '${Text<Given>}'.`;

export type InvalidInterval<Given> =
  `The interval "${Text<Given>}" is invalid or too large. Use whole numbers of years, months, weeks, days, hours or minutes, and any number of seconds.`;

export type UnsupportedType<Name, Nearest> =
  `Unsupported data type "${Text<Name>}".${[Nearest] extends [never] ? " Use a type such as INT, BIGINT, DOUBLE, DECIMAL(10,2), STRING, DATE or ARRAY<INT>." : DidYouMean<Nearest>}`;

export type NeedsLength<Type> =
  `${Uppercase<Text<Type>>} needs a length, as in ${Uppercase<Text<Type>>}(10).`;

export type ZodRefusal<Path, What, Advice> =
  `${Path extends "" ? "The Zod schema" : `Field "${Text<Path>}"`} uses ${Text<What>}, which cannot be a column. ${Text<Advice>}`;

export type NeverClosed<Quote> = `Syntax error: this ${Text<Quote>} is never closed.`;

export type UnclosedComment = "This comment is never closed. End it with */.";

export type UnboundParameter<Name> =
  `The parameter :${Text<Name>} has no value. Give the parameters as an object that has this key.`;

export type UnboundMarker<Position> =
  `The parameter ? number ${Position & number} has no value. Give the parameters as an array, with one for each ?.`;

export type UnknownView<Name, Nearest> = `Unknown table or view '${Text<Name>}'.${DidYouMean<Nearest>}`;

export type OnlyQueries =
  "The sql of withViews runs only queries. To change the session's views, use session.sql.";

export type RepeatedTable<Name> = `WITH defines ${Text<Name>} twice. Rename one.`;

export type QualifyWithoutWindow =
  "QUALIFY needs a window function, in its condition or in the select list. Use WHERE or HAVING.";

export type NoSuchPosition<Clause, Position, Count> =
  `${Text<Clause>} BY ${Position & number} is not a position in the select list, which goes from 1 to ${Count & number}.`;

export type PositionWithStar = "GROUP BY cannot use positions when the select list has a star.";

export type AggregateAsKey<Position> =
  `GROUP BY ${Position & number} is an aggregate, which cannot be a key.`;

export type NotSelected<Name> =
  `Column '${Text<Name>}' is not selected, so SELECT DISTINCT cannot be ordered by it.`;

export type NothingToExpand<Name> = `'${Text<Name>}' in '${Text<Name>}.*' is neither a table nor a struct.`;

export type NoFieldsToExpand<Name, Kind> =
  `'${Text<Name>}' is ${Text<Kind>}. Only a struct has fields to expand.`;

export type NotOneColumn<Count> = `A subquery used as a value must give one column, not ${Count & number}.`;

export type NotOneValue<Count> = `IN has 1 value on its left, but its subquery gives ${Count & number}.`;

export type WrongNameCount<Columns, Listed, Count> =
  `The ${Columns & number} columns${Text<Listed>} need as many names, not ${Count & number}.`;

export type RaggedValues<Row, Count, First> =
  `Row ${Row & number} of VALUES has ${Count & number} values, but the first has ${First & number}.`;

export type MixedValues<Name, Left, Right> =
  `Column '${Text<Name>}' of VALUES has both ${Text<Left>} and ${Text<Right>}. Cast them to one type.`;

export type NotARowCount<Clause, Found> =
  `The ${Text<Clause>} must be a constant integer of 0 or more, but it is ${Text<Found>}.`;

export type NotATableFunction<Name> =
  `'${Text<Name>}' does not give a table. FROM takes range, and generators such as explode.`;

/** `Token` is `""` at the end of the text. */
export type SyntaxErrorAt<Token, Expected> =
  `Syntax error at or near ${Token extends "" ? "end of input" : `'${Text<Token>}'`}: expected ${Text<Expected>}.`;

export type MissingJoinKey<Sentence, Side> =
  `${Text<Sentence>} The ${Text<Side>} side of the join has no such key.`;

export type JoinKeyMismatch<Name> = `Join key '${Text<Name>}' has different types on the two sides.`;

export type UnionMismatch<Detail> =
  `The two sides of a set operation must have matching columns. ${Text<Detail>}`;

/** A function is named as it is, and an operator in quotes. */
export type CannotResolve<Name, Sentence> = `Cannot resolve ${Lowercase<Text<Name>> extends Uppercase<
  Text<Name>
>
  ? `'${Text<Name>}'`
  : Text<Name>}: ${Text<Sentence>}`;

export type WrongArgument<Name, Parameter, Wanted, Found> = CannotResolve<
  Name,
  `'${Text<Parameter>}' must be ${Text<Wanted>}, but it is ${Text<Found>}.`
>;

export type WrongArgumentCount<Name, Wanted, Count> =
  `${Text<Name>} takes ${Text<Wanted>}, but got ${Count & number}.`;

// The remaining mistakes exist only for the compiler, or read differently once the data is at hand.

export type NameNotKnown =
  "This name is known only at run time. Use uncheckedCol(name), or toDF() for a DataFrame.";

export type OutsideEnum<Value, Nearest> =
  `The column never holds '${Value & (string | number | bigint)}'.${DidYouMean<Nearest>}`;

export type BareString = "A bare string could be a name or a value. Use col(name), lit(text) or expr(sql).";

export type NotAColumn = "Expected a Column or SQL text. A callback builds a Column, as in c.count.gt(2).";

export type NotWindowed = "over(...) follows an aggregate or a window function.";

export type NeedsSchema<Name> =
  `The function adds the column '${Text<Name>}'. Give the schema of its results too.`;

export type NotAsDeclared<Name> =
  `Column '${Text<Name>}' does not have the type that the annotation of this expression declares.`;

type ColumnAt<Path> = `Column "${Path extends "" ? "value" : Text<Path>}"`;

export type MixedKinds<Path> =
  `${ColumnAt<Path>} may hold values of several types. A column has one type: convert the values first.`;

export type NoColumnType<Path> =
  `${ColumnAt<Path>} has values that no column type holds. Use a number, bigint, string, boolean, Date, Decimal, Uint8Array, array, Map or plain object.`;

export type NotFaithful<Name, From, To> =
  `Column '${Text<Name>}' is ${Text<From>}, which cannot be taken as ${Text<To>} without loss. Change the schema, or cast the column first.`;

export type UndefinedParameter<Name> =
  `The parameter ${Text<Name>} may be undefined. Give null for a missing value.`;

export type NotAnOperand = "Expected a Column or a value, which may be null but not undefined.";

export type TooFewNames = "The columns need as many names. To rename some of them, use withColumnsRenamed.";
