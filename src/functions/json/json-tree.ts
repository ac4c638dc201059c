import { formatDouble } from "../../values/number-text.js";

/** A number as it was written, because a double would round it. */
export class JsonNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  get isInteger(): boolean {
    return /^-?\d+$/.test(this.text);
  }
}

/** Members in their order, repeated names included. */
export class JsonObject {
  readonly keys: string[] = [];
  readonly values: JsonNode[] = [];

  add(key: string, value: JsonNode): void {
    this.keys.push(key);
    this.values.push(value);
  }
}

export type JsonNode = null | boolean | string | JsonNumber | JsonObject | JsonNode[];

/** Compact JSON text. */
export function writeJson(node: JsonNode, writeNumber = (number: JsonNumber) => number.text): string {
  if (node instanceof JsonNumber) return writeNumber(node);
  if (Array.isArray(node)) return `[${node.map((element) => writeJson(element, writeNumber)).join(",")}]`;
  if (!(node instanceof JsonObject)) return JSON.stringify(node);
  const members = node.keys.map(
    (key, index) => `${JSON.stringify(key)}:${writeJson(node.values[index], writeNumber)}`,
  );
  return `{${members.join(",")}}`;
}

/** JSON text in Spark's indented layout: a line for each member, and an array's elements side by side. */
export function writePrettyJson(node: JsonNode, indent = ""): string {
  if (Array.isArray(node))
    return `[${node.map((element) => ` ${writePrettyJson(element, indent)}`).join(",")} ]`;
  if (!(node instanceof JsonObject)) return writeJson(node);
  const inner = `${indent}  `;
  const members = node.keys.map(
    (key, index) => `\n${inner}${JSON.stringify(key)} : ${writePrettyJson(node.values[index], inner)}`,
  );
  return members.length === 0 ? "{ }" : `{${members.join(",")}\n${indent}}`;
}

/** The most significant digits that the shortest text of a double can have. */
const DOUBLE_DIGITS = 17;

/** Spark rewrites a fraction as a double. One that a double cannot hold is kept as it is. */
function copyNumber(number: JsonNumber): string {
  const { text } = number;
  if (number.isInteger) return text;
  const value = Number(text);
  const digits = text.replace(/e.*|\D/gi, "").replace(/^0+/, "");
  const fits =
    Number.isFinite(value) && (value !== 0 || digits === "") && !/[1-9]/.test(digits.slice(DOUBLE_DIGITS));
  return fits ? formatDouble(value) : text;
}

/** The JSON text of a part of a parsed document. */
export function copyJson(node: JsonNode): string {
  return writeJson(node, copyNumber);
}

/** A string's own text, or the JSON text of anything else. */
export function textOf(node: JsonNode): string {
  return typeof node === "string" ? node : copyJson(node);
}
