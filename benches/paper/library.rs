//! The library's main calls, to compare one commit with another. `benches/compare` has their rivals.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use polychain::Prepared;
use polychain::field::{BabyBear, Field, Gf64, Goldilocks, Secp256k1Scalar};
use polychain::mac::{Mac, Mac127, MacV3};
use polychain::sharing::{combine, combine_bytes, split, split_bytes, weights};

use crate::{elements, rng};

fn polynomial<F: Field>(criterion: &mut Criterion, name: &str) {
    let (mut group, all) =
        (criterion.benchmark_group(format!("Prepared, {name}")), elements::<F>(1000));
    for len in [22, 1000] {
        let (p, mut values) = (Prepared::<F, 1000>::new(&all[..len]).unwrap(), [F::ZERO; 256]);
        group.throughput(Throughput::Elements(1));
        group.bench_function(format!("{len}, one point"), |b| b.iter(|| p.eval(black_box(all[0]))));
        group.throughput(Throughput::Elements(256));
        group.bench_function(format!("{len}, batch"), |b| {
            b.iter(|| p.eval_many(black_box(&all[..256]), black_box(&mut values)))
        });
    }
}

pub fn prepared(criterion: &mut Criterion) {
    polynomial::<Gf64>(criterion, "Gf64");
    polynomial::<Goldilocks>(criterion, "Goldilocks");
    polynomial::<BabyBear>(criterion, "BabyBear");
}

pub fn macs(criterion: &mut Criterion) {
    let (mac, v3, small) =
        (Mac::random(&mut rng()), MacV3::random(&mut rng()), Mac127::random(&mut rng()));
    for len in [64, 1024, 16 << 10] {
        let (mut group, message) =
            (criterion.benchmark_group(format!("MACs, {len} B")), vec![7; len]);
        group.throughput(Throughput::Bytes(len as u64));
        group.bench_function("Mac", |b| b.iter(|| mac.tag(&[1; 16], black_box(&message))));
        group.bench_function("MacV3", |b| b.iter(|| v3.tag(&[1; 16], black_box(&message))));
        group.bench_function("Mac127", |b| b.iter(|| small.tag(&[1; 16], black_box(&message))));
    }
}

pub fn sharing(criterion: &mut Criterion) {
    let (mut group, rng) = (criterion.benchmark_group("sharing"), &mut rng());
    let (points, mut secret, mut rows) = ([1, 2, 3, 4, 5, 6], [7; 4096], [[0; 4096]; 6]);
    split_bytes(4, &points, &secret, rng, &mut rows).unwrap();
    group.bench_function("split 4 KiB, 4 of 6", |b| {
        b.iter(|| split_bytes(4, &points, &secret, rng, black_box(&mut rows)))
    });
    group.bench_function("combine all 6", |b| {
        b.iter(|| combine_bytes(4, &points, &rows, black_box(&mut secret)).unwrap())
    });

    type F = Secp256k1Scalar;
    let points = Vec::from_iter((1..=100).map(F::new));
    let (mut shares, mut room) = (points.clone(), [F::ZERO; 67]);
    split(F::ONE, &points, rng, &mut shares, &mut room).unwrap();
    group.bench_function("split a scalar, 67 of 100", |b| {
        b.iter(|| split(F::ONE, &points, rng, black_box(&mut shares), &mut room))
    });
    group.bench_function("combine all 100", |b| {
        b.iter(|| combine(67, black_box(&points), &shares).unwrap())
    });
    group.bench_function("67 weights", |b| {
        b.iter(|| weights(black_box(&points[..67]), F::ZERO, black_box(&mut room)))
    });
}
