//! Shamir's secret sharing, into the caller's buffers. **This crate has not been audited.**
//!
//! Any t shares give the secret, and any t − 1 are uniform whatever it is, if the generator's
//! output is uniform. The shares are ordinary ones: the values at the points of a uniform
//! polynomial of degree below t whose constant term is the secret.
//!
//! **A wrong share among exactly t cannot be detected**: they combine to a wrong secret. Shares
//! beyond the threshold are checked against the others, which shows that something is wrong but
//! not what.
//!
//! Points and thresholds are public, and time depends on them. It does not depend on secrets or
//! shares, but for whether the shares agree.

pub(crate) mod bytes;
mod element;

use crate::Error;
use crate::field::Field;
pub use bytes::{combine_bytes, split_bytes};
pub use element::{Dealer, combine};

/// Checks what splitting needs.
fn check_split<F: Field>(threshold: usize, points: impl Points<F>) -> Result<(), Error> {
    let count = points.len();
    if threshold > count {
        return Err(Error::ThresholdAboveCount { threshold, count });
    }
    check_points(threshold, points)
}

/// Checks what combining needs.
fn check_combine<F: Field>(
    threshold: usize,
    points: impl Points<F>,
    shares: usize,
) -> Result<(), Error> {
    check_count(points.len(), shares)?;
    if shares < threshold {
        return Err(Error::TooFewShares { threshold, given: shares });
    }
    check_points(threshold, points)
}

fn check_count(points: usize, shares: usize) -> Result<(), Error> {
    if points == shares { Ok(()) } else { Err(Error::ShareCount { points, shares }) }
}

fn check_points<F: Field>(threshold: usize, points: impl Points<F>) -> Result<(), Error> {
    if threshold == 0 {
        return Err(Error::ZeroThreshold);
    }
    for (index, point) in points.clone().enumerate() {
        if point == F::ZERO {
            return Err(Error::ZeroPoint { index });
        }
        if let Some(first) = points.clone().take(index).position(|earlier| earlier == point) {
            return Err(Error::RepeatedPoint { first, second: index });
        }
    }
    Ok(())
}

/// Points that can be read many times.
trait Points<F>: ExactSizeIterator<Item = F> + Clone {}

impl<F, I: ExactSizeIterator<Item = F> + Clone> Points<F> for I {}

/// The numerator and denominator of each point's Lagrange weight, for the value at `at`.
fn weights<F: Field>(points: impl Points<F>, at: F) -> impl Iterator<Item = [F; 2]> {
    points.clone().map(move |point| {
        let others = points.clone().filter(|&other| other != point);
        others.fold([F::ONE; 2], |[n, d], other| [n * (at - other), d * (point - other)])
    })
}
