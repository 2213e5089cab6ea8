//! The integers modulo any odd prime below 2^31, in Montgomery's form: a is stored as a·2^32.
//! Modulo 2^31 − 1 a product folds without multiplications, and a is stored as itself.

use super::definition::Field;
use super::moduli::{inverse_mod_word, is_odd_prime, power_mod};
use crate::backends::barrier::{end_block, opaque};
use crate::backends::limbs::multiplier::{mul32, wrapping_mul32};
use crate::backends::portable::WORD;
use crate::backends::{Integers, limbs};
use crate::ring::tuning::{self, Tuning};
use crate::ring::{CARRY_INTERVAL, Ring, TERMS};

element! {
    /// The integers modulo `P`, an odd prime below 2^31.
    ///
    /// ```
    /// type F = polychain::field::Prime32<3329>;
    ///
    /// assert_eq!((F::new(1729) * F::new(1729)).value(), 3328);
    /// ```
    ///
    /// Any other `P` does not compile:
    ///
    /// ```compile_fail,E0080
    /// polychain::field::Prime32::<2047>::new(1);
    /// ```
    Prime32<const P: u32>(u32),
    characteristic: {
        assert!(P & 1 == 1, "the modulus of a Prime32 is even, and must be an odd prime");
        assert!(P >> 31 == 0, "the modulus of a Prime32 must be below 2^31; Prime64 takes larger primes");
        assert!(is_odd_prime(P as u64), "the modulus of a Prime32 is not prime: it is composite, or 1");
        Characteristic::Odd(P)
    },
    largest: P - 1,
    one: if Self::MERSENNE { 1 } else { Self::power_of_two(32) },
    uses: [Uses::Scalar, Uses::Halves],
    rings: |_, w| { if !MANY || W::BYTES == 8 => Halves::<_, P, 1>(WORD), else => Halves::<W, P, 2>(w) },
}

/// The integers modulo 2^31 − 2^27 + 1.
pub type BabyBear = Prime32<0x7800_0001>;
/// The integers modulo 2^31 − 2^24 + 1.
pub type KoalaBear = Prime32<0x7f00_0001>;
/// The integers modulo 2^31 − 1.
pub type Mersenne31 = Prime32<0x7fff_ffff>;

impl<const P: u32> Prime32<P> {
    /// The number of elements.
    pub const MODULUS: u32 = (Self::CHARACTERISTIC, P).1;
    const MERSENNE: bool = Self::MODULUS == 0x7fff_ffff;
    /// −1/P modulo 2^32.
    const INVERSE: u32 = inverse_mod_word(P as u64).wrapping_neg() as u32;

    /// `raw` modulo `P`.
    #[inline]
    pub const fn new(raw: u32) -> Self {
        let scale = const { Self::power_of_two(if Self::MERSENNE { 32 } else { 64 }) };
        Self(Self::divide(mul32(raw, scale)))
    }

    /// The canonical integer for this element.
    #[inline]
    pub const fn value(self) -> u32 {
        if Self::MERSENNE { self.0 } else { Self::divide(self.0 as u64) }
    }

    const fn power_of_two(exponent: u64) -> u32 {
        power_mod(2, exponent, Self::MODULUS as u64) as u32
    }

    /// t/2^32, for t below P·2^32. Adding a multiple of P clears the low half.
    #[inline(always)]
    const fn divide(t: u64) -> u32 {
        let multiple = mul32(wrapping_mul32(t as u32, Self::INVERSE), P);
        let rest = (((t + multiple) >> 32) as u32).wrapping_sub(P);
        rest.wrapping_add(P & opaque((rest as i32 >> 31) as u32))
    }
}

/// `N` residues to a word, each below P. Products are made for each half of the lanes in turn.
///
/// An accumulator has three words. Four products, or one pair, are below 4P² < 2^64, and collect in the
/// first word. `propagate` adds that word to the second modulo 2^64, and its top 26 bits to the third.
/// After 36 products the third word is below 2^31, and the second exceeds 2^38 times the third by less than
/// 2^44. If P < 2^24, all 36 products together are below P·2^32, and `propagate` does nothing.
#[derive(Clone, Copy)]
struct Halves<W, const P: u32, const N: usize>(W);

impl<W: Integers, const P: u32, const N: usize> Halves<W, P, N> {
    const SMALL: bool = {
        let (p, terms) = (P as u128, TERMS as u128);
        let (product, finished) = ((p - 1) * (p - 1), p << (32 - Prime32::<P>::MERSENNE as u32));
        let is_small = P < 1 << 24;
        if is_small {
            assert!(terms * product < finished);
        } else {
            // Each term leaves less than 2^38 outside the third word.
            let top = terms * product >> 38;
            assert!(
                CARRY_INTERVAL as u128 * product < 1 << 64
                    && top < 1 << 32
                    && (terms << 38) + top * p < finished
            );
        }
        is_small
    };

    #[inline(always)]
    fn constant(self, value: u32) -> W::V {
        if N == 1 { self.0.splat(value.into()) } else { self.0.splat_item(value) }
    }

