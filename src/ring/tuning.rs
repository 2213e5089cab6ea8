//! Every choice that depends on timing: one record for each ring.
//!
//! `benches/compare/run crossover` times each method at each length. The rows for prime fields,
//! for GFNI and for 512 bits are from a Zen 5, those for 32-bit cores from counts of instructions, those
//! for AArch64 from `benches/arm/run`, those for WebAssembly from V8, and the rest from a Zen 3. A method that a row never reaches is not compiled for its ring, so a row
//! has one only where it gains about a tenth.

use crate::backends::limbs::multiplier::{MULTIPLIER, Multiplier};
use crate::backends::{
    PORTABLE_ONLY, SMALL_FLASH, SMALL_STACK, Vector, WIDE_MULTIPLIER, WIDE_REGISTERS,
};

/// A length that is never reached.
pub const NEVER: usize = usize::MAX;
/// No row's `blocks` is less, so shorter polynomials need not ask.
pub const LEAST_BLOCKS: usize = 8;
/// The same for `along`.
pub const LEAST_ALONG: usize = 24;
/// The largest degree that is unrolled for several vectors side by side.
pub const BATCH_DEGREE: usize = 32;
/// Fewer points than this are quicker one at a time than padded to a register.
pub const FEW: usize = if SMALL_FLASH { 1 } else { 4 };
/// Along `Gf64`, a block grows to 4 registers and then to 12 when the polynomial fills so many.
pub const GF64_GROWTH: [usize; 2] = [24, 100];

/// Lengths are counts of coefficients. Horner's rule runs where nothing else does.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// A prepared polynomial is a chain from the first length to the second. They lie from 6, past
    /// Motzkin's quartic, to 27.
    pub chain: [usize; 2],
    /// It is a tree, from this length on.
    pub tree: usize,
    /// Blocks, from this length on.
    pub blocks: usize,
    /// Paired blocks, from this length on, if their heads are prepared or shared by a batch.
    pub pairs: usize,
    /// Whether the stack has room for the heads of a batch that is not prepared.
    pub shares_heads: bool,
    /// Blocks are twice as long from this length on.
    pub large: usize,
    /// The same along the polynomial, in rows. There a block may wait longer for the last than it works.
    pub large_along: usize,
    /// One point runs these vectors along the polynomial, from this length on.
    pub along: usize,
    /// The same if it is prepared.
    pub along_prepared: usize,
    /// The same with pairs.
    pub along_pairs: usize,
    /// Whether the ring has a way of its own to do that.
    pub own_along: bool,
    /// Whether the lanes then meet by folding the register in half, and not in general registers.
    pub folds: bool,
    /// How many of its powers general registers make sooner than the vectors do, of at most 17.
    pub scalar_powers: usize,
    /// Whether finite differences beat its batches at 1, 2, 3, ….
    pub differences: bool,
    /// Whether it has products by small integers, which beat its batches there too.
    pub at_integers: bool,
    /// Whether a long product of elements is quicker as two that take turns.
    pub alternates: bool,
    /// Values side by side that hide a product's latency: 1, 2 or 4.
    pub interleave: usize,
    /// The most side by side in a batch of blocks, which share each coefficient's load.
    pub sharing: usize,
    /// Whether large blocks leave too few registers for that.
    pub large_alone: bool,
    /// Blocks are worth straight-line code for up to this many values side by side. Others loop.
    pub unrolls_blocks: usize,
    /// Whether products are so short that a prepared chain is worth compiling for each degree.
    pub unrolls_chains: bool,
    /// The largest constant degree of a chain that is worth straight-line code.
    pub unrolled: usize,
    /// Whether a chain adds two products before it reduces them. Sums must then take loose operands.
    pub merges: bool,
    /// Whether a circuit may have `Hold` steps, which only those of characteristic 2 do.
    pub holds: bool,
}

impl Tuning {
    /// For a register, of which as many go side by side as it asks. Unoptimized, that would only take stack.
    /// A rare register gets no code for each degree or size of block.
    pub const fn on<W: Vector>(self) -> Self {
        let tuning = Self {
            interleave: if cfg!(polychain_unoptimized) { 1 } else { W::INTERLEAVE },
            ..self
        };
        if W::IS_RARE { Self { chain: PRIME.chain, unrolls_blocks: 0, ..tuning } } else { tuning }
    }

    /// For several values as one.
    pub const fn side_by_side(self) -> Self {
        let unrolled = if self.unrolled < BATCH_DEGREE { self.unrolled } else { BATCH_DEGREE };
        Self { unrolled, ..self }
    }

    const fn chain(self, shortest: usize, longest: usize) -> Self {
        assert!(shortest >= 6 && longest <= 27);
        Self { chain: [shortest, longest], ..self }
    }

    const fn blocks(self, blocks: usize, pairs: usize) -> Self {
        assert!(blocks >= LEAST_BLOCKS);
        Self { blocks, pairs, ..self }
    }

    /// With no large blocks, whose powers would spill.
    const fn small(self) -> Self {
        Self { large: NEVER, large_along: NEVER, ..self }
    }

