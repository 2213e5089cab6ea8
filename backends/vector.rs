//! What an instruction set must offer, and the jobs that run on it.
//!
//! Everything between a job's `run` and an intrinsic is `#[inline(always)]` and free of closures,
//! so that it is compiled inside the backend's `#[target_feature]` function.

use core::ops::Range;

use super::{Plain, tail};

/// A register.
pub trait Vector: Copy {
    /// The register's type.
    type V: Copy;
    /// Its size.
    const BYTES: usize;
    /// All bits clear.
    const ZERO: Self::V;
    /// How many registers to work on side by side to hide latency: 1, 2 or 4.
    const INTERLEAVE: usize;

    /// Reads the first `BYTES` bytes. Panics if there are fewer.
    fn load<T: Plain>(self, items: &[T]) -> Self::V;
    /// Writes the first `BYTES` bytes. Panics if there are fewer.
    fn store<T: Plain>(self, v: Self::V, items: &mut [T]);
    /// The same 64-bit word everywhere.
    fn splat(self, word: u64) -> Self::V;
    /// Bitwise exclusive or.
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
}

/// A register of 128-bit blocks, each a low and a high word, with a carry-less multiplier.
pub trait Carryless: Vector {
    /// The same instructions on a single block.
    type Narrow: Carryless<Narrow = Self::Narrow>;
    /// Blocks in a register.
    const BLOCKS: usize = Self::BYTES / 16;
    /// Whether a multiplication costs enough that trading one for shuffles pays.
    const SLOW_MULTIPLIER: bool = false;

