//! Rings with an element in every byte of a register, or in every 16 bits. Their sums have no
//! carries, so any number of products fit.

use super::modulus::SmallBinary;
use crate::backends::integers::repeat;
use crate::backends::{ByteMap, ByteMultiplier, Integers};
use crate::field::moduli::{invert_map, progression, root};
use crate::ring::Ring;
use crate::ring::tuning::{self, Tuning};

/// A ring that multiplies by shifts and masks. An element lies at the top of its lane of `BITS` bits. A sum
/// keeps one term for each bit of the left factors, and multiplies the terms by their powers of X only when
/// it is reduced.
#[derive(Clone, Copy)]
pub struct Shifted<W, const BITS: usize>(pub W);

impl<W: Integers, const BITS: usize> Shifted<W, BITS> {
    const BITS: u32 = BITS as u32;

    #[inline(always)]
    fn times_x<F: SmallBinary>(self, a: W::V) -> W::V {
        let w = self.0;
        let modulus =
            const { repeat((F::M ^ 1 << F::DEGREE) << (Self::BITS - F::DEGREE), Self::BITS) };
        once!(w => w.xor(w.double(a, Self::BITS), w.mask(w.spread_top(a, Self::BITS), modulus)))
    }

    /// Adds `b` in the lanes where the top bit of `a` is set, and moves the next bit up. At `opt-level` 2,
    /// a whole product in one `once!` would stay a call.
    #[inline(always)]
    fn accumulate_bit(self, sum: W::V, a: W::V, b: W::V) -> (W::V, W::V) {
        let w = self.0;
        once!(w => (w.xor(sum, w.and(w.spread_top(a, Self::BITS), b)), w.double(a, Self::BITS)))
    }
}

impl<F: SmallBinary, W: Integers, const BITS: usize> Ring<F> for Shifted<W, BITS> {
    type Value = W::V;
    type Factor = W::V;
    type Sum = [W::V; BITS];
    const ZERO: W::V = W::ZERO;
    const EMPTY: [W::V; BITS] = [W::ZERO; BITS];
    const LANES: usize = 8 * W::BYTES / BITS;
    const TUNING: Tuning = match (BITS, crate::backends::SMALL_FLASH) {
        (8, false) if W::BYTES == 8 => tuning::SHIFTED_8_WORD.on::<W>(),
        (8, false) => tuning::SHIFTED_8.on::<W>(),
        (8, true) => tuning::SHIFTED_8_SMALL,
        _ => tuning::SHIFTED_16,
    };

