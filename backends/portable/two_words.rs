//! A 128-bit block in two general registers.

use crate::backends::loops::Loops;
use crate::backends::{Carryless, Plain, Vector};

/// A 64×64→128 carry-less multiplier.
pub trait WordProduct: Copy {
    fn mul(self, a: u64, b: u64) -> [u64; 2];
    /// As [`Carryless::loops`].
    fn loops(self) -> Option<&'static Loops>;
}

#[derive(Clone, Copy)]
pub struct TwoWords<M>(pub M);

impl<M: WordProduct> Vector for TwoWords<M> {
    type V = [u64; 2];
    const BYTES: usize = 16;
    const ZERO: Self::V = [0; 2];
    const INTERLEAVE: usize = 1;

    inline_methods! {
        fn load<T: Plain>(self, items: &[T]) -> Self::V { [T::word(items, 0), T::word(items, 1)] }
        fn store<T: Plain>(self, v: Self::V, items: &mut [T]) { T::set_words(items, v) }
        fn shl(self, a: Self::V, bits: u32) -> Self::V { [a[0] << bits, a[1] << bits] }
        fn shr(self, a: Self::V, bits: u32) -> Self::V { [a[0] >> bits, a[1] >> bits] }
        fn splat(self, word: u64) -> Self::V { [word, word] }
        fn xor(self, a: Self::V, b: Self::V) -> Self::V { [a[0] ^ b[0], a[1] ^ b[1]] }
        fn and(self, a: Self::V, b: Self::V) -> Self::V { [a[0] & b[0], a[1] & b[1]] }
        fn add(self, a: Self::V, b: Self::V) -> Self::V {
            [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
        }
    }
}

impl<M: WordProduct> Carryless for TwoWords<M> {
    type Narrow = Self;
    const KARATSUBA: bool = true;
    const EMULATED: bool = true;

    inline_methods! {
        fn narrow(self) -> Self { self }
        fn broadcast(self, block: Self::V) -> Self::V { block }
        fn fold(self, v: Self::V) -> Self::V { v }
        fn first_block(self, v: Self::V) -> [u64; 2] { v }
        fn lows(self, a: Self::V, b: Self::V) -> Self::V { [a[0], b[0]] }
        fn highs(self, a: Self::V, b: Self::V) -> Self::V { [a[1], b[1]] }
        fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V { self.0.mul(a[0], b[0]) }
        fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V { self.0.mul(a[1], b[1]) }
        fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V { self.0.mul(a[0], b[1]) }
        fn loops(self) -> Option<&'static Loops> { self.0.loops() }
    }
}
