//! The lengths at which each method of evaluation is fastest, as one row for each ring.
//!
//! `benches/compare/run crossover` times each method at each length. The rows for prime fields, for GFNI and
//! for 512 bits are from a Zen 5, those for 32-bit cores from counts of instructions, those for AArch64 from
//! `benches/arm/run crossover`, those for WebAssembly from V8, and the rest from a Zen 3. A method that a row
//! never reaches is not compiled for its ring, so a row has one only where it gains about a tenth.

use crate::backends::limbs::multiplier::{MULTIPLIER, Multiplier};
use crate::backends::{PORTABLE_ONLY, SMALL_FLASH, SMALL_STACK, Vector, WIDE_MULTIPLIER};

/// A method that starts at this length is never used, and is not compiled.
pub const NEVER: usize = usize::MAX;
/// No ring uses blocks below this length, so `eval` runs Horner's rule there without reading a tuning.
pub const LEAST_BLOCKS: usize = 8;
/// No ring uses the polyphase method below this length.
pub const LEAST_POLYPHASE: usize = 24;
/// `Prepared` runs a chain for at most this many coefficients. In characteristic 2, no longer circuit with the
/// fewest products is known.
pub const MAX_CHAIN: usize = 27;
/// A batch runs several vectors side by side, and unrolls a chain only up to this degree.
pub const BATCH_DEGREE: usize = 32;
/// A batch of fewer points than this runs them one at a time, which is quicker than padding a vector.
pub const FEW: usize = if SMALL_FLASH { 1 } else { 4 };
/// In the polyphase method over `Gf64`, a block has 2 registers. It has 4 once the polynomial fills the
/// first of these counts of registers, and 12 once it fills the second.
pub const GF64_GROWTH: [usize; 2] = [24, 100];

/// The lengths at which a ring changes its method, and the sizes at which it runs each. Lengths count
/// coefficients, and Horner's rule runs where no other method does. What a ring is *able* to do is no matter
/// of timing, and stands in its implementation of `Ring`.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// `Prepared` runs a chain from the first length to the second. The least is 6, since Motzkin's quartic
    /// saves too little, and the most is 27.
    pub chain: [usize; 2],
    /// From this length on, `Prepared` runs Rabin and Winograd's tree.
    pub tree: usize,
    /// From this length on, evaluation is by blocks.
    pub blocks: usize,
    /// From this length on, blocks use Winograd's pairs, provided that their constant terms were prepared
    /// or that a batch shares them.
    pub pairs: usize,
    /// From this length on, a block has 16 terms and not 8.
    pub large: usize,
    /// The same for the polyphase method, in rows of one vector. It is often less, because there each block
    /// waits for the result of the one above.
    pub large_polyphase: usize,
    /// From this length on, `eval` uses these vectors for one point, by the polyphase method.
    pub polyphase: usize,
    /// `Prepared` does so from this length on.
    pub polyphase_prepared: usize,
    /// From this length on, `Prepared` uses pairs in the polyphase method too.
    pub polyphase_pairs: usize,
    /// The polyphase method computes this many powers, at most 17, in general registers, whose latency is
    /// lower.
    pub scalar_powers: usize,
    /// From this length on, dealing shares at 1, 2, 3, … is quicker by finite differences than by a batch.
    pub differences: usize,
    /// A batch works on this many values side by side, to hide a product's latency: 1, 2 or 4.
    pub interleave: usize,
    /// A batch of small blocks works on at most the first count of values side by side, and one of large
    /// blocks on the second. They share the load of each coefficient, but each needs registers for its powers.
    pub sharing: [usize; 2],
    /// Blocks are straight-line code for up to this many values side by side. With more, they are a loop.
    pub unrolled_blocks: usize,
    /// `Monic` and `Poly` are straight-line code up to this degree, and a loop above it.
    pub unrolled: usize,
    /// The same for `Prepared`, which must compile every degree up to this one. That pays only where a
    /// product is cheap beside the work of reading a step. It is zero or `MAX_CHAIN`.
    pub unrolled_prepared: usize,
}

impl Tuning {
    /// Adapts a row to a register. An unoptimized build works on one value at a time, since more would only
    /// take stack. A register that few processors stop at gets no unrolled chains or blocks, to save
    /// compile time.
    pub const fn on<W: Vector>(self) -> Self {
        let tuning = Self {
            interleave: if cfg!(polychain_unoptimized) { 1 } else { W::INTERLEAVE },
            ..self
        };
        if W::IS_RARE { Self { chain: PRIME.chain, unrolled_blocks: 0, ..tuning } } else { tuning }
    }