    inline_methods! {
        fn splat(self, element: &F) -> W::V { self.0.shl(self.0.splat_item(*element), Self::BITS - F::DEGREE) }
        fn load(self, elements: &[F]) -> W::V { self.0.shl(self.0.load(elements), Self::BITS - F::DEGREE) }
        fn add(self, a: W::V, b: W::V) -> W::V { self.0.xor(a, b) }
        fn sub(self, a: W::V, b: W::V) -> W::V { self.0.xor(a, b) }
        fn factor(self, b: W::V) -> W::V { b }
        fn accumulate_pair(self, sum: Self::Sum, a: [W::V; 2], b: [W::V; 2]) -> Self::Sum {
            Ring::<F>::accumulate(self, sum, self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]))
        }
    }

    /// Each bit of `a` selects a multiple of `b`. Loops hoist the multiples.
    #[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn mul(self, mut a: W::V, b: W::V) -> W::V {
        let (w, mut multiples, mut product) = (self.0, const { [W::ZERO; BITS] }, W::ZERO);
        multiples[0] = b;
        unroll!(i < BITS => if 0 < i && i < F::DEGREE as usize {
            multiples[i] = self.times_x::<F>(multiples[i - 1]);
        }; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        unroll!(i < { F::DEGREE as usize } => {
            product = w.xor(product, w.and(w.spread_top(a, Self::BITS), multiples[F::DEGREE as usize - 1 - i]));
            a = w.double(a, Self::BITS);
        }; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        product
    }

    #[cfg_attr(not(any(polychain_small_flash, polychain_debug)), inline(always))]
    #[cfg_attr(polychain_small_flash, inline(never))]
    fn accumulate(self, mut sum: Self::Sum, mut a: W::V, b: W::V) -> Self::Sum {
        unroll!(i < { F::DEGREE as usize } => (sum[i], a) = self.accumulate_bit(sum[i], a, b);
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce(self, sum: Self::Sum) -> W::V {
        let mut total = sum[0];
        unroll!(i < { F::DEGREE as usize - 1 } => {
            total = self.0.xor(self.times_x::<F>(total), sum[i + 1]);
        }; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14);
        total
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: W::V, elements: &mut [F]) {
        self.0.store(self.0.shr(value, Self::BITS - F::DEGREE), elements);
    }
}

const AES: u64 = 0x11b;

/// A ring that multiplies bytes by an instruction.
///
/// GFNI's product is modulo AES's polynomial. Every field of degree 8 is that field in another
/// basis, so elements are mapped to it as they are read. At a lower degree, one factor is cut into
/// pieces so short that no product reaches X^8, and a linear map reduces each piece's sum.
///
/// NEON's product is whole, and linear maps reduce its two bytes.
#[derive(Clone, Copy)]
pub struct Bytes<W, const MANY: bool>(pub W);

impl<W: Integers, const MANY: bool> Bytes<W, MANY> {
    const GFNI: bool = matches!(W::BYTE_MULTIPLIER, ByteMultiplier::Gfni);

    /// The map to AES's field, which takes X to a root of M, if elements need one.
    const fn basis<F: SmallBinary>() -> Option<[u8; 8]> {
        if Self::GFNI && F::DEGREE == 8 && F::M != AES {
            Some(progression(1, root(F::M, AES), AES))
        } else {
            None
        }
    }

    /// Returns the count of bits in a piece, and the count of pieces in a sum.
    const fn pieces<F: SmallBinary>() -> (u32, usize) {
        match (Self::GFNI, F::DEGREE) {
            (false, _) => (8, 2),
            (true, 8..) => (8, 1),
            (true, degree) => (9 - degree, degree.div_ceil(9 - degree) as usize),
        }
    }

    /// The maps that reduce each piece.
    const fn reductions<F: SmallBinary>() -> [ByteMap; 4] {
        let (mut maps, mut i) = ([ByteMap::ZERO; 4], 0);
        while i < Self::pieces::<F>().1 {
            (maps[i], i) = (
                ByteMap::new(progression(1 << (i as u32 * Self::pieces::<F>().0), 2, F::M)),
                i + 1,
            );
        }
        maps
    }

    /// Maps elements to the multiplier's field, or `BACK`.
    #[inline(always)]
    fn convert<F: SmallBinary, const BACK: bool>(self, a: W::V) -> W::V {
        let map = const {
            &match Self::basis::<F>() {
                Some(images) => Some(ByteMap::new(if BACK { invert_map(images) } else { images })),
                None => None,
            }
        };
        match map {
            Some(map) => self.0.affine(a, map),
            None => a,
        }
    }
}

impl<F: SmallBinary, W: Integers, const MANY: bool> Ring<F> for Bytes<W, MANY> {
    type Value = W::V;
    type Factor = W::V;
    type Sum = [W::V; 4];
    const ZERO: W::V = W::ZERO;
    const EMPTY: [W::V; 4] = [W::ZERO; 4];
    const LANES: usize = W::BYTES;
    const TUNING: Tuning = if MANY { tuning::BYTE_VECTOR.on::<W>() } else { tuning::BYTE_ONE };
    const MERGES: bool = true;

    inline_methods! {
        fn splat(self, element: &F) -> W::V { self.convert::<F, false>(self.0.splat_item(*element)) }
        fn propagate(self, [first, b, c, d]: Self::Sum) -> Self::Sum { [self.0.pinned(first), b, c, d] }
        fn load(self, elements: &[F]) -> W::V { self.convert::<F, false>(self.0.load(elements)) }
        fn add(self, a: W::V, b: W::V) -> W::V { self.0.xor(a, b) }
        fn sub(self, a: W::V, b: W::V) -> W::V { self.0.xor(a, b) }
        fn factor(self, b: W::V) -> W::V { b }
        fn accumulate_pair(self, sum: Self::Sum, a: [W::V; 2], b: [W::V; 2]) -> Self::Sum {
            Ring::<F>::accumulate(self, sum, self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]))
        }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn accumulate(self, mut sum: Self::Sum, a: W::V, b: W::V) -> Self::Sum {
        let (w, (bits, _)) = (self.0, const { Self::pieces::<F>() });
        if const { Self::GFNI } {
            once!(w => unroll!(i < { Self::pieces::<F>().1 } => {
                // The last piece may be short, and must not take bits from the next byte.
                let skipped = i as u32 * bits;
                let mask = repeat((1 << bits.min(8 - skipped)) - 1, 8);
                sum[i] = w.xor(sum[i], w.mul_aes(a, w.mask(w.shr(b, skipped), mask)));
            }; 0 1 2 3));
        } else {
            let [low, high] = w.mul_bytes(a, b);
            (sum[0], sum[1]) = (w.xor(sum[0], low), w.xor(sum[1], high));
        }
        sum
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn reduce(self, sum: Self::Sum) -> W::V {
        let (w, maps) = (self.0, const { &Self::reductions::<F>() });
        let mut total = if F::DEGREE == 8 { sum[0] } else { w.affine(sum[0], &maps[0]) };
        unroll!(i < { Self::pieces::<F>().1 - 1 } => total = w.xor(total, w.affine(sum[i + 1], &maps[i + 1])); 0 1 2);
        total
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: W::V, elements: &mut [F]) {
        self.0.store(self.convert::<F, true>(value), elements);
    }
}
