//! Checking the points of shares.

use crate::backends::SMALL_STACK;
use crate::backends::limbs::multiplier::wrapping_mul32;
use crate::error::Error;
use crate::field::{Field, check_operators};

/// Refuses a repeated point, and zero unless it is allowed.
type Distinct<T> = fn(&[T], bool) -> Result<(), Error>;

/// Checks what splitting needs.
#[inline(always)]
pub fn check_split<T>(threshold: usize, points: &[T], distinct: Distinct<T>) -> Result<(), Error> {
    match points.len() {
        count if threshold > count => Err(Error::ThresholdAboveCount { threshold, count }),
        _ if threshold == 0 => Err(Error::ZeroThreshold),
        _ => distinct(points, false),
    }
}

/// Checks what combining needs.
#[inline(always)]
pub fn check_combine<T>(
    threshold: usize,
    points: &[T],
    shares: usize,
    distinct: Distinct<T>,
) -> Result<(), Error> {
    check_count(points.len(), shares)?;
    if shares < threshold {
        return Err(Error::TooFewShares { threshold, given: shares });
    }
    check_split(threshold, points, distinct)
}

/// Checks what interpolating needs.
#[inline(always)]
pub fn check_interpolate<T>(
    points: &[T],
    values: usize,
    distinct: Distinct<T>,
) -> Result<(), Error> {
    check_count(points.len(), values)?;
    if values == 0 {
        return Err(Error::TooFewShares { threshold: 1, given: 0 });
    }
    distinct(points, true)
}

#[inline]
pub fn check_count(points: usize, shares: usize) -> Result<(), Error> {
    if points == shares { Ok(()) } else { Err(Error::ShareCount { points, shares }) }
}

/// A `Distinct` for any field. A point is compared with the earlier ones only if its fingerprint has
/// been seen, so that one weight need not pay n² comparisons.
pub fn distinct<F: Field>(points: &[F], allows_zero: bool) -> Result<(), Error> {
    const BITS: u32 = if SMALL_STACK { 8 } else { 14 };
    check_operators::<F>()?;
    let mut seen = [0u8; 1 << (BITS - 3)];
    for (index, &point) in points.iter().enumerate() {
        if !allows_zero && point == F::ZERO {
            return Err(Error::ZeroPoint { index });
        }
        let bit = (wrapping_mul32(point.fingerprint(), 0x9e37_79b9) >> (32 - BITS)) as usize;
        let earlier = if seen[bit / 8] >> (bit % 8) & 1 == 1 { &points[..index] } else { &[] };
        if let Some(first) = earlier.iter().position(|&earlier| earlier == point) {
            return Err(Error::RepeatedPoint { first, second: index });
        }
        seen[bit / 8] |= 1 << (bit % 8);
    }
    Ok(())
}
