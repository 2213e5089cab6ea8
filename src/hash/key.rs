//! Keys as bytes, and from seeds.

use core::hint::black_box;
use core::ops::Range;

use crate::backends::Plain;
use crate::error::{Error, check_buffer};
use crate::field::{BinaryField, BuiltIn};

/// Checks a key's length.
#[inline]
pub fn check_key(bytes: &[u8], expected: usize) -> Result<(), Error> {
    let given = bytes.len();
    if given == expected { Ok(()) } else { Err(Error::KeyLength { expected, given }) }
}

/// Checks that there are `count` elements of `size` bytes, that those in `nonzero` are not zero, and
/// that two differ. Time reveals only whether each check passes.
#[inline]
pub fn check_elements(
    bytes: &[u8],
    [count, size]: [usize; 2],
    mut nonzero: Range<usize>,
    distinct: Option<[usize; 2]>,
) -> Result<(), Error> {
    check_key(bytes, count * size)?;
    let element = |index| bytes.iter().copied().skip(index * size).take(size);
    if let Some(index) = nonzero.find(|&index| is_zero(element(index))) {
        return Err(Error::ZeroKeyElement { index });
    }
    let equal = distinct.filter(|&[i, j]| is_zero(element(i).zip(element(j)).map(|(a, b)| a ^ b)));
    equal.map_or(Ok(()), |[first, second]| Err(Error::RepeatedKeyElement { first, second }))
}

/// Whether all the bytes are zero. The barrier keeps LLVM from testing each byte with a branch of its own.
#[inline]
pub fn is_zero(bytes: impl IntoIterator<Item = u8>) -> bool {
    black_box(bytes.into_iter().fold(0, |all, byte| all | byte)) == 0
}

/// Writes lists of elements, one after another, which must fill `bytes`.
pub fn write_key<F: BuiltIn>(lists: &[&[F]], bytes: &mut [u8]) -> Result<(), Error> {
    let elements = lists.iter().copied().flatten();
    check_buffer(bytes, elements.clone().count() * size_of::<F>())?;
    elements.zip(bytes.chunks_mut(size_of::<F>())).for_each(|(element, to)| element.write(to));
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
