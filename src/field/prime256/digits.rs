//! Residues in vectors with a 52-bit multiplier: five digits each, in Montgomery's form with R = 2^256.

use super::modulus::Integer;
use super::{Modulus256, Prime256};
use crate::backends::barrier::all_pinned;
use crate::backends::limbs::{Limb, count, join, shr, sub_borrow};
use crate::backends::{Integers, Slice};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{Ring, TERMS};

const DIGIT: u64 = (1 << 52) - 1;
// A column takes ten pieces from each product and from the reduction. Each product of values below 2p leaves
// 4p, the reduction p, and the addend 2p, which `remainder` takes up to 2^8·p.
const _: () = assert!(10 * (TERMS + 1) < 1 << (61 - 52) && 4 * TERMS + 3 <= 1 << 8);

/// Every value is below 2p, with each digit below 2^52. A product adds at most ten pieces of 52 bits
/// to a column, so 36 of them and the reduction's stay below 2^61.
#[derive(Clone, Copy)]
pub struct FiveDigits<W>(pub W);

#[inline(always)]
const fn digits(a: &[Limb]) -> [u64; 5] {
    unroll!([0; FIVE], i => join(&shr::<{ count(64) }>(a, 52 * i)) as u64 & DIGIT)
}

/// The digits of 2^260 − p.
const fn complement<M: Modulus256>() -> [u64; 5] {
    digits(&sub_borrow([0; count(320)], shr(&Prime256::<M>::M.p, 0)).0)
}

impl<W: Integers> FiveDigits<W> {
    #[inline(always)]
    fn splat_all(self, digits: [u64; 5]) -> [W::V; 5] {
        unroll!([W::ZERO; FIVE], i => self.0.splat(digits[i]))
    }

    /// Adds a·b to the columns from the first on.
    #[inline(always)]
    fn row(self, columns: &mut [W::V], a: &[W::V; 5], b: W::V) {
        unroll!(j < FIVE => [columns[j], columns[j + 1]] = self.0.mul_add_52([columns[j], columns[j + 1]], a[j], b));
    }

    /// Moves the excess of each of at most six columns to the next. The last keeps its own.
    #[inline(always)]
    fn carry(self, columns: &mut [W::V]) {
        unroll!(i < FIVE => if i + 1 < columns.len() {
            columns[i + 1] = self.0.add(columns[i + 1], self.0.shr(columns[i], 52));
            columns[i] = self.0.mask(columns[i], DIGIT);
        }; 0 1 2 3 4);
    }

    /// A value below 2p, from columns whose sum is below 2^8·p. The quotient's estimate, from the top
    /// ten bits, is at most one too small.
    #[inline(always)]
    fn remainder<M: Modulus256>(self, a: [W::V; 5]) -> [W::V; 5] {
        let (w, m, mut a) = (self.0, Prime256::<M>::M, [a[0], a[1], a[2], a[3], a[4], W::ZERO]);
        self.carry(a.before_mut(5));
        let (at, shift) = ((m.bits - 2) / 52, (m.bits as u32 - 2) % 52);
        let top = w.xor(w.shr(a[at], shift), w.shl(a[at + 1], 52 - shift));
        let quotient = w.shr(w.mul32(top, w.splat(m.reciprocal >> 44)), 20);
        self.row(&mut a, &self.splat_all(const { complement::<M>() }), quotient);
        self.carry(&mut a);
        [a[0], a[1], a[2], a[3], a[4]]
    }

    /// sum/R + c. Four rows clear 52 bits each, and the fifth 48. 36 products leave less than 147p.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn finish<M: Modulus256>(self, mut sum: [W::V; 10], c: [W::V; 5]) -> [W::V; 5] {
        let (w, m) = (self.0, Prime256::<M>::M);
        let p = self.splat_all(const { digits(&Prime256::<M>::M.p) });
        unroll!(i < FIVE => {
            let [quotient, _] = w.mul_add_52(const { [W::ZERO; 2] }, w.mask(sum[i], DIGIT), w.splat(m.inverse & DIGIT));
            self.row(sum.after_mut(i), &p, if i < 4 { quotient } else { w.mask(quotient, DIGIT >> 4) });
            self.carry(sum.before_mut(i + 2).after_mut(i));
        });
        self.carry(sum.after_mut(5));
        self.remainder::<M>(unroll!([W::ZERO; FIVE], i => {
            let high = w.shl(sum[5 + i], 4);
            w.add(w.add(c[i], w.shr(sum[4 + i], 48)), if i < 4 { w.mask(high, DIGIT) } else { high })
        }))
    }
}

