//! The integers modulo 2^64 − 2^32 + 1.

use super::word_prime::{Residues, WordPrime};
use crate::backends::barrier::opaque;
use crate::backends::portable::WORD;
use crate::backends::{Integers, limbs};
use crate::ring::tuning::{self, Tuning};

/// 2^64 modulo p.
const WRAP: u64 = (1 << 32) - 1;

element! {
    /// The integers modulo 2^64 − 2^32 + 1.
    ///
    /// ```
    /// use polychain::field::Goldilocks;
    ///
    /// let root = Goldilocks::new(1 << 48);
    /// assert_eq!(root * root, -Goldilocks::new(1));
    /// ```
    Goldilocks(u64),
    characteristic: Characteristic::AtLeast(u32::MAX),
    largest: Self::MODULUS - 1,
    one: 1,
    uses: [Uses::Scalar, Uses::Words],
    rings: |_, w| {
        if !MANY || W::BYTES == 8 => Residues::<_, 1>(WORD),
        if W::IFMA => Residues::<W, 2>(w),
        else => Residues::<W, 4>(w),
    },
}

impl Goldilocks {
    /// The number of elements.
    pub const MODULUS: u64 = WRAP.wrapping_neg();

    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u64) -> Self {
        // raw ≥ p exactly if raw + WRAP carries.
        let carry = ((raw >> 32) + (((raw & WRAP) + WRAP) >> 32)) >> 32;
        Self(raw.wrapping_add(opaque((carry as u32).wrapping_neg()) as u64))
    }

    /// The canonical integer for this element.
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }

    /// a·b + c, from pieces of weight 1, 2^52 and 2^104 = −2^8. The multiplier reads 52 bits of a factor.
    #[inline(always)]
    fn mul_add_52<W: Integers>(w: W, a: W::V, b: W::V, c: W::V) -> W::V {
        // p = 4095·2^52 + BIAS is added, so that the low piece stays positive.
        const BIAS: u64 = (1 << 52) - WRAP;
        let (a1, b1, c1) = (w.shr(a, 52), w.shr(b, 52), w.add(w.shr(c, 52), w.splat(4095)));
        let [low, middle] = w.mul_add_52([w.mask(c, (1 << 52) - 1), c1], a, b);
        let [middle, high] = w.mul_add_52(w.mul_add_52([middle, W::ZERO], a, b1), a1, b);
        let [high, _] = w.mul_add_52([high, W::ZERO], a1, b1);
        // With φ = 2^32, middle·2^52 = (u·2^20 + v)·φ − v, for its low 12 bits u and the rest v. That
        // factor of φ is below 2^43, and its high half folds by φ² = WRAP.
        let (u, v) = (w.mask(middle, 4095), w.shr(middle, 12));
        let [upper, _] = w.mul_add_52([v, W::ZERO], u, w.splat(1 << 20));
        let [low, _] = w.mul_add_52([low, W::ZERO], w.shr(upper, 32), w.splat(WRAP));
        let less = w.add(w.add(v, w.shl(high, 8)), w.splat(Self::MODULUS - BIAS));
        Self::minus(w, w.shl(upper, 32), w.sub(less, low))
    }

    /// low + middle·2^64 − top, for the low half of `middle` and a reduced `top`.
    #[inline(always)]
    fn fold<W: Integers>(w: W, low: W::V, middle: W::V, top: W::V) -> W::V {
        // 2^64 = WRAP, so this is at most WRAP², which is below p.
        let middle = if W::BYTES > 8 {
            w.mul32(middle, w.splat(WRAP))
        } else if limbs::WIDE {
            w.sub(w.shl(middle, 32), w.mask(middle, WRAP))
        } else {
            // Without the barrier LLVM turns this into a long multiplication, whose time may vary on a
            // small core.
            w.sub(w.shl(w.pinned(middle), 32), w.mask(middle, WRAP))
        };
        // The sum is below 2p. Subtracting p − middle adds `middle`, and its correction for a borrow leaves
        // less than p.
        Self::minus(w, Self::minus(w, low, top), w.sub(w.splat(Self::MODULUS), middle))
    }
}

/// A reduced value is below p, and an unreduced one is any word. With the right operand below p, a sum or
/// difference wraps at most once.
impl WordPrime for Goldilocks {
    const BITS: u32 = 64;
    const TUNINGS: [Tuning; 3] =
        [tuning::GOLDILOCKS_SCALAR, tuning::GOLDILOCKS_VECTOR, tuning::GOLDILOCKS_IFMA];

    inline_methods! {
        fn plus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { w.add_fixing_carry(a, b, WRAP) }
        fn minus<W: Integers>(w: W, a: W::V, b: W::V) -> W::V { w.sub_fixing_borrow(a, b, WRAP) }
        fn normalize<W: Integers>(w: W, a: W::V) -> W::V { w.reduce_once(a, Self::MODULUS) }
    }

    #[inline(always)]
    fn mul_add<W: Integers>(w: W, a: W::V, b: W::V, c: W::V) -> W::V {
        if const { W::IFMA } {
            return Self::mul_add_52(w, a, b, c);
        }
        // 2^96 = −1.
        let [low, high] = w.mul_add_wide(a, b, c);
        Self::fold(w, low, high, w.shr(high, 32))
    }

    #[inline(always)]
    fn from_words<W: Integers>(w: W, [low, middle, high]: [W::V; 3]) -> W::V {
        // The barrier keeps LLVM from using SHLD, which is slower on AMD than these three instructions.
        Self::fold(w, low, middle, w.add(w.shr(middle, 32), w.pinned(w.shl(high, 32))))
    }

    #[inline(always)]
    fn from_columns<W: Integers>(w: W, [c0, c1, c2, c3]: [W::V; 4]) -> W::V {
        // With φ = 2^32, φ² = φ − 1 and φ³ = −1. So the sum is (c₀ − c₂ − c₃) + (c₁ + c₂)φ, and the
        // part of the second term above φ² folds the same way. A bias of p·2^20, which is
        // 2^52 + 2^20 + (2^52 − 2^21)φ, keeps the first positive.
        let high = w.add(w.add(c1, c2), w.splat((1 << 52) - (1 << 21)));
        let low = w.sub(w.add(c0, w.splat((1 << 52) + (1 << 20))), w.add(c2, c3));
        let top = w.shr(high, 32);
        let low = w.add(low, w.sub(w.shl(top, 32), top));
        Self::minus(w, w.shl(high, 32), w.sub(w.splat(Self::MODULUS), low))
    }
}
