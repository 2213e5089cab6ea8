//! A threshold library's work on its signers' identifiers, beside what its author would write.

use std::hint::black_box;

use k256::Scalar;
use polychain::field::{Ff, Field, Secp256k1Scalar as F};
use polychain::rand_core::Rng;
use polychain::sharing::{combine, interpolate, recover, scratch_len, split, weight, weights};

use crate::cases::{Group, list, rng};

pub const SIGNERS: [usize; 4] = [2, 7, 60, 500];
pub const SHARES: [usize; 3] = [100, 1000, 10_000];

/// The product of integers, which are multiplied in a word until it is full.
fn product(factors: impl Iterator<Item = u64>) -> Scalar {
    let (mut total, mut word) = (None, 1u64);
    let fold = |total: Option<Scalar>, word| {
        total.map_or(Scalar::from(word), |total| total * Scalar::from(word))
    };
    for factor in factors {
        word = word.checked_mul(factor).unwrap_or_else(|| {
            total = Some(fold(total, word));
            factor
        });
    }
    fold(total, word)
}

/// xᵢ·∏(xⱼ − xᵢ), for identifiers in increasing order.
fn denominator(ids: &[u64], i: usize) -> Scalar {
    let (below, above) =
        (ids[..i].iter().map(|x| ids[i] - x), ids[i + 1..].iter().map(|x| x - ids[i]));
    let size = product(below.chain(above).chain([ids[i]]));
    if i % 2 == 1 { -size } else { size }
}

fn rival_weight(ids: &[u64], i: usize) -> Scalar {
    product(ids.iter().copied()) * denominator(ids, i).invert().unwrap()
}

fn rival_weights(ids: &[u64], weights: &mut [Scalar], prefixes: &mut [Scalar]) {
    let mut all = Scalar::ONE;
    for (i, (weight, prefix)) in weights.iter_mut().zip(&mut *prefixes).enumerate() {
        (*weight, *prefix) = (denominator(ids, i), all);
        all *= *weight;
    }
    let mut quotient = product(ids.iter().copied()) * all.invert().unwrap();
    for (weight, prefix) in weights.iter_mut().zip(prefixes).rev() {
        (*weight, quotient) = (quotient * *prefix, quotient * *weight);
    }
}

/// About two of every three parties sign.
fn identifiers(count: usize) -> &'static [u64] {
    let rng = &mut rng(3);
    (1..).filter(|_| !rng.next_u32().is_multiple_of(3)).take(count).collect::<Vec<_>>().leak()
}

fn add<T: Field + 'static>(groups: &mut [Group; 2], name: &str, points: Vec<T>) -> Vec<T> {
    let (points, mut all) = (&*points.clone().leak(), points);
    weights(points, T::ZERO, &mut all).unwrap();
    let expected = all.clone();
    groups[0].add(name, move || weights(black_box(points), T::ZERO, black_box(&mut all)));
    groups[1].add(name, move || weight(black_box(points), points.len() / 2, T::ZERO));
    expected
}

fn signers(count: usize) -> [Group; 2] {
    let ids = identifiers(count);
    let mut groups = [format!("signers/{count} weights"), format!("signers/one of {count}")]
        .map(|name| Group::new(name, 1000));
    let ours = add(&mut groups, "Prime256", ids.iter().map(|&id| F::new(id)).collect());
    add(&mut groups, "Ff", ids.iter().map(|&id| Ff(Scalar::from(id))).collect());
    let (mut all, mut prefixes) = (vec![Scalar::ZERO; count], vec![Scalar::ZERO; count]);
    rival_weights(ids, &mut all, &mut prefixes);
    assert!(
        ours.iter().map(|w| w.to_ff::<Scalar>().unwrap()).eq(all.clone())
            && all[1] == rival_weight(ids, 1)
    );
    groups[0]
        .add("rival", move || rival_weights(black_box(ids), black_box(&mut all), &mut prefixes));
    groups[1].add("rival", move || rival_weight(black_box(ids), count / 2));
    groups
}

/// Shares at these identifiers, of the secret 1.
fn dealt(ids: &[u64], threshold: usize) -> (&'static [F], &'static [F]) {
    let points = Vec::from_iter(ids.iter().map(|&id| F::new(id)));
    let mut shares = points.clone();
    split(F::ONE, &points, &mut rng(1), &mut shares, &mut vec![F::ZERO; threshold]).unwrap();
    (points.leak(), shares.leak())
}

pub fn groups() -> Vec<Group> {
    let [mut checked, mut inverse] =
        ["signers/checked combine of 400", "signers/invert"].map(|name| Group::new(name, 1000));
    let (ids, mut all, mut prefixes) = (identifiers(400), [Scalar::ZERO; 400], [Scalar::ZERO; 400]);
    let (points, shares) = dealt(ids, 250);
    checked.add("Prime256", move || assert!(combine(250, black_box(points), shares) == Ok(F::ONE)));
    checked.add("rival", move || rival_weights(black_box(ids), black_box(&mut all), &mut prefixes));
    let element = list::<F>(1)[0];
    let scalar = element.to_ff::<Scalar>().unwrap();
    inverse.add("Prime256", move || black_box(element).invert());
    inverse.add("rival", move || black_box(scalar).invert());
    SIGNERS.into_iter().flat_map(signers).chain([checked, inverse]).collect()
}

/// Prints each call's milliseconds as the shares grow, at a threshold of half of them. These take too long
/// to repeat often.
pub fn growth() {
    for count in SHARES {
        let (threshold, (points, shares)) = (count / 2, dealt(identifiers(count), count / 2));
        let (mut out, mut room, mut wrong) =
            (points.to_vec(), vec![F::ZERO; scratch_len(count)], vec![false; count]);
        let time = |name: &str, call: &mut dyn FnMut() -> bool| {
            let once = |_| {
                let start = std::time::Instant::now();
                assert!(call());
                start.elapsed().as_secs_f64() * 1e3
            };
            println!(
                "growth/{count}\t{name}\t{}",
                (0..20_000 / count).map(once).fold(f64::MAX, f64::min)
            );
        };
        time("split", &mut || {
            split(F::ONE, points, &mut rng(1), &mut out, &mut room[..threshold]).is_ok()
        });
        time("weights", &mut || weights(points, F::ZERO, &mut out).is_ok());
        time("interpolate", &mut || interpolate(points, shares, F::ZERO) == Ok(F::ONE));
        time("combine", &mut || combine(threshold, points, shares) == Ok(F::ONE));
        time("recover", &mut || {
            recover(threshold, points, shares, &mut room, &mut wrong) == Ok(F::ONE)
        });
    }
}
