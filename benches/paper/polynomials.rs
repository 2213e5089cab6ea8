//! Chains and the recurrence, beside the methods that the paper compares them with.

use std::hint::black_box;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use polychain::field::{Field, Gf64, Goldilocks, Mersenne89};
use polychain::hash::{Injective, KWise, Recurrence};
use polychain::{Backend, Monic};

use crate::rivals::{ESTRIN, HORNER, RABIN_WINOGRAD, Rival};
use crate::universal::{Hash, Method};
use crate::{elements, rng};

const POINTS: usize = 1024;

fn group<'a>(criterion: &'a mut Criterion, name: &str) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(POINTS as u64));
    group
}

fn batch<T: Copy>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    points: &[T],
    eval: impl Fn(&[T], &mut [T]),
) {
    let mut values = points.to_vec();
    group.bench_function(name, |b| b.iter(|| eval(black_box(points), black_box(&mut values))));
}

/// A call for each point, as in the paper.
fn singly<T: Copy>(
    group: &mut BenchmarkGroup<'_, WallTime>,
    name: &str,
    points: &[T],
    eval: impl Fn(T) -> T,
) {
    batch(group, name, points, |points, values| {
        values.iter_mut().zip(points).for_each(|(y, &x)| *y = eval(x))
    });
}

fn independent<const K: usize>(criterion: &mut Criterion) {
    let (mut group, points) =
        (group(criterion, &format!("k-wise, k = {K}")), elements::<Gf64>(POINTS));
    let (keys, words) =
        (*points.first_chunk::<K>().unwrap(), Vec::from_iter(points.iter().map(|x| x.value())));
    let (horner, estrin, tree) = (
        Rival::<_, K, HORNER>(keys),
        Rival::<_, K, ESTRIN>(keys),
        Rival::<_, K, RABIN_WINOGRAD>(keys),
    );
    let expected = polychain::eval(&[&keys[..], &[Gf64::ONE]].concat(), points[99]);
    assert_eq!([horner.eval(points[99]), estrin.eval(points[99])], [expected; 2]);

    let chain = KWise::from_keys(keys.map(Gf64::value));
    singly(&mut group, "chain", &words, |x| chain.hash(x));
    singly(&mut group, "Horner", &points, |x| horner.eval(x));
    singly(&mut group, "Estrin", &points, |x| estrin.eval(x));
    singly(&mut group, "Rabin-Winograd", &points, |x| tree.eval(x));
    batch(&mut group, "batched chain", &words, |x, y| chain.hash_many(x, y));
    batch(&mut group, "batched Horner", &points, |x, y| horner.eval_many(x, y));
    batch(&mut group, "batched Rabin-Winograd", &points, |x, y| tree.eval_many(x, y));
}

pub fn k_wise(criterion: &mut Criterion) {
    independent::<3>(criterion);
    independent::<5>(criterion);
    independent::<7>(criterion);
    independent::<9>(criterion);
}

/// The values of a random monic polynomial of degree 21. Every product is a full one, at any points.
fn values<F: Field>(criterion: &mut Criterion, name: &str) {
    let (mut group, points) = (group(criterion, &format!("shares, {name}")), elements::<F>(POINTS));
    let chain = Monic::<F, 21>::random(&mut rng());
    let horner = Rival::<_, 21, HORNER>(*chain.keys());
    singly(&mut group, "chain", &points, |x| chain.eval(x));
    singly(&mut group, "Horner", &points, |x| horner.eval(x));
    batch(&mut group, "batched chain", &points, |x, y| chain.eval_many(x, y));
    batch(&mut group, "batched Horner", &points, |x, y| horner.eval_many(x, y));
}

pub fn shares(criterion: &mut Criterion) {
    values::<Mersenne89>(criterion, "Mersenne89");
    values::<Goldilocks>(criterion, "Goldilocks");
}

pub fn recurrence(criterion: &mut Criterion) {
    const BYTES: usize = 16 << 10;
    let (mut group, all) =
        (criterion.benchmark_group("recurrence, 16 KiB"), elements::<Gf64>(BYTES / 4));
    group.throughput(Throughput::Bytes(BYTES as u64));
    let (words, key) = all.split_at(BYTES / 8);
    let pairs = Vec::from_iter(words.chunks(2).map(|pair| [pair[0], pair[1]]));
    let bytes = Vec::from_iter(words.iter().flat_map(|word| word.to_le_bytes()));

    let (serial, lanes) =
        (Recurrence::<Gf64>::random(&mut rng()), Injective::<Gf64, 16>::random(&mut rng()));
    group.bench_function("one lane", |b| b.iter(|| serial.hash(black_box(&pairs))));
    let horner = Rival::<_, { BYTES / 8 }, HORNER>(words.try_into().unwrap());
    group.bench_function("Horner, one lane", |b| b.iter(|| horner.eval(black_box(key[0]))));
    group.bench_function("16 lanes", |b| b.iter(|| lanes.hash(black_box(&bytes))));
    for (name, method) in [
        ("Horner", Method::Horner),
        ("late Horner", Method::LateHorner),
        ("BRW", Method::Brw),
        ("CLNH", Method::Clnh),
    ] {
        group.bench_function(name, |b| {
            b.iter(|| Gf64::run_many(Backend::active(), black_box(Hash { method, key, words })))
        });
    }
}
