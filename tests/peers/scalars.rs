//! `Prime256` beside the scalars of curves' own crates, and in a threshold signature.

use std::collections::BTreeMap;

use ff::PrimeField;
use k256::elliptic_curve::group::GroupEncoding;
use polychain::Error;
use polychain::field::{
    Bls12_381Scalar, Curve25519Scalar, Ff, Field, Modulus256, P256Scalar, Prime256, Secp256k1Scalar,
};
use polychain::sharing::{split, weight, weights};

use crate::rng;

fn converts<S: PrimeField, M: Modulus256>(one: Prime256<M>) {
    let rng = &mut rng();
    assert_eq!(Prime256::from_ff(S::from(0x0102_0304)), Ok(Prime256::<M>::new(0x0102_0304)));
    assert_eq!((-one).to_ff(), Ok(-S::ONE));
    for theirs in [S::ZERO, -S::ONE].into_iter().chain((0..200).map(|_| S::random(&mut *rng))) {
        let ours = Prime256::<M>::from_ff(theirs).unwrap();
        assert_eq!(
            (ours.to_ff(), (ours * ours + one).to_ff()),
            (Ok(theirs), Ok(theirs.square() + S::ONE))
        );
        assert_eq!(
            ours.invert().into_option().map(|i| i.to_ff().unwrap()),
            theirs.invert().into_option()
        );
    }

    // Through `Ff`, small points are found in either order of bytes. The last set has one that is not small.
    for ids in
        [&[3, 1][..], &[1, 2, 70_000, u32::MAX.into()], &Vec::from_iter(1..80), &[1, 1 << 32, 5]]
    {
        let (points, mut all) =
            (Vec::from_iter(ids.iter().map(|&id| Ff(S::from(id)))), vec![Ff(S::ZERO); ids.len()]);
        weights(&points, Field::ZERO, &mut all).unwrap();
        for (i, &x) in points.iter().enumerate() {
            let product = |at: Ff<S>| {
                points
                    .iter()
                    .filter(|&&other| other != x)
                    .map(|&other| at - other)
                    .product::<Ff<S>>()
            };
            assert_eq!(
                (all[i] * product(x), weight(&points, i, Field::ZERO)),
                (product(Field::ZERO), Ok(all[i]))
            );
        }
    }
}

#[test]
fn scalars_convert_in_either_order_of_bytes() {
    converts::<k256::Scalar, _>(Secp256k1Scalar::ONE);
    converts::<p256::Scalar, _>(P256Scalar::ONE);
    converts::<dalek5::Scalar, _>(Curve25519Scalar::ONE);
    converts::<bls12_381::Scalar, _>(Bls12_381Scalar::ONE);
}

#[test]
fn another_modulus_is_refused_whatever_the_value() {
    assert_eq!(P256Scalar::from_ff(k256::Scalar::ZERO), Err(Error::WrongModulus));
    assert_eq!(Secp256k1Scalar::ONE.to_ff::<p256::Scalar>(), Err(Error::WrongModulus));
    assert_eq!(Curve25519Scalar::ONE.to_ff::<bls12_381::Scalar>(), Err(Error::WrongModulus));
    assert_eq!(Secp256k1Scalar::from_ff(vsss_rs::Gf256(1)), Err(Error::WrongModulus));
}

/// Deals 3 of 5, and has holders 1, 3 and 5 sign. `share` and `commit` give the suite's encodings.
macro_rules! signs {
    ($name:ident: $frost:ident, $field:ty, share: $share:expr, commit: $commit:expr) => {
        #[test]
        fn $name() {
            use $frost::keys::{
                KeyPackage, PublicKeyPackage, SecretShare, SigningShare,
                VerifiableSecretSharingCommitment,
            };

            let (secret, points) =
                (<$field>::random(&mut rng()), [1, 2, 3, 4, 5].map(<$field>::new));
            let (mut shares, mut coefficients) = (points, [secret; 3]);
            split(secret, &points, &mut rng(), &mut shares, &mut coefficients).unwrap();
            let commitment =
                VerifiableSecretSharingCommitment::deserialize(coefficients.map($commit)).unwrap();
            let signers = [1u16, 3, 5].map(|x| {
                let share = SigningShare::deserialize(&$share(shares[usize::from(x) - 1])).unwrap();
                let key = KeyPackage::try_from(SecretShare::new(
                    x.try_into().unwrap(),
                    share,
                    commitment.clone(),
                ))
                .unwrap();
                let (nonces, promise) = $frost::round1::commit(&share, &mut rand_core_06::OsRng);
                (*key.identifier(), key, nonces, promise)
            });
            let package = $frost::SigningPackage::new(
                signers.iter().map(|s| (s.0, s.3)).collect(),
                b"release",
            );
            let parts: BTreeMap<_, _> = signers
                .iter()
                .map(|s| (s.0, $frost::round2::sign(&package, &s.2, &s.1).unwrap()))
                .collect();
            let public =
                PublicKeyPackage::from_commitment(&parts.keys().copied().collect(), &commitment)
                    .unwrap();
            let signature = $frost::aggregate(&package, &parts, &public).unwrap();
            let key = $frost::VerifyingKey::deserialize(&$commit(secret)).unwrap();
            assert!(
                key.verify(b"release", &signature).is_ok()
                    && key.verify(b"recall", &signature).is_err()
            );
        }
    };
}

signs!(
    shares_that_we_deal_sign_over_ristretto255: frost_ristretto255, Curve25519Scalar,
    share: Curve25519Scalar::to_le_bytes,
    commit: |c: Curve25519Scalar| dalek5::RistrettoPoint::mul_base(&c.to_ff().unwrap()).compress().0
);
signs!(
    shares_that_we_deal_sign_over_secp256k1: frost_secp256k1, Secp256k1Scalar,
    share: Secp256k1Scalar::to_be_bytes,
    commit: |c: Secp256k1Scalar| (k256::ProjectivePoint::GENERATOR * c.to_ff::<k256::Scalar>().unwrap()).to_bytes()
);
