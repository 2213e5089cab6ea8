//! The integers modulo 2^61 − 1.

use super::word_prime::{Residues, WordPrime};
use crate::backends::Integers;
use crate::backends::portable::WORD;
use crate::ring::tuning::{self, Tuning};

const P: u64 = (1 << 61) - 1;
// An unreduced value fits a word: its subtraction adds 2p, and each other term less than 2^61 + 8.
const _: () = assert!((crate::ring::ADDENDS as u128 + 1) * ((1 << 61) + 8) < 1 << 64);

element! {
    /// The integers modulo 2^61 − 1.
    ///
    /// ```
    /// use polychain::field::Mersenne61;
    ///
    /// assert_eq!((Mersenne61::new(1 << 60) * Mersenne61::new(6)).value(), 3);
    /// ```
    Mersenne61(u64),
    characteristic: Characteristic::AtLeast(u32::MAX),
    largest: P - 1,
    one: 1,
    uses: [Uses::Scalar, Uses::Words],
    rings: |_, w| {
        if !MANY || W::BYTES == 8 => Residues::<_, 1>(WORD),
        if W::IFMA => Residues::<W, 2>(w),
        else => Residues::<W, 4>(w),
    },
}

impl Mersenne61 {
    /// The number of elements.
    pub const MODULUS: u64 = P;

    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        let folded = (raw & P) + (raw >> 61);
        Self((folded + ((folded + 1) >> 61)) & P)
    }

    /// The canonical integer for this element.
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }
}

/// A reduced value is below 2^61 + 8, and an unreduced one is any word. A subtraction adds at most 2p and
/// an addition p + 8, so circuits, which subtract once in a sum, stay below 7p.
impl WordPrime for Mersenne61 {
    const BITS: u32 = 61;
    const TUNINGS: [Tuning; 3] =
        [tuning::MERSENNE61_SCALAR, tuning::MERSENNE61_VECTOR, tuning::MERSENNE61_IFMA];

    inline_methods! {
        fn plus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { w.add(a, b) }
        fn minus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { w.add(a, w.sub(w.splat(2 * P), b)) }
        fn normalize<W: Integers>(w: W, a: W::V) -> W::V { w.add(w.mask(a, P), w.shr(a, 61)) }
        fn stored<W: Integers>(w: W, a: W::V) -> W::V { w.reduce_once(a, P) }
    }

    #[inline(always)]
    fn mul_add<W: Integers>(w: W, a: W::V, b: W::V, c: W::V) -> W::V {
        let [low, high] = w.mul_add_wide(a, b, c);
        Self::from_words(w, [low, high, W::ZERO])
    }

    #[inline(always)]
    fn from_words<W: Integers>(w: W, [low, middle, high]: [W::V; 3]) -> W::V {
        // 2^64 = 8.
        let middle = w.add(w.mask(w.shl(middle, 3), P), w.shr(middle, 58));
        Self::normalize(w, w.add(w.add(Self::normalize(w, low), middle), w.shl(high, 6)))
    }
}
