//! A 128-bit block in two general registers.

use crate::backends::{Carryless, Plain, Vector};

/// A 64×64→128 carry-less multiplier.
pub trait Multiplier: Copy {
    fn mul(self, a: u64, b: u64) -> [u64; 2];

    /// As [`Carryless::masked_dots`].
    #[inline(always)]
    fn masked_dots<T: Plain>(
        self,
        _columns: &mut [[u64; 2]],
        _weight: &[u64; 2],
        _chunks: &[u8],
        _masks: [&[T]; 2],
    ) -> bool {
        false
    }

    /// As [`Carryless::recurrence`].
    #[inline(always)]
    fn recurrence(self, _key: [[u64; 2]; 2], _lanes: &mut [[u64; 2]], _rows: &[u8]) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
pub struct Blocks<M>(pub M);

impl<M: Multiplier> Vector for Blocks<M> {
    type V = [u64; 2];
    const BYTES: usize = 16;
    const ZERO: Self::V = [0; 2];
    const INTERLEAVE: usize = 1;

    #[inline(always)]
    fn load<T: Plain>(self, items: &[T]) -> Self::V {
        [T::word(items, 0), T::word(items, 1)]
    }

    #[inline(always)]
    fn store<T: Plain>(self, v: Self::V, items: &mut [T]) {
        T::set_words(items, v);
    }

    inline_methods! {
        fn splat(self, word: u64) -> Self::V { [word; 2] }
        fn xor(self, a: Self::V, b: Self::V) -> Self::V { [a[0] ^ b[0], a[1] ^ b[1]] }
        fn and(self, a: Self::V, b: Self::V) -> Self::V { [a[0] & b[0], a[1] & b[1]] }
        fn add(self, a: Self::V, b: Self::V) -> Self::V {
            [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
        }
    }
}

impl<M: Multiplier> Carryless for Blocks<M> {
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
    }

    #[inline(always)]
    fn masked_dots<T: Plain>(
        self,
        columns: &mut [Self::V],
        weight: &[u64; 2],
        chunks: &[u8],
        masks: [&[T]; 2],
    ) -> bool {
        self.0.masked_dots(columns, weight, chunks, masks)
    }

    #[inline(always)]
    fn recurrence(self, key: [Self::V; 2], lanes: &mut [[u64; 2]], rows: &[u8]) -> bool {
        self.0.recurrence(key, lanes, rows)
    }

    #[inline(always)]
    fn reduce64(self, [low, high]: Self::V) -> Self::V {
        // X^64 = (1 + X)(1 + X^3). The bits that this pushes past X^63 are folded in first.
        let high = high ^ high >> 60 ^ high >> 61 ^ high >> 63;
        let partial = high ^ high << 1;
        [low ^ partial ^ partial << 3, 0]
    }

    #[inline(always)]
    fn reduce128(self, [low, middle, high]: [Self::V; 3]) -> Self::V {
        let times_modulus = |w: u64| [w ^ w << 1 ^ w << 2 ^ w << 7, w >> 63 ^ w >> 62 ^ w >> 57];
        let middle = self.xor(middle, times_modulus(high[1]));
        self.xor([low[0], low[1] ^ middle[0]], times_modulus(high[0] ^ middle[1]))
    }
}