    const fn along(self, along: usize, along_pairs: usize) -> Self {
        assert!(along >= LEAST_ALONG);
        Self { along, along_prepared: along, along_pairs, ..self }
    }
}

/// Whether a product with its addends is one instruction, so that postponing reductions gains late.
const HAS_UMAAL: bool = cfg!(polychain_umaal);

/// Neoverse N1 takes six cycles for a 128-bit product, so saving products gains most there.
const AARCH64: bool = cfg!(target_arch = "aarch64");

/// WebAssembly's engines spill the sums of blocks in narrow lanes, and its compiler vectorizes Horner's rule.
const fn unless_wasm(from: usize) -> usize {
    if cfg!(target_family = "wasm") { NEVER } else { from }
}

/// The powers of large blocks take stack.
const fn large(from: usize) -> usize {
    if SMALL_STACK { NEVER } else { from }
}

const PRIME: Tuning = Tuning {
    chain: [NEVER, 0],
    tree: NEVER,
    blocks: NEVER,
    pairs: NEVER,
    shares_heads: true,
    large: large(120),
    large_along: large(120),
    along: NEVER,
    along_prepared: NEVER,
    along_pairs: NEVER,
    own_along: false,
    folds: false,
    scalar_powers: 17,
    differences: true,
    at_integers: false,
    alternates: true,
    interleave: 1,
    sharing: 1,
    large_alone: false,
    unrolls_blocks: 0,
    unrolls_chains: WIDE_MULTIPLIER,
    unrolled: if WIDE_MULTIPLIER { 64 } else { BATCH_DEGREE },
    merges: false,
    holds: false,
};
const UNROLLED: Tuning = Tuning { unrolls_blocks: if SMALL_STACK { 0 } else { 4 }, ..PRIME };
const BINARY: Tuning =
    Tuning { folds: true, scalar_powers: 0, merges: true, holds: true, ..UNROLLED };
const PRIME_VECTOR: Tuning = Tuning { sharing: 2, ..PRIME };

/// A user's field, where every product is reduced.
pub const OPERATORS: Tuning =
    Tuning { tree: 28, unrolls_blocks: 0, merges: false, ..BINARY.chain(6, 27).blocks(NEVER, 32) };
/// A user's algebra, whose steps are counted or printed.
pub const ALGEBRA: Tuning = Tuning { unrolled: 0, ..OPERATORS };

/// Carry-less products in software. Their chains are so long that they are worth unrolling only where
/// no backend has an instruction. Without a 64-bit multiplier, reducing costs too little to repay
/// unpaired powers.
pub const EMULATED: Tuning = match WIDE_MULTIPLIER {
    true => Tuning {
        unrolled: BATCH_DEGREE,
        unrolls_chains: EMULATED_SMALL.unrolls_chains && PORTABLE_ONLY,
        ..EMULATED_SMALL
    },
    false => EMULATED_SMALL.blocks(NEVER, 27),
};
/// The same for `Gf128`, whose heads would pass a 32-bit core's KiB of stack.
pub const EMULATED_128: Tuning =
    Tuning { shares_heads: WIDE_REGISTERS, unrolls_chains: false, ..EMULATED };
/// The same for 32 bits or fewer, where reducing costs as much as the product. A microcontroller prepares
/// no chain, since the circuits and their decoder would take 16 KB of flash.
pub const EMULATED_SMALL: Tuning = Tuning {
    unrolls_chains: WIDE_MULTIPLIER && !SMALL_STACK,
    unrolls_blocks: 0,
    ..if SMALL_FLASH { BINARY.blocks(24, 27) } else { BINARY.chain(6, 27).blocks(12, 12) }
};
/// One element to a block.
pub const CARRYLESS_ONE: Tuning = BINARY.chain(6, 27).blocks(13, 13);
pub const GF64_VECTOR: Tuning =
    Tuning { own_along: true, sharing: 2, ..BINARY.chain(6, 27).blocks(20, 20).along(26, 26) };
pub const GF128_VECTOR: Tuning = BINARY.chain(6, 27).blocks(20, 20).along(32, 32);
pub const BINARY32_VECTOR: Tuning =
    Tuning { sharing: 2, ..BINARY.chain(6, 27).blocks(16, 16).along(120, 120) };
/// Lanes of 8 bits, multiplied by shifts and masks.
pub const SHIFTED_8: Tuning = Tuning {
    unrolled: BATCH_DEGREE,
    unrolls_blocks: 0,
    merges: false,
    ..BINARY.blocks(unless_wasm(96), unless_wasm(96)).along(160, 400)
};
/// The same in a 32-bit core's two registers, where flash matters more than long polynomials do.
pub const SHIFTED_8_SMALL: Tuning = Tuning { merges: false, ..BINARY };
/// A product of 16 bits is a hundred instructions, beside which reading a step costs nothing.
pub const SHIFTED_16: Tuning = Tuning {
    unrolled: 0,
    unrolls_blocks: 0,
    merges: false,
    ..BINARY.blocks(unless_wasm(56), unless_wasm(56)).along(750, 750)
};
/// Bytes with a multiplier of their own, whose reduction is nearly free.
pub const BYTE_VECTOR: Tuning =
    Tuning { sharing: 4, ..BINARY.chain(10, 27).blocks(48, NEVER).along(160, NEVER).small() };
