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

/** The steps of the loop below, for two values. Gives false if either takes one of its rare branches. */
function logarithmsOfPair(values: usize, out: usize): bool {
  if (ASC_FEATURE_SIMD) {
    const bits = v128.load(values);
    const high = v128.shuffle<i32>(bits, bits, 1, 3, 1, 3);
    const fraction = v128.and(high, i32x4.splat(0xfffff));
    const isOdd = i32x4.ge_u(i32x4.sub(high, i32x4.splat(0x100000)), i32x4.splat(0x7fe00000));
    const isNearPower = i32x4.lt_s(
      v128.and(i32x4.add(fraction, i32x4.splat(2)), i32x4.splat(0xfffff)),
      i32x4.splat(3),
    );
    if (v128.any_true(v128.or(isOdd, isNearPower))) return false;
    const exponent = i32x4.sub(i32x4.shr_s(i32x4.add(high, i32x4.splat(0x95f64)), 20), i32x4.splat(1023));
    const k = f64x2.convert_low_i32x4_s(exponent);
    const f = f64x2.sub(i64x2.sub(bits, i64x2.shl(i64x2.extend_low_i32x4_s(exponent), 52)), f64x2.splat(1));
    const s = f64x2.div(f, f64x2.add(f64x2.splat(2), f));
    const z = f64x2.mul(s, s);
    const w = f64x2.mul(z, z);
    let odd = f64x2.add(f64x2.splat(C5), f64x2.mul(w, f64x2.splat(C7)));
    odd = f64x2.add(f64x2.splat(C1), f64x2.mul(w, f64x2.add(f64x2.splat(C3), f64x2.mul(w, odd))));
    let even = f64x2.add(f64x2.splat(C4), f64x2.mul(w, f64x2.splat(C6)));
    even = f64x2.add(f64x2.splat(C2), f64x2.mul(w, even));
    const rest = f64x2.add(f64x2.mul(z, odd), f64x2.mul(w, even));
    const halfSquare = f64x2.mul(f64x2.mul(f64x2.splat(0.5), f), f);
    const low = f64x2.mul(k, f64x2.splat(LN2_LOW));
    const far = f64x2.sub(halfSquare, f64x2.add(f64x2.mul(s, f64x2.add(halfSquare, rest)), low));
    const near = f64x2.sub(f64x2.mul(s, f64x2.sub(f, rest)), low);
    const margins = v128.or(
      i32x4.sub(fraction, i32x4.splat(0x6147a)),
      i32x4.sub(i32x4.splat(0x6b851), fraction),
    );
    const excess = v128.bitselect(far, near, i64x2.extend_low_i32x4_s(i32x4.gt_s(margins, i32x4.splat(0))));
    v128.store(out, f64x2.sub(f64x2.mul(k, f64x2.splat(LN2_HIGH)), f64x2.sub(excess, f)));
    return true;
  }
  return false;
}

/** Natural logarithms. It leaves what is not a positive normal number undecided, and gives the number of those. */
export function logarithms(values: In<f64>, out: Out<f64>, undecided: Out<i32>, count: i32): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    if (ASC_FEATURE_SIMD)
      while (row + 2 < count && logarithmsOfPair(values + (row << 3), out + (row << 3))) row += 2;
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