const FIVE: usize = 5;

impl<M: Modulus256, W: Integers> Ring<Prime256<M>> for FiveDigits<W> {
    type Value = [W::V; 5];
    type Factor = [W::V; 5];
    type Sum = [W::V; 10];
    const ZERO: Self::Value = [W::ZERO; 5];
    const EMPTY: Self::Sum = [W::ZERO; 10];
    const LANES: usize = W::BYTES / 8;
    const TUNING: Tuning = tuning::PRIME256_IFMA;
    const IS_PRIME: bool = true;

    inline_methods! {
        fn splat(self, element: &Prime256<M>) -> Self::Value { self.splat_all(digits(&element.0)) }
        fn load(self, elements: &[Prime256<M>]) -> Self::Value {
            let mut columns = [[0; 8]; 5];
            for (lane, element) in elements.before(W::BYTES / 8).iter().enumerate() {
                // Without the barrier LLVM uses a gather instruction, which the check of constant time
                // cannot follow.
                columns.iter_mut().zip(digits(&all_pinned(element.0))).for_each(|(column, digit)| column[lane] = digit);
            }
            unroll!([W::ZERO; FIVE], i => self.0.load(&columns[i]))
        }
        fn add(self, a: Self::Value, b: Self::Value) -> Self::Value {
            self.remainder::<M>(unroll!([W::ZERO; FIVE], i => self.0.add(a[i], b[i])))
        }
        fn sub(self, a: Self::Value, b: Self::Value) -> Self::Value {
            // No method on this ring subtracts in its loop, so a product by −1 will do.
            Ring::<Prime256<M>>::mul_add(self, b, self.splat(&Prime256::<M>::MINUS_ONE), a)
        }
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            self.finish::<M>(Ring::<Prime256<M>>::accumulate(self, const { [W::ZERO; 10] }, a, b), c)
        }
        fn factor(self, b: Self::Value) -> Self::Value { b }
        fn accumulate(self, sum: Self::Sum, a: Self::Value, b: Self::Value) -> Self::Sum {
            let mut sum = sum;
            unroll!(i < FIVE => self.row(sum.after_mut(i), &a, b[i]));
            sum
        }
        fn accumulate_pair(self, sum: Self::Sum, a: [Self::Value; 2], b: [Self::Value; 2]) -> Self::Sum {
            let (left, right) = (Ring::<Prime256<M>>::add(self, a[0], b[0]), Ring::<Prime256<M>>::add(self, a[1], b[1]));
            Ring::<Prime256<M>>::accumulate(self, sum, left, right)
        }
        fn reduce(self, sum: Self::Sum) -> Self::Value { self.finish::<M>(sum, const { [W::ZERO; 5] }) }
        fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value { self.finish::<M>(sum, c) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: Self::Value, elements: &mut [Prime256<M>]) {
        // Adding 2^260 − p carries out exactly if the value is at least p.
        let (w, complement) = (self.0, self.splat_all(const { complement::<M>() }));
        let mut less = const { [W::ZERO; 6] };
        unroll!(i < FIVE => less[i] = w.add(value[i], complement[i]));
        self.carry(&mut less);
        let (mask, mut columns) = (w.sub(W::ZERO, less[5]), [[0u64; 8]; 5]);
        unroll!(i < FIVE => w.store(w.xor(value[i], w.and(mask, w.xor(value[i], less[i]))), &mut columns[i]));
        for (lane, element) in elements.before_mut(W::BYTES / 8).iter_mut().enumerate() {
            let limbs: Integer = core::array::from_fn(|k| {
                let (at, shift) = (k * Limb::BITS as usize / 52, k * Limb::BITS as usize % 52);
                (columns[at][lane] >> shift
                    | columns.get(at + 1).map_or(0, |next| next[lane] << (52 - shift)))
                    as Limb
            });
            *element = Prime256::stored(limbs);
        }
    }
}
