//! Registers of integers.
//!
//! A backend must supply the first few methods. The others have defaults in terms of those, which
//! it replaces where it has an instruction. The last few are asked only of a register that has them.

use super::limbs::{self, Limb};
use super::plain::Plain;
use super::vector::Vector;

/// The low 32 bits of a word.
pub const LOW_HALF: u64 = u32::MAX as u64;

/// An instruction that multiplies bytes as polynomials.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "each architecture has at most one")]
pub enum ByteMultiplier {
    /// There is none.
    Absent,
    /// [`Integers::mul_aes`] and [`Integers::affine`].
    Gfni,
    /// [`Integers::mul_bytes`].
    Widening,
}

/// Repeats a value in each lane of a word. A lane has `bits` bits, which must be 8 or more.
#[inline(always)]
pub const fn repeat(mut lane: u64, mut bits: u32) -> u64 {
    // This shifts, because a 64-bit product may not take constant time.
    unroll!(_step < 3 => if bits < 64 {
        (lane, bits) = (lane << bits | lane, 2 * bits);
    }; 0 1 2);
    lane
}

/// A register of 64-bit words, or of narrower lanes where a method says so. Arithmetic wraps.
pub trait Integers: Vector {
    /// Whether [`Integers::mul_add_52`] is an instruction.
    const IFMA: bool = false;
    /// Which of the byte products are instructions.
    const BYTE_MULTIPLIER: ByteMultiplier = ByteMultiplier::Absent;

