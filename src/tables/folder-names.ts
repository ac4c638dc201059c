import { decodeUtf8, encodeUtf8, fromHex, toHex } from "../host/index.js";

/* The names in a folder of data files, as Spark and Hive write them. */

const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
const UNSAFE = /[\p{Cc}"#%'*/:<=>?[\\\]^{|]|[. ]$/gu;

/** The columns that the `key=value` folders above a file give, outermost first. */
export type PartitionTexts = readonly (readonly [key: string, value: string | null])[];

/** What people, their desktops and Hadoop's older S3 clients leave beside data. */
const COMPANION = /^(?:(?:readme|licen[cs]e)(?:\.md|\.txt)?|thumbs\.db|desktop\.ini|~\$.*|.*_\$folder\$)$/is;

/** Whether a name is not data, such as `_SUCCESS`, `.part-0.crc`, a README or the lock file of a spreadsheet. */
export function isHidden(name: string): boolean {
  return name.startsWith(".") || COMPANION.test(name) || (name.startsWith("_") && !name.includes("="));
}

function escapeCharacter(character: string): string {
  return toHex(encodeUtf8(character)).toUpperCase().replace(/../g, "%$&");
}

function unescapeName(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => decodeUtf8(fromHex(run.replaceAll("%", ""))));
}

/** The name of a partition's folder, which is one path segment whatever the key and value hold. */
export function partitionFolder(key: string, value: string | null): string {
  const safeKey = key.replace(UNSAFE, escapeCharacter).replace(/^[.~]/, escapeCharacter);
  if (value === null) return `${safeKey}=${NULL_PARTITION}`;
  return `${safeKey}=${value.replace(value === NULL_PARTITION ? /_/ : UNSAFE, escapeCharacter)}`;
}

/** The partition inside a folder of this name, given the partition around it. */
export function enterFolder(outer: PartitionTexts, name: string): PartitionTexts {
  const equals = name.indexOf("=");
  if (equals < 1) return outer;
  const value = name.slice(equals + 1);
  return [
    ...outer,
    [unescapeName(name.slice(0, equals)), value === NULL_PARTITION ? null : unescapeName(value)],
  ];
}