    /// The backend for one block.
    fn narrow(self) -> Self::Narrow;
    /// The same block everywhere.
    fn broadcast(self, block: <Self::Narrow as Vector>::V) -> Self::V;
    /// The exclusive or of all blocks.
    fn fold(self, v: Self::V) -> <Self::Narrow as Vector>::V;
    /// The even and the odd blocks of `a` followed by `b`.
    fn unzip_blocks(self, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// The words of the first block.
    fn first_block(self, v: Self::V) -> [u64; 2];
    /// In each block, the low words of `a` and `b`.
    fn lows(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the high words of `a` and `b`.
    fn highs(self, a: Self::V, b: Self::V) -> Self::V;
    /// Bitwise and.
    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    /// Integer sums of 64-bit words, wrapping.
    fn add_words(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the product of the low words.
    fn mul_lows(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the product of the high words.
    fn mul_highs(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each block, the low word of `a` times the high word of `b`.
    fn mul_low_high(self, a: Self::V, b: Self::V) -> Self::V;
    /// Each block modulo X^64 + X^4 + X^3 + X + 1, in its low word. The high word is arbitrary.
    fn reduce64(self, product: Self::V) -> Self::V;

    /// This word under a zero in every block.
    #[inline(always)]
    fn word(self, low: u64) -> Self::V {
        self.lows(self.splat(low), Self::ZERO)
    }

    /// These two words in every block.
    #[inline(always)]
    fn block(self, low: u64, high: u64) -> Self::V {
        self.lows(self.splat(low), self.splat(high))
    }

    /// The register's worth of bytes at `offset`, absent ones being zero and never read. The
    /// default suits a single block.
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
        let from = self.load(&WINDOW.as_flattened()[64 - bytes.start..]);
        let below = self.load(&WINDOW.as_flattened()[128 - bytes.end.min(64)..]);
        if bytes.start == 0 { self.and(v, below) } else { self.and(self.and(v, from), below) }
    }

    /// Two reductions, packed as by [`Carryless::lows`].
    #[inline(always)]
    fn reduce64_pair(self, a: Self::V, b: Self::V) -> Self::V {
        self.lows(self.reduce64(a), self.reduce64(b))
    }

    /// low + middle·X^64 + high·X^128 modulo X^128 + X^7 + X^2 + X + 1.
    #[inline(always)]
    fn reduce128(self, [low, middle, high]: [Self::V; 3]) -> Self::V {
        let modulus = self.splat(0x87);
        let middle = self.xor(middle, self.mul_highs(high, modulus));
        let folded = self.mul_lows(self.xor(high, self.highs(middle, middle)), modulus);
        self.xor(self.xor(low, self.lows(Self::ZERO, middle)), folded)
    }
}

/// A register of bytes.
pub trait Bytewise: Vector {
    /// The same byte everywhere.
    fn splat_byte(self, byte: u8) -> Self::V;
    /// Products modulo X^8 + X^4 + X^3 + X + 1. Work on `b` alone is hoisted out of loops.
    fn gf8_mul(self, a: Self::V, b: Self::V) -> Self::V;

    /// [`Bytewise::gf8_mul`] by a `factor` whose bytes are all the same.
    #[inline(always)]
    fn gf8_scale(self, a: Self::V, factor: Self::V) -> Self::V {
        self.gf8_mul(a, factor)
    }
}

/// A register of 64-bit integers. Arithmetic wraps.
pub trait Words: Vector {
    /// a + b.
    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    /// a − b.
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// a & mask.
    fn mask(self, a: Self::V, mask: u64) -> Self::V;
    /// a << bits, for bits below 64.
    fn shl(self, a: Self::V, bits: u32) -> Self::V;
    /// a >> bits, for bits below 64.
    fn shr(self, a: Self::V, bits: u32) -> Self::V;
    /// The full product of the low 32 bits of each.
    fn mul32(self, a: Self::V, b: Self::V) -> Self::V;
    /// a + b, and `fix` more if that carried.
    fn add_fixing_carry(self, a: Self::V, b: Self::V, fix: u64) -> Self::V;
    /// a − b, and `fix` less if that borrowed.
    fn sub_fixing_borrow(self, a: Self::V, b: Self::V, fix: u64) -> Self::V;
    /// The low and the high words of 128-bit items, in an order that `store_pairs` undoes.
    fn load_pairs<T: Plain>(self, items: &[T]) -> [Self::V; 2];
    /// The inverse of [`Words::load_pairs`].
    fn store_pairs<T: Plain>(self, words: [Self::V; 2], items: &mut [T]);

    /// a − modulus if that is not negative, and otherwise a.
    #[inline(always)]
    fn reduce_once(self, a: Self::V, modulus: u64) -> Self::V {
        self.sub_fixing_borrow(a, self.splat(modulus), modulus.wrapping_neg())
    }

    /// The low 32 bits of `low` under the low 32 bits of `high`.
    #[inline(always)]
    fn join32(self, low: Self::V, high: Self::V) -> Self::V {
        self.xor(self.mask(low, LOW_HALF), self.shl(high, 32))
    }

    /// The low and the high word of a·b + c.
    #[inline(always)]
    fn mul_add_wide(self, a: Self::V, b: Self::V, c: Self::V) -> [Self::V; 2] {
        mul_add_by_halves(self, a, b, c)
    }
}

const LOW_HALF: u64 = u32::MAX as u64;

/// No sum overflows, since (2^32 − 1)² + 2(2^32 − 1) = 2^64 − 1.
#[inline(always)]
pub fn mul_add_by_halves<W: Words>(w: W, a: W::V, b: W::V, c: W::V) -> [W::V; 2] {
    let (a_high, b_high) = (w.shr(a, 32), w.shr(b, 32));
    let low = w.add(w.mul32(a, b), w.mask(c, LOW_HALF));
    let left = w.add(w.add(w.mul32(a, b_high), w.shr(c, 32)), w.shr(low, 32));
    let right = w.add(w.mul32(a_high, b), w.mask(left, LOW_HALF));
    let high = w.add(w.add(w.mul32(a_high, b_high), w.shr(left, 32)), w.shr(right, 32));
    [w.join32(low, right), high]
}

/// Words with a 52-bit multiplier, which ignores the top 12 bits of `a` and `b`.
pub trait Ifma: Words {
    /// sum + the low 52 bits of a·b.
    fn mul_add_low(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
    /// sum + the high 52 bits of a·b.
    fn mul_add_high(self, sum: Self::V, a: Self::V, b: Self::V) -> Self::V;
}

/// Work for a carry-less multiplier.
pub trait CarrylessJob {
    /// The result.
    type Output;
    /// Whether the work stays within one block, so that wider registers need no copy of it.
    #[allow(dead_code, reason = "only x86 has wider ones")]
    const ONE_BLOCK: bool = false;
    /// Does the work.
    fn run<C: Carryless>(self, c: C) -> Self::Output;
}

/// Work on bytes.
pub trait BytewiseJob {
    /// The result.
    type Output;
    /// Does the work.
    fn run<B: Bytewise>(self, b: B) -> Self::Output;
}

/// Work on integers.
pub trait WordsJob: Sized {
    /// The result.
    type Output;
    /// Does the work in vectors.
    fn run<W: Words>(self, w: W) -> Self::Output;
    /// Does the work in general registers.
    fn run_scalar(self) -> Self::Output;

    /// Does the work in vectors that have a 52-bit multiplier.
    #[inline(always)]
    #[allow(dead_code, reason = "only x86 has one")]
    fn run_ifma<W: Ifma>(self, w: W) -> Self::Output {
        self.run(w)
    }
}
