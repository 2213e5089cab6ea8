//! GF(2^64) and GF(2^128) on a carry-less multiplier, one element to a 128-bit block.

use super::element::BuiltIn;
use crate::backends::{Carryless, PORTABLE_ONLY, Plain, SMALL_FLASH, SMALL_STACK};
use crate::ring::Ring;
use crate::ring::tuning::{self, Tuning};

/// [`Gf64`](super::Gf64) or [`Gf128`](super::Gf128): a field that the string hashes work in.
pub trait BinaryField: BuiltIn + InBlock + Send + Sync {
    /// `u64` or `u128`.
    type Raw: Copy + Eq + core::fmt::Debug + core::fmt::LowerHex + Into<u128> + From<Self> + Plain;
}

/// Arithmetic within a block. A 64-bit element lies in the low word, and the high one is ignored.
pub trait InBlock: Plain {
    /// An element's size.
    const BYTES: usize = size_of::<Self>();
    /// The modulus without its top term.
    const WRAP: u64;
    /// The bytes of sixteen elements.
    type Sixteen: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// Sixteen zeros.
    const SIXTEEN_ZEROS: Self::Sixteen;

    /// Copies the element to every block.
    fn splat<C: Carryless>(&self, c: C) -> C::V;
    /// Multiplies without reducing. The result's parts have weights 1, X^64 and X^128, and `Gf64` uses only
    /// the first.
    fn product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3];
    /// Multiplies each element that is packed in a block by its partner, and adds the products without
    /// reducing them.
    fn inner_product<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3];
    /// Reduces such a product, or a sum of them, to an element.
    fn reduce<C: Carryless>(c: C, sum: [C::V; 3]) -> C::V;
    /// Sorts `C::BLOCKS` consecutive pairs into their first and their second elements. The pairs fill the
    /// first register over `Gf64`, and both over `Gf128`.
    fn split_pairs<C: Carryless>(c: C, registers: [C::V; 2]) -> [C::V; 2];
    /// Adds the element to a single block as an integer, wrapping.
    fn add_integer<C: Carryless>(&self, c: C, a: C::V) -> C::V;

    inline_methods! {
        /// The element in a block's low bits.
        fn from_words(words: [u64; 2]) -> Self { Self::from_bits(u128::from(words[1]) << 64 | u128::from(words[0])) }
        /// The inverse of [`InBlock::from_words`].
        fn to_words(self) -> [u64; 2] { [self.bits() as u64, (self.bits() >> 64) as u64] }
        /// [`InBlock::product`], for an `a` whose high words are zero.
        fn product_by_word<C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] { Self::product(c, a, b) }
        /// The reduced product, for a loop in which each waits for the last.
        fn mul_in_turn<C: Carryless>(c: C, a: C::V, b: C::V) -> C::V { Self::reduce(c, Self::product(c, a, b)) }
    }
}

/// The sum of two unreduced values.
#[inline(always)]
pub fn add_unreduced<C: Carryless>(c: C, a: [C::V; 3], b: [C::V; 3]) -> [C::V; 3] {
    [c.xor(a[0], b[0]), c.xor(a[1], b[1]), c.xor(a[2], b[2])]
}

/// One element to a block. Carry-less sums have no carries, so any number of products fit.
#[derive(Clone, Copy)]
pub struct Blockwise<C>(pub C);

impl<F: InBlock, C: Carryless> Ring<F> for Blockwise<C> {
    type Value = C::V;
    type Factor = C::V;
    type Sum = [C::V; 3];
    const ZERO: C::V = C::ZERO;
    const EMPTY: [C::V; 3] = [C::ZERO; 3];
    const LANES: usize = if F::BYTES == 16 { C::BLOCKS } else { 1 };
    const MERGES: bool = true;
    const TUNING: Tuning = match (C::EMULATED, C::BLOCKS) {
        (true, _) if F::BYTES == 16 => tuning::EMULATED_128,
        (true, _) => tuning::EMULATED,
        (false, 1) => tuning::CARRYLESS_ONE.on::<C>(),
        (false, _) => tuning::GF128_VECTOR.on::<C>(),
    };

