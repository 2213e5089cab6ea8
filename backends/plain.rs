//! The types that backends load and store.

use crate::field::{Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};

/// An unsigned integer, or a transparent wrapper of one.
///
/// Vector loads and stores are sound because such a type has no padding and no invalid bit
/// pattern. The trait cannot be named outside the crate, and every implementation is in this file.
pub trait Plain: Copy {
    /// Word `i` of the slice, read as little-endian 64-bit words.
    fn word(items: &[Self], i: usize) -> u64;
    /// The inverse of [`Plain::word`].
    fn set_word(items: &mut [Self], i: usize, word: u64);
}

impl Plain for u8 {
    #[inline(always)]
    fn word(items: &[Self], i: usize) -> u64 {
        u64::from_le_bytes(items.as_chunks().0[i])
    }

    #[inline(always)]
    fn set_word(items: &mut [Self], i: usize, word: u64) {
        items.as_chunks_mut().0[i] = word.to_le_bytes();
    }
}

impl Plain for Gf8 {
    #[inline(always)]
    fn word(items: &[Self], i: usize) -> u64 {
        u64::from_le_bytes(items.as_chunks().0[i].map(Self::value))
    }

    #[inline(always)]
    fn set_word(items: &mut [Self], i: usize, word: u64) {
        items.as_chunks_mut().0[i] = word.to_le_bytes().map(Self::new);
    }
}

impl Plain for u64 {
    #[inline(always)]
    fn word(items: &[Self], i: usize) -> u64 {
        items[i]
    }

    #[inline(always)]
    fn set_word(items: &mut [Self], i: usize, word: u64) {
        items[i] = word;
    }
}

macro_rules! one_word {
    ($($field:ty),*) => {$(
        impl Plain for $field {
            #[inline(always)]
            fn word(items: &[Self], i: usize) -> u64 {
                items[i].0
            }

            #[inline(always)]
            fn set_word(items: &mut [Self], i: usize, word: u64) {
                items[i].0 = word;
            }
        }
    )*};
}
one_word!(Gf64, Goldilocks, Mersenne61);

macro_rules! two_words {
    ($($field:ty),*) => {$(
        impl Plain for $field {
            #[inline(always)]
            fn word(items: &[Self], i: usize) -> u64 {
                (items[i / 2].0 >> (i % 2 * 64)) as u64
            }

            #[inline(always)]
            fn set_word(items: &mut [Self], i: usize, word: u64) {
                let (item, shift) = (&mut items[i / 2].0, i % 2 * 64);
                *item = *item & !(u128::from(u64::MAX) << shift) | u128::from(word) << shift;
            }
        }
    )*};
}
two_words!(Gf128, Mersenne89);
