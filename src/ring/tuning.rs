//! Where each method of evaluation overtakes the last, for each kind of arithmetic.
//!
//! `benches/compare/run crossover` times every method at every length, and shows where
//! they cross. The rows for IFMA and for byte multipliers are estimates from counts of instructions,
//! and the others are from a Zen 3.

/// A length that is never reached.
pub const NEVER: usize = usize::MAX;

/// No row's `along` is less, so shorter polynomials need not ask.
pub const LEAST_ALONG: usize = 24;

/// The same for `blocks`.
pub const LEAST_BLOCKS: usize = 8;

/// Counts of coefficients. Horner's rule runs where nothing else does.
#[derive(Clone, Copy, Debug)]
pub struct Crossovers {
    /// A prepared polynomial is a chain from the first count to the second. They lie from 6, past
    /// Motzkin's quartic, to 27.
    pub chain: [usize; 2],
    /// Blocks, from this count on.
    pub blocks: usize,
    /// Paired blocks, from this count on, if their constants are prepared or shared by a batch.
    pub pairs: usize,
    /// One point runs these vectors along the polynomial, from this count on.
    pub along: usize,
    /// The same if it is prepared.
    pub along_prepared: usize,
    /// The same with pairs.
    pub along_pairs: usize,
}

const fn row(
    chain: [usize; 2],
    blocks: usize,
    pairs: usize,
    along: usize,
    along_pairs: usize,
) -> Crossovers {
    assert!(along >= LEAST_ALONG && blocks >= LEAST_BLOCKS && chain[0] >= 6 && chain[1] <= 27);
    Crossovers { chain, blocks, pairs, along, along_prepared: along, along_pairs }
}

const NO_CHAIN: [usize; 2] = [NEVER, 0];

macro_rules! table {
    ($($(#[$doc:meta])* $name:ident: $($cell:expr),+;)*) => {$(
        $(#[$doc])*
        pub const $name: Crossovers = row($($cell),+);
    )*};
}

table! {
    //                     chain     blocks pairs  along  paired
    /// A user's field, whose longer prepared polynomials are chains too.
    OPERATORS:             [6, 27],  NEVER, 32,    NEVER, NEVER;
    /// Carry-less products in software.
    EMULATED:              [6, 27],  12,    12,    NEVER, NEVER;
    /// The same on a 32-bit core, where reducing costs too little to repay the powers.
    EMULATED_32:           [6, 27],  NEVER, 12,    NEVER, NEVER;
    /// One element to a block.
    CARRYLESS_ONE:         [6, 27],  13,    13,    NEVER, NEVER;
    GF64_VECTOR:           [6, 27],  20,    20,    26,    26;
    GF128_VECTOR:          [6, 27],  20,    20,    36,    36;
    BINARY32_VECTOR:       [6, 27],  16,    16,    120,   120;
    /// Lanes of 8 bits, multiplied by shifts and masks.
    SHIFTED_8:             NO_CHAIN, 56,    56,    160,   400;
    SHIFTED_16:            NO_CHAIN, 56,    56,    750,   750;
    /// Bytes with a multiplier of their own.
    BYTE_VECTOR:           [10, 27], 48,    NEVER, 256,   NEVER;
    /// `Goldilocks` and `Prime64`, in general registers.
    WORD_SCALAR:           [6, 11],  12,    NEVER, NEVER, NEVER;
    /// The same on a 32-bit core, where a product costs more beside its reduction.
    WORD_SCALAR_32:        [6, 22],  12,    NEVER, NEVER, NEVER;
    GOLDILOCKS_VECTOR:     NO_CHAIN, 28,    NEVER, 150,   500;
    MERSENNE61_SCALAR:     [6, 21],  12,    19,    NEVER, NEVER;
    PRIME64_VECTOR:        [12, 27], 28,    NEVER, 400,   NEVER;
    WORD_IFMA:             [6, 23],  20,    20,    160,   160;
    MERSENNE89_SCALAR:     [6, 27],  14,    14,    NEVER, NEVER;
    MERSENNE89_32:         [6, 24],  18,    NEVER, NEVER, NEVER;
    MERSENNE89_VECTOR:     [6, 24],  18,    NEVER, 40,    NEVER;
    MERSENNE89_IFMA:       [6, 27],  20,    20,    68,    160;
    PRIME32_SCALAR:        [6, 9],   10,    NEVER, NEVER, NEVER;
    PRIME32_VECTOR:        [14, 21], 22,    NEVER, 46,    NEVER;
}

/// Prepared pairs in general registers stay ahead of these vectors for longer.
pub const MERSENNE61_VECTOR: Crossovers =
    Crossovers { along_prepared: 360, ..row([8, 27], 28, 28, 120, 360) };