    /// Adapts a row to several values side by side, whose unrolled code would be several times as long.
    pub const fn side_by_side(self) -> Self {
        let unrolled = if self.unrolled < BATCH_DEGREE { self.unrolled } else { BATCH_DEGREE };
        Self { unrolled, ..self }
    }

    const fn chain(self, shortest: usize, longest: usize) -> Self {
        assert!(shortest >= 6 && longest <= MAX_CHAIN);
        Self { chain: [shortest, longest], ..self }
    }

    const fn blocks(self, blocks: usize, pairs: usize) -> Self {
        assert!(blocks >= LEAST_BLOCKS);
        Self { blocks, pairs, ..self }
    }

    /// Turns off large blocks, for a ring whose 16 powers would not fit the registers.
    const fn small(self) -> Self {
        Self { large: NEVER, large_polyphase: NEVER, ..self }
    }

    const fn polyphase(self, polyphase: usize, polyphase_pairs: usize) -> Self {
        assert!(polyphase >= LEAST_POLYPHASE);
        Self { polyphase, polyphase_prepared: polyphase, polyphase_pairs, ..self }
    }
}

/// UMAAL multiplies and adds in one instruction. Horner's rule is then cheap, and blocks gain only at
/// greater lengths.
const HAS_UMAAL: bool = cfg!(polychain_umaal);

/// Neoverse N1 takes six cycles for a 128-bit product, so saving products gains most there.
const AARCH64: bool = cfg!(target_arch = "aarch64");

/// WebAssembly's engines spill the sums of blocks in narrow lanes, and its compiler vectorizes Horner's rule.
const fn unless_wasm(from: usize) -> usize {
    if cfg!(target_family = "wasm") { NEVER } else { from }
}

/// Turns off large blocks where the stack has no room for their powers.
const fn large(from: usize) -> usize {
    if SMALL_STACK { NEVER } else { from }
}

const PRIME: Tuning = Tuning {
    chain: [NEVER, 0],
    tree: NEVER,
    blocks: NEVER,
    pairs: NEVER,
    large: large(120),
    large_polyphase: large(120),
    polyphase: NEVER,
    polyphase_prepared: NEVER,
    polyphase_pairs: NEVER,
    scalar_powers: 17,
    differences: 1,
    interleave: 1,
    sharing: [1; 2],
    unrolled_blocks: 0,
    unrolled_prepared: if WIDE_MULTIPLIER { MAX_CHAIN } else { 0 },
    unrolled: if WIDE_MULTIPLIER { 64 } else { BATCH_DEGREE },
};
const UNROLLED: Tuning = Tuning { unrolled_blocks: if SMALL_STACK { 0 } else { 4 }, ..PRIME };
const BINARY: Tuning = Tuning { scalar_powers: 0, ..UNROLLED };
const PRIME_VECTOR: Tuning = Tuning { sharing: [2; 2], ..PRIME };

/// The row for a user's field, whose operators reduce every product.
pub const OPERATORS: Tuning =
    Tuning { tree: 28, unrolled_blocks: 0, ..BINARY.chain(6, 27).blocks(NEVER, 32) };
/// The row for a user's algebra, which may count or print each step.
pub const ALGEBRA: Tuning = Tuning { unrolled: 0, ..OPERATORS };

