//! Properties over generated inputs, which favour the values and lengths where code changes course. They are
//! seeded, and a failure shrinks to its simplest case.

use polychain::field::{
    BabyBear, Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89, Secp256k1Scalar,
};
use polychain::hash::{ChainHash, ChainHashV3, Injective, KWise, MersenneHash};
use polychain::mac::{Mac, Mac127, MacV3, Tag};
use polychain::sharing::{
    combine, combine_bytes, recover, recover_bytes, scratch_len, split, split_bytes, weight,
    weights,
};
use polychain::{Backend, Chain, DynPoly, Error, Prepared};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::{RngSeed, TestRunner};

use crate::evaluation::CAP;
use crate::support::{SplitMix, backends, bytes, horner};

/// Runs a property. It takes what it asserts as a function, so that each is compiled once for many types.
fn holds<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let cases = if std::env::var_os("POLYCHAIN_SAMPLE").is_some() { cases / 8 } else { cases };
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        property(input);
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

/// 0, 1, p − 1, a small number or its negative, or any element.
fn element<F: Field + std::fmt::Debug + 'static>() -> BoxedStrategy<F> {
    let small = |n: usize| (0..n).fold(F::ZERO, |sum, _| sum + F::ONE);
    prop_oneof![
        3 => select(vec![F::ZERO, F::ONE, F::ZERO - F::ONE]),
        1 => (0..9usize, 0..9usize).prop_map(move |(a, b)| small(a) - small(b)),
        4 => any::<u64>().prop_map(|seed| F::random(&mut SplitMix(seed))),
    ]
    .boxed()
}

/// A short length, or one within two of a multiple of a block.
fn length(blocks: &'static [usize], most: usize) -> impl Strategy<Value = usize> {
    let near = (select(blocks), 1..20usize, 0..5usize)
        .prop_map(move |(block, n, offset)| (block * n + offset - 2).min(most));
    prop_oneof![0..70usize.min(most), near]
}

fn polynomial<F: Field + std::fmt::Debug + 'static>(most: usize) -> impl Strategy<Value = Vec<F>> {
    length(&[8, 9, 16, 17, 36, 68], most).prop_flat_map(|len| vec(element(), len))
}

#[test]
fn the_field_laws_hold() {
    fn check<F: Field + std::fmt::Debug + 'static>() {
        holds(256, [element::<F>(), element(), element()], |[a, b, c]| {
            assert_eq!([a + b, a * b], [b + a, b * a]);
            assert_eq!(
                [(a + b) + c, (a * b) * c, a * (b + c)],
                [a + (b + c), a * (b * c), a * b + a * c]
            );
            assert_eq!([a - b + b, a + F::ZERO, a * F::ONE], [a; 3]);
            assert_eq!([a.pow(0), a.pow(3)], [F::ONE, a * a * a]);
            assert_eq!(
                Option::<F>::from(a.invert()).map(|i| i * a),
                (a != F::ZERO).then_some(F::ONE)
            );
            assert_eq!([a == b, a.ct_eq(&b).into()], [format!("{a:?}") == format!("{b:?}"); 2]);
            assert_eq!([0, 1].map(|i| F::conditional_select(&a, &b, i.into())), [a, b]);
        });
    }
    macro_rules! each {
        ($($field:ty),*) => { $(check::<$field>();)* };
    }
    each!(Gf8, Gf64, Gf128, BabyBear, Goldilocks, Mersenne61, Mersenne89, Secp256k1Scalar);
}

#[test]
fn every_method_equals_horner() {
    fn check<F: Field + std::fmt::Debug + 'static>() {
        holds(
            96,
            (polynomial::<F>(CAP), vec(element(), 1..40), select(backends())),
            |(coefficients, points, backend)| {
                let expected = Vec::from_iter(points.iter().map(|&x| horner(&coefficients, x)));
                let (p, mut plain, mut prepared) = (
                    Prepared::<F, CAP>::new_with(backend, &coefficients).unwrap(),
                    points.clone(),
                    points.clone(),
                );
                polychain::eval_many_with(backend, &coefficients, &points, &mut plain);
                p.eval_many_with(backend, &points, &mut prepared);
                assert_eq!([&plain, &prepared], [&expected; 2]);
                assert_eq!(
                    [
                        polychain::eval_with(backend, &coefficients, points[0]),
                        p.eval_with(backend, points[0])
                    ],
                    [expected[0]; 2]
                );
            },
        );
    }
    check::<Gf64>();
    check::<Goldilocks>();
    check::<BabyBear>();
}

