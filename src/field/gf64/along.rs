//! Blocks for one point in GF(2^64), whose pairs are neighbours in a register.
//!
//! The multiplier takes the two words of a 128-bit lane. So a register of coefficients, added to one
//! of powers that are swapped in pairs, gives Winograd's products in one instruction. A lane is not
//! reduced between blocks either: times y, it is low·y + high·(y·X^64).

use core::iter::repeat;

use crate::backends::Carryless;
use crate::field::Field;
use crate::field::ring::{Ring, WordKernel};

/// Coefficients; what [`write_derived`] gives, if they are paired; and a point.
pub struct Within<'a, F, const PAIRED: bool>(pub &'a [F], pub &'a [F], pub F);

/// The registers in a block.
#[inline(always)]
fn rows(len: usize, lanes: usize) -> usize {
    match len / lanes {
        ..24 => 2,
        24..100 => 4,
        _ => 12,
    }
}

/// Writes the top block, padded with zeros, and then each block's sum of its pairs' products.
/// Returns their count, which is at most that of the coefficients.
pub fn write_derived<F: Field>(coefficients: &[F], lanes: usize, derived: &mut [F]) -> usize {
    let size = rows(coefficients.len(), lanes) * lanes;
    let top = coefficients.chunks(size).next_back().unwrap_or(&[]).iter().copied();
    let sums = coefficients
        .chunks(size)
        .map(|block| block.chunks_exact(2).fold(F::ZERO, |sum, pair| sum + pair[0] * pair[1]));
    let values = top.chain(repeat(F::ZERO)).take(size).chain(sums);
    derived.iter_mut().zip(values).map(|(place, value)| *place = value).count()
}

/// For each bit of a lane's number, all ones in the lanes that have it.
static BITS: [[u64; 8]; 3] = {
    const O: u64 = u64::MAX;
    [[0, O, 0, O, 0, O, 0, O], [0, 0, O, O, 0, 0, O, O], [0, 0, 0, 0, O, O, O, O]]
};

impl<F: Field, const PAIRED: bool> WordKernel<F> for Within<'_, F, PAIRED> {
    #[inline(always)]
    fn run<C: Carryless, R: Ring<F, Value = C::V>>(self, c: C, ring: R) -> C::V {
        match rows(self.0.len(), R::LANES) {
            2 => self.blocks::<C, R, 2>(c, ring),
            4 => self.blocks::<C, R, 4>(c, ring),
            _ => self.blocks::<C, R, 12>(c, ring),
        }
    }
}

/// a·b, for registers whose words are all equal.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mul_equal<C: Carryless>(c: C, a: C::V, b: C::V) -> C::V {
    let product = c.mul_lows(a, b);
    c.reduce64_pair(product, product)
}

/// In each lane, the dot product of its words with those of `swapped` the other way round.
#[inline(always)]
fn dot<C: Carryless>(c: C, a: C::V, swapped: C::V) -> C::V {
    c.xor(c.mul_low_high(a, swapped), c.mul_low_high(swapped, a))
}

/// Unreduced lanes times y, given y and y·X^64.
#[inline(always)]
fn stepped<C: Carryless>(c: C, lanes: C::V, step: C::V) -> C::V {
    c.xor(c.mul_lows(lanes, step), c.mul_highs(lanes, step))
}

/// A block's unreduced lanes, by Winograd's products.
#[cfg_attr(not(debug_assertions), inline(always))]
fn paired<F, C: Carryless, R: Ring<F, Value = C::V>, const ROWS: usize>(
    c: C,
    ring: R,
    block: &[F],
    constant: &F,
    powers: &[C::V; ROWS],
    excess: C::V,
) -> C::V {
    let mut sum = c.xor(excess, c.keep(ring.splat(constant), 0..8));
    for (i, &power) in powers.iter().enumerate() {
        let pairs = c.xor(ring.load(&block[i * R::LANES..]), power);
        sum = c.xor(sum, c.mul_low_high(pairs, pairs));
    }
    // Or LLVM adds these terms one by one to the blocks above, for which every block waits.
    c.pinned(sum)
}

impl<F: Field, const PAIRED: bool> Within<'_, F, PAIRED> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn blocks<C: Carryless, R: Ring<F, Value = C::V>, const ROWS: usize>(
        self,
        c: C,
        ring: R,
    ) -> C::V {
        let (Self(all, derived, x), lanes, one) = (self, R::LANES, c.splat(1));
        let mut y = ring.splat(&x);
        // The first register of powers is x, 1, x³, x², …
        let mut powers = [c.lows(y, one); ROWS];
        for bit in &BITS[1..lanes.ilog2() as usize] {
            y = mul_equal(c, y, y);
            powers[0] = ring.mul(powers[0], c.xor(one, c.and(c.load(bit), c.xor(y, one))));
        }
        // y is x^(lanes·2^level), until it becomes the step between blocks.
        y = mul_equal(c, y, y);
        let mut below = y;
        for level in 0..ROWS.next_power_of_two().ilog2() {
            for i in 1 << level..ROWS.min(2 << level) {
                powers[i] = ring.mul(powers[i - (1 << level)], y);
            }
            (below, y) = (y, mul_equal(c, y, if 2 << level > ROWS { below } else { y }));
        }
        let step = c.lows(y, c.reduce64_pair(c.lows(C::ZERO, y), C::ZERO));

        let mut value = C::ZERO;
        if PAIRED {
            let mut excess = C::ZERO;
            for &power in &powers {
                excess = c.xor(excess, c.mul_low_high(power, power));
            }
            if let Some((top, [constants @ .., last])) = derived.split_at_checked(ROWS * lanes) {
                value = paired(c, ring, top, last, &powers, excess);
                for (block, constant) in all.chunks_exact(ROWS * lanes).zip(constants).rev() {
                    let sum = paired(c, ring, block, constant, &powers, excess);
                    value = c.xor(sum, stepped(c, value, step));
                }
            }
        } else {
            let blocks = all.chunks_exact(ROWS * lanes);
            for (row, &power) in blocks.remainder().chunks(lanes).zip(&powers) {
                let row = if row.len() == lanes {
                    ring.load(row)
                } else {
                    ring.load(&core::array::from_fn::<_, 8, _>(|i| {
                        *row.get(i).filter(|_| i + 1 < lanes).unwrap_or(&F::ZERO)
                    }))
                };
                value = c.xor(value, dot(c, row, power));
            }
            for block in blocks.rev() {
                let mut sum = C::ZERO;
                for (i, &power) in powers.iter().enumerate() {
                    sum = c.xor(sum, dot(c, ring.load(&block[i * lanes..]), power));
                }
                value = c.xor(sum, stepped(c, value, step));
            }
        }
        c.broadcast(c.narrow().reduce64(c.fold(value)))
    }
}
