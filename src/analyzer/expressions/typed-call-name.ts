import { isDatetime, isInterval } from "../../functions/coercion/common-type.js";
import { isIntegral, type DataType } from "../../schema/data-type.js";

// The calls that Spark replaces by others according to their arguments' types, and then names after those.

type Namer = (args: readonly string[], types: readonly DataType[]) => string | undefined;

function movedDate(sign: string, [date, amount]: readonly string[], type: DataType): string | undefined {
  if (isIntegral(type)) return `${sign === "+" ? "date_add" : "date_sub"}(${date}, ${amount})`;
  if (type.kind !== "dayTimeInterval" || type.end !== "day") return undefined;
  const days = `extractansiintervaldays(${amount})`;
  return `date_add(${date}, ${sign === "+" ? days : `(- ${days})`})`;
}

function moved(sign: "+" | "-"): Namer {
  return (args, types) => {
    const isPoint = (type: DataType): boolean => isDatetime(type) || type.kind === "string";
    const first = sign === "+" && !isPoint(types[0]) ? 1 : 0;
    const [point, amount] = [types[first], types[1 - first]];
    const ordered = [args[first], args[1 - first]];
    const byInterval = isInterval(amount) || (sign === "+" && amount.kind === "null" && isDatetime(point));
    const date = point.kind === "date" ? movedDate(sign, ordered, amount) : undefined;
    return date ?? (isPoint(point) && byInterval ? ordered.join(` ${sign} `) : undefined);
  };
}

const multiplied: Namer = (args, types) => {
  const first = isInterval(types[1]) ? 1 : 0;
  const [interval, factor] = [args[first], args[1 - first]];
  return types[first].kind === "calendarInterval"
    ? `multiply_interval(${interval}, ${factor})`
    : `(${interval} * ${factor})`;
};

function padded(name: string): Namer {
  return (args, [{ kind }]) =>
    args.length === 2 && kind === "binary" ? `${name}(${args.join(", ")}, X'00')` : undefined;
}

const formatted: Namer = ([value, format], [type]) => {
  if (isDatetime(type)) return `date_format(${value}, ${format})`;
  if (type.kind !== "binary") return undefined;
  return format === "utf-8" ? `decode(${value}, ${format})` : `${format}(${value})`;
};

export const NAMED_BY_TYPES: ReadonlyMap<string, Namer> = new Map([
  ["+", moved("+")],
  ["-", moved("-")],
  ["*", multiplied],
  [
    "/",
    (args, [{ kind }]) => (kind === "calendarInterval" ? `divide_interval(${args.join(", ")})` : undefined),
  ],
  ["lpad", padded("lpad")],
  ["rpad", padded("rpad")],
  ["to_char", formatted],
  ["to_varchar", formatted],
]);
