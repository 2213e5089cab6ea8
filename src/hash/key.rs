//! Keys as bytes, and from seeds.

use core::hint::black_box;
use core::ops::Range;

use crate::Error;
use crate::backends::Plain;
use crate::field::{BinaryField, BuiltIn};

/// Checks a key's length.
#[inline]
pub fn check_key(bytes: &[u8], expected: usize) -> Result<(), Error> {
    let given = bytes.len();
    if given == expected { Ok(()) } else { Err(Error::KeyLength { expected, given }) }
}

/// A key's bytes, as elements of `size` bytes. Time reveals only whether a check passes.
#[derive(Clone, Copy)]
pub struct Elements<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl<'a> Elements<'a> {
    /// Checks that there are `count`.
    #[inline]
    pub fn new(bytes: &'a [u8], count: usize, size: usize) -> Result<Self, Error> {
        check_key(bytes, count * size).map(|()| Self { bytes, size })
    }

    #[inline]
    fn get(self, index: usize) -> impl Iterator<Item = u8> {
        self.bytes.iter().copied().skip(index * self.size).take(self.size)
    }

    /// Refuses zeros at any of these positions.
    #[inline]
    pub fn nonzero(self, mut indices: Range<usize>) -> Result<Self, Error> {
        let zero = indices.find(|&index| is_zero(self.get(index)));
        zero.map_or(Ok(self), |index| Err(Error::ZeroKeyElement { index }))
    }

    /// Refuses the same element at both positions.
    #[inline]
    pub fn distinct(self, first: usize, second: usize) -> Result<Self, Error> {
        let is_same = is_zero(self.get(first).zip(self.get(second)).map(|(a, b)| a ^ b));
        if is_same { Err(Error::RepeatedKeyElement { first, second }) } else { Ok(self) }
    }
}

/// The barrier keeps this one comparison, and not one for each byte.
#[inline]
fn is_zero(bytes: impl IntoIterator<Item = u8>) -> bool {
    black_box(bytes.into_iter().fold(0, |all, byte| all | byte)) == 0
}

/// Writes lists of elements, one after another, which must fill `bytes`.
pub fn write_key<F: BuiltIn>(lists: &[&[F]], bytes: &mut [u8]) -> Result<(), Error> {
    let elements = lists.iter().copied().flatten();
    let (expected, given) = (elements.clone().count() * size_of::<F>(), bytes.len());
    if given != expected {
        return Err(Error::BufferLength { expected, given });
    }
    elements
        .zip(bytes.chunks_mut(size_of::<F>()))
        .for_each(|(element, bytes)| element.write(bytes));
    Ok(())
}

/// Reads exactly `N` elements, strictly.
pub fn read_key<F: BuiltIn, const N: usize>(bytes: &[u8]) -> Result<[F; N], Error> {
    check_key(bytes, N * size_of::<F>())?;
    let mut key = [F::ZERO; N];
    for (element, bytes) in key.iter_mut().zip(bytes.chunks(size_of::<F>())) {
        *element = F::read(bytes)?;
    }
    Ok(key)
}

/// The words of a key, in order.
#[inline(always)]
pub fn key_words(bytes: &[u8]) -> impl FnMut() -> u64 {
    let mut words = bytes.chunks_exact(8);
    move || words.next().map_or(0, |word| u8::word(word, 0))
}

/// Word `i` of SplitMix64's output.
pub const fn split_mix(seed: u64, i: usize) -> u64 {
    let z = seed.wrapping_add((i as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

/// The next element of a key.
pub fn next_element<F: BinaryField>(next_word: &mut impl FnMut() -> u64) -> F {
    F::from_words([next_word(), if F::BYTES == 16 { next_word() } else { 0 }])
}
