//! GF(2^n) for n up to 32, modulo any irreducible polynomial.

mod barrett;
mod lanes;
mod modulus;

use super::moduli::is_irreducible;
use crate::backends::ByteMultiplier;
use barrett::{InRegister, Wordwise};
use lanes::{Bytes, Shifted};
use modulus::{SmallBinary, remainder};

macro_rules! small_binary {
    ($(#[$doc:meta])* $name:ident $(<const $m:ident: $t:ty>)? ($raw:ty), $modulus:expr, $lowest:literal) => {
        element! {
            $(#[$doc])* $name $(<const $m: $t>)? ($raw),
            characteristic: {
                let modulus = $modulus as u64;
                assert!(
                    modulus >> $lowest != 0 && modulus >> <$raw>::BITS <= 1,
                    concat!(
                        "the modulus of a ", stringify!($name), " must include its top bit, and have a degree from ",
                        $lowest, " to the bits of a ", stringify!($raw),
                    ),
                );
                assert!(
                    is_irreducible(modulus),
                    concat!("the modulus of a ", stringify!($name), " is reducible, and must be irreducible"),
                );
                Characteristic::Two { bits: modulus.ilog2() }
            },
            largest: <$raw>::MAX >> (<$raw>::BITS - Self::DEGREE),
            one: 1,
            reduced: remainder::<Self, { <$raw>::BITS }>,
            uses: match size_of::<$raw>() {
                1 => [Uses::Byte, Uses::Bytes],
                2 => [Uses::Block, Uses::Halves],
                _ => [Uses::Block, Uses::Blocks],
            },
            rings: |c, w| {
                if size_of::<$raw>() == 1 && !matches!(W::BYTE_MULTIPLIER, ByteMultiplier::Absent) => Bytes::<W, MANY>(w),
                if size_of::<$raw>() <= 2 && MANY => Shifted::<W, { <$raw>::BITS as usize }>(w),
                if C::EMULATED => InRegister,
                if MANY => Wordwise::<_, true>(c),
                else => Wordwise::<_, false>(c.narrow()),
            },
        }

        impl$(<const $m: $t>)? SmallBinary for $name$(<$m>)? {
            const M: u64 = (<Self as super::definition::Field>::CHARACTERISTIC, $modulus as u64).1;
        }
    };
}

small_binary! {
    /// GF(2^8), modulo X^8 + X^4 + X^3 + X + 1 as in AES.
    ///
    /// ```
    /// use polychain::field::Gf8;
    ///
    /// assert_eq!(Gf8::new(0x57) * Gf8::new(0x83), Gf8::new(0xc1));
    /// ```
    Gf8(u8), 0x11b, 2
}

small_binary! {
    /// Polynomials over GF(2) modulo `M`, which includes its top bit and has degree 2 to 8.
    ///
    /// ```
    /// type F = polychain::field::Binary8<0x11d>;
    ///
    /// assert_eq!(F::new(0x80) * F::new(2), F::new(0x1d));
    /// ```
    ///
    /// A reducible `M` does not compile:
    ///
    /// ```compile_fail,E0080
    /// polychain::field::Binary8::<0x101>::new(1);
    /// ```
    Binary8<const M: u16>(u8), M, 2
}

small_binary! {
    /// Polynomials over GF(2) modulo an irreducible `M`, which includes its top bit and has degree
    /// at most 16.
    ///
    /// ```
    /// type F = polychain::field::Binary16<0x1_100b>;
    ///
    /// assert_eq!(F::new(0x8000) * F::new(2), F::new(0x100b));
    /// ```
    Binary16<const M: u32>(u16), M, 1
}

small_binary! {
    /// Polynomials over GF(2) modulo an irreducible `M`, which includes its top bit and has degree
    /// at most 32.
    ///
    /// ```
    /// type F = polychain::field::Binary32<0x1_0000_008d>;
    ///
    /// assert_eq!(F::new(1 << 31) * F::new(2), F::new(0x8d));
    /// ```
    Binary32<const M: u64>(u32), M, 1
}