    inline_methods! {
        fn splat(self, element: &F) -> C::V { element.splat(self.0) }
        fn point(self, element: &F) -> C::V {
            let (c, [low, high]) = (self.0, element.to_words());
            if F::BYTES == 16 { c.broadcast(c.narrow().block(low, high)) } else { element.splat(c) }
        }
        fn load(self, elements: &[F]) -> C::V {
            if F::BYTES == 16 { self.0.load(elements) } else { elements[0].splat(self.0) }
        }
        fn add(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn sub(self, a: C::V, b: C::V) -> C::V { self.0.xor(a, b) }
        fn factor(self, b: C::V) -> C::V { b }
        fn accumulate(self, mut sum: [C::V; 3], a: C::V, b: C::V) -> [C::V; 3] {
            if const { SMALL_FLASH && F::BYTES == 16 } {
                accumulate_apart::<F, C>(self.0, &mut sum, &a, &b);
                return sum;
            } else if const { is_stand_in::<C>() } {
                return add_unreduced(self.0, product_apart::<F, C>(self.0, a, b), sum);
            }
            once!(self.0 => add_unreduced(self.0, F::product(self.0, a, b), sum))
        }
        fn accumulate_pair(self, sum: [C::V; 3], a: [C::V; 2], b: [C::V; 2]) -> [C::V; 3] {
            let (c, left, right) = (self.0, self.0.xor(a[0], b[0]), self.0.xor(a[1], b[1]));
            let sum = Ring::<F>::accumulate(self, sum, left, right);
            // Without the barriers, LLVM would finish one of the three parts at a time, and spill the
            // factors.
            if F::BYTES == 16 { [c.pinned(sum[0]), c.pinned(sum[1]), c.pinned(sum[2])] } else { sum }
        }
        fn reduce(self, sum: [C::V; 3]) -> C::V { once!(self.0 => F::reduce(self.0, sum)) }
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn once<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.once(work)
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn mul(self, a: C::V, b: C::V) -> C::V {
        if const { SMALL_FLASH && F::BYTES == 16 } {
            return mul_apart::<F, C>(self.0, &a, &b);
        }
        Ring::<F>::reduce(self, Ring::<F>::accumulate(self, const { [C::ZERO; 3] }, a, b))
    }

    #[cfg_attr(not(polychain_debug), inline(always))]
    fn store(self, value: C::V, elements: &mut [F]) {
        if F::BYTES == 16 {
            self.0.store(value, elements)
        } else {
            elements[0] = F::from_words(self.0.first_block(value))
        }
    }
}

/// A microcontroller keeps one copy of the wider product, of which a block of coefficients has nine.
#[inline(never)]
fn mul_apart<F: InBlock, C: Carryless>(c: C, a: &C::V, b: &C::V) -> C::V {
    F::reduce(c, F::product(c, *a, *b))
}

/// The sum stays in one place, or its caller would spill a copy of it for each product.
#[inline(never)]
fn accumulate_apart<F: InBlock, C: Carryless>(c: C, sum: &mut [C::V; 3], a: &C::V, b: &C::V) {
    *sum = add_unreduced(c, F::product(c, *a, *b), *sum);
}

/// Whether products in software only stand in for an instruction that nearly every CPU of the target has.
/// A ring then keeps them out of line, which takes a third off a user's build.
pub const fn is_stand_in<C: Carryless>() -> bool {
    C::EMULATED && !PORTABLE_ONLY && !SMALL_STACK
}

#[inline(never)]
pub fn product_apart<F: InBlock, C: Carryless>(c: C, a: C::V, b: C::V) -> [C::V; 3] {
    F::product(c, a, b)
}
