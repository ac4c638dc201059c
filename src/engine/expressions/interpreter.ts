import { vectorFromValues } from "../../columnar/from-values.js";
import { variesInSize } from "../../columnar/row-bytes.js";
import {
  type BytesVector,
  createDictionary,
  dictionaryVector,
  type FixedVector,
  type StructVector,
  type Vector,
} from "../../columnar/vector.js";
import { vectorCast } from "../../functions/cast/index.js";
import type { ScalarFunction } from "../../functions/definition.js";
import { SAME_COMPUTATION } from "../../functions/equivalence.js";
import { constant, isFixed } from "../../functions/operands.js";
import { findFunction } from "../../functions/registry.js";
import type { VectorKernel } from "../../functions/vector-kernel.js";
import { ExpressionKeys } from "../../plan/expression-key.js";
import {
  type Attribute,
  type Call,
  type Expression,
  type GetField,
  type Lambda,
  type Literal,
  literal,
} from "../../plan/expression.js";
import { childrenOf, referencesOf } from "../../plan/walk-expression.js";
import { INT, isNumeric, STRING } from "../../schema/data-type.js";
import { typeName } from "../../schema/type-name.js";
import { takes } from "../../verify/mode.js";
import type { TaskContext } from "../core/operator.js";
import { assemblyOf } from "./assembly.js";
import { byRow, callKernel, type LambdaNode, withSkipped } from "./call-node.js";
import { caseWhen, coalesce, connective, nullTest } from "./control.js";
import { type FinishCall, vectorFinishKernel } from "./finish-call.js";
import { operandsOf } from "./emit-control.js";
import { LONG_LOOP_ROWS, MOST_LEVELS } from "./loop.js";
import { type Positions, positionsOf } from "./program.js";
import { mayBeHeld } from "./result-size.js";
import { rowLoop, showRowLoop } from "./row-loop.js";
import { type Node, Scope } from "./scope.js";
import { childrenAlwaysComputed, isWorthRemembering, perValueOf, soleColumns } from "./vector-inputs.js";

type Computation = Pick<Node, "compute" | "isQuick">;

/** Makes the computation of an expression, given a way to get the nodes of its parts. */
type Form = (nodeOf: (part: Expression) => Node) => Computation;

/** Turns the expressions of one operator into nodes, of which equal expressions get the same one. */
export class Interpreter {
  private readonly keys = new ExpressionKeys(SAME_COMPUTATION);
  private readonly uses = new Map<number, number>();
  private readonly nodes = new Map<number, Node>();
  private readonly forms = new Map<Expression, Form | undefined>();
  private readonly soleColumn: ReturnType<typeof soleColumns>;
  private depth = 0;

  constructor(
    expressions: readonly Expression[],
    private readonly positions: Positions,
    private readonly context: TaskContext,
  ) {
    this.soleColumn = soleColumns(positions);
    for (const pending = [...expressions]; pending.length > 0;) {
      const next = pending.pop()!;
      if (next.kind === "literal" || next.kind === "lambda") continue;
      const key = this.keys.of(next);
      const uses = this.uses.get(key) ?? 0;
      this.uses.set(key, uses + 1);
      if (uses === 0) for (const child of childrenOf(next)) pending.push(child);
    }
  }

  /** `isPlain` is for what lies inside an expression that is tried once for each value of its column. */
  nodeOf(expression: Expression, isPlain: boolean = false): Node {
    if (expression.kind === "literal") {
      const value = constant(expression.value);
      return { expression, compute: () => value, isQuick: true };
    }
    const column = isPlain ? undefined : this.repeatingColumn(expression);
    const key = column ? ~this.keys.of(expression) : this.keys.of(expression);
    let node = this.nodes.get(key);
    if (node) node.isShared = true;
    else {
      this.depth++;
      const form = column ? this.perValue(expression, column) : this.formOf(expression);
      const nodeOf = (part: Expression): Node => this.nodeOf(part, isPlain);
      const isDeep = this.depth > MOST_LEVELS && expression.kind !== "attribute";
      node = { expression, ...(form && !isDeep ? form(nodeOf) : this.inLoop(expression, nodeOf, isDeep)) };
      this.nodes.set(key, node);
      this.depth--;
    }
    // A loop's nodes know their inputs by identity.
    return node.expression === expression || expression.kind === "attribute"
      ? node
      : this.alias(node, expression);
  }

  private alias(node: Node, expression: Expression): Node {
    return { expression, compute: (scope) => scope.valueOf(node), isQuick: node.isQuick };
  }

  /** The column of an expression that may be worth computing once for each of that column's values. */
  private repeatingColumn(expression: Expression): Attribute | undefined {
    const column = expression.kind === "attribute" ? undefined : this.soleColumn(expression);
    return column && isWorthRemembering(expression, column, this.context.expectedRows >= LONG_LOOP_ROWS)
      ? column
      : undefined;
  }

