//! The integers modulo 2^89 − 1.

mod digits;
mod scalar;

use digits::Digits;
use scalar::InLimbs;

use crate::backends::SMALL_STACK;

const P: u128 = (1 << 89) - 1;

element! {
    /// The integers modulo 2^89 − 1, a field that holds every `u64`.
    ///
    /// The low bits of a residue are not a safe short hash: two polynomials that differ by the
    /// constant 2^64 − 1 agree in their low 64 bits with probability about 2^−25.
    ///
    /// ```
    /// use polychain::field::Mersenne89;
    ///
    /// assert_eq!((Mersenne89::new(1 << 88) * Mersenne89::new(6)).value(), 3);
    /// ```
    Mersenne89(u128),
    characteristic: Characteristic::AtLeast(u32::MAX),
    largest: P - 1,
    one: 1,
    // Inlined, one element's spills would add to those of a batch that the caller goes on to run.
    uses: [if SMALL_STACK { Uses::Limbs } else { Uses::Scalar }, Uses::Words],
    rings: |_, w| {
        if !MANY || W::BYTES == 8 => InLimbs,
        if W::IFMA => Digits::<W, 2>(w),
        else => Digits::<W, 3>(w),
    },
}

impl Mersenne89 {
    /// The number of elements.
    pub const MODULUS: u128 = P;

    /// The canonical integer for this element.
    #[inline]
    pub const fn value(self) -> u128 {
        self.0
    }

    /// `raw` modulo p.
    #[inline]
    pub const fn new(raw: u128) -> Self {
        // In digits of 45 and 44 bits, since `u128` carries branch on 32-bit cores.
        const LOW: u64 = (1 << 45) - 1;
        const HIGH: u64 = (1 << 44) - 1;
        let (low, high) = ((raw as u64 & LOW) + (raw >> 89) as u64, (raw >> 45) as u64 & HIGH);
        let low = low + ((high + ((low + 1) >> 45)) >> 44);
        Self((low & LOW) as u128 | (((high + (low >> 45)) & HIGH) as u128) << 45)
    }
}
