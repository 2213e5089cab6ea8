//! The types that backends load and store.

use super::{Slice, limbs};

/// An unsigned integer, or a transparent wrapper of one.
///
/// # Safety
///
/// The type must have no padding and no invalid bit pattern, since vectors load and store its bytes.
#[allow(unsafe_code, reason = "without a vector backend, nothing relies on the promise")]
pub unsafe trait Plain: Copy {
    /// Returns the integer, widened to 128 bits.
    fn bits(self) -> u128;
    /// The inverse of [`Plain::bits`], which drops what does not fit.
    fn from_bits(bits: u128) -> Self;

    /// Reads the slice as little-endian 64-bit words, and returns word `i`.
    #[inline(always)]
    fn word(items: &[Self], i: usize) -> u64 {
        let size = size_of::<Self>();
        if size == 16 {
            return (items[i / 2].bits() >> (i % 2 * 64)) as u64;
        }
        let (items, mut word) = (items.after(i * 8 / size).before(8 / size), 0);
        unroll!(k < { 8 / size_of::<Self>() } => word |= (items[k].bits() as u64) << (8 * size * k));
        word
    }

    /// Writes words as [`Plain::word`] reads them, to whole items.
    #[inline(always)]
    fn set_words<const N: usize>(items: &mut [Self], words: [u64; N]) {
        let size = size_of::<Self>();
        let items = items.before_mut(8 * N / size);
        unroll!(i < { 8 * N / size_of::<Self>() } => {
            let low = words[i * size / 8] >> (i * size % 8 * 8);
            let high = if size == 16 { words[2 * i + 1] } else { 0 };
            items[i] = Self::from_bits(u128::from(high) << 64 | u128::from(low));
        });
    }
}

/// A register's value at any address. This replaces `read_unaligned`, which under debug assertions tests
/// each copy for overlap.
#[repr(C, packed)]
#[allow(dead_code, reason = "some targets have no vector backend")]
pub struct Unaligned<V>(pub V);

/// Declares a wrapper of an unsigned integer, whose layout is then right by construction.
macro_rules! plain {
    ($(#[$attribute:meta])* $name:ident $(<const $p:ident: $t:ty>)? ($raw:ty)) => {
        $(#[$attribute])*
        #[repr(transparent)]
        pub struct $name$(<const $p: $t>)?(pub(crate) $raw);

        #[allow(unsafe_code)]
        // SAFETY: it is a transparent wrapper of a `Plain` type.
        unsafe impl$(<const $p: $t>)? crate::backends::Plain for $name$(<$p>)? {
            inline_methods! {
                fn bits(self) -> u128 { crate::backends::Plain::bits(self.0) }
                fn from_bits(bits: u128) -> Self { Self(bits as $raw) }
            }
        }
    };
    ($($raw:ty),*) => {$(
        #[allow(unsafe_code)]
        // SAFETY: any bytes are an integer.
        unsafe impl Plain for $raw {
            inline_methods! {
                fn bits(self) -> u128 { self as u128 }
                fn from_bits(bits: u128) -> Self { bits as $raw }
            }
        }
    )*};
}
plain!(u16, u32, u64, u128);

#[allow(unsafe_code)]
// SAFETY: any byte is one.
unsafe impl Plain for u8 {
    inline_methods! {
        fn bits(self) -> u128 { self.into() }
        fn from_bits(bits: u128) -> Self { bits as u8 }
        // Messages are read this way, so it must be one load in every build.
        fn word(items: &[Self], i: usize) -> u64 {
            let bytes = items.after(8 * i).before(8);
            let aligned = if limbs::WIDE { limbs::first_if_aligned(bytes) } else { None };
            match (aligned, bytes.first_chunk()) {
                (Some(limb), _) => limbs::join(&[limb]) as u64,
                (None, Some(&bytes)) => u64::from_le_bytes(bytes),
                (None, None) => 0,
            }
        }
    }
}
