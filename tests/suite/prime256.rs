//! `Prime256` on every backend, against num-bigint.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use num_bigint::BigUint;
use polychain::field::{self, Field, Modulus256, Prime256, Secp256k1Scalar};
use polychain::{Chain, Error, Monic, Prepared, eval_many_with, eval_with};

use crate::support::{
    SplitMix, backends, bytes, elements, exhaustive, monic_horner, sampled, thorough,
};

struct Least;
impl Modulus256 for Least {
    const VALUE: &'static str = "18446744073709551629";
}

struct Largest;
impl Modulus256 for Largest {
    const VALUE: &'static str =
        "0xffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff43";
}

fn integer<M: Modulus256>(element: Prime256<M>) -> BigUint {
    BigUint::from_bytes_be(&element.to_be_bytes())
}

fn modulus<M: Modulus256>() -> BigUint {
    let (digits, radix) = M::VALUE.strip_prefix("0x").map_or((M::VALUE, 10), |hex| (hex, 16));
    BigUint::parse_bytes(digits.as_bytes(), radix).unwrap()
}

/// −1/2^256, which is stored as p − 1, so that each lazy sum meets its bound.
fn largest<M: Modulus256>() -> Prime256<M> {
    -Prime256::<M>::new(2).pow(256).invert().unwrap()
}

#[test]
fn arithmetic_and_bytes_agree_with_big_integers() {
    fn check<M: Modulus256>(one: Prime256<M>) {
        let (p, hasher) = (modulus::<M>(), BuildHasherDefault::<DefaultHasher>::default());
        assert_eq!(BigUint::from_bytes_le(&Prime256::<M>::MODULUS), p);
        assert_eq!(
            Prime256::<M>::from_canonical_bytes(Prime256::<M>::MODULUS),
            Err(Error::NotCanonical)
        );
        assert_eq!(integer(Prime256::<M>::new(u64::MAX)), u64::MAX.into());
        let mut all = vec![Field::ZERO, one, -one, largest()];
        for raw in (0..20).map(|seed| bytes(seed, 32)).chain([vec![0xff; 32]]) {
            all.push(Prime256::from_le_bytes(raw[..].try_into().unwrap()));
            assert_eq!(integer(all[all.len() - 1]), BigUint::from_bytes_le(&raw) % &p);
        }
        for &a in &all {
            assert_eq!(Prime256::from_canonical_be_bytes(a.to_be_bytes()), Ok(a));
            assert_eq!(a.invert().into_option().map(integer), integer(a).modinv(&p));
            for &b in &all {
                let (m, n) = (integer(a), integer(b));
                assert_eq!([a == b, hasher.hash_one(a) == hasher.hash_one(b)], [m == n; 2]);
                assert_eq!(
                    [a + b, a - b, a * b].map(integer),
                    [&m + &n, &m + &p - &n, &m * &n].map(|r| r % &p)
                );
            }
        }
        assert_eq!(field::check::<Prime256<M>>(&mut SplitMix(1)), Ok(()));
    }
    check(Secp256k1Scalar::ONE);
    check(field::Curve25519Scalar::ONE);
    check(Prime256::<Least>::ONE);
    check(Prime256::<Largest>::ONE);
}

fn every_method<M: Modulus256>(one: Prime256<M>) {
    let (p, mut points) = (modulus::<M>(), elements(1, 19));
    points[..3].copy_from_slice(&[largest(), one, Field::ZERO]);
    for len in sampled((0..=44).chain([119, 120, 121, 150]), 10) {
        for c in [elements(len as u64, len), vec![largest::<M>(); len]] {
            let integers: Vec<_> = c.iter().copied().map(integer).collect();
            let horner =
                |x: BigUint| integers.iter().rfold(BigUint::ZERO, |v, c| (v * &x + c) % &p);
            let expected: Vec<_> = points.iter().copied().map(integer).map(horner).collect();
            for backend in backends() {
                let (prepared, mut a, mut b) = (
                    Prepared::<_, 150>::new_with(backend, &c).unwrap(),
                    points.clone(),
                    points.clone(),
                );
                eval_many_with(backend, &c, &points, &mut a);
                prepared.eval_many_with(backend, &points, &mut b);
                assert!(
                    a == b && a.iter().copied().map(integer).eq(expected.clone()),
                    "{backend}, {len}"
                );
                for i in [0, 5] {
                    assert_eq!(
                        [eval_with(backend, &c, points[i]), prepared.eval_with(backend, points[i])],
                        [a[i]; 2],
                        "{backend}, {len}"
                    );
                }
            }
        }
    }
}

#[test]
fn every_method_agrees_with_big_integers() {
    every_method(Prime256::<Largest>::ONE);
    thorough! {
        every_method(Prime256::<Least>::ONE);
    }
    exhaustive! {
        every_method(field::Bls12_381Scalar::ONE);
    }
}

#[test]
fn chains_decode_and_shares_lie_on_their_polynomial() {
    type F = Prime256<Largest>;
    crate::chains::check_degrees::<F>((0..=33).chain([63]));
    let (lower, points) = (elements::<F>(1, 11), elements(2, 9));
    for backend in backends() {
        let (chain, mut values) = (
            Monic::<F, 11>::from_coefficients_with(backend, lower[..].try_into().unwrap()),
            points.clone(),
        );
        chain.eval_many_with(backend, &points, &mut values);
        assert!(points.iter().zip(values).all(|(&x, value)| value == monic_horner(&lower, x)));
    }
    crate::recovery::check_slices(F::new);
}
