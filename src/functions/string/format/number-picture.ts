import { DatasetError } from "../../../errors/dataset-error.js";
import { MAX_PRECISION } from "../../../schema/data-type.js";
import { type Exact, exact } from "../../../values/value.js";
import { type Digits, splitDigits } from "./digits.js";

/** A format of `to_number` and `to_char`, such as `$9,999.00S`, in its parts. An absent part is empty. */
interface NumberPicture {
  readonly leadingSign: string;
  readonly dollar: string;
  /** The runs of 0 and 9 between the commas. A run that starts with 0 must be filled. */
  readonly groups: readonly string[];
  readonly point: string;
  readonly trailingSign: string;
  readonly precision: number;
  readonly scale: number;
}

const PICTURE = /^(S|MI)?(\$?)([09]+(?:,[09]+)*)?(?:(\.)([09]*))?(S|MI|PR)?$/;

export function parsePicture(format: string): NumberPicture {
  const normal = format.toUpperCase().replaceAll("G", ",").replaceAll("D", ".");
  const [, leadingSign = "", dollar, whole = "", point = "", fraction = "", trailingSign = ""] =
    PICTURE.exec(normal) ?? [];
  const groups = whole === "" ? [] : whole.split(",");
  const precision = groups.join("").length + fraction.length;
  if (precision === 0 || (leadingSign !== "" && leadingSign === trailingSign)) {
    throw new DatasetError(
      "INVALID_FORMAT",
      `${JSON.stringify(format)} is not a number format. In order, one has: S or MI; $; the digits 0 or 9, with commas between; a point and more digits; S, MI or PR. Only a digit is required.`,
    );
  }
  return { leadingSign, dollar, groups, point, trailingSign, precision, scale: fraction.length };
}

export function checkPrecision({ precision }: NumberPicture): void {
  if (precision <= MAX_PRECISION) return;
  throw new DatasetError(
    "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION",
    `The number format has ${precision} digits, but a decimal holds at most ${MAX_PRECISION}.`,
  );
}

function signSource(sign: string): string {
  return sign === "S" ? "([+-]?)" : sign === "MI" ? "(-?)" : sign === "PR" ? "(>?)" : "()";
}

/** Groups are matched from the right, so that leading ones may be absent. */
function fillsGroups(found: readonly string[], groups: readonly string[]): boolean {
  const absent = groups.length - found.length;
  if (absent < 0) return false;
  return groups.every((group, index) => {
    const length = found[index - absent]?.length ?? 0;
    return group[0] === "0" ? length === group.length : length <= group.length;
  });
}

/** Reads text as the unscaled value of a decimal, or as `undefined` if it does not fit the picture. */
export function pictureReader(picture: NumberPicture): (text: string) => Exact | undefined {
  const { groups, scale } = picture;
  const source = [
    picture.trailingSign === "PR" ? "(<?)" : "()",
    signSource(picture.leadingSign),
    picture.dollar && "\\$",
    groups.length > 0 ? "([\\d,\\s]*)" : "()",
    scale > 0 ? "(?:\\.([\\d\\s]*))?" : `${picture.point && "\\.?"}()`,
    signSource(picture.trailingSign),
  ];
  const expression = new RegExp(`^${source.join("")}$`);
  return (text) => {
    const found = expression.exec(text)?.map((part = "") => part.replace(/\s/g, ""));
    if (!found) return undefined;
    const [, opening, leadingSign, whole, fraction, trailingSign] = found;
    const digits = whole.replaceAll(",", "") + fraction;
    if (digits === "" || fraction.length > scale || (opening === "<") !== (trailingSign === ">"))
      return undefined;
    if (groups.length > 0 && !fillsGroups(whole.split(","), groups)) return undefined;
    const unscaled = BigInt(digits + "0".repeat(scale - fraction.length));
    return exact((leadingSign === "-") === /[->]/.test(trailingSign) ? unscaled : -unscaled);
  };
}

/** A space goes before a sign or bracket, which so stays next to the digits. */
function withSpace(text: string): string {
  return text.replace(/[-+<]*$/, " $&");
}

/** A sign goes before trailing spaces, for the same reason. */
function withSign(text: string, sign: string, negative: boolean): string {
  if (sign === "") return text;
  if (sign === "MI" && !negative) return `${text} `;
  const number = withoutLonePoint(text);
  if (sign === "PR" && !negative) return `${number}  `;
  return number.replace(/ *$/, `${sign === "PR" ? ">" : negative ? "-" : "+"}$&`);
}

function withoutLonePoint(text: string): string {
  return text.replace(/\.(?= *$)/, " ");
}

function withWholePart(before: string, whole: string, groups: readonly string[]): string {
  let text = before;
  let next = 0;
  groups.forEach((group, index) => {
    if (index > 0) text = /\d$/.test(text) ? `${text},` : withSpace(text);
    for (const digit of whole.slice(next, (next += group.length))) {
      text = digit !== " " ? text + digit : group[0] === "0" ? `${text}0` : withSpace(text);
    }
  });
  return text;
}

/** Nothing is rounded: a number with too many digits on either side is written as `#` signs. */
export function writePicture(digits: Digits, negative: boolean, picture: NumberPicture): string {
  const { precision, scale, trailingSign } = picture;
  const width = precision - scale;
  const parts = splitDigits(digits);
  const overflows = parts[0].length > width || parts[1].length > scale;
  const [whole, fraction] = overflows ? ["#".repeat(width), "#".repeat(scale)] : parts;
  let text =
    withSign(negative && trailingSign === "PR" ? "<" : "", picture.leadingSign, negative) + picture.dollar;
  text = withWholePart(text, whole.padStart(width), picture.groups);
  if (picture.point) text = `${text.replace(/ $/, "0")}.${fraction.padEnd(scale, "0")}`;
  text = withoutLonePoint(withSign(text, trailingSign, negative));
  return /^[+-]?$/.test(text) ? "0" : text;
}
