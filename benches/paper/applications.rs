//! The paper's applications, as in the examples, under each way of computing a 5-wise hash.

#[path = "../../examples/count_sketch.rs"]
#[allow(dead_code)]
mod count_sketch;
#[path = "../../examples/linear_probing.rs"]
#[allow(dead_code)]
mod linear_probing;
#[path = "../../examples/xor_filter.rs"]
#[allow(dead_code)]
mod xor_filter;

use count_sketch::Row;
use criterion::{Criterion, SamplingMode, Throughput};
use linear_probing::Table;
use polychain::field::Gf64;
use polychain::hash::KWise;
use xor_filter::Filter;

use crate::elements;
use crate::rivals::{HORNER, RABIN_WINOGRAD, Rival};

/// Calls `visit` with each key and its hash.
trait Hashing {
    fn each(&self, keys: &[u64], visit: impl FnMut(u64, u64));
}

struct Singly<H>(H);

impl<H: Fn(u64) -> u64> Hashing for Singly<H> {
    #[inline]
    fn each(&self, keys: &[u64], mut visit: impl FnMut(u64, u64)) {
        keys.iter().for_each(|&key| visit(key, self.0(key)));
    }
}

impl Hashing for KWise<5> {
    #[inline]
    fn each(&self, keys: &[u64], mut visit: impl FnMut(u64, u64)) {
        let mut hashes = [0; 256];
        for keys in keys.chunks(256) {
            self.hash_many(keys, &mut hashes[..keys.len()]);
            keys.iter().zip(&hashes).for_each(|(&key, &hash)| visit(key, hash));
        }
    }
}

fn run(criterion: &mut Criterion, name: &str, keys: &[u64], hashing: impl Hashing) {
    let (table_keys, filter_keys) = (&keys[..Table::KEYS as usize], &keys[..Filter::KEYS as usize]);
    let mut time = |work: &str, keys: &[u64], call: &mut dyn FnMut()| {
        let mut group = criterion.benchmark_group(work);
        group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(keys.len() as u64));
        group.bench_function(name, |b| b.iter(&mut *call));
    };
    let mut row = Row::empty();
    time("CountSketch update", keys, &mut || hashing.each(keys, |_, hash| row.add(hash)));

    let fill = || {
        let mut table = Table::empty();
        hashing.each(table_keys, |key, hash| table.insert(key, hash));
        table
    };
    let table = fill();
    time("linear probing insert", table_keys, &mut || drop(std::hint::black_box(fill())));
    time("linear probing lookup", table_keys, &mut || {
        hashing.each(table_keys, |key, hash| assert!(table.contains(key, hash)))
    });

    let build = || {
        let mut hashes = Vec::with_capacity(filter_keys.len());
        hashing.each(filter_keys, |_, hash| hashes.push(hash));
        Filter::build(&hashes).unwrap()
    };
    let filter = build();
    time("XOR filter build", filter_keys, &mut || drop(std::hint::black_box(build())));
    time("XOR filter query", filter_keys, &mut || {
        hashing.each(filter_keys, |_, hash| assert!(filter.contains(hash)))
    });
}

pub fn all(criterion: &mut Criterion) {
    let all = elements::<Gf64>((1 << 20) + 5);
    let (&lower, keys) = all.split_first_chunk::<5>().unwrap();
    let (keys, chain) = (
        Vec::from_iter(keys.iter().map(|key| key.value())),
        KWise::from_keys(lower.map(Gf64::value)),
    );
    let (horner, tree) = (Rival::<_, 5, HORNER>(lower), Rival::<_, 5, RABIN_WINOGRAD>(lower));
    run(criterion, "chain", &keys, Singly(|x| chain.hash(x)));
    run(criterion, "Horner", &keys, Singly(|x| horner.eval(Gf64::new(x)).value()));
    run(criterion, "Rabin-Winograd", &keys, Singly(|x| tree.eval(Gf64::new(x)).value()));
    run(criterion, "batched chain", &keys, chain);
}