    /// a − b.
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// The full product of the low 32 bits of each.
    fn mul32(self, a: Self::V, b: Self::V) -> Self::V;
    /// Sorts two registers of 128-bit items into their low words and their high words. The order of the
    /// items is the backend's own, and a second call undoes it.
    fn transpose(self, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// [`Integers::reduce_once`] in lanes of 32 bits, each below twice a modulus below 2^31. A general
    /// register has one such lane, with zeros above it.
    fn reduce_once_32(self, a: Self::V, modulus: u32) -> Self::V;

    /// An item of at most 8 bytes in every lane of its size.
    #[inline(always)]
    fn splat_item<T: Plain>(self, item: T) -> Self::V {
        self.splat(repeat(item.bits() as u64, 8 * size_of::<T>() as u32))
    }

    inline_methods! {
        /// a | b. The compiler sees that this is one instruction.
        fn or(self, a: Self::V, b: Self::V) -> Self::V { self.xor(self.xor(a, b), self.and(a, b)) }
        /// a & mask.
        fn mask(self, a: Self::V, mask: u64) -> Self::V { self.and(a, self.splat(mask)) }
        /// Moves each word's high half to its low half, for [`Integers::mul32`]. The high half of the
        /// result is arbitrary.
        fn high_halves(self, a: Self::V) -> Self::V { self.shr(a, 32) }
        /// Prepares the operands from which [`Integers::mul_lanes`] reads each half of the 32-bit lanes.
        fn split_lanes(self, a: Self::V) -> [Self::V; 2] { [a, self.high_halves(a)] }
        /// Multiplies one half of the 32-bit lanes, to 64 bits. Which lanes make up a half is the backend's
        /// choice.
        fn mul_lanes(self, _half: usize, a: Self::V, b: Self::V) -> Self::V { self.mul32(a, b) }
        /// Adds those products to `sum`.
        fn mul_add_lanes(self, half: usize, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
            self.add(sum, self.mul_lanes(half, a, b))
        }
        /// Multiplies the products of both halves by `factor`, modulo 2^32. The results are operands for
        /// [`Integers::mul_lanes`].
        fn mul_low_lanes(self, products: [Self::V; 2], factor: u32) -> [Self::V; 2] {
            let factor = if Self::BYTES == 8 { self.splat(factor.into()) } else { self.splat_item(factor) };
            [self.mul32(products[0], factor), self.mul32(products[1], factor)]
        }
        /// Takes 32 bits of each such product, from bit `shift` on, and puts them back in its lane. The
        /// shift is 0, 31 or 32.
        fn join_lanes(self, products: [Self::V; 2], shift: u32) -> Self::V {
            let [even, odd] = products;
            match shift {
                0 => self.blend(even, self.shl(odd, 32)),
                31 => self.blend(self.shr(even, 31), self.add(odd, odd)),
                _ => self.blend(self.high_halves(even), odd),
            }
        }
        /// In lanes of 8 or 16 bits, a << 1.
        fn double(self, a: Self::V, bits: u32) -> Self::V { self.mask(self.add(a, a), !repeat(1, bits)) }
    }

    /// All ones where a < b.
    #[inline(always)]
    fn below(self, a: Self::V, b: Self::V) -> Self::V {
        // The borrow is b's top bit if the two differ there, and otherwise that of a − b.
        let rest = self.sub(a, b);
        let borrows = self.xor(rest, self.and(self.xor(a, b), self.xor(b, rest)));
        self.sub(Self::ZERO, self.shr(borrows, 63))
    }

    /// a + b, and `fix` more if that carried.
    #[inline(always)]
    fn add_fixing_carry(self, a: Self::V, b: Self::V, fix: u64) -> Self::V {
        let sum = self.add(a, b);
        self.add(sum, self.mask(self.below(sum, b), fix))
    }

    /// a − b, and `fix` less if that borrowed.
    #[inline(always)]
    fn sub_fixing_borrow(self, a: Self::V, b: Self::V, fix: u64) -> Self::V {
        self.sub(self.sub(a, b), self.mask(self.below(a, b), fix))
    }

    /// a − modulus if that is not negative, and otherwise a.
    #[inline(always)]
    fn reduce_once(self, a: Self::V, modulus: u64) -> Self::V {
        self.sub_fixing_borrow(a, self.splat(modulus), modulus.wrapping_neg())
    }

    /// Joins the low half of each word of `low` and the high half of each word of `high`.
    #[inline(always)]
    fn blend(self, low: Self::V, high: Self::V) -> Self::V {
        self.xor(self.mask(low, LOW_HALF), self.mask(high, !LOW_HALF))
    }

    /// The low and the high word of a·b + c. No sum overflows: (2^32 − 1)² + 2(2^32 − 1) = 2^64 − 1.
    #[cfg_attr(not(polychain_debug), inline(always))]
    fn mul_add_wide(self, a: Self::V, b: Self::V, c: Self::V) -> [Self::V; 2] {
        let (w, a_high, b_high) = (self, self.high_halves(a), self.high_halves(b));
        let low = w.add(w.mul32(a, b), w.mask(c, LOW_HALF));
        let left = w.add(w.add(w.mul32(a, b_high), w.shr(c, 32)), w.shr(low, 32));
        let right = w.add(w.mul32(a_high, b), w.mask(left, LOW_HALF));
        let high = w.add(w.add(w.mul32(a_high, b_high), w.shr(left, 32)), w.shr(right, 32));
        [w.blend(low, w.shl(right, 32)), high]
    }

    /// The low word of a·b.
    #[inline(always)]
    fn mul_low(self, a: Self::V, b: Self::V) -> Self::V {
        self.mul_add_wide(a, b, Self::ZERO)[0]
    }

    /// Adds a·b to a sum of three words, low word first, whose top one stays below 2^32.
    #[inline(always)]
    fn accumulate_wide(self, sum: [Self::V; 3], a: Self::V, b: Self::V) -> [Self::V; 3] {
        let [low, high] = self.mul_add_wide(a, b, sum[0]);
        let middle = self.add(sum[1], high);
        [low, middle, self.sub(sum[2], self.below(middle, high))]
    }

    /// [`limbs::add_row`] on 256 bits, in the general registers beside this one.
    #[inline(always)]
    fn add_row(
        self,
        sum: &mut [Limb],
        a: &[Limb; limbs::count(256)],
        b: Limb,
        carry: Limb,
    ) -> Limb {
        limbs::add_row_256(sum, a, b, carry)
    }

    /// In lanes of 8 or 16 bits, all ones where the top bit is set.
    #[inline(always)]
    fn spread_top(self, a: Self::V, bits: u32) -> Self::V {
        // 0x80 − bit is 0x7f or 0x80 in each byte, with no borrow between bytes.
        let tops = self.splat(repeat(1 << (bits - 1), bits));
        let rest = self.sub(tops, self.shr(self.and(a, tops), bits - 1));
        self.xor(rest, tops)
    }

    inline_methods! {
        /// With `IFMA`: adds the low and the high 52 bits of a·b to two sums, for a and b below 2^52.
        fn mul_add_52(self, _sums: [Self::V; 2], _a: Self::V, _b: Self::V) -> [Self::V; 2] { unreachable!() }
        /// With a widening multiplier: the low and the high bytes of the carry-less products of bytes.
        fn mul_bytes(self, _a: Self::V, _b: Self::V) -> [Self::V; 2] { unreachable!() }
        /// With GFNI: products of bytes modulo X^8 + X^4 + X^3 + X + 1.
        fn mul_aes(self, _a: Self::V, _b: Self::V) -> Self::V { unreachable!() }
        /// In a vector: a linear map of each byte. The map is public.
        fn affine(self, _a: Self::V, _map: &ByteMap) -> Self::V { unreachable!() }
    }
}

/// A linear map of bytes, in the two forms that instructions take.
#[derive(Clone, Copy, Debug)]
#[allow(dead_code, reason = "each backend reads one form")]
pub struct ByteMap {
    /// A byte shuffle reads these two tables: the images of the 16 low nibbles, and those of the 16 high
    /// ones.
    pub(super) halves: [u128; 2],
    /// GFNI reads this matrix, in which byte 7 − j lists the inputs of output bit j.
    pub(super) matrix: u64,
}

impl ByteMap {
    /// The map that takes every byte to zero.
    pub const ZERO: Self = Self { halves: [0; 2], matrix: 0 };

    /// The map that takes bit i to `images[i]`.
    pub const fn new(images: [u8; 8]) -> Self {
        let (mut map, mut i) = (Self::ZERO, 0);
        while i < 8 {
            let mut j = 0;
            while j < 16 {
                map.halves[i / 4] ^= (images[i] as u128 * (j as u128 >> (i % 4) & 1)) << (8 * j);
                if j < 8 {
                    map.matrix |= (images[i] as u64 >> j & 1) << (8 * (7 - j) + i);
                }
                j += 1;
            }
            i += 1;
        }
        map
    }

    /// The sum of two maps.
    pub const fn plus(&self, other: &Self) -> Self {
        let halves = [self.halves[0] ^ other.halves[0], self.halves[1] ^ other.halves[1]];
        Self { halves, matrix: self.matrix ^ other.matrix }
    }
}

/// Splits each byte into its low and its high four bits, as indices for a byte shuffle.
#[inline(always)]
#[allow(dead_code, reason = "some targets have no vector backend")]
pub fn half_bytes<W: Integers>(w: W, a: W::V) -> [W::V; 2] {
    const LOW: u64 = repeat(0xf, 8);
    [w.mask(a, LOW), w.mask(w.shr(a, 4), LOW)]
}
