//! Residues modulo 2^89 − 1 in vectors of digits, with room for carries: three for a 32-bit multiplier, and two for a 52-bit one.

use crate::backends::{Integers, Plain, Slice};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{ADDENDS, CARRY_INTERVAL, Ring, TERMS};

/// `N` digits, of 30, 30 and 29 bits or of 45 and 44.
///
/// With three, a reduced digit is below 2^34 and an unreduced one below 2^38. With two, a reduced digit exceeds
/// its width by less than 2^12, and an unreduced one is below 2^49.
///
/// An accumulator of three digits must have its carries propagated. A product of carried values adds less
/// than 3.1·2^60 to a digit, so four products fit between two propagations, or one pair. An accumulator of
/// two digits keeps the halves of the 52-bit products apart, and 72 of each stay below 2^59.
#[derive(Clone, Copy)]
pub struct Digits<W, const N: usize>(pub W);

const _: () = {
    // With three digits, a carried one is below 2^30 + 2^9, or half that at the top. The lowest digit of a
    // product is the largest: it takes one whole product of digits, and two of half the size, doubled.
    let carried = (1u128 << 30) + (1 << 9);
    assert!(CARRY_INTERVAL as u128 * 3 * carried * carried + (1 << 38) < 1 << 64);
    // A subtraction adds 2^36 to a digit, or 2^46 with two digits.
    assert!(
        (ADDENDS as u64 - 1 << 34) + (1 << 36) <= 1 << 38
            && (ADDENDS as u64 - 1 << 46) + (1 << 46) <= 1 << 49
    );
    // With two digits, each product adds two low halves to a sum, and high halves that `merge` shifts by 8.
    assert!(
        (2 * TERMS as u128) << 52 < 1 << 59 && (3 * TERMS as u128) << (2 * 46 - 52 + 8) < 1 << 59
    );
};

impl<W: Integers, const N: usize> Digits<W, N> {
    const STRIDE: u32 = 90 / N as u32;
    /// Each digit of p·2^BIAS exceeds a reduced digit.
    const BIAS: u32 = if N == 3 { 6 } else { 1 };

    #[inline(always)]
    const fn width(i: usize) -> u32 {
        if i + 1 == N { Self::STRIDE - 1 } else { Self::STRIDE }
    }

    #[inline(always)]
    const fn ones(i: usize) -> u64 {
        (1 << Self::width(i)) - 1
    }

    /// Moves each digit's excess to the next, and the last one's to the first.
    #[inline(always)]
    fn carry(self, a: [W::V; N]) -> [W::V; N] {
        let (w, mut result) = (self.0, a);
        once!(w => unroll!(i < N => {
            let next = (i + 1) % N;
            result[next] = w.add(w.mask(a[next], Self::ones(next)), w.shr(a[i], Self::width(i)));
        }; 0 1 2));
        result
    }

    /// a + carry, exactly: its digits modulo 2^89, and the quotient.
    #[inline(always)]
    fn ripple(self, mut a: [W::V; N], mut carry: W::V) -> ([W::V; N], W::V) {
        let w = self.0;
        unroll!(i < N => {
            let sum = w.add(a[i], carry);
            (a[i], carry) = (w.mask(sum, Self::ones(i)), w.shr(sum, Self::width(i)));
        }; 0 1 2);
        (a, carry)
    }

    #[inline(always)]
    fn split(self, [low, high]: [W::V; 2]) -> [W::V; N] {
        let (w, mut digits) = (self.0, const { [W::ZERO; N] });
        unroll!(i < { N - 1 } => digits[i] = w.mask(w.shr(low, i as u32 * Self::STRIDE), Self::ones(i)); 0 1);
        let top = w.xor(w.shr(low, 90 - Self::STRIDE), w.shl(high, Self::STRIDE - 26));
        // The mask clears nothing, but tells the compiler that there is nothing to carry.
        digits[N - 1] = w.mask(top, Self::ones(N - 1));
        digits
    }

    /// The canonical words of a value below 2p.
    #[inline(always)]
    fn join(self, a: [W::V; N]) -> [W::V; 2] {
        let w = self.0;
        let (_, at_least_p) = self.ripple(a, w.splat(1));
        let (digits, _) = self.ripple(a, at_least_p);
        let mut low = W::ZERO;
        unroll!(i < N => low = w.xor(low, w.shl(digits[i], i as u32 * Self::STRIDE)); 0 1 2);
        [low, w.shr(digits[N - 1], Self::STRIDE - 26)]
    }

    /// Carries a value until its digits fit the multiplier. The 52-bit multiplier takes them as they are.
    #[inline(always)]
    fn narrowed(self, a: [W::V; N]) -> [W::V; N] {
        if const { N == 3 } { self.carry(a) } else { a }
    }

