//! The polyphase method for GF(2^64), which needs fewer reductions than the generic one.
//!
//! Two registers of coefficients, each added to the other's powers, give Winograd's products word by word.
//! A lane is not reduced between blocks: times y, it is low·y + high·(y·X^64).

use super::{Packed, reduce, reduce_pair};
use crate::backends::{Carryless, Plain, Slice, Vector};
use crate::ring::Ring;
use crate::ring::tuning::GF64_GROWTH;

/// How many registers a block has, for a polynomial of this length.
#[inline(always)]
fn rows<C: Carryless>(len: usize) -> usize {
    match len / (C::BYTES / 8) {
        registers if registers < GF64_GROWTH[0] => 2,
        registers if registers < GF64_GROWTH[1] => 4,
        _ => 12,
    }
}

impl<C: Carryless> Packed<C> {
    /// The value at x. It reads `derived` only if `PAIRED`.
    #[cfg_attr(not(polychain_debug), inline(always))]
    pub(super) fn polyphase<E: Plain, const PAIRED: bool>(
        self,
        all: &[E],
        derived: &[E],
        x: E,
    ) -> E {
        match rows::<C>(all.len()) {
            2 => value::<E, C, PAIRED, 2>(self.0, all, derived, x),
            4 => value::<E, C, PAIRED, 4>(self.0, all, derived, x),
            _ => value::<E, C, PAIRED, 12>(self.0, all, derived, x),
        }
    }
}

/// Writes the top block, padded with zeros, and then each block's sum of its pairs' products.
#[inline(always)]
pub fn derive<E: Plain, C: Carryless>(Packed(c): Packed<C>, all: &[E], derived: &mut [E]) -> usize {
    let (n, lanes) = (c.narrow(), C::BYTES / 8);
    let size = rows::<C>(all.len()) * lanes;
    let (top, sums) = derived.split_at_mut(size);
    top.fill(E::from_bits(0));
    top.iter_mut().zip(all.chunks(size).next_back().unwrap_or(&[])).for_each(|(to, &c)| *to = c);
    for (block, place) in all.chunks(size).zip(sums) {
        let mut sum = C::Narrow::ZERO;
        for rows in block.chunks(2 * lanes) {
            for (a, b) in rows.iter().zip(rows.iter().skip(lanes)) {
                sum = n.xor(sum, n.mul_lows(n.splat(a.bits() as u64), n.splat(b.bits() as u64)));
            }
        }
        *place = E::from_bits(n.first_block(reduce(n, sum))[0].into());
    }
    size + all.len().div_ceil(size)
}

/// For each bit of a lane's number, all ones in the lanes that have it.
static BITS: [[u64; 8]; 3] = {
    const O: u64 = u64::MAX;
    [[0, O, 0, O, 0, O, 0, O], [0, 0, O, O, 0, 0, O, O], [0, 0, 0, 0, O, O, O, O]]
};

/// a·b, for registers whose words are all equal.
#[cfg_attr(not(polychain_debug), inline(always))]
fn mul_equal<C: Carryless>(c: C, a: C::V, b: C::V) -> C::V {
    let product = c.mul_lows(a, b);
    reduce_pair(c, product, product)
}

/// A block's unreduced lanes, by Winograd's products.
#[cfg_attr(not(polychain_debug), inline(always))]
fn paired<E: Plain, C: Carryless, const ROWS: usize>(
    c: C,
    block: &[E],
    constant: &E,
    powers: &[C::V; ROWS],
    excess: C::V,
) -> C::V {
    let (lanes, constant) = (C::BYTES / 8, constant.bits() as u64);
    let first = if C::BLOCKS == 1 { c.word(constant) } else { c.keep(c.splat(constant), 0..8) };
    let mut sum = c.xor(excess, first);
    unroll!(i < { ROWS / 2 } => {
        let left = c.xor(c.load(block.after(2 * i * lanes)), powers[2 * i + 1]);
        let right = c.xor(c.load(block.after((2 * i + 1) * lanes)), powers[2 * i]);
        sum = c.add_dot(sum, left, right);
    }; 0 1 2 3 4 5);
    // Without the barrier, LLVM adds these terms one by one to the value of the blocks above, which
    // lengthens the path that every block waits for.
    if C::BLOCKS < 4 { c.pinned(sum) } else { sum }
}

/// The value at x, in blocks of `ROWS` registers.
#[cfg_attr(not(polychain_debug), inline(always))]
fn value<E: Plain, C: Carryless, const PAIRED: bool, const ROWS: usize>(
    c: C,
    all: &[E],
    derived: &[E],
    x: E,
) -> E {
    let (lanes, one, mut y) = (C::BYTES / 8, c.splat(1), c.splat(x.bits() as u64));
    // The first register of powers is 1, x, x², x³, …
    let mut powers = [c.lows(one, y); ROWS];
    for bit in BITS.before(lanes.ilog2() as usize).after(1) {
        y = mul_equal(c, y, y);
        powers[0] =
            Ring::<E>::mul(Packed(c), powers[0], c.xor(one, c.and(c.load(bit), c.xor(y, one))));
    }
    // y is x^(lanes·2^level), until it becomes the step between blocks.
    y = mul_equal(c, y, y);
    let mut below = y;
    for level in 0..ROWS.next_power_of_two().ilog2() {
        for i in 1 << level..ROWS.min(2 << level) {
            powers[i] = Ring::<E>::mul(Packed(c), powers[i - (1 << level)], y);
        }
        (below, y) = (y, mul_equal(c, y, if 2 << level > ROWS { below } else { y }));
    }
    let step = c.lows(y, reduce_pair(c, c.lows(C::ZERO, y), C::ZERO));

    let mut value = C::ZERO;
    if PAIRED {
        let mut excess = C::ZERO;
        unroll!(i < { ROWS / 2 } => excess = c.add_dot(excess, powers[2 * i], powers[2 * i + 1]); 0 1 2 3 4 5);
        if let Some((top, [constants @ .., last])) = derived.split_at_checked(ROWS * lanes) {
            value = paired(c, top, last, &powers, excess);
            for (block, constant) in all.chunks_exact(ROWS * lanes).zip(constants).rev() {
                let sum = paired(c, block, constant, &powers, excess);
                value = c.add_dot(sum, value, step);
            }
        }
    } else {
        let blocks = all.chunks_exact(ROWS * lanes);
        for (row, &power) in blocks.remainder().chunks(lanes).zip(&powers) {
            let row = if row.len() == lanes {
                c.load(row)
            } else {
                c.load(&core::array::from_fn::<_, 8, _>(|i| {
                    *row.get(i).filter(|_| i + 1 < lanes).unwrap_or(&E::from_bits(0))
                }))
            };
            value = c.add_dot(value, row, power);
        }
        for block in blocks.rev() {
            let row = c.load(block);
            let mut sum = c.xor(c.mul_lows(row, powers[0]), c.mul_highs(row, powers[0]));
            unroll!(i < { ROWS - 1 } => {
                sum = c.add_dot(sum, c.load(block.after((i + 1) * lanes)), powers[i + 1]);
            }; 0 1 2 3 4 5 6 7 8 9 10);
            value = c.add_dot(sum, value, step);
        }
    }
    E::from_bits(c.narrow().first_block(reduce(c.narrow(), c.fold(value)))[0].into())
}