#[test]
fn a_decoded_chain_evaluates_to_its_polynomial_and_its_keys_give_it_back() {
    fn check<F: Field + std::fmt::Debug + 'static>() {
        holds(96, (polynomial::<F>(130), element()), |(lower, x)| {
            let p = DynPoly::<F, 1025>::monic(&lower).unwrap();
            assert_eq!(p.eval(x), horner(&[&lower[..], &[F::ONE]].concat(), x));
            assert_eq!(
                DynPoly::<F, 1025>::monic_from_keys(p.keys()).unwrap().coefficients()[..],
                lower
            );
        });
    }
    check::<Gf64>();
    check::<Goldilocks>();
}

#[test]
fn a_stream_cut_anywhere_equals_one_call_and_a_stored_key_reads_back() {
    /// Gives the whole message's digest, the pieces', and the first again under the key that was stored.
    type Digests = fn(&[u8], Backend, &[u8], &[&[u8]]) -> [String; 3];

    fn check(key_bytes: usize, digests: Digests) {
        let message = length(&[16, 30, 32, 56, 64, 128, 256, 1024], 9000);
        holds(
            128,
            (any::<u64>(), message, vec(any::<Index>(), 0..5), select(backends())),
            |(seed, len, cuts, backend)| {
                let (message, mut pieces) = (bytes(seed, len), Vec::new());
                let mut rest = &message[..];
                for (i, cut) in cuts.iter().enumerate() {
                    // Every other piece is as short as a header.
                    let piece;
                    (piece, rest) = rest.split_at(
                        cut.index(1 + if i % 2 == 0 { rest.len().min(70) } else { rest.len() }),
                    );
                    pieces.push(piece);
                }
                pieces.push(rest);
                let [whole, streamed, stored] =
                    digests(&bytes(!seed, key_bytes), backend, &message, &pieces);
                assert_eq!([streamed, stored], [whole.clone(), whole]);
            },
        );
    }
    macro_rules! each {
        ($whole:ident($($pad:expr)?) $(.$bytes:ident())?: $first:ty $(, $rest:ty)*) => {
            check(<$first>::KEY_BYTES, |bytes, backend, message, pieces| {
                let (key, mut stored) = (<$first>::from_key_bytes(bytes).unwrap(), vec![0; bytes.len()]);
                key.write_key_bytes(&mut stored).unwrap();
                let (mut stream, again) = (key.stream_with(backend), <$first>::from_key_bytes(&stored).unwrap());
                pieces.iter().for_each(|piece| stream.update(piece));
                let digests = [key.$whole($($pad,)? message), stream.finish($($pad)?), again.$whole($($pad,)? message)];
                digests.map(|digest| format!("{:?}", digest$(.$bytes())?))
            });
            each!($whole($($pad)?) $(.$bytes())?: $($rest),*);
        };
        ($whole:ident($($pad:expr)?) $(.$bytes:ident())?:) => {};
    }
    each!(hash(): ChainHashV3<Gf64>, ChainHashV3<Gf128>, ChainHash, Injective<Gf64, 16>, MersenneHash<Mersenne61>, MersenneHash<Mersenne89>);
    each!(tag(&[7; 16]).to_bytes(): Mac, MacV3, Mac127);
}

#[test]
fn stored_elements_integer_keys_and_tags_read_back() {
    macro_rules! each {
        ($($field:ty),*) => {$(
            holds(128, element::<$field>(), |a| assert_eq!(<$field>::from_canonical_bytes(a.to_le_bytes()), Ok(a)));
        )*};
    }
    each!(Gf8, Gf64, Gf128, BabyBear, Goldilocks, Mersenne61, Mersenne89, Secp256k1Scalar);
    holds(64, any::<[u64; 5]>(), |keys| {
        let mut stored = [0; 40];
        KWise::from_keys(keys).write_key_bytes(&mut stored).unwrap();
        assert_eq!(stored, keys.map(u64::to_le_bytes).as_flattened());
        assert_eq!(KWise::<5>::from_key_bytes(&stored).unwrap().keys(), keys);
    });
    holds(256, (any::<[u8; 16]>(), 0..128usize), |(bytes, bit)| {
        let mut other = bytes;
        other[bit / 8] ^= 1 << (bit % 8);
        let (tag, other) = (Tag::from_bytes(bytes), Tag::from_bytes(other));
        assert_eq!(
            (tag.to_bytes(), &tag.truncated::<4>()[..], tag.truncated()),
            (bytes, &bytes[..4], bytes)
        );
        assert_eq!(
            tag.verify_truncated(&other.truncated::<7>()),
            if bit < 56 { Err(Error::TagMismatch) } else { Ok(()) }
        );
    });
}

/// A threshold, distinct points in any order, and which of their shares to spoil: as many as can be mended.
fn sharing(most: usize) -> impl Strategy<Value = (usize, Vec<u8>, Vec<usize>)> {
    let points = subsequence(Vec::from_iter(1..=255), 1..most).prop_shuffle();
    (points, any::<Index>()).prop_flat_map(|(points, threshold)| {
        let (count, threshold) = (points.len(), 1 + threshold.index(points.len()));
        (
            Just(threshold),
            Just(points),
            subsequence(Vec::from_iter(0..count), 0..=(count - threshold) / 2),
        )
    })
}

