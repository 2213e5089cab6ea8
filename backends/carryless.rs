//! Registers with a carry-less multiplier.

use core::ops::Range;

use super::loops::Loops;
use super::tail;
use super::vector::Vector;
use crate::backends::Slice;

/// The type of a register that holds a single 128-bit block, on the same backend as `C`.
pub type Block<C> = <<C as Carryless>::Narrow as Vector>::V;

/// A register of 128-bit blocks, each a low and a high word.
pub trait Carryless: Vector {
    /// The register that runs the same instructions on a single block.
    type Narrow: Carryless<Narrow = Self::Narrow>;
    /// A register holds this many blocks.
    const BLOCKS: usize = Self::BYTES / 16;
    /// Whether a 128-bit product is faster by three multiplications and some shuffles than by four.
    const KARATSUBA: bool = false;
    /// Whether a product is a routine, and not an instruction.
    const EMULATED: bool = false;
    /// Whether shuffling bytes is cheaper than a product.
    const SHUFFLES: bool = false;

    /// Returns the register for a single block.
    fn narrow(self) -> Self::Narrow;
    /// Copies a block to every position.
    fn broadcast(self, block: Block<Self>) -> Self::V;
    /// Adds all the blocks together, by exclusive or.
    fn fold(self, v: Self::V) -> Block<Self>;
    /// The words of the first block.
    fn first_block(self, v: Self::V) -> [u64; 2];
    /// In each block, the low words of `a` and `b`.
    fn lows(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the high words of `a` and `b`.
    fn highs(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the product of the low words.
    fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the product of the high words.
    fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the low word of `a` times the high word of `b`.
    fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V;

    inline_methods! {
        /// In each block, the byte of `table` that each byte of `indices` names, if `SHUFFLES`.
        fn shuffle(self, _table: Self::V, _indices: Self::V) -> Self::V { unreachable!() }
        /// In each block, `sum` plus the product of the low words and that of the high words.
        fn add_dot(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V {
            self.xor(sum, self.xor(self.mul_lows(a, b), self.mul_highs(a, b)))
        }
        /// The assembly that replaces whole loops, for a kernel's backend, whose vector registers the
        /// compiler cannot use.
        fn loops(self) -> Option<&'static Loops> { None }
        /// Sorts the blocks of `a` and then `b` into the even ones and the odd ones. The default suits a
        /// register of one block.
        fn unzip_blocks(self, a: Self::V, b: Self::V) -> [Self::V; 2] { [a, b] }
        /// Puts a word in the low half of every block, and zero in the high half.
        fn word(self, low: u64) -> Self::V { self.lows(self.splat(low), Self::ZERO) }
        /// Puts two words in every block.
        fn block(self, low: u64, high: u64) -> Self::V { self.lows(self.splat(low), self.splat(high)) }
    }

    /// Loads a register from `offset`. Bytes past the end of the slice are never read, and count as zero.
    /// The default suits a register of one block.
    #[inline(always)]
    fn load_padded(self, bytes: &[u8], offset: usize) -> Self::V {
        let bytes = bytes.get(offset..).unwrap_or(&[]);
        if bytes.len() >= Self::BYTES {
            return self.load(bytes);
        }
        let [low, high] = tail::words(bytes);
        self.block(low, high)
    }

    /// Clears the bytes outside a public range.
    #[inline(always)]
    fn keep(self, v: Self::V, bytes: Range<usize>) -> Self::V {
        static WINDOW: [[u8; 64]; 3] = [[0; 64], [0xff; 64], [0; 64]];
        let from = self.load(WINDOW.as_flattened().after(64 - bytes.start));
        let below = self.load(WINDOW.as_flattened().after(128 - bytes.end.min(64)));
        if bytes.start == 0 { self.and(v, below) } else { self.and(self.and(v, from), below) }
    }
}
