//! Other crates' fields, as references and as fields to work in.

use std::fmt::Debug;

use ark_ff::{AdditiveGroup, Field as _, Fp64, MontBackend, MontConfig, PrimeField};
use p3_field::{Field as _, PrimeCharacteristicRing, PrimeField64};
use polychain::field::{self, Binary8, Characteristic, Ff, Field, Gf8, Prime64};
use polychain::rand_core::Rng;
use polychain::sharing::{Dealer, combine, interpolate};
use polychain::{DynPoly, Error, Monic, Prepared, wrap_field};
use vsss_rs::Gf256;

use crate::rng;

#[derive(MontConfig)]
#[modulus = "18446744073709551557"]
#[generator = "2"]
struct Largest;
type ArkLargest = Fp64<MontBackend<Largest, 1>>;

#[derive(MontConfig)]
#[modulus = "3"]
#[generator = "2"]
struct Least;
type ArkLeast = Fp64<MontBackend<Least, 1>>;

type P3 = p3_baby_bear::BabyBear;

wrap_field! {
    struct Ark(ArkLargest);
    zero: ArkLargest::ZERO,
    one: ArkLargest::ONE,
    characteristic: Characteristic::AtLeast(u32::MAX),
    invert: |a| a.inverse(),
    random: |rng| Prime64::<{ u64::MAX - 58 }>::random(rng).value().into(),
}

wrap_field! {
    struct Plonky(P3);
    zero: P3::ZERO,
    one: P3::ONE,
    characteristic: Characteristic::Odd(P3::ORDER_U64 as u32),
    invert: |a| a.try_inverse(),
    random: |rng| P3::new(field::BabyBear::random(rng).value()),
}

fn evaluates<F: Field + Debug>() {
    let rng = &mut rng();
    assert_eq!(field::check::<F>(rng), Ok(()));
    for len in 0..=64 {
        let (coefficients, x) =
            ((0..len).map(|_| F::random(rng)).collect::<Vec<_>>(), F::random(rng));
        let expected = coefficients.iter().rfold(F::ZERO, |value, &c| value * x + c);
        assert_eq!(polychain::eval(&coefficients, x), expected);
        assert_eq!(Prepared::<F, 64>::new(&coefficients).unwrap().eval(x), expected);
        assert_eq!(DynPoly::<F, 64>::new(&coefficients).unwrap().eval(x), expected);
    }
}

#[test]
fn wrapped_and_ff_fields_pass_the_check_and_evaluate() {
    evaluates::<Ark>();
    evaluates::<Plonky>();
    evaluates::<Ff<bls12_381::Scalar>>();
    evaluates::<Ff<Gf256>>();
}

#[test]
fn a_binary_field_behind_ff_has_the_keys_of_gf8_and_shares_of_full_degree() {
    let bytes = [1, 2, 3, 4, 5, 6, 7, 8, 9];
    let keys = *Monic::from_coefficients(&bytes.map(|c| Ff(Gf256(c)))).keys();
    assert_eq!(
        keys.map(|key| Gf8::new(key.0.0)),
        *Monic::from_coefficients(&bytes.map(Gf8::new)).keys()
    );

    let (points, secret, rng) = ([1, 2, 3, 4].map(|x| Ff(Gf256(x))), Ff(Gf256(42)), &mut rng());
    let (dealer, mut shares, mut guesses) =
        (Dealer::<_, 4>::new(4, &points).unwrap(), points, [0; 256]);
    for _ in 0..25_600 {
        dealer.split(secret, rng, &mut shares).unwrap();
        assert_eq!(combine(4, &points, &shares), Ok(secret));
        guesses[usize::from(interpolate(&points[..3], &shares[..3], Field::ZERO).unwrap().0.0)] +=
            1;
    }
    // Three shares point at each secret alike. Each count has a deviation of 10.
    assert!(guesses.iter().all(|count| (50..150).contains(count)), "{guesses:?}");
}

#[test]
fn a_field_that_needs_normalizing_is_refused() {
    type F = Ff<<k256::Secp256k1 as k256::elliptic_curve::hazmat::FieldArithmetic>::FieldElement>;
    let errors = [
        field::check::<F>(&mut rng()).unwrap_err(),
        Prepared::<F, 4>::new(&[F::ONE; 4]).unwrap_err(),
        DynPoly::<F, 4>::new(&[F::ONE; 4]).unwrap_err(),
        Dealer::<F, 4>::new(1, &[F::ONE]).unwrap_err(),
    ];
    assert!(
        errors.iter().all(
            |error| matches!(error, Error::BrokenField { law } if law.contains("normalizing"))
        )
    );
    assert!(std::panic::catch_unwind(|| polychain::eval(&[F::ONE; 4], F::ONE)).is_err());
}

/// Compares sums, differences and products at the edges and at random.
macro_rules! agree {
    ($ours:ty, $size:expr, $theirs:expr, $value:expr) => {
        let (size, rng): (u64, _) = ($size, &mut rng());
        let numbers: Vec<u64> =
            [0, 1, size - 1].into_iter().chain((0..60).map(|_| rng.next_u64() % size)).collect();
        for (&m, &n) in numbers.iter().flat_map(|m| numbers.iter().map(move |n| (m, n))) {
            let ((a, b), (c, d)) =
                ((<$ours>::new(m as _), <$ours>::new(n as _)), ($theirs(m), $theirs(n)));
            assert_eq!(
                [a + b, a - b, a * b].map(|e| u64::from(e.value())),
                [c + d, c - d, c * d].map($value)
            );
        }
    };
}

