import { expect, it } from "vitest";
import { doubleToDecimal } from "../../src/values/exact-math.js";

/** Rounds the digits that JavaScript prints. */
function byDigits(value, scale, rounding) {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const shift = scale + Number(exponent) - digits.length + 1;
  const unit = 10n ** BigInt(Math.max(0, -shift));
  const whole = BigInt(digits) * 10n ** BigInt(Math.max(0, shift));
  const [below, twice] = [whole / unit, 2n * (whole % unit)];
  const isUp = twice > unit || (twice === unit && (rounding === "halfUp" || below % 2n === 1n));
  return (value < 0 ? -1n : 1n) * (below + BigInt(isUp));
}

it.each(["halfUp", "halfEven"])(
  "rounds the shortest decimal of a double at and around halves, by %s",
  (rounding) => {
    const wrong = [];
    for (const scale of [0, 1, 2, 5, 12, 22]) {
      for (let whole = 0; whole < 2e13; whole = Math.ceil(whole * 1.05) + 1) {
        for (const near of [`${whole}`, `${whole}.5`].map((digits) => Number(`${digits}e-${scale}`))) {
          const values = [near, near * (1 + 2 ** -52), near * (1 - 2 ** -52)].flatMap((value) => [
            value,
            -value,
          ]);
          wrong.push(
            ...values.filter(
              (value) => BigInt(doubleToDecimal(value, scale, rounding)) !== byDigits(value, scale, rounding),
            ),
          );
        }
      }
    }
    expect(wrong).toEqual([]);
  },
);