    #[inline(always)]
    fn reduce_once(self, a: W::V) -> W::V {
        self.0.reduce_once_32(a, P)
    }

    /// Reduces one product for each half of the lanes. Each must be below P·2^32, or P·2^31 for the
    /// Mersenne prime. Montgomery's step or the fold leaves less than 2P, and one subtraction then leaves
    /// less than P.
    #[inline(always)]
    fn finish(self, mut t: [W::V; N]) -> W::V {
        let w = self.0;
        if const { Prime32::<P>::MERSENNE } {
            let (mut low, mut high) = (t[0], w.shr(t[0], 31));
            if const { N == 2 } {
                (low, high) =
                    (w.join_lanes([t[0], t[N - 1]], 0), w.join_lanes([t[0], t[N - 1]], 31));
            }
            return end_block(self.reduce_once(w.add(w.and(low, self.constant(P)), high)));
        }
        let quotients = w.mul_low_lanes([t[0], t[N - 1]], Prime32::<P>::INVERSE);
        unroll!(i < N => t[i] = w.mul_add_lanes(i, t[i], quotients[i], self.constant(P)); 0 1);
        let high = if N == 1 { w.shr(t[0], 32) } else { w.join_lanes([t[0], t[N - 1]], 32) };
        end_block(self.reduce_once(high))
    }
}

impl<W: Integers, const P: u32, const N: usize> Ring<Prime32<P>> for Halves<W, P, N> {
    type Value = W::V;
    type Factor = [W::V; N];
    type Sum = [[W::V; 3]; N];
    const ZERO: W::V = W::ZERO;
    const EMPTY: Self::Sum = [[W::ZERO; 3]; N];
    const LANES: usize = N * W::BYTES / 8;
    const TUNING: Tuning = match N {
        1 => tuning::PRIME32_SCALAR,
        _ => tuning::prime32_vector(W::BYTES, Self::SMALL).on::<W>(),
    };
    const IS_PRIME: bool = true;

    inline_methods! {
        fn splat(self, element: &Prime32<P>) -> W::V { self.constant(element.0) }
        fn load(self, elements: &[Prime32<P>]) -> W::V {
            if N == 1 { self.splat(&elements[0]) } else { self.0.load(elements) }
        }
        fn add(self, a: W::V, b: W::V) -> W::V { once!(self.0 => self.reduce_once(self.0.add(a, b))) }
        fn sub(self, a: W::V, b: W::V) -> W::V { self.add(a, self.0.sub(self.constant(P), b)) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn mul(self, a: W::V, b: W::V) -> W::V {
        once!(self.0 => {
            let (mut products, b) = (self.factor(a), self.factor(b));
            unroll!(i < N => products[i] = self.0.mul_lanes(i, products[i], b[i]); 0 1);
            self.finish(products)
        })
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn factor(self, b: W::V) -> [W::V; N] {
        let mut halves = const { [W::ZERO; N] };
        let [first, second] = self.0.split_lanes(b);
        (halves[N - 1], halves[0]) = (second, first);
        halves
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate(self, mut sum: Self::Sum, a: W::V, b: [W::V; N]) -> Self::Sum {
        let a = self.factor(a);
        unroll!(i < N => sum[i][0] = self.0.mul_add_lanes(i, sum[i][0], a[i], b[i]); 0 1);
        if const { N == 1 && limbs::WIDE } {
            // Without this barrier LLVM moves four products into a vector, whose lanes then take longer to
            // add up.
            sum[0][0] = self.0.pinned(sum[0][0]);
        }
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate_pair(self, mut sum: Self::Sum, a: [W::V; 2], b: [[W::V; N]; 2]) -> Self::Sum {
        let (w, left, right) = (self.0, self.factor(a[0]), self.factor(a[1]));
        unroll!(i < N => {
            sum[i][0] = w.mul_add_lanes(i, sum[i][0], w.add(left[i], b[0][i]), w.add(right[i], b[1][i]));
        }; 0 1);
        self.propagate(sum)
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn propagate(self, mut sum: Self::Sum) -> Self::Sum {
        if const { !Self::SMALL } {
            unroll!(i < N => {
                let [waiting, low, top] = sum[i];
                sum[i] = [W::ZERO, self.0.add(low, waiting), self.0.add(top, self.0.shr(waiting, 38))];
            }; 0 1);
        }
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce(self, sum: Self::Sum) -> W::V {
        let (w, sum, mut totals) = (self.0, self.propagate(sum), const { [W::ZERO; N] });
        unroll!(i < N => {
            let [waiting, low, top] = sum[i];
            let folded = w.mul32(top, self.constant(const { Prime32::<P>::power_of_two(38) }));
            totals[i] =
                if Self::SMALL { waiting } else { w.add(w.sub(low, w.shl(top, 38)), folded) };
        }; 0 1);
        self.finish(totals)
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: W::V, elements: &mut [Prime32<P>]) {
        if N == 1 {
            let mut word = [0u64];
            self.0.store(value, &mut word);
            elements[0].0 = word[0] as u32;
        } else {
            self.0.store(value, elements);
        }
    }
}
