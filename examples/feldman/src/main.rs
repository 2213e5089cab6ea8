//! Feldman's verifiable secret sharing, on secp256k1. Run it with `cargo run -p feldman`.
//!
//! The dealer publishes each coefficient times the generator, and each holder checks their own share
//! against those. That reveals the secret's public key, so the secret must be a uniform scalar.

use k256::ProjectivePoint as Point;
use polychain::Error;
use polychain::field::{Field, Secp256k1Scalar as F};
use polychain::rand_core::UnwrapErr;
use polychain::sharing::{combine, split, weight};

/// A secret scalar times the generator, in constant time.
fn commit(secret: F) -> Result<Point, Error> {
    Ok(Point::mul_by_generator(&secret.to_ff()?))
}

/// A point times an identifier. That is small and public, so a few doublings do the work of 256.
fn times(point: Point, identifier: u16) -> Point {
    let Some(top) = identifier.checked_ilog2() else { return Point::IDENTITY };
    (0..top).rev().fold(point, |sum, bit| {
        if (identifier >> bit) & 1 == 1 { sum.double() + point } else { sum.double() }
    })
}

/// Whether the share is the committed polynomial's value, which Horner's rule finds in the group.
fn is_valid(commitments: &[Point], identifier: u16, share: F) -> Result<bool, Error> {
    let value = commitments.iter().rev().copied().reduce(|sum, c| times(sum, identifier) + c);
    Ok(value == Some(commit(share)?))
}

fn main() -> Result<(), Error> {
    let (rng, holders) = (&mut UnwrapErr(getrandom::SysRng), [1u16, 2, 3, 4, 5]);
    let (secret, points) = (F::random(rng), holders.map(|holder| F::new(holder.into())));
    let (mut shares, mut coefficients) = ([F::ZERO; 5], [F::ZERO; 3]);
    split(secret, &points, rng, &mut shares, &mut coefficients)?;
    let commitments = coefficients.into_iter().map(commit).collect::<Result<Vec<_>, _>>()?;

    // A holder must also see that there are as many commitments as the threshold that was agreed on.
    for (holder, share) in holders.into_iter().zip(shares) {
        assert!(commitments.len() == 3 && is_valid(&commitments, holder, share)?);
        assert!(!is_valid(&commitments, holder, share + F::ONE)?);
        println!("holder {holder} accepts their share, and would refuse another");
    }

    // Each holder applies their own weight in the group, as a threshold signature needs.
    let mut public_key = Point::IDENTITY;
    for (index, &share) in shares[2..].iter().enumerate() {
        public_key += commit(weight(&points[2..], index, F::ZERO)? * share)?;
    }
    assert_eq!(public_key, commitments[0]);
    assert_eq!(combine(3, &points[2..], &shares[2..])?, secret);
    println!("holders 3 to 5 get the public key, and the secret");
    Ok(())
}
