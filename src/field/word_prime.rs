//! Prime fields whose elements are one 64-bit word: their unreduced sums, and their ring.

use super::definition::Field;
use crate::backends::integers::LOW_HALF;
use crate::backends::{Integers, Plain, WIDE_MULTIPLIER};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{Ring, TERMS};

/// A prime field's arithmetic in each word of a register. Values are reduced or unreduced as in a [`Ring`].
pub trait WordPrime: Field + Plain {
    /// A reduced value is below 2^BITS + 8.
    const BITS: u32;
    /// The rows for general registers, for vectors with a 32-bit multiplier, and for vectors with a 52-bit
    /// one. The default suits any modulus, at the cost of a full reduction.
    const TUNINGS: [Tuning; 3] =
        [tuning::PRIME64_SCALAR, tuning::PRIME64_VECTOR, tuning::PRIME64_IFMA];

    fn plus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V;
    fn minus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V;
    fn mul_add<W: Integers>(w: W, a: W::V, b: W::V, c: W::V) -> W::V;
    fn normalize<W: Integers>(w: W, a: W::V) -> W::V;
    /// The reduced value of a sum of three words, of which the top one is below 2^7.
    fn from_words<W: Integers>(w: W, words: [W::V; 3]) -> W::V;

    inline_methods! {
        fn times<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { Self::mul_add(w, a, b, W::ZERO) }
        /// The stored form of a reduced value.
        fn stored<W: Integers>(_: W, a: W::V) -> W::V { a }
    }

    /// The same as `from_words`, for Σ columns[i]·2^(32i) with each column below 2^51.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn from_columns<W: Integers>(w: W, [c0, c1, c2, c3]: [W::V; 4]) -> W::V {
        let c1 = w.add(c1, w.shr(c0, 32));
        let c2 = w.add(c2, w.shr(c1, 32));
        let c3 = w.add(c3, w.shr(c2, 32));
        let words = [w.blend(c0, w.shl(c1, 32)), w.blend(c2, w.shl(c3, 32)), w.shr(c3, 32)];
        Self::from_words(w, words)
    }
}

/// Residues whose factors have `PARTS` parts. A sum of 36 products or 9 pairs takes three forms.
///
/// - In a general register it is three words, and below 36·2^128. Two suffice to 61 bits, since
///   36·(2^61 + 8)² < 2^128.
/// - With a 52-bit multiplier the limbs have 39 and 25 bits, which leaves a pair room to add them.
///   Each 52-bit piece has a sum of its own, so that none waits, and those of one weight are below 72·2^52.
/// - With a 32-bit multiplier a factor is three limbs of 22 bits, and then itself. Each limb meets
///   each half of the other operand, and the six sums are below 36·2^54, with no carries to save.
#[derive(Clone, Copy)]
pub struct Residues<W, const PARTS: usize>(pub W);

const _: () = {
    let terms = TERMS as u128;
    // The third word stays below 2^7, as `from_words` needs, and the narrow sum fits two.
    assert!(terms <= 1 << 7 && terms.checked_mul(((1 << 61) + 8) * ((1 << 61) + 8)).is_some());
    // The two 52-bit sums of one weight are added.
    assert!(2 * terms << 52 < 1 << 64);
    // A 32-bit multiplier's sums have 22 bits shifted out at most, and two then share a column of 2^51.
    assert!(terms << 54 >> (32 - 22) < 1 << 50);
};

impl<W: Integers, const PARTS: usize> Residues<W, PARTS> {
    /// Adds a product of two limbs by two.
    #[inline(always)]
    fn add_product_52(self, sum: [W::V; 7], a: [W::V; 2], b: [W::V; 2]) -> [W::V; 7] {
        let w = self.0;
        let [s0, s52] = w.mul_add_52([sum[0], sum[1]], a[0], b[0]);
        let [s39, s91] = w.mul_add_52([sum[2], sum[3]], a[0], b[1]);
        let [t39, t91] = w.mul_add_52([sum[5], sum[6]], a[1], b[0]);
        let [s78, _] = w.mul_add_52([sum[4], W::ZERO], a[1], b[1]);
        [s0, s52, s39, s91, s78, t39, t91]
    }

    #[inline(always)]
    fn limbs_52(self, a: W::V) -> [W::V; 2] {
        [self.0.mask(a, (1 << 39) - 1), self.0.shr(a, 39)]
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn columns(self, mut sum: [W::V; 7]) -> [W::V; 4] {
        let (w, mut columns) = (self.0, const { [W::ZERO; 4] });
        if W::IFMA {
            (sum[2], sum[3], sum[5]) = (w.add(sum[2], sum[5]), w.add(sum[3], sum[6]), W::ZERO);
        }
        let weights =
            const { if W::IFMA { [0, 52, 39, 91, 78, 0] } else { [0, 22, 44, 32, 54, 76] } };
        unroll!(i < 6 => {
            let (at, shift) = (weights[i] as usize / 32, weights[i] % 32);
            columns[at] = w.add(columns[at], w.mask(w.shl(sum[i], shift), LOW_HALF));
            columns[at + 1] = w.add(columns[at + 1], w.shr(sum[i], 32 - shift));
        }; 0 1 2 3 4 5);
        columns
    }
}

/// Whether a sum in general registers needs no third word.
const fn is_narrow<F: WordPrime>() -> bool {
    F::BITS <= 61
}

impl<F: WordPrime, W: Integers, const PARTS: usize> Ring<F> for Residues<W, PARTS> {
    type Value = W::V;
    type Factor = [W::V; PARTS];
    type Sum = [W::V; 7];
    const ZERO: W::V = W::ZERO;
    const EMPTY: [W::V; 7] = [W::ZERO; 7];
    const LANES: usize = W::BYTES / 8;
    const TUNING: Tuning = F::TUNINGS[if PARTS == 1 { 0 } else { 1 + W::IFMA as usize }].on::<W>();
    // Only a sum of three words has room for products of unreduced values.
    const MERGES: bool = PARTS == 1 && WIDE_MULTIPLIER && !is_narrow::<F>();
    const IS_PRIME: bool = true;

