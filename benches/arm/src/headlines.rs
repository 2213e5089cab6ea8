//! The rows of the manual's table, and some lengths near them.

use std::hint::black_box;

use p3_field::PrimeField64;
use polychain::field::{BabyBear, Field, Gf8, Gf64, Goldilocks, Secp256k1Scalar};
use polychain::hash::ChainHashV3;
use polychain::mac::{Mac, Mac127, MacV3};
use polychain::sharing::split_bytes;
use polychain::{Monic, Prepared};

use crate::bench::{Bench, POINTS, elements, horner};
use crate::nibbles;
use crate::rivals::free::Free;
use crate::rivals::{openssl, plonky3};

static BYTES: [u8; 16 << 10] = {
    let (mut bytes, mut i) = ([0; 16 << 10], 0);
    while i < bytes.len() {
        (bytes[i], i) = ((i % 251) as u8, i + 1);
    }
    bytes
};

fn key<const N: usize>() -> &'static [u8; N] {
    BYTES.first_chunk().unwrap()
}

/// Measures a function of a key and a message, neither of which the compiler may know.
fn keyed<K, T>(
    bench: &Bench,
    [group, name]: [&str; 2],
    len: usize,
    key: &K,
    hash: impl Fn(&K, &[u8]) -> T,
) {
    bench.case(&format!("{group}/{len}"), name, 1, || {
        hash(black_box(key), black_box(&BYTES[..len]))
    });
}

fn hashes(bench: &Bench) {
    let v3 = ChainHashV3::<Gf64>::from_seed(1);
    for len in [16, 64, 256, 1024, 4096, 16_000, 16 << 10] {
        keyed(bench, ["hash", "ChainHashV3"], len, &v3, ChainHashV3::hash);
        keyed(bench, ["hash", "XXH3"], len, &(), |(), m| xxhash_rust::xxh3::xxh3_64(m));
    }
}

fn macs(bench: &Bench) {
    let (mac, v3, small) = (Mac::new(key()), MacV3::new(key()), Mac127::new(key()));
    let (ghash, pad) = (openssl::Ghash::new([1, 2]), key());
    for len in [16, 48, 64, 80, 256, 1024, 16 << 10] {
        keyed(bench, ["mac", "MacV3"], len, &v3, |mac, m| mac.tag(black_box(pad), m));
        keyed(bench, ["mac", "Mac"], len, &mac, |mac, m| mac.tag(black_box(pad), m));
        keyed(bench, ["mac", "GHASH"], len, &ghash, openssl::Ghash::hash);
        keyed(bench, ["mac", "Mac127"], len, &small, |mac, m| mac.tag(black_box(pad), m));
        keyed(bench, ["mac", "Mac127, with its key"], len, key(), |key, m| {
            Mac127::new(key).tag(black_box(pad), m)
        });
        keyed(bench, ["mac", "Poly1305"], len, key(), openssl::poly1305);
    }
}

fn split<const LEN: usize>(bench: &Bench, threshold: usize, count: usize) {
    let group = &format!("split {threshold} of {count}/{LEN}");
    if !bench.wants(group) {
        return;
    }
    let (points, mut shares) = (Vec::from_iter(1..=count as u8), vec![[0; LEN]; count]);
    bench.case(group, "split_bytes", 1, || {
        split_bytes(threshold, &points, key::<LEN>(), &mut Free, black_box(&mut shares))
    });
    if LEN >= 64 {
        let (tables, rows) = (nibbles::tables(&points, threshold), vec![key::<LEN>(); threshold]);
        // SAFETY: the target has NEON.
        bench.case(group, "nibble tables", 1, || unsafe {
            nibbles::encode(&tables, &rows, black_box(&mut shares))
        });
        let expected = horner(&vec![Gf8::new(BYTES[LEN - 1]); threshold], Gf8::new(count as u8));
        assert_eq!(shares[count - 1][LEN - 1], expected.value());
    }
}

/// `Prepared` at each length, and `Monic` at 22 coefficients.
fn polynomials<F: Field>(bench: &Bench, field: &str, new: fn(u64) -> F, lengths: &[usize]) {
    let mut all = elements(1000, new);
    all[21] = F::ONE;
    for &len in lengths {
        let [one, many] = &["one", "batch"].map(|kind| format!("{field} {kind}/{len}"));
        if !bench.wants(one) && !bench.wants(many) {
            continue;
        }
        let (c, p) = (&all[..len], Prepared::<F, 1000>::new(&all[..len]).unwrap());
        bench.one(one, "Prepared", c, |x| black_box(&p).eval(x));
        bench.one(one, "eval", c, |x| polychain::eval(black_box(c), x));
        if len == 22 {
            let monic = Monic::<F, 21>::from_coefficients(c.first_chunk().unwrap());
            bench.one(one, "Monic", c, |x| black_box(&monic).eval(x));
            bench.many(many, "Monic", c, |points, values| monic.eval_many(points, values));
        }
        if len < 300 {
            bench.many(many, "Prepared", c, |points, values| p.eval_many(points, values));
        }
    }
}

fn peers<F: Field + Into<U>, U: Into<u64>, T: PrimeField64>(
    bench: &Bench,
    field: &str,
    new: fn(u64) -> F,
) {
    let convert = |element: F| T::from_u64(element.into().into());
    for len in [22, 256] {
        let (group, c) = (&format!("{field} batch/{len}"), elements(len, new));
        if !bench.wants(group) {
            continue;
        }
        let (expected, c) = (convert(horner(&c, c[0])), Vec::from_iter(c.into_iter().map(convert)));
        // Its Horner's rule would take long to model at length, and is far behind there.
        let methods = [
            ("Plonky3's Horner", plonky3::packed::<T> as fn(&[T], &[T], &mut [T])),
            ("Plonky3's blocks of 4", plonky3::dotted::<T, 4>),
            ("Plonky3's blocks of 8", plonky3::dotted::<T, 8>),
            ("Plonky3's blocks of 16", plonky3::dotted::<T, 16>),
        ];
        for (name, eval) in &methods[if len > 22 { 2..4 } else { 0..3 }] {
            let (points, mut values) = ([c[0]; POINTS], [T::ZERO; POINTS]);
            bench
                .case(group, name, POINTS, || eval(&c, black_box(&points), black_box(&mut values)));
            assert_eq!(values[POINTS - 1], expected);
        }
    }
}

const BATCHES: [usize; 7] = [4, 12, 20, 22, 24, 64, 256];

pub fn all(bench: &Bench) {
    split::<4096>(bench, 10, 20);
    split::<32>(bench, 3, 5);
    hashes(bench);
    macs(bench);
    polynomials(bench, "Gf64", Gf64::new, &[4, 20, 22, 24, 64, 256, 900, 1000]);
    polynomials(bench, "Goldilocks", Goldilocks::new, &BATCHES);
    peers::<_, u64, p3_goldilocks::Goldilocks>(bench, "Goldilocks", Goldilocks::new);
    let baby_bear = |word| BabyBear::new(word as u32);
    polynomials(bench, "BabyBear", baby_bear, &BATCHES);
    peers::<_, u32, p3_baby_bear::BabyBear>(bench, "BabyBear", baby_bear);
    let scalars = elements(64, Secp256k1Scalar::new);
    for len in [4, 64] {
        let (group, c) = (&format!("Secp256k1Scalar one/{len}"), &scalars[..len]);
        bench.one(group, "eval", c, |x| polychain::eval(black_box(c), x));
    }
}
