// A query is parsed into steps for a stack machine, which types/analyzer/run.ts carries out. Each entry of the stack is
// the tables of a FROM clause, or the one table that a query gives. A query in parentheses is a step that is parsed in
// its turn, so neither parsing nor typing recurses over the nesting of queries.

/** Parses what is in a parenthesis, and runs its steps. */
export interface Nested<out Rule extends "query" | "from", out Opening> {
  kind: "nested";
  rule: Rule;
  opening: Opening;
}

/** Runs steps in which the top's columns, and the `Aliases` of its select list, are those of an outer query. */
export interface Correlated<out Steps, out Aliases, out Added> {
  kind: "correlated";
  steps: Steps;
  aliases: Aliases;
  added: Added;
}

/** Types each of the subqueries of the clause that follows. */
export interface Subqueries<out Pending, out Aliases, out Added> {
  kind: "subqueries";
  pending: Pending;
  aliases: Aliases;
  added: Added;
}

/** Pops the result of a subquery, and keeps its type under its key. */
export interface Answer<out Key, out Use> {
  kind: "answer";
  key: Key;
  use: Use;
}

/** Goes back to the names that were in reach before some steps. */
export interface Restore<out Earlier> {
  kind: "restore";
  environment: Earlier;
}

/** Pops a query, and makes it a common table expression. */
export interface Define<out Name> {
  kind: "define";
  name: Name;
}

/** Pushes a view or a common table expression. */
export interface View<out Path> {
  kind: "view";
  path: Path;
}

/** Pushes the row that a select list without FROM reads or, if `IsOpen`, a table whose columns are not known. */
export interface Blank<out IsOpen> {
  kind: "blank";
  isOpen: IsOpen;
}

/** Pushes the rows of VALUES. */
export interface Values<out Rows> {
  kind: "values";
  rows: Rows;
}

/** Pushes the rows of `range` or of a generator. */
export interface TableFunction<out Tree> {
  kind: "tableFunction";
  tree: Tree;
}

/** Makes the top one table of this name. `Names` are new ones for its columns, or `false`. */
export interface Rename<out Name, out Names> {
  kind: "rename";
  name: Name;
  names: Names;
}

/** Joins the top two. `Using` is a list of names, `"natural"` or `false`. */
export interface Join<out How, out Using> {
  kind: "join";
  how: How;
  using: Using;
}

/** Pops the top. */
export interface Drop {
  kind: "drop";
}

/** Checks expressions over the top: a condition, the keys of a sort, or a number of rows. */
export interface Check<out Trees, out At> {
  kind: "check";
  trees: Trees;
  at: At;
}

/** `Names` is the alias, a list of them for a generator, or `false`. */
export interface Item<out Tree, out Names> {
  tree: Tree;
  names: Names;
}

/** `*` or `t.*`, without the paths `Except`. */
export interface StarItem<out Path, out Except> {
  star: Path;
  except: Except;
}

/** Stands among the keys of a rollup, a cube or grouping sets. */
export type InSets = "sets";

/** Stands for the keys of GROUP BY ALL. */
export type AllKeys = "all";

/** GROUP BY, HAVING, WINDOW, QUALIFY or ORDER BY, by its first word, with a union of its trees. */
export interface Clause<out Name, out Trees> {
  name: Name;
  trees: Trees;
}

/** Replaces the top by a select list over it. */
export interface Select<out Items, out IsDistinct, out Clauses> {
  kind: "select";
  items: Items;
  isDistinct: IsDistinct;
  clauses: Clauses;
}

/** Combines the top two by position. */
export interface SetOperation<out Operator> {
  kind: "setOperation";
  operator: Operator;
}
