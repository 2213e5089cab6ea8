//! The integers modulo any odd prime below 2^64, in Montgomery's form: a is stored as a·2^64.

use super::definition::Field;
use super::moduli::{inverse_mod_word, is_odd_prime, power_mod};
use super::word_prime::{Residues, WordPrime};
use crate::backends::Integers;
use crate::backends::portable::WORD;
use crate::backends::portable::word::{borrow_mask, mul64};

element! {
    /// The integers modulo `P`, an odd prime.
    ///
    /// ```
    /// type F = polychain::field::Prime64<{ u64::MAX - 58 }>;
    ///
    /// assert_eq!((F::new(1 << 32) * F::new(1 << 32)).value(), 59);
    /// ```
    ///
    /// Any other `P` does not compile:
    ///
    /// ```compile_fail,E0080
    /// polychain::field::Prime64::<3_825_123_056_546_413_051>::new(1);
    /// ```
    Prime64<const P: u64>(u64),
    characteristic: {
        assert!(P & 1 == 1, "the modulus of a Prime64 is even, and must be an odd prime");
        assert!(is_odd_prime(P), "the modulus of a Prime64 is not prime: it is composite, or 1");
        if P >> 32 == 0 { Characteristic::Odd(P as u32) } else { Characteristic::AtLeast(u32::MAX) }
    },
    largest: P - 1,
    one: Self::R,
    // NEON's 32-bit products take a fixed time, which the 64-bit ones of small Arm cores do not.
    uses: [Uses::Scalar, if cfg!(target_arch = "aarch64") { Uses::Halves } else { Uses::Words }],
    rings: |_, w| {
        if !MANY || W::BYTES == 8 => Residues::<_, 1>(WORD),
        if W::IFMA => Residues::<W, 2>(w),
        else => Residues::<W, 4>(w),
    },
}

impl<const P: u64> Prime64<P> {
    /// The number of elements.
    pub const MODULUS: u64 = (Self::CHARACTERISTIC, P).1;
    const R: u64 = power_mod(2, 64, Self::MODULUS);
    const R_SQUARED: u64 = power_mod(2, 128, Self::MODULUS);
    const INVERSE: u64 = inverse_mod_word(P);

    /// `raw` modulo `P`.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        Self(Self::divide_word(mul64(raw, Self::R_SQUARED)))
    }

    /// The canonical integer for this element.
    #[inline]
    pub const fn value(self) -> u64 {
        Self::divide_word([self.0, 0])
    }

    /// Two words over 2^64, for a high word below P. Subtracting a multiple of P clears the low one.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn divide<W: Integers>(w: W, [low, high]: [W::V; 2]) -> W::V {
        let quotient = w.mul_low(low, w.splat(Self::INVERSE));
        Self::minus(w, high, w.mul_add_wide(quotient, w.splat(P), W::ZERO)[1])
    }

    /// The same, as a `const fn`, which cannot call a trait's methods.
    #[inline(always)]
    const fn divide_word([low, high]: [u64; 2]) -> u64 {
        let excess = mul64(mul64(low, Self::INVERSE)[0], P)[1];
        high.wrapping_sub(excess).wrapping_add(P & borrow_mask(high, excess))
    }
}

/// Every value is below P.
impl<const P: u64> WordPrime for Prime64<P> {
    const BITS: u32 = P.ilog2() + 1;

    inline_methods! {
        fn plus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { Self::minus(w, a, w.sub(w.splat(P), b)) }
        fn minus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { w.sub_fixing_borrow(a, b, P.wrapping_neg()) }
        fn normalize<W: Integers>(_: W, a: W::V) -> W::V { a }
        fn mul_add<W: Integers>(w: W, a: W::V, b: W::V, c: W::V) -> W::V { Self::plus(w, Self::times(w, a, b), c) }
        fn times<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { Self::divide(w, w.mul_add_wide(a, b, W::ZERO)) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn from_words<W: Integers>(w: W, [low, middle, high]: [W::V; 3]) -> W::V {
        // With IFMA a pair's factors reach 2P, so a sum is below 72P², and here below P·2^64.
        const { assert!(2 * crate::ring::TERMS <= 1 << 7) };
        if const { P < 1 << 57 } {
            return Self::divide(w, [low, middle]);
        }
        // The new high word is at most 2^64 mod P, plus 2^7. That is below both 2P and 2^64.
        let [low, first] = w.mul_add_wide(middle, w.splat(Self::R), low);
        let [low, second] = w.mul_add_wide(high, w.splat(Self::R_SQUARED), low);
        Self::divide(w, [low, w.reduce_once(w.add(first, second), P)])
    }
}
