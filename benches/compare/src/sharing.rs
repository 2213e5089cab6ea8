//! Secret sharing. Every case draws its randomness from the same generator, inside the timing.

use std::hint::black_box;

use chacha20::ChaCha20Rng;
use polychain::field::{Field, Mersenne89 as F};
use polychain::rand_core::SeedableRng;
use polychain::sharing::{Dealer, combine_bytes, interpolate_bytes, split_bytes};
use polychain::{Backend, Monic};

use crate::baselines::{Horner, Method};
use crate::cases::{Group, POINTS, random};
use crate::hashes::message;

fn rng() -> ChaCha20Rng {
    ChaCha20Rng::seed_from_u64(1)
}

/// Horner's rule with one fold a step. The value is made canonical only at the end.
#[inline]
fn late_horner(top: u128, lower: &[F], x: F) -> F {
    const P: u128 = F::MODULUS;
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let (x0, x1) = (x.value() as u64, (x.value() >> 64) as u64);
    // Each step adds less than 2^90, so 21 steps stay far below the 2^102 that would overflow.
    F::new(lower.iter().rev().fold(top, |value, c| {
        let (v0, v1) = (value as u64, (value >> 64) as u64);
        let low = wide(v0, x0);
        let high = ((u128::from(v1 * x1) << 64) | (low >> 64)) + wide(v0, x1) + wide(v1, x0);
        (((high << 64) | u128::from(low as u64)) & P) + (high >> 25) + c.value()
    }))
}

fn bytes() -> Vec<Group> {
    let (secret, points) = (message(4096), std::array::from_fn::<_, 20, _>(|i| i as u8 + 1));
    let (mut shares, mut split) = (vec![vec![0; 4096]; 20], Group::new("split bytes", 1));
    split_bytes(10, &points, secret, &mut rng(), &mut shares).unwrap();
    let (dealt, [mut a, mut b, mut c, mut d]) = (shares.clone(), [rng(), rng(), rng(), rng()]);
    split
        .add("polychain", move || split_bytes(10, &points, secret, &mut a, black_box(&mut shares)));
    split.add("blahaj", move || {
        blahaj::Sharks(10).dealer_rng(secret, &mut b).take(20).collect::<Vec<_>>()
    });
    split.add("vsss-rs", move || vsss_rs::Gf256::split_bytes(10, 20, secret, &mut c));
    let mut noise = vec![0; 9 * 4096];
    split.add("generator", move || {
        polychain::rand_core::Rng::fill_bytes(&mut d, black_box(&mut noise))
    });

    let (mut combine, mut output) = (Group::new("combine bytes", 1), vec![0; 4096]);
    let theirs: Vec<_> = blahaj::Sharks(10).dealer_rng(secret, &mut rng()).take(10).collect();
    let others = vsss_rs::Gf256::split_bytes(10, 20, secret, rng()).unwrap();
    let (rows, mut value) = (dealt.clone(), output.clone());
    combine.add("interpolate_bytes", move || {
        interpolate_bytes::<0x11d>(&points[..10], &rows[..10], 255, black_box(&mut value))
    });
    combine.add("polychain", move || {
        combine_bytes(10, &points[..10], &dealt[..10], black_box(&mut output))
    });
    combine.add("blahaj", move || blahaj::Sharks(10).recover(&theirs).is_ok());
    combine.add("vsss-rs", move || vsss_rs::Gf256::combine_bytes(&others[..10]));
    vec![split, combine]
}

fn elements(name: &str, points: [F; POINTS]) -> Group {
    let (mut group, dealer) =
        (Group::new(name, POINTS), Dealer::<F, POINTS>::new(21, &points).unwrap());
    let [mut a, mut b, mut c, mut d] = [rng(), rng(), rng(), rng()];
    group.batch("Dealer", points, move |_, shares| dealer.split(F::ONE, &mut a, shares).unwrap());
    group.batch("Horner", points, move |points, shares| {
        let c = draw(&mut b);
        shares
            .iter_mut()
            .zip(points)
            .for_each(|(share, &x)| *share = late_horner(c[20].value(), &c[..20], x));
    });
    group.batch("batched Horner/narrow", points, move |points, shares| {
        Horner::<F, false>(draw(&mut c).into()).many(Backend::active(), points, shares);
    });
    group.batch("batched Horner/wide", points, move |points, shares| {
        Horner::<F, true>(draw(&mut d).into()).many(Backend::active(), points, shares);
    });
    group
}

fn draw(rng: &mut ChaCha20Rng) -> [F; 21] {
    *Monic::<F, 21>::random(rng).keys()
}

fn small_points() -> Group {
    const P: u128 = F::MODULUS;
    let points = std::array::from_fn(|i| F::new(i as u128 + 1));
    let (mut group, mut a, mut b) = (elements("small points", points), rng(), rng());
    group.batch("small Horner", points, move |points, shares| {
        let c = draw(&mut a);
        for (share, x) in shares.iter_mut().zip(points) {
            // A point has at most 11 bits, so three steps fit between folds.
            let step = |value: u128, c: &F| value * u128::from(x.value() as u64) + c.value();
            let value = c.rchunks(3).fold(0, |value, three| {
                let value = three.iter().rev().fold(value, step);
                (value & P) + (value >> 89)
            });
            *share = F::new(value);
        }
    });
    group.batch("differences", points, move |_, shares| {
        // Uniform differences at zero are a uniform polynomial. They at most double each step.
        let mut differences = draw(&mut b).map(F::value);
        for shares in shares.chunks_mut(32) {
            for share in shares {
                (0..20).for_each(|i| differences[i] += differences[i + 1]);
                *share = F::new(differences[0]);
            }
            differences = differences.map(|d| (d & P) + (d >> 89));
        }
    });
    group
}

pub fn groups() -> Vec<Group> {
    let mut groups = bytes();
    groups.extend([elements("full-size points", random(1)), small_points()]);
    groups
}