#[test]
fn named_fields_agree_with_their_peers() {
    use p3_koala_bear::KoalaBear;
    use p3_mersenne_31::Mersenne31;

    agree!(field::BabyBear, P3::ORDER_U64, P3::from_u64, |e| e.as_canonical_u64());
    agree!(field::KoalaBear, KoalaBear::ORDER_U64, KoalaBear::from_u64, |e| e.as_canonical_u64());
    agree!(field::Mersenne31, Mersenne31::ORDER_U64, Mersenne31::from_u64, |e| e
        .as_canonical_u64());
    agree!(Prime64<{ u64::MAX - 58 }>, u64::MAX - 58, ArkLargest::from, |e| e.into_bigint().0[0]);
    agree!(Prime64<3>, 3, ArkLeast::from, |e| e.into_bigint().0[0]);
    agree!(field::Prime32<3>, 3, ArkLeast::from, |e| e.into_bigint().0[0]);
    agree!(Binary8<0x11b>, 256, |n| Gf256(n as u8), |e| u64::from(e.0));
}

#[test]
fn scalar_fields_agree_with_their_curves_crates() {
    use ark_ff::BigInteger;
    use k256::elliptic_curve::ff::PrimeField as _;

    macro_rules! check {
        ($ours:ident, $bytes:ident, $read:expr, $write:expr, $invert:expr) => {
            let (rng, one) = (&mut rng(), field::$ours::ONE);
            let all: Vec<_> =
                [one, -one].into_iter().chain((0..30).map(|_| Field::random(rng))).collect();
            for (&a, &b) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
                let (c, d) = ($read(a.$bytes()), $read(b.$bytes()));
                let theirs: [[u8; 32]; 4] = [c + d, c - d, c * d, $invert(d)].map($write);
                assert_eq!(
                    [a + b, a - b, a * b, b.invert().unwrap()].map(field::$ours::$bytes),
                    theirs
                );
            }
        };
    }
    check!(
        Secp256k1Scalar,
        to_be_bytes,
        |b: [u8; 32]| k256::Scalar::from_repr(b.into()).unwrap(),
        |s| s.to_repr().into(),
        |s: k256::Scalar| s.invert().unwrap()
    );
    check!(
        P256Scalar,
        to_be_bytes,
        |b: [u8; 32]| p256::Scalar::from_repr(b.into()).unwrap(),
        |s| s.to_repr().into(),
        |s: p256::Scalar| s.invert().unwrap()
    );
    check!(
        Curve25519Scalar,
        to_le_bytes,
        |b| curve25519_dalek::Scalar::from_canonical_bytes(b).unwrap(),
        |s| s.to_bytes(),
        |s: curve25519_dalek::Scalar| s.invert()
    );
    check!(
        Bls12_381Scalar,
        to_le_bytes,
        |b| bls12_381::Scalar::from_bytes(&b).unwrap(),
        |s| s.to_bytes(),
        |s: bls12_381::Scalar| s.invert().unwrap()
    );
    check!(
        Bn254Scalar,
        to_le_bytes,
        |b: [u8; 32]| ark_bn254::Fr::from_le_bytes_mod_order(&b),
        |s| s.into_bigint().to_bytes_le().try_into().unwrap(),
        |s: ark_bn254::Fr| s.inverse().unwrap()
    );
}

#[test]
fn ff_has_the_assigning_operators_sums_and_products() {
    let [two, three, four] = [2u64, 3, 4].map(|n| Ff::from(k256::Scalar::from(n)));
    let mut value = two;
    value *= three;
    value += four;
    value -= two;
    assert_eq!(value.0, k256::Scalar::from(8u64));
    assert_eq!([two, three, three].iter().sum::<Ff<_>>(), value);
    assert_eq!([two, four].into_iter().product::<Ff<_>>(), value);
}

#[test]
fn wider_binary_fields_agree_with_sympy() {
    let script = "import sys
from sympy import ZZ
from sympy.polys.galoistools import gf_mul, gf_rem
m, *numbers = [[int(bit) for bit in f'{int(word):b}'.lstrip('0')] for word in sys.argv[1:]]
for a in numbers:
    for b in numbers:
        print(int(''.join(map(str, [0, *gf_rem(gf_mul(a, b, 2, ZZ), m, 2, ZZ)])), 2))";
    macro_rules! check {
        ($($family:ident $m:literal),*) => {$(
            let rng = &mut crate::rng();
            let edges = [0, 1, !0].map(field::$family::<$m>::new);
            let all: Vec<_> = edges.into_iter().chain((0..20).map(|_| Field::random(rng))).collect();
            let numbers = [$m].into_iter().chain(all.iter().map(|e| u64::from(e.value())));
            let products = all.iter().flat_map(|&a| all.iter().map(move |&b| (a * b).value().to_string()));
            assert_eq!(crate::sharing::python(script, numbers.map(|n| n.to_string())), products.collect::<Vec<_>>());
        )*};
    }
    check!(Binary16 0x1_100b, Binary32 0x2_0009, Binary32 0x1_0000_008d);
}
