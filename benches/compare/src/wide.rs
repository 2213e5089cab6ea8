//! `Prime256` beside arkworks' assembly, and sharing at the sizes of a threshold library.

use std::hint::black_box;
use std::rc::Rc;

use ark_ff::{AdditiveGroup, Fp256, MontBackend, MontConfig, PrimeField};
use polychain::field::{Bls12_381Scalar, Ff, Field, Modulus256, Prime256, Secp256k1Scalar};
use polychain::sharing::{combine, recover, scratch_len, split, weight, weights};
use polychain::{Backend, Chain, Prepared};
use vsss_rs::{DefaultShare, IdentifierPrimeField};

use crate::cases::{Group, list, random, rng};

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct Bls;

#[derive(MontConfig)]
#[modulus = "115792089237316195423570985008687907852837564279074904382605163141518161494337"]
#[generator = "7"]
struct Secp;

type Ark<C> = Fp256<MontBackend<C, 4>>;

fn ark<C: MontConfig<4>, M: Modulus256>(element: Prime256<M>) -> Ark<C> {
    Ark::from_le_bytes_mod_order(&element.to_le_bytes())
}

/// Horner's rule at `N` points side by side.
fn horner<C: MontConfig<4>, const N: usize>(
    c: &[Ark<C>],
    points: &[Ark<C>],
    values: &mut [Ark<C>],
) {
    let [lower @ .., top] = c else { return };
    for (values, x) in values.as_chunks_mut::<N>().0.iter_mut().zip(points.as_chunks::<N>().0) {
        *values = [*top; N];
        for c in lower.iter().rev() {
            for (value, x) in values.iter_mut().zip(x) {
                *value *= x;
                *value += c;
            }
        }
    }
}

fn evaluation(len: usize) -> Group {
    let (mut group, c) = (Group::new(format!("wide/{len}"), 64), &list::<Bls12_381Scalar>(len));
    let scalar = Backend::available()
        .filter(|b| b.name() != "avx512")
        .max_by_key(|b| b.name() == "avx2-adx")
        .unwrap();
    let vector = Backend::available().find(|b| b.name() == "avx512");
    for (name, backend) in [("Prepared", Some(scalar)), ("with IFMA", vector)] {
        let Some(backend) = backend else { continue };
        let p = Prepared::<_, 1024>::new_with(backend, c).unwrap();
        group.many(name, c, move |points, values| p.eval_many_with(backend, points, values));
    }
    let (copy, theirs) = (c.clone(), Rc::<[_]>::from_iter(c.iter().map(|&c| ark::<Bls, _>(c))));
    group.one("eval", c, move |x| polychain::eval(&copy, x));
    let (points, other) = (random::<Bls12_381Scalar, 1024>(1).map(ark), theirs.clone());
    group.batch("arkworks/1", points, move |x, y| horner::<_, 1>(&theirs, x, y));
    group.batch("arkworks/2", points, move |x, y| horner::<_, 2>(&other, x, y));
    group
}

fn dealing(name: &str, points: Vec<Secp256k1Scalar>) -> Group {
    let (mut group, mut c) =
        (Group::new(format!("threshold/{name}"), 1000), points[..667].to_vec());
    let (theirs, mut shares, mut a) =
        (Vec::from_iter(points.iter().map(|&x| ark::<Secp, _>(x))), points.clone(), rng(1));
    if points[0] == Field::ONE {
        type Id = IdentifierPrimeField<k256::Scalar>;
        let (secret, mut b) = (IdentifierPrimeField(k256::Scalar::ONE), rng(1));
        group.add("rival/vsss-rs", move || {
            vsss_rs::shamir::split_secret::<DefaultShare<Id, Id>>(667, 1000, &secret, &mut b)
                .unwrap()
        });
    }
    group.add("polychain", move || {
        split(Field::ONE, &points, &mut a, black_box(&mut shares), &mut c).unwrap()
    });
    // Its coefficients come free.
    let mut values = vec![Ark::ZERO; 1000];
    let c = Vec::from_iter(list::<Secp256k1Scalar>(667).into_iter().map(ark));
    group.add("rival/arkworks", move || horner::<_, 2>(&c, &theirs, black_box(&mut values)));
    group
}

type K = Ff<k256::Scalar>;

/// The weights at zero, with one inversion.
fn plain_weights(points: &[K], weights: &mut [K]) {
    let (mut prefixes, mut product, mut all) = (Vec::with_capacity(points.len()), K::ONE, K::ONE);
    for (i, (&x, weight)) in points.iter().zip(&mut *weights).enumerate() {
        *weight = points[..i].iter().chain(&points[i + 1..]).fold(x, |d, &other| d * (other - x));
        prefixes.push(product);
        (product, all) = (product * *weight, all * x);
    }
    let mut quotient = all * product.invert().unwrap();
    for (weight, prefix) in weights.iter_mut().zip(prefixes).rev() {
        (*weight, quotient) = (quotient * prefix, quotient * *weight);
    }
}

fn lagrange() -> Vec<Group> {
    let (points, c) = (random::<K, 100>(1), list::<K>(67));
    let shares = points.map(|x| polychain::eval(&c, x));
    let plain_combine = move || {
        let mut all = points;
        plain_weights(black_box(&points), &mut all);
        all.iter().zip(&shares).map(|(&w, &y)| w * y).sum::<K>()
    };
    let [mut all, mut one, mut checked, mut mended] =
        ["67 weights", "one weight of 67", "checked combine of 100", "recover 16 wrong of 100"]
            .map(|name| Group::new(format!("threshold/{name}"), 1000));
    let ([mut a, mut b], mut damaged) = ([points; 2], shares);
    all.add("polychain", move || {
        weights(black_box(&points[..67]), K::ZERO, black_box(&mut a[..67]))
    });
    all.add("rival", move || plain_weights(black_box(&points[..67]), black_box(&mut b[..67])));
    one.add("polychain", move || weight(black_box(&points[..67]), 0, K::ZERO));
    one.add("rival", move || {
        let (x, others) = black_box(&points[..67]).split_first().unwrap();
        let (n, d) =
            others.iter().fold((K::ONE, K::ONE), |(n, d), &other| (n * other, d * (other - *x)));
        n * d.invert().unwrap()
    });
    let ours = move || combine(67, black_box(&points), &shares).unwrap();
    damaged.iter_mut().step_by(6).take(16).for_each(|share| *share = K::ONE);
    let recovered = move || {
        recover(
            67,
            black_box(&points),
            &damaged,
            &mut [K::ZERO; scratch_len(100)],
            &mut [false; 100],
        )
        .unwrap()
    };
    assert!([plain_combine(), ours(), recovered()] == [c[0]; 3]);
    checked.add("polychain", ours);
    checked.add("rival", plain_combine);
    mended.add("polychain", recovered);
    mended.add("rival", ours);
    vec![all, one, checked, mended]
}

pub fn groups() -> Vec<Group> {
    let mut groups = Vec::from([16, 64, 256, 1024].map(evaluation));
    groups.push(dealing("deal 667 of 1,000", list(1000)));
    groups.push(dealing("deal at 1…n", (1..=1000).map(Secp256k1Scalar::new).collect()));
    groups.into_iter().chain(lagrange()).collect()
}