/// The row for `Gf64` with products in software. Such chains are long, so they are unrolled only on a
/// target that has no other backend. On a 32-bit core a reduction costs little beside a product, so only
/// pairs repay the powers.
pub const EMULATED: Tuning = match WIDE_MULTIPLIER {
    true => Tuning {
        unrolled: BATCH_DEGREE,
        unrolled_prepared: if PORTABLE_ONLY { EMULATED_SMALL.unrolled_prepared } else { 0 },
        ..EMULATED_SMALL
    },
    false => EMULATED_SMALL.blocks(NEVER, 27),
};
/// The same for `Gf128`, whose products are long enough to hide the reading of a step.
pub const EMULATED_128: Tuning = Tuning { unrolled_prepared: 0, ..EMULATED };
/// The same for fields of 32 bits or fewer, where a reduction costs as much as a product. A microcontroller
/// prepares no chain, since the circuits and their decoder would take 16 KB of flash.
pub const EMULATED_SMALL: Tuning = Tuning {
    unrolled_prepared: if WIDE_MULTIPLIER && !SMALL_STACK { MAX_CHAIN } else { 0 },
    unrolled_blocks: 0,
    ..if SMALL_FLASH { BINARY.blocks(24, 27) } else { BINARY.chain(6, 27).blocks(12, 12) }
};
/// The row for a carry-less multiplier that works on one element at a time.
pub const CARRYLESS_ONE: Tuning = BINARY.chain(6, 27).blocks(13, 13);
/// The same for a field of 32 bits or fewer. On AArch64 a pair's two additions cost more than the product
/// that it saves.
pub const CARRYLESS_SMALL_ONE: Tuning =
    if AARCH64 { CARRYLESS_ONE.blocks(13, NEVER) } else { CARRYLESS_ONE };
pub const GF64_VECTOR: Tuning = Tuning {
    sharing: [2; 2],
    ..BINARY.chain(6, 27).blocks(20, 20).polyphase(26, if AARCH64 { 56 } else { 26 })
};
pub const GF128_VECTOR: Tuning = BINARY.chain(6, 27).blocks(20, 20).polyphase(32, 32);
pub const BINARY32_VECTOR: Tuning =
    Tuning { sharing: [2; 2], ..BINARY.chain(6, 27).blocks(16, 16).polyphase(120, 120) };
/// The row for lanes of 8 bits that are multiplied by shifts and masks.
pub const SHIFTED_8: Tuning = Tuning {
    unrolled: BATCH_DEGREE,
    unrolled_blocks: 0,
    ..BINARY.blocks(unless_wasm(96), unless_wasm(96)).polyphase(160, 400)
};
/// The same in a general register. Where nearly every CPU has a vector backend, its polyphase method
/// would add 11 KB to a program and hardly ever run.
pub const SHIFTED_8_WORD: Tuning =
    if PORTABLE_ONLY || SMALL_STACK { SHIFTED_8 } else { SHIFTED_8.polyphase(NEVER, NEVER) };
/// The same on a microcontroller, which has only Horner's rule, to save flash.
pub const SHIFTED_8_SMALL: Tuning = BINARY;
/// The row for lanes of 16 bits. A product takes about 100 instructions, so unrolling would gain nothing.
pub const SHIFTED_16: Tuning = Tuning {
    unrolled: 0,
    unrolled_blocks: 0,
    ..BINARY.blocks(unless_wasm(56), unless_wasm(56)).polyphase(750, 750)
};
/// The row for bytes with GFNI or NEON's PMULL. A reduction is nearly free there, so pairs never gain.
pub const BYTE_VECTOR: Tuning = {
    let row = Tuning { sharing: [4; 2], ..BINARY.chain(10, 27).small() };
    match AARCH64 {
        true => row.blocks(8, NEVER).polyphase(28, NEVER),
        false => row.blocks(48, NEVER).polyphase(160, NEVER),
    }
};
/// The same for a single byte.
pub const BYTE_ONE: Tuning =
    BINARY.chain(if AARCH64 { 6 } else { 12 }, 27).blocks(16, NEVER).small();

/// A prime field without a 64-bit multiplier, with blocks and pairs from these lengths. It prepares no
/// chain, since the decoder would take over 10 KB of flash.
const fn narrow_prime(blocks: usize, pairs: usize) -> Tuning {
    UNROLLED.blocks(blocks, pairs)
}

/// The row for such a prime whose reduction is a few additions. Unpaired blocks then beat Horner's rule
/// only with UMAAL.
const NARROW_FOLDED: Tuning =
    if HAS_UMAAL { narrow_prime(36, NEVER) } else { narrow_prime(NEVER, 48) };
/// The row for `Goldilocks` and `Prime64` with a 64-bit multiplier.
const WORD_SCALAR: Tuning = UNROLLED.chain(6, 9).blocks(8, NEVER);
/// The sums in a pair carry, and on a microcontroller with a long multiplier that costs more than the
/// product that the pair saves.
pub const GOLDILOCKS_SCALAR: Tuning = match MULTIPLIER {
    _ if AARCH64 => WORD_SCALAR.chain(6, 22).blocks(8, 72),
    _ if WIDE_MULTIPLIER => WORD_SCALAR,
    Multiplier::Long if SMALL_FLASH => Tuning { pairs: NEVER, ..NARROW_FOLDED },
    _ => NARROW_FOLDED,
};
pub const PRIME64_SCALAR: Tuning =
    if WIDE_MULTIPLIER { WORD_SCALAR } else { narrow_prime(20, NEVER) };