    /// Adds a product of narrowed values. The digit past the top one weighs 2^90, which is 2.
    #[inline(always)]
    fn add_product(
        self,
        [mut low, mut high]: Products<W, N>,
        a: [W::V; N],
        b: [W::V; N],
    ) -> Products<W, N> {
        let w = self.0;
        once!(w => unroll!(i < N => {
            unroll!(j < N => {
                let (factor, k) = (if i + j < N { b[j] } else { w.add(b[j], b[j]) }, (i + j) % N);
                if const { N == 3 } {
                    low[k] = w.add(low[k], w.mul32(a[i], factor));
                } else {
                    [low[k], high[k]] = w.mul_add_52([low[k], high[k]], a[i], factor);
                }
            }; 0 1 2);
        }; 0 1 2));
        [low, high]
    }

    /// A barrier for a sum of three digits. Without it LLVM would finish one digit of a whole block at a time,
    /// and spill every operand.
    #[inline(always)]
    fn in_order(self, [mut low, high]: Products<W, N>) -> Products<W, N> {
        if const { N == 3 } {
            unroll!(i < N => low[i] = self.0.pinned(low[i]); 0 1 2);
        }
        [low, high]
    }

    /// A sum's digits, before their carries.
    #[inline(always)]
    fn merge(self, [mut low, high]: Products<W, N>) -> [W::V; N] {
        if const { N == 2 } {
            // The multiplier splits at bit 52, seven past a digit's end.
            low[0] = self.0.add(low[0], self.0.shl(high[1], 8));
            low[1] = self.0.add(low[1], self.0.shl(high[0], 7));
        }
        low
    }

    #[inline(always)]
    fn plus(self, mut a: [W::V; N], b: [W::V; N]) -> [W::V; N] {
        unroll!(i < N => a[i] = self.0.add(a[i], b[i]); 0 1 2);
        a
    }
}

/// The low and the high halves of products. Three digits use only the first.
type Products<W, const N: usize> = [[<W as crate::backends::Vector>::V; N]; 2];

impl<E: Plain, W: Integers, const N: usize> Ring<E> for Digits<W, N> {
    type Value = [W::V; N];
    type Factor = [W::V; N];
    type Sum = Products<W, N>;
    const ZERO: Self::Value = [W::ZERO; N];
    const EMPTY: Self::Sum = [[W::ZERO; N]; 2];
    const LANES: usize = W::BYTES / 8;
    // Each value is several registers already.
    const TUNING: Tuning = {
        let tuning =
            if N == 2 { tuning::MERSENNE89_IFMA } else { tuning::MERSENNE89_VECTOR }.on::<W>();
        Tuning { interleave: tuning.interleave.div_ceil(2), ..tuning }
    };
    const IS_PRIME: bool = true;

    inline_methods! {
        fn splat(self, element: &E) -> Self::Value {
            let bits = element.bits();
            once!(self.0 => self.split([self.0.splat(bits as u64), self.0.splat((bits >> 64) as u64)]))
        }
        fn add(self, a: Self::Value, b: Self::Value) -> Self::Value { self.plus(a, b) }
        fn normalize(self, a: Self::Value) -> Self::Value { self.carry(a) }
        fn factor(self, b: Self::Value) -> Self::Value { self.narrowed(b) }
        fn mul(self, a: Self::Value, b: Self::Value) -> Self::Value {
            Ring::<E>::mul_add(self, a, b, const { [W::ZERO; N] })
        }
        fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value {
            let sum = self.add_product([c, const { [W::ZERO; N] }], self.narrowed(a), self.narrowed(b));
            self.carry(self.merge(sum))
        }
        fn accumulate(self, sum: Self::Sum, a: Self::Value, b: Self::Value) -> Self::Sum {
            self.in_order(self.add_product(sum, self.narrowed(a), b))
        }
        fn propagate(self, [low, high]: Self::Sum) -> Self::Sum { [self.narrowed(low), high] }
        fn reduce(self, sum: Self::Sum) -> Self::Value { Ring::<E>::reduce_add(self, sum, const { [W::ZERO; N] }) }
        fn reduce_add(self, sum: Self::Sum, c: Self::Value) -> Self::Value {
            self.carry(self.carry(self.plus(self.merge(sum), c)))
        }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn load(self, elements: &[E]) -> Self::Value {
        let w = self.0;
        self.split(w.transpose(w.load(elements), w.load(elements.after(W::BYTES / 16))))
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn sub(self, mut a: Self::Value, b: Self::Value) -> Self::Value {
        let w = self.0;
        unroll!(i < N => a[i] = w.add(a[i], w.sub(w.splat(Self::ones(i) << Self::BIAS), b[i])); 0 1 2);
        a
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate_pair(
        self,
        sum: Self::Sum,
        a: [Self::Value; 2],
        b: [Self::Value; 2],
    ) -> Self::Sum {
        let (left, right) =
            (self.plus(self.narrowed(a[0]), b[0]), self.plus(self.narrowed(a[1]), b[1]));
        Ring::<E>::propagate(self, self.add_product(sum, left, right))
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: Self::Value, elements: &mut [E]) {
        let w = self.0;
        let [low, high] = self.join(self.narrowed(value));
        let [first, second] = w.transpose(low, high);
        w.store(first, elements);
        w.store(second, elements.after_mut(W::BYTES / 16));
    }
}