    inline_methods! {
        fn splat(self, element: &F) -> W::V { self.0.splat(element.bits() as u64) }
        fn load(self, elements: &[F]) -> W::V { self.0.load(elements) }
        fn add(self, a: W::V, b: W::V) -> W::V { once!(self.0 => F::plus(self.0, a, b)) }
        fn sub(self, a: W::V, b: W::V) -> W::V { once!(self.0 => F::minus(self.0, a, b)) }
        fn mul(self, a: W::V, b: W::V) -> W::V { once!(self.0 => F::times(self.0, a, b)) }
        fn mul_add(self, a: W::V, b: W::V, c: W::V) -> W::V { once!(self.0 => F::mul_add(self.0, a, b, c)) }
        fn normalize(self, a: W::V) -> W::V { F::normalize(self.0, a) }
        fn store(self, value: W::V, elements: &mut [F]) { self.0.store(F::stored(self.0, value), elements) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn factor(self, b: W::V) -> [W::V; PARTS] {
        const LIMB: u64 = (1 << 22) - 1;
        let (w, mut factor) = (self.0, const { [W::ZERO; PARTS] });
        factor[PARTS - 1] = b;
        if const { PARTS == 2 } {
            [factor[0], factor[PARTS - 1]] = self.limbs_52(b);
        } else if const { PARTS == 4 } {
            unroll!(i < { PARTS - 1 } => factor[i] = w.mask(w.shr(b, 22 * i as u32), LIMB); 0 1 2);
        }
        factor
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate(self, mut sum: [W::V; 7], a: W::V, b: [W::V; PARTS]) -> [W::V; 7] {
        let w = self.0;
        if const { PARTS == 2 } {
            return self.add_product_52(sum, self.limbs_52(a), [b[0], b[PARTS - 1]]);
        } else if const { PARTS == 4 } {
            let high = w.high_halves(a);
            once!(w => unroll!(i < { PARTS - 1 } => {
                sum[i] = w.add(sum[i], w.mul32(a, b[i]));
                sum[3 + i] = w.add(sum[3 + i], w.mul32(high, b[i]));
            }; 0 1 2));
            return sum;
        }
        let top;
        [sum[0], sum[1], top] = w.accumulate_wide([sum[0], sum[1], sum[2]], a, b[0]);
        // Without this barrier, LLVM spills the products and adds them up later.
        if const { is_narrow::<F>() } {
            sum[1] = w.pinned(sum[1]);
        } else {
            sum[2] = top;
        }
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate_pair(self, sum: [W::V; 7], a: [W::V; 2], b: [[W::V; PARTS]; 2]) -> [W::V; 7] {
        let w = self.0;
        if const { PARTS == 2 } {
            let (left, right) = (self.limbs_52(a[0]), self.limbs_52(a[1]));
            let left = [w.add(left[0], b[0][0]), w.add(left[1], b[0][PARTS - 1])];
            let right = [w.add(right[0], b[1][0]), w.add(right[1], b[1][PARTS - 1])];
            return self.add_product_52(sum, left, right);
        }
        let (left, right) = (F::plus(w, b[0][PARTS - 1], a[0]), F::plus(w, b[1][PARTS - 1], a[1]));
        let sum = Ring::<F>::accumulate(self, sum, left, Ring::<F>::factor(self, right));
        Ring::<F>::propagate(self, sum)
    }

    /// There are no carries to propagate. But without a barrier LLVM would finish one of the six sums at a
    /// time, and spill the factors.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn propagate(self, mut sum: [W::V; 7]) -> [W::V; 7] {
        if const { PARTS == 4 } {
            unroll!(i < 6 => sum[i] = self.0.pinned(sum[i]); 0 1 2 3 4 5);
        }
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce(self, sum: [W::V; 7]) -> W::V {
        if const { PARTS > 1 } {
            F::from_columns(self.0, self.columns(sum))
        } else {
            F::from_words(self.0, [sum[0], sum[1], sum[2]])
        }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce_add(self, sum: [W::V; 7], c: W::V) -> W::V {
        // Where 1 is stored as 1, the compiler drops the multiplications.
        let one = Ring::<F>::factor(self, self.splat(&F::ONE));
        Ring::<F>::reduce(self, Ring::<F>::accumulate(self, sum, c, one))
    }
}