pub const GOLDILOCKS_VECTOR: Tuning = PRIME_VECTOR.blocks(28, NEVER).polyphase(150, NEVER);
pub const GOLDILOCKS_IFMA: Tuning =
    Tuning { sharing: [2; 2], differences: NEVER, ..PRIME.blocks(26, 26).polyphase(160, 160) };
pub const PRIME64_VECTOR: Tuning =
    Tuning { sharing: [2; 2], ..UNROLLED.chain(12, 27).blocks(28, NEVER).polyphase(400, NEVER) };
pub const PRIME64_IFMA: Tuning = GOLDILOCKS_IFMA.chain(6, 23).blocks(22, 22).polyphase(250, 250);
pub const MERSENNE61_SCALAR: Tuning = match WIDE_MULTIPLIER {
    true => UNROLLED.chain(6, if AARCH64 { 27 } else { 21 }).blocks(8, 28),
    false => NARROW_FOLDED,
};
/// `Prepared` turns to these vectors later than `eval` does, because it has pairs in general registers.
pub const MERSENNE61_VECTOR: Tuning = Tuning {
    polyphase_prepared: 360,
    sharing: [2, 1],
    ..UNROLLED.chain(8, 27).blocks(28, 28).polyphase(120, 360)
};
pub const MERSENNE61_IFMA: Tuning =
    Tuning { polyphase_prepared: 200, unrolled_blocks: 1, ..PRIME64_IFMA.polyphase(160, 200) };
pub const MERSENNE89_SCALAR: Tuning = match WIDE_MULTIPLIER {
    true => UNROLLED.chain(6, 27).blocks(11, 14),
    false => Tuning { unrolled_blocks: 0, ..narrow_prime(if HAS_UMAAL { 20 } else { 40 }, NEVER) },
};
pub const MERSENNE89_VECTOR: Tuning =
    Tuning { scalar_powers: 0, ..UNROLLED.chain(6, 24).blocks(18, NEVER).polyphase(40, NEVER) };
pub const MERSENNE89_IFMA: Tuning = Tuning {
    differences: NEVER,
    scalar_powers: 0,
    large_polyphase: NEVER,
    unrolled_blocks: 1,
    ..PRIME_VECTOR.blocks(40, 40).polyphase(40, 160)
};
pub const PRIME32_SCALAR: Tuning = match WIDE_MULTIPLIER {
    true => UNROLLED.chain(6, 9).blocks(8, NEVER),
    false => Tuning { unrolled_blocks: 1, ..narrow_prime(16, NEVER) },
};
/// The row for `Prime32` in a vector of this many bytes. With a modulus below 2^24 an accumulator never
/// needs its carries propagated, and blocks then beat a chain.
pub const fn prime32_vector(bytes: usize, is_small: bool) -> Tuning {
    let row = Tuning {
        sharing: [if bytes == 64 && !is_small { 4 } else { 2 }; 2],
        scalar_powers: 4,
        large_polyphase: large(if bytes == 64 { 40 } else { 30 }),
        differences: NEVER,
        unrolled_blocks: 4,
        ..PRIME.polyphase(if AARCH64 { 256 } else { 46 }, NEVER)
    };
    if is_small {
        row.blocks(if bytes == 64 { 15 } else { 12 }, NEVER)
    } else if AARCH64 {
        row.chain(10, 24).blocks(22, NEVER)
    } else {
        row.chain(14, 21).blocks(22, NEVER)
    }
}
/// The row for `Prime256`. A product is a call of some 100 instructions, so unrolling a chain would gain
/// nothing.
pub const PRIME256_SCALAR: Tuning = Tuning {
    unrolled: 0,
    unrolled_prepared: 0,
    ..if SMALL_FLASH { PRIME.blocks(20, NEVER) } else { PRIME.chain(6, 23).blocks(14, 24) }
};
pub const PRIME256_IFMA: Tuning =
    Tuning { differences: NEVER, unrolled: 0, ..PRIME.blocks(8, NEVER) };
