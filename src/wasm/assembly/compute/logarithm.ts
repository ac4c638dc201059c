import { In, Out, get, set } from "../parameters";

/*
 * Java's `StrictMath.log` and V8's `Math.log` are defined by fdlibm's method, so these are its constants and its
 * order of operations: x = 2^k (1 + f), s = f / (2 + f), and a polynomial in s for what 2s leaves of log(1 + f).
 */
const LN2_HIGH = 6.9314718036912381649e-1;
const LN2_LOW = 1.90821492927058770002e-10;
const C1 = 6.66666666666673513e-1;
const C2 = 3.999999999940941908e-1;
const C3 = 2.857142874366239149e-1;
const C4 = 2.222219843214978396e-1;
const C5 = 1.818357216161805012e-1;
const C6 = 1.531383769920937332e-1;
const C7 = 1.479819860511658591e-1;

/** Natural logarithms. It leaves what is not a positive normal number undecided, and gives the number of those. */
export function logarithms(values: In<f64>, out: Out<f64>, undecided: Out<i32>, count: i32): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    const bits = get<i64>(values, row);
    const high = <i32>(bits >> 32);
    if (<u32>(high - 0x100000) >= 0x7fe00000) {
      set<f64>(out, row, 0);
      set<i32>(undecided, found++, row);
      continue;
    }
    const fraction = high & 0xfffff;
    const exponent = ((high + 0x95f64) >> 20) - 1023;
    const k = <f64>exponent;
    const f = reinterpret<f64>(bits - ((<i64>exponent) << 52)) - 1;
    if (((fraction + 2) & 0xfffff) < 3) {
      set<f64>(out, row, k * LN2_HIGH - (f * f * (0.5 - 0.3333333333333333 * f) - k * LN2_LOW - f));
      continue;
    }
    const s = f / (2 + f);
    const z = s * s;
    const w = z * z;
    const rest = z * (C1 + w * (C3 + w * (C5 + w * C7))) + w * (C2 + w * (C4 + w * C6));
    const halfSquare = 0.5 * f * f;
    const far = reinterpret<i64>(halfSquare - (s * (halfSquare + rest) + k * LN2_LOW));
    const near = reinterpret<i64>(s * (f - rest) - k * LN2_LOW);
    const excess = reinterpret<f64>(
      select<i64>(far, near, ((fraction - 0x6147a) | (0x6b851 - fraction)) > 0),
    );
    set<f64>(out, row, k * LN2_HIGH - (excess - f));
  }
  return found;
}
