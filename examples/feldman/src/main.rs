//! Feldman's verifiable secret sharing, on secp256k1. Run it with `cargo run -p feldman`.
//!
//! The dealer publishes each coefficient times the generator, and each holder checks their own share
//! against those. That reveals the secret's public key, so the secret must be a uniform scalar.

use k256::elliptic_curve::PrimeField;
use k256::{ProjectivePoint as Point, Scalar};
use polychain::field::{Field, Secp256k1Scalar as F};
use polychain::rand_core::UnwrapErr;
use polychain::sharing::{combine, split, weight};

fn scalar(element: F) -> Scalar {
    Scalar::from_repr(element.to_be_bytes().into()).expect("both have the same modulus")
}

/// The polynomial's value times the generator, by Horner's rule in the group.
fn is_valid(commitments: &[Point], x: F, share: F) -> bool {
    commitments.iter().rfold(Point::IDENTITY, |sum, &c| sum * scalar(x) + c)
        == Point::GENERATOR * scalar(share)
}

fn main() -> Result<(), polychain::Error> {
    let rng = &mut UnwrapErr(getrandom::SysRng);
    let (secret, points) = (F::random(rng), [1, 2, 3, 4, 5].map(F::new));
    let (mut shares, mut coefficients) = ([F::ZERO; 5], [F::ZERO; 3]);
    split(secret, &points, rng, &mut shares, &mut coefficients)?;
    let commitments = coefficients.map(|c| Point::GENERATOR * scalar(c));

    for (holder, (&x, &share)) in (1..).zip(points.iter().zip(&shares)) {
        assert!(is_valid(&commitments, x, share));
        assert!(!is_valid(&commitments, x, share + F::ONE));
        println!("holder {holder} accepts their share, and would refuse another");
    }

    // Each holder applies their own weight in the group, as a threshold signature needs.
    let mut public_key = Point::IDENTITY;
    for (index, &share) in shares[2..].iter().enumerate() {
        public_key += Point::GENERATOR * scalar(weight(&points[2..], index, F::ZERO)? * share);
    }
    assert_eq!(public_key, commitments[0]);
    assert_eq!(combine(3, &points[2..], &shares[2..])?, secret);
    println!("holders 3 to 5 get the public key, and the secret");
    Ok(())
}
