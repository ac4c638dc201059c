import type { FunctionDefinition, Parameter } from "../../../src/functions/definition.js";
import type { Random } from "../random-data.js";
import { ARGUMENTS, type Arguments } from "./arguments.js";
import { POOLS, type Pool } from "./literals.js";

/** A call whose arguments are the columns `a0`, `a1`, …, or constants. */
export interface RandomCall {
  readonly sql: string;
  /** The SQL of each argument. */
  readonly args: readonly string[];
  /** The values that each of those columns may hold. */
  readonly columns: readonly Pool[];
}

const INFIX = new Set("+ - * / % div = < <= > >= <=> and or & | ^".split(" "));

function callText(name: string, args: readonly string[]): string {
  const [first, ...rest] = args;
  if (INFIX.has(name)) return `(${first} ${name} ${rest[0]})`;
  if (name === "~" || name === "not") return `(${name} ${first})`;
  if (name === "in") return `(${first} IN (${rest.join(", ")}))`;
  if (name === "between") return `(${first} BETWEEN ${rest.join(" AND ")})`;
  if (name === "extract") return `date_part(${args.join(", ")})`;
  if (name === "get_item") return `${first}[${rest[0]}]`;
  if (name !== "when") return `${name}(${args.join(", ")})`;
  const word = (index: number): string =>
    index % 2 === 1 ? "THEN" : index === args.length - 1 ? "ELSE" : "WHEN";
  return `CASE ${args.map((arg, index) => `${word(index)} ${arg}`).join(" ")} END`;
}

function anyArguments(parameters: readonly Parameter[], random: Random): Arguments {
  const required = parameters.filter((parameter) => !parameter.optional).length;
  const most = parameters.length + (parameters.at(-1)?.variadic ? 2 : 0);
  return random.list(random.int(required, most), () => undefined);
}

/** Arguments often have to be of one type, so the type of the one before is the likeliest. */
function poolFor(
  { accepts }: Parameter,
  previous: Pool | undefined,
  random: Random,
  strayRate: number,
): Pool {
  if (random.chance(strayRate)) return random.pick(POOLS);
  const fits = (pool: Pool): boolean => [accepts].flat().some((family) => pool.families.includes(family));
  if (previous && fits(previous) && random.chance(0.5)) return previous;
  const isNumber = (pool: Pool): boolean => pool.families.includes("numeric");
  const wantsNumber =
    accepts === "double" || (accepts === "any" && previous !== undefined && isNumber(previous));
  return random.pick(POOLS.filter(wantsNumber && random.chance(0.5) ? isNumber : fits));
}

/** A call that may or may not resolve. `strayRate` is the share of arguments of any type, to exercise coercion. */
export function randomCall(definition: FunctionDefinition, random: Random, strayRate: number): RandomCall {
  const { name, parameters } = definition;
  const forms = ARGUMENTS.get(name);
  const columns: Pool[] = [];
  const args = (forms ? random.pick(forms) : anyArguments(parameters, random)).map((given, index) => {
    if (given && "choices" in given) return random.pick(given.choices);
    const parameter = parameters[Math.min(index, parameters.length - 1)];
    const pool = given ?? poolFor(parameter, columns.at(-1), random, strayRate);
    return parameter.constant ? random.pick(pool.literals) : `a${columns.push(pool) - 1}`;
  });
  return { sql: callText(name, args), args, columns };
}

/** One of a pool's values or a null, the ordinary ones more often. */
export function randomLiteral({ type, literals }: Pool, random: Random): string {
  if (random.chance(0.1)) return `CAST(NULL AS ${type})`;
  return random.pick(random.chance(0.4) ? literals.slice(0, 4) : literals);
}