#[test]
fn shares_of_an_element_give_it_back_and_name_the_wrong_ones() {
    type F = Secp256k1Scalar;
    // The larger scales fill a word with few differences, and then pass what counts as a small integer.
    let scale = select(&[1, 1, 1000, 1 << 20, 1 << 24, 1 << 25, 1 << 40][..]);
    holds(
        64,
        (sharing(80), scale, element::<F>()),
        |((threshold, points, spoilt), scale, secret)| {
            let points = Vec::from_iter(points.into_iter().map(|x| F::new(u64::from(x) * scale)));
            let (mut shares, mut wrong) = (points.clone(), vec![false; points.len()]);
            split(secret, &points, &mut SplitMix(1), &mut shares, &mut vec![F::ZERO; threshold])
                .unwrap();
            spoilt.iter().for_each(|&i| shares[i] += F::ONE);
            assert_eq!(
                combine(threshold, &points, &shares),
                if spoilt.is_empty() { Ok(secret) } else { Err(Error::InconsistentShares) }
            );
            assert_eq!(
                recover(
                    threshold,
                    &points,
                    &shares,
                    &mut vec![F::ZERO; scratch_len(points.len())],
                    &mut wrong
                ),
                Ok(secret)
            );
            assert_eq!(Vec::from_iter((0..points.len()).filter(|&i| wrong[i])), spoilt);
        },
    );
}

#[test]
fn weights_at_integers_equal_lagranges_formula() {
    type F = Secp256k1Scalar;
    let integer = || {
        prop_oneof![
            0..12u64,
            0..300u64,
            (1u64 << 28) - 3..(1 << 28) + 3,
            (1u64 << 32) - 3..(1 << 32) + 1
        ]
    };
    let set = prop_oneof![3 => 1..10usize, 1 => 10..140usize]
        .prop_flat_map(move |len| vec(integer(), len));
    let at = prop_oneof![Just(F::ZERO), integer().prop_map(F::new), element()];
    holds(
        192,
        (set, any::<bool>(), any::<bool>(), at),
        |(mut integers, is_sorted, is_small, at)| {
            let mut seen = std::collections::BTreeSet::new();
            integers.iter_mut().for_each(|x| *x %= if is_small { 1 << 32 } else { u64::MAX });
            integers.retain(|&x| seen.insert(x));
            let mut points = Vec::from_iter(
                if is_sorted { Vec::from_iter(seen) } else { integers }.into_iter().map(F::new),
            );
            let mut all = points.clone();
            weights(&points, at, &mut all).unwrap();
            for (i, &x) in points.iter().enumerate() {
                let product = |from: F| {
                    points
                        .iter()
                        .filter(|&&other| other != x)
                        .map(|&other| from - other)
                        .product::<F>()
                };
                assert_eq!(
                    (all[i] * product(x), weight(&points, i, at)),
                    (product(at), Ok(all[i]))
                );
            }
            points.push(points[points.len() - 1]);
            assert_eq!(
                weight(&points, 0, at),
                Err(Error::RepeatedPoint { first: points.len() - 2, second: points.len() - 1 })
            );
        },
    );
}

#[test]
fn shares_of_bytes_give_them_back_and_name_the_wrong_ones() {
    let faults = vec((any::<Index>(), 0..4u8), 20);
    holds(
        128,
        (sharing(40), length(&[32, 64, 256], 1500), faults),
        |((threshold, points, spoilt), len, faults)| {
            let (secret, mut shares) = (bytes(1, len), vec![vec![0; len]; points.len()]);
            let (mut out, mut wrong) = (vec![0; len], vec![false; points.len()]);
            split_bytes(threshold, &points, &secret, &mut SplitMix(2), &mut shares).unwrap();
            for (&i, (at, kind)) in spoilt.iter().zip(faults) {
                match kind {
                    0 if len > 0 => shares[i].truncate(at.index(len)),
                    2.. if len > 0 => shares[i][at.index(len)] ^= kind,
                    _ => shares[i].push(0),
                }
            }
            let expected = match (spoilt.iter().find(|&&i| shares[i].len() != len), spoilt.len()) {
                (Some(&index), _) => Err(Error::UnequalShares { index }),
                (None, 0) => Ok(()),
                (None, _) => Err(Error::InconsistentShares),
            };
            assert_eq!(combine_bytes(threshold, &points, &shares, &mut out), expected);
            assert_eq!(out, if expected.is_ok() { secret.clone() } else { vec![0; len] });
            recover_bytes::<0x11b>(threshold, &points, &shares, &mut out, &mut wrong).unwrap();
            assert_eq!(
                (out, Vec::from_iter((0..points.len()).filter(|&i| wrong[i]))),
                (secret, spoilt)
            );
        },
    );
}