  private perValue(expression: Expression, column: Attribute): Form {
    return () => {
      const [plain, source, position] = [
        this.nodeOf(expression, true),
        this.nodeOf(column),
        this.positions.get(column.id)!,
      ];
      const perValue = perValueOf(expression, column, true, (values) => {
        const columns: Vector[] = [];
        columns[position] = values;
        return Scope.over({ length: values.length, columns, selection: null }, (scope) =>
          scope.output(plain, undefined),
        );
      });
      return {
        isQuick: false,
        compute: (scope, memory) => {
          const isText = scope.chunk.columns[position].kind === "bytes";
          return (
            (isText ? undefined : perValue?.(scope.vectorOf(source), null, scope.scratch)) ??
            scope.resultOf(plain, memory)
          );
        },
      };
    };
  }

  private formOf(expression: Expression): Form | undefined {
    if (!this.forms.has(expression)) this.forms.set(expression, this.findForm(expression));
    return this.forms.get(expression);
  }

  private findForm(expression: Expression): Form | undefined {
    const { settings } = this.context;
    if (expression.kind === "attribute") return this.field(expression, []);
    if (expression.kind === "getField") return takes("fieldVectors") ? this.field(expression, []) : undefined;
    if (!childrenOf(expression).every(mayBeHeld) || !takes("vectorKernels")) return undefined;
    if (expression.kind === "cast") {
      const { child, type } = expression;
      const kernel = vectorCast({ args: [child], type, settings });
      return kernel && this.kernelCall(expression, kernel, true, isNumeric(type));
    }
    if (expression.kind !== "call") return undefined;
    if ("finishes" in expression) {
      const kernel = vectorFinishKernel(expression as FinishCall, settings);
      return kernel && this.kernelCall(expression, kernel, true, false);
    }
    const definition = findFunction(expression.name) as ScalarFunction;
    const form =
      this.choiceOfLiterals(expression) ?? this.control(expression, definition) ?? this.assembly(expression);
    if (form) return form;
    const { args, type } = expression;
    const { cost, evaluation = "strict" } = definition;
    const kernel = args.every(capturesLittle) ? definition.vector?.({ args, type, settings }) : undefined;
    return (
      kernel &&
      this.kernelCall(expression, kernel, evaluation === "strict", cost === "trivial" || cost === "quick")
    );
  }

  /** A column, or a field of a struct. Of a column, only that field's rows are picked out. */
  private field(expression: Expression, path: readonly GetField[]): Form | undefined {
    if (expression.kind === "getField") return this.field(expression.child, [expression, ...path]);
    const fieldOf = (whole: Vector, { scratch }: Scope): Vector =>
      path.reduce(
        (struct, { index }) => withSkipped((struct as StructVector).children[index], struct.nulls, scratch),
        whole,
      );
    if (expression.kind === "attribute") {
      const position = this.positions.get(expression.id)!;
      const isQuick = isFixed((path.at(-1) ?? expression).type);
      return () => ({
        isQuick,
        compute: (scope, memory) => scope.rowsOf(fieldOf(scope.chunk.columns[position], scope), memory),
      });
    }
    if (!mayBeHeld(expression)) return undefined;
    return (nodeOf) => {
      const struct = nodeOf(expression);
      return { isQuick: false, compute: (scope) => fieldOf(scope.vectorOf(struct), scope) };
    };
  }

  private kernelCall(
    expression: Expression,
    kernel: VectorKernel,
    isStrict: boolean,
    isQuick: boolean,
  ): Form {
    return (nodeOf) => {
      const children = childrenOf(expression);
      const args = children.map((arg) => nodeOf(arg.kind === "lambda" ? literal(null, arg.type) : arg));
      const lambdas = children
        .filter((arg) => arg.kind === "lambda")
        .map((lambda) => this.lambda(lambda, nodeOf));
      this.show("vector kernel", expression);
      return {
        isQuick: isQuick && lambdas.length === 0 && areQuick(expression, args),
        compute: callKernel({ expression, kernel, isStrict, args, lambdas }, this.positions, this.context),
      };
    };
  }

  private lambda(lambda: Lambda, nodeOf: (part: Expression) => Node): LambdaNode {
    const captured = [...referencesOf([lambda]).values()];
    const positions = positionsOf([...captured, ...lambda.parameters].map(({ id }) => id));
    const inner = new Interpreter([lambda.body], positions, this.context);
    inner.depth = this.depth;
    return { captured: captured.map(nodeOf), body: inner.nodeOf(lambda.body) };
  }

