//! Converts bounds to floating point, always rounding up.

/// `numerator`/2^bits.
pub const fn probability(numerator: u64, bits: usize) -> f64 {
    let scale = f64::from_bits((1023 - bits as u64) << 52);
    let rounded = numerator as f64;
    // A bound must not be rounded down.
    if (rounded as u64) < numerator { next_up(rounded) * scale } else { rounded * scale }
}

/// `bound` + 2^−bits, rounded up.
pub const fn partial(bound: f64, bits: u32) -> f64 {
    let (uniform, sum) = (probability(1, bits as usize), bound + probability(1, bits as usize));
    if sum - uniform < bound || sum - bound < uniform { next_up(sum) } else { sum }
}

const fn next_up(positive: f64) -> f64 {
    f64::from_bits(positive.to_bits() + 1)
}
