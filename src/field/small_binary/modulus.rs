//! A small binary field's modulus, and Barrett's reduction by it.

use crate::backends::Plain;
use crate::field::moduli::divide;

/// GF(2^n), for n up to 32.
pub trait SmallBinary: Plain {
    /// The modulus, with its top bit.
    const M: u64;
    const DEGREE: u32 = Self::M.ilog2();
    /// ⌊X^64/M⌋. Polynomials have no carries, so t·this/X^64 is exactly ⌊t/M⌋ for any word t.
    const RECIPROCAL: u64 = divide(1 << 64, Self::M).0 as u64;
}

/// t modulo M, for t below 2^BITS. The branches are on constants, and leave shifts and additions.
#[inline(always)]
pub const fn remainder<F: SmallBinary, const BITS: u32>(t: u64) -> u64 {
    let (mut quotient, mut rest) = (0, t);
    unroll!(byte < { BITS.div_ceil(8) as usize } => unroll!(bit < 8 => {
        let shift = (8 * byte + bit) as u32;
        if F::DEGREE <= shift && shift < BITS && F::RECIPROCAL.rotate_left(shift) & 1 == 1 {
            quotient ^= t >> shift;
        }
    }; 0 1 2 3 4 5 6 7); 0 1 2 3 4 5 6 7);
    unroll!(byte < { F::DEGREE as usize / 8 + 1 } => unroll!(bit < 8 => if F::M >> (8 * byte + bit) & 1 == 1 {
        rest ^= quotient << (8 * byte + bit);
    }; 0 1 2 3 4 5 6 7); 0 1 2 3 4);
    rest
}