  private control(call: Call, { forms }: ScalarFunction): Form | undefined {
    const { name, args, type } = call;
    const over =
      (operands: readonly Expression[], make: (branches: Node[]) => Node["compute"]): Form =>
      (nodeOf) => {
        const nodes = operands.map(nodeOf);
        this.show("selection of rows", call);
        return { isQuick: areQuick(call, nodes), compute: make(nodes) };
      };
    switch (forms?.control) {
      case "and":
      case "or":
        return over(operandsOf(name, call), (branches) => connective(name === "or", branches));
      case "when":
        return over(args, (branches) => caseWhen(branches, type));
      case "coalesce":
        return over(args, (branches) => coalesce(branches, type));
      case "isnull":
      case "isnotnull":
        return (nodeOf) => {
          const position = args[0].kind === "attribute" ? this.positions.get(args[0].id) : undefined;
          const operand = position ?? nodeOf(args[0]);
          this.show("vector kernel", call);
          return {
            isQuick: typeof operand === "number" || operand.isQuick,
            compute: nullTest(name === "isnull", operand),
          };
        };
      default:
        return undefined;
    }
  }

  /** A CASE that picks among string literals, as the choice of a code into a dictionary of them. */
  private choiceOfLiterals(call: Call): Form | undefined {
    const { args } = call;
    const isResult = (index: number): boolean => index % 2 === 1 || index === args.length - 1;
    if (call.name !== "when" || call.type.kind !== "string") return undefined;
    if (!args.every((arg, index) => !isResult(index) || arg.kind === "literal")) return undefined;
    const codes = new Map<unknown, number>();
    const coded = args.map((arg, index) => {
      if (!isResult(index)) return arg;
      const { value } = arg as Literal;
      if (value !== null && !codes.has(value)) codes.set(value, codes.size);
      return literal(codes.get(value) ?? null, INT);
    });
    if (codes.size === 0 || !takes("literalDictionary")) return undefined;
    return (nodeOf) => {
      const dictionary = createDictionary(
        vectorFromValues(STRING, [...codes.keys()] as string[]) as BytesVector,
        true,
      );
      const choice = nodeOf({ ...call, args: coded, type: INT });
      const compute = (scope: Scope): Vector => {
        const { values, nulls } = scope.vectorOf(choice) as FixedVector;
        return dictionaryVector(values as Int32Array, dictionary, nulls);
      };
      return { isQuick: false, compute };
    };
  }

  private assembly(call: Call): Form | undefined {
    const assembly = assemblyOf(call);
    if (!assembly || !takes("assembledVectors")) return undefined;
    return (nodeOf) => {
      const members = assembly.members.map(nodeOf);
      return {
        isQuick: false,
        compute: (scope) =>
          assembly.assemble(
            members.map((member) => scope.vectorOf(member)),
            scope.length,
          ),
      };
    };
  }

  /** One loop over rows, for the expression and for those of its parts that are no better off as vectors. */
  private inLoop(expression: Expression, nodeOf: (part: Expression) => Node, isWhole: boolean): Computation {
    const { positions, context } = this;
    const parts = new Set<Expression>();
    const inside: Expression[] = [];
    const visit = (parent: Expression, depth: number): void => {
      const sure = isWhole || depth > MOST_LEVELS ? 0 : childrenAlwaysComputed(parent);
      childrenOf(parent).forEach((child, index) => {
        if (index >= sure || ["attribute", "literal", "lambda"].includes(child.kind)) inside.push(child);
        else if (this.isBetterApart(child)) parts.add(child);
        else visit(child, depth + 1);
      });
    };
    visit(expression, this.depth);
    const inputs = parts.size === 0 ? [] : [...parts, ...referencesOf(inside).values()].map(nodeOf);
    if (context.onSource) showRowLoop(expression, [...parts], positions, context);
    if (parts.size === 0) {
      const loop = rowLoop(expression, [], positions, context);
      return { isQuick: false, compute: (scope, memory) => loop(scope.chunk, [], memory) };
    }
    const loop = byRow(expression, inputs, positions, context);
    return {
      isQuick: false,
      compute: (scope, memory) =>
        loop(
          scope,
          inputs.map((input) => scope.valueOf(input)),
          null,
          memory,
        ),
    };
  }

  private isBetterApart(part: Expression): boolean {
    if (!mayBeHeld(part)) return false;
    return (
      this.uses.get(this.keys.of(part))! > 1 ||
      this.formOf(part) !== undefined ||
      (isFixed(part.type) && this.repeatingColumn(part) !== undefined)
    );
  }

  private show(how: string, expression: Expression): void {
    if (!this.context.onSource) return;
    const types = childrenOf(expression).map(({ type }) => typeName(type));
    const name = expression.kind === "call" ? expression.name : expression.kind;
    this.context.onSource(`// ${how}: ${name}(${types.join(", ")}) -> ${typeName(expression.type)}`);
  }
}

function areQuick({ type }: Expression, args: readonly Node[]): boolean {
  return isFixed(type) && args.every((arg) => arg.isQuick);
}

/** What a lambda captures is copied for each of its calls. */
function capturesLittle(arg: Expression): boolean {
  return arg.kind !== "lambda" || ![...referencesOf([arg]).values()].some(({ type }) => variesInSize(type));
}