/// One of them.
pub const BYTE_ONE: Tuning = BINARY.chain(12, 27).blocks(16, NEVER).small();

/// A prime field without a 64-bit multiplier, with blocks and pairs from these lengths. It prepares no
/// chain, since the decoder would take over 10 KB of flash.
const fn narrow_prime(blocks: usize, pairs: usize) -> Tuning {
    UNROLLED.blocks(blocks, pairs)
}

/// One of those whose reduction is a few additions. Only UMAAL makes a long sum cheaper than that.
const NARROW_FOLDED: Tuning =
    if HAS_UMAAL { narrow_prime(36, NEVER) } else { narrow_prime(NEVER, 48) };
/// `Goldilocks` and `Prime64` with a 64-bit multiplier.
const WORD_SCALAR: Tuning = Tuning { merges: true, ..UNROLLED.chain(6, 9).blocks(8, NEVER) };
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
pub const GOLDILOCKS_VECTOR: Tuning = PRIME_VECTOR.blocks(28, NEVER).along(150, NEVER);
pub const GOLDILOCKS_IFMA: Tuning =
    Tuning { sharing: 2, differences: false, ..PRIME.blocks(26, 26).along(160, 160) };
pub const PRIME64_VECTOR: Tuning =
    Tuning { sharing: 2, ..UNROLLED.chain(12, 27).blocks(28, NEVER).along(400, NEVER) };
pub const PRIME64_IFMA: Tuning = GOLDILOCKS_IFMA.chain(6, 23).blocks(22, 22).along(250, 250);
pub const MERSENNE61_SCALAR: Tuning =
    if WIDE_MULTIPLIER { UNROLLED.chain(6, 21).blocks(8, 19) } else { NARROW_FOLDED };
/// Prepared pairs in general registers stay ahead of these vectors for longer.
pub const MERSENNE61_VECTOR: Tuning = Tuning {
    along_prepared: 360,
    sharing: 2,
    large_alone: true,
    ..UNROLLED.chain(8, 27).blocks(28, 28).along(120, 360)
};
pub const MERSENNE61_IFMA: Tuning =
    Tuning { along_prepared: 200, unrolls_blocks: 1, ..PRIME64_IFMA.along(160, 200) };
pub const MERSENNE89_SCALAR: Tuning = match WIDE_MULTIPLIER {
    true => Tuning { merges: true, ..UNROLLED.chain(6, 27).blocks(11, 14) },
    false => Tuning { unrolls_blocks: 0, ..narrow_prime(if HAS_UMAAL { 20 } else { 40 }, NEVER) },
};
pub const MERSENNE89_VECTOR: Tuning =
    Tuning { scalar_powers: 0, ..UNROLLED.chain(6, 24).blocks(18, NEVER).along(40, NEVER) };
pub const MERSENNE89_IFMA: Tuning = Tuning {
    differences: false,
    scalar_powers: 0,
    large_along: NEVER,
    unrolls_blocks: 1,
    ..PRIME_VECTOR.blocks(40, 40).along(40, 160)
};
pub const PRIME32_SCALAR: Tuning = match WIDE_MULTIPLIER {
    true => UNROLLED.chain(6, 9).blocks(8, NEVER),
    false => Tuning { unrolls_blocks: 1, ..narrow_prime(16, NEVER) },
};
/// By a register's bytes. Below 2^24 a sum never needs settling, and blocks then beat a chain.
pub const fn prime32_vector(bytes: usize, is_small: bool) -> Tuning {
    let row = Tuning {
        sharing: if bytes == 64 && !is_small { 4 } else { 2 },
        scalar_powers: 4,
        large_along: large(if bytes == 64 { 40 } else { 30 }),
        differences: false,
        unrolls_blocks: 4,
        ..PRIME.along(46, NEVER)
    };
    if is_small {
        row.blocks(if bytes == 64 { 15 } else { 12 }, NEVER)
    } else if AARCH64 {
        row.chain(10, 27).blocks(22, NEVER)
    } else {
        row.chain(14, 21).blocks(22, NEVER)
    }
}
/// A product of 256 bits is a call, beside which reading a step costs nothing.
pub const PRIME256_SCALAR: Tuning = Tuning {
    at_integers: true,
    alternates: false,
    shares_heads: WIDE_REGISTERS,
    unrolled: 0,
    unrolls_chains: false,
    ..if SMALL_FLASH { PRIME.blocks(20, NEVER) } else { PRIME.chain(6, 23).blocks(14, 24) }
};
pub const PRIME256_IFMA: Tuning =
    Tuning { differences: false, unrolled: 0, ..PRIME.blocks(8, NEVER) };
