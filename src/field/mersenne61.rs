//! The integers modulo 2^61 − 1.

use super::Field;
use super::prime::Prime;
use super::ring::{Kernel, Lanes, Ring};
use crate::backends::Words;

const P: u64 = (1 << 61) - 1;

prime_element! {
    /// The integers modulo 2^61 − 1.
    ///
    /// ```
    /// use polychain::field::Mersenne61;
    ///
    /// assert_eq!((Mersenne61::new(1 << 60) * Mersenne61::new(6)).value(), 3);
    /// ```
    Mersenne61(u64), P
}

impl Mersenne61 {
    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        let folded = (raw & P) + (raw >> 61);
        Self((folded + ((folded + 1) >> 61)) & P)
    }
}

impl Prime for Mersenne61 {
    #[inline(always)]
    fn run_words<K: Kernel<Self>, W: Words>(kernel: K, w: W) -> K::Output {
        kernel.run(Residues(w))
    }
}

/// A tidy value is below 2^61 + 8, and a loose one is any word. A subtraction adds at most 2p and
/// an addition p + 8, so circuits, which subtract once in a sum, stay below 7p.
#[derive(Clone, Copy)]
struct Residues<W>(W);

impl<W: Words> Ring<Mersenne61> for Residues<W> {
    type Value = W::V;
    const ZERO: W::V = W::ZERO;
    const HOLDS: bool = false;

    inline_methods! {
        fn splat(self, element: &Mersenne61) -> W::V { self.0.splat(element.0) }
        fn add(self, a: W::V, b: W::V) -> W::V { self.0.add(a, b) }
        fn sub(self, a: W::V, b: W::V) -> W::V { self.add(a, self.0.sub(self.0.splat(2 * P), b)) }
        fn mul(self, a: W::V, b: W::V) -> W::V { self.mul_add(a, b, W::ZERO) }
        fn tidy(self, a: W::V) -> W::V { self.add(self.0.mask(a, P), self.0.shr(a, 61)) }
    }

    #[inline(always)]
    fn mul_add(self, a: W::V, b: W::V, c: W::V) -> W::V {
        let w = self.0;
        let [low, high] = w.mul_add_wide(a, b, c);
        // 2^64 = 8.
        let high = w.add(w.mask(w.shl(high, 3), P), w.shr(high, 58));
        self.tidy(w.add(self.tidy(low), high))
    }
}

impl<W: Words> Lanes<Mersenne61> for Residues<W> {
    const LANES: usize = W::BYTES / 8;
    const INTERLEAVE: usize = W::INTERLEAVE;

    inline_methods! {
        fn load(self, elements: &[Mersenne61]) -> W::V { self.0.load(elements) }
        fn store(self, value: W::V, elements: &mut [Mersenne61]) {
            self.0.store(self.0.reduce_once(value, P), elements)
        }
    }
}
