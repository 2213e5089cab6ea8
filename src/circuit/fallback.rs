//! A circuit for every odd degree in every characteristic, after Rabin and Winograd.

use super::builder::Builder;
use super::gadgets::{Powers, known_powers};
use super::step::Sum;

/// Builds the circuit of degree n. It has at most (n − 1)/2 + 2⌊log₂ n⌋ products: one for every two keys,
/// and for each binary digit of n one squaring and at most one join.
pub const fn build(b: &mut Builder, degree: usize, at: usize) -> Sum {
    let mut powers = Powers::X;
    let mut level = 1;
    while level <= degree.ilog2() as usize {
        powers.0[level] = b.product(powers.0[level - 1], powers.0[level - 1], Sum::EMPTY);
        level += 1;
    }
    blocks(b, &powers, degree, at)
}

/// Pₙ = Pₙ₋ₕ·xʰ + x·Qₕ₋₁ + a₀, where h is the top binary digit of n, unless Qₙ itself exists.
const fn blocks(b: &mut Builder, powers: &Powers, degree: usize, at: usize) -> Sum {
    let level = degree.ilog2() as usize;
    if (degree + 1).is_power_of_two() {
        return known_powers(b, powers, level + 1, at);
    }
    let high = blocks(b, powers, degree - (1 << level), at + (1 << level));
    let low = known_powers(b, powers, level, at + 1);
    let low = b.product(Sum::X, low, Sum::key(at));
    b.product(high, powers.0[level], low)
}
