//! The integers modulo 2^64 − 2^32 + 1.

use super::Field;
use super::prime::Prime;
use super::ring::{Kernel, Lanes, Ring};
use crate::backends::Words;

/// 2^64 modulo p.
const WRAP: u64 = (1 << 32) - 1;

prime_element! {
    /// The integers modulo 2^64 − 2^32 + 1.
    ///
    /// ```
    /// use polychain::field::Goldilocks;
    ///
    /// let root = Goldilocks::new(1 << 48);
    /// assert_eq!(root * root, -Goldilocks::new(1));
    /// ```
    Goldilocks(u64), WRAP.wrapping_neg()
}

impl Goldilocks {
    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        // raw ≥ p exactly if raw + WRAP carries.
        let carry = ((raw >> 32) + (((raw & WRAP) + WRAP) >> 32)) >> 32;
        let carry = core::hint::black_box(carry);
        Self(raw.wrapping_add((carry << 32).wrapping_sub(carry)))
    }
}

impl Prime for Goldilocks {
    #[inline(always)]
    fn run_words<K: Kernel<Self>, W: Words>(kernel: K, w: W) -> K::Output {
        kernel.run(Residues(w))
    }
}

/// A tidy value is below p, and a loose one is any word. With the right operand below p, a sum or
/// difference wraps at most once.
#[derive(Clone, Copy)]
struct Residues<W>(W);

impl<W: Words> Ring<Goldilocks> for Residues<W> {
    type Value = W::V;
    const ZERO: W::V = W::ZERO;
    const HOLDS: bool = false;

    inline_methods! {
        fn splat(self, element: &Goldilocks) -> W::V { self.0.splat(element.0) }
        fn add(self, a: W::V, b: W::V) -> W::V { self.0.add_fixing_carry(a, b, WRAP) }
        fn sub(self, a: W::V, b: W::V) -> W::V { self.0.sub_fixing_borrow(a, b, WRAP) }
        fn mul(self, a: W::V, b: W::V) -> W::V { self.mul_add(a, b, W::ZERO) }
        fn tidy(self, a: W::V) -> W::V { self.0.reduce_once(a, Goldilocks::MODULUS) }
    }

    #[inline(always)]
    fn mul_add(self, a: W::V, b: W::V, c: W::V) -> W::V {
        let w = self.0;
        let [low, high] = w.mul_add_wide(a, b, c);
        // 2^96 = −1 and 2^64 = WRAP. The second term is at most WRAP², which is below p.
        let middle = if W::BYTES > 8 {
            w.mul32(high, w.splat(WRAP))
        } else {
            w.sub(w.shl(high, 32), w.mask(high, WRAP))
        };
        // The sum is below 2p, so subtracting p − middle both adds and makes it tidy.
        let complement = w.sub(w.splat(Goldilocks::MODULUS), middle);
        self.sub(self.sub(low, w.shr(high, 32)), complement)
    }
}

impl<W: Words> Lanes<Goldilocks> for Residues<W> {
    const LANES: usize = W::BYTES / 8;
    const INTERLEAVE: usize = W::INTERLEAVE;

    inline_methods! {
        fn load(self, elements: &[Goldilocks]) -> W::V { self.0.load(elements) }
        fn store(self, value: W::V, elements: &mut [Goldilocks]) { self.0.store(value, elements) }
    }
}
