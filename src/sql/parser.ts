import { LIMITS, limitExceeded } from "../errors/limits.js";
import type { UnresolvedExpression, UnresolvedWindowSpec } from "../plan/unresolved-expression.js";
import type { UnresolvedPlan } from "../plan/unresolved-plan.js";
import { Cursor, nestedTooDeeply } from "./cursor.js";
import type { Token } from "./tokenizer.js";

/** Values for `:name` markers, or for `?` markers in order. */
export type SqlParameters = ReadonlyMap<string, UnresolvedExpression> | readonly UnresolvedExpression[];

/** The rules that every other one calls back into. They are passed in so that no two files import each other. */
export interface Grammar {
  readonly expression: (parser: Parser) => UnresolvedExpression;
  /** An expression with no predicate or logical operator outside parentheses. */
  readonly value: (parser: Parser) => UnresolvedExpression;
  readonly query: (parser: Parser) => UnresolvedPlan;
}

/** `OVER name`, whose `spec` is filled in when the WINDOW clause has been read. */
interface WindowReference {
  readonly token: Token;
  readonly spec: UnresolvedWindowSpec;
}

const MOST_REPEATED_TOKENS = 2_000_000;

/** A cursor, with what the rules for expressions and queries share. */
export class Parser extends Cursor {
  readonly parameters: SqlParameters;
  positionalParametersSeen = 0;
  namedParameterSeen = false;
  readonly windowReferences: WindowReference[] = [];
  private readonly grammar: Grammar;
  private depth = 0;
  /** The greatest depth in the tree that the innermost open rule has built so far. */
  private deepest = 0;
  private repeatedTokens = 0;

  constructor(source: string, grammar: Grammar, parameters: SqlParameters) {
    super(source);
    this.grammar = grammar;
    this.parameters = parameters;
  }

  expression(): UnresolvedExpression {
    return this.grammar.expression(this);
  }

  expressions(): UnresolvedExpression[] {
    return this.list(() => this.grammar.expression(this));
  }

  value(): UnresolvedExpression {
    return this.grammar.value(this);
  }

  query(): UnresolvedPlan {
    return this.grammar.query(this);
  }

  /** Starts a rule that nests. Its result is to be given to `leave`. */
  enter(levels: number = 1): readonly [depth: number, deepest: number] {
    const outer = [this.depth, this.deepest] as const;
    this.deepest = this.depth += levels;
    if (this.depth > LIMITS.expressionDepth) throw nestedTooDeeply();
    return outer;
  }

  /** Notes that all which the open rule has built gets a new parent, as in `a + b + c`, which nests with no recursion. */
  deepen(levels: number = 1): void {
    this.deepest += levels;
    if (this.deepest > LIMITS.expressionDepth) throw nestedTooDeeply();
  }

  leave([depth, deepest]: readonly [number, number]): void {
    this.depth = depth;
    this.deepest = Math.max(this.deepest, deepest);
  }

  /** The size of the trees so far, in tokens. The difference of two readings is the size of what lies between. */
  get size(): number {
    return this.position + this.repeatedTokens;
  }

  /** Notes that a tree is used several times. Nested, such forms would grow exponentially. */
  repeat(size: number, uses: number): void {
    this.repeatedTokens += size * (uses - 1);
    if (this.repeatedTokens <= MOST_REPEATED_TOKENS) return;
    const what = "The number of tokens that CASE and LIKE ANY or ALL repeat";
    throw limitExceeded(what, MOST_REPEATED_TOKENS, "Compute the tested value in a column of its own.");
  }
}
