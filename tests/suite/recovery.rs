//! Recovery against a search of every polynomial, and sharing in the caller's slices.

use polychain::Error;
use polychain::field::{Binary8, Field, Gf8, Goldilocks, Mersenne61};
use polychain::sharing::{
    combine, recover, recover_bytes, scratch_len, split, split_bytes_modulo, weight, weights,
};

use crate::support::{Numbered, SplitMix, bytes, elements, horner, sampled};
use crate::toy_fields::Toy;

fn recovered<F: Field>(t: usize, points: &[F], shares: &[F]) -> Option<(F, Vec<bool>)> {
    let (mut scratch, mut wrong) =
        (vec![F::ONE; scratch_len(points.len())], vec![true; points.len()]);
    match recover(t, points, shares, &mut scratch, &mut wrong) {
        Ok(secret) => Some((secret, wrong)),
        Err(error) => {
            assert!(error == Error::InconsistentShares && !wrong.contains(&false));
            None
        }
    }
}

#[test]
fn every_pattern_of_errors_gives_what_a_search_finds() {
    fn check<F: Numbered>(n: usize, t: usize) {
        let points: Vec<F> = (1..=n as u128).rev().map(F::number).collect();
        let values = |c: &[F]| Vec::from_iter(points.iter().map(|&x| horner(c, x)));
        let all: Vec<_> = F::every_list(t).map(|c| (c[0], values(&c))).collect();
        let words: Vec<_> = F::every_list(n).collect();
        for shares in sampled(0..words.len(), 0).map(|i| &words[i]) {
            let wrong =
                |values: &[F]| Vec::from_iter(values.iter().zip(shares).map(|(a, b)| a != b));
            let misses = |values: &[F]| values.iter().zip(shares).filter(|(a, b)| a != b).count();
            let nearest = all.iter().find(|(_, values)| 2 * misses(values) <= n - t);
            assert_eq!(
                recovered(t, &points, shares),
                nearest.map(|(secret, values)| (*secret, wrong(values))),
                "{shares:?}"
            );
            let exact = nearest.filter(|(_, values)| misses(values) == 0);
            assert_eq!(combine(t, &points, shares).ok(), exact.map(|(secret, _)| *secret));
        }
    }
    (1..=4).for_each(|t| check::<Toy<5>>(4, t));
    (1..=2).for_each(|t| check::<Toy<7>>(6, t));
    (1..=3).for_each(|t| check::<Binary8<0xb>>(5, t));
}

#[test]
fn half_the_spare_shares_may_be_wrong_and_one_more_is_refused() {
    for (n, t) in [(100, 67), (150, 3), (9, 9)] {
        let (points, c) = (elements::<Goldilocks>(1, n), elements(2, t));
        let mut shares: Vec<_> = points.iter().map(|&x| horner(&c, x)).collect();
        let mut wrong = vec![false; n];
        for errors in 0..=(n - t) / 2 {
            assert_eq!(recovered(t, &points, &shares), Some((c[0], wrong.clone())));
            assert_eq!(combine(t, &points, &shares).is_ok(), errors == 0);
            (shares[errors * 7 % n], wrong[errors * 7 % n]) = (Goldilocks::ZERO, true);
        }
        assert_eq!(recovered(t, &points, &shares).is_none(), n > t);
    }
}

#[test]
fn wrong_bytes_are_counted_by_share_over_the_whole_secret() {
    let (points, secret) = ([9, 1, 200, 4, 255, 6, 7], bytes(1, 1100));
    let mut dealt = vec![vec![0; 1100]; 7];
    split_bytes_modulo::<0x11d>(3, &points, &secret, &mut SplitMix(1), &mut dealt).unwrap();
    for (set, gap) in (0u32..128).flat_map(|set| [0, 1, 170].map(|gap| (set, gap))) {
        let (mut shares, bad) = (dealt.clone(), std::array::from_fn(|i| set >> i & 1 == 1));
        (0..7).filter(|&i| bad[i]).for_each(|i| shares[i][1099 - gap * i] ^= 0x35 + i as u8);
        let (mut out, mut wrong) = (vec![7; 1100], [true; 7]);
        let outcome = recover_bytes::<0x11d>(3, &points, &shares, &mut out, &mut wrong);
        if set.count_ones() <= 2 {
            assert_eq!((outcome, &out, wrong), (Ok(()), &secret, bad));
        } else if gap > 0 {
            assert_eq!(
                (outcome, out, wrong),
                (Err(Error::InconsistentShares), vec![7; 1100], [true; 7])
            );
        }
    }
}

#[test]
fn the_most_shares_of_bytes_recover_from_the_most_errors() {
    let (points, mut shares) = (Vec::from_iter(1..=255), vec![[0; 3]; 255]);
    split_bytes_modulo::<0x11b>(128, &points, b"key", &mut SplitMix(1), &mut shares).unwrap();
    let bad: [bool; 255] = std::array::from_fn(|i| i % 4 == 3);
    (0..255).filter(|&i| bad[i]).for_each(|i| shares[i][i % 3] ^= 1);
    let (mut secret, mut wrong) = ([0; 3], [false; 255]);
    recover_bytes::<0x11b>(128, &points, &shares, &mut secret, &mut wrong).unwrap();
    assert_eq!((&secret, wrong), (b"key", bad));
}

pub fn check_slices<F: Field + std::fmt::Debug>(counting: impl Fn(u64) -> F) {
    for (n, t) in [(1, 1), (5, 3), (70, 33), (140, 90), (140, 140)] {
        for points in [elements::<F>(3, n), (1..=n as u64).map(&counting).collect()] {
            let (mut shares, mut c, secret) = (points.clone(), points[..t].to_vec(), counting(99));
            split(secret, &points, &mut SplitMix(4), &mut shares, &mut c).unwrap();
            assert_eq!((c[0], &c[1..]), (secret, &elements(4, t - 1)[..]));
            assert!(points.iter().zip(&shares).all(|(&x, &y)| horner(&c, x) == y));
            for at in [F::ZERO, points[n / 2], counting(1000)] {
                let mut all = points.clone();
                weights(&points, at, &mut all).unwrap();
                assert_eq!(
                    all.iter().zip(&shares).fold(F::ZERO, |sum, (&w, &y)| sum + w * y),
                    horner(&c, at)
                );
                assert!([0, n / 2, n - 1].iter().all(|&i| weight(&points, i, at) == Ok(all[i])));
            }
        }
    }
}

#[test]
fn slices_give_the_drawn_polynomial_and_its_weights() {
    check_slices(Mersenne61::new);
}

#[test]
fn bad_arguments_name_their_cause_and_write_nothing() {
    let ([one, two], mut out, mut wrong) = ([1, 2].map(Gf8::new), [Gf8::new(9); 2], [true; 2]);
    let repeated = Error::RepeatedPoint { first: 0, second: 1 };
    assert_eq!(weights(&[one; 2], two, &mut out), Err(repeated));
    assert_eq!(weight(&[one, one, two], 2, two), Err(repeated));
    assert_eq!(weight(&[one], 1, two), Err(Error::Index { index: 1, count: 1 }));
    assert_eq!(
        split(one, &[one, two], &mut SplitMix(1), &mut out, &mut []),
        Err(Error::ZeroThreshold)
    );
    assert_eq!(
        split(one, &[one], &mut SplitMix(1), &mut out, &mut [one]),
        Err(Error::ShareCount { points: 1, shares: 2 })
    );
    assert_eq!(
        recover(1, &[one, two], &[one; 2], &mut [one; 6], &mut wrong),
        Err(Error::Scratch { needed: 7, given: 6 })
    );
    assert_eq!(
        recover(1, &[one], &[one], &mut [one; 6], &mut wrong),
        Err(Error::ShareCount { points: 1, shares: 2 })
    );
    assert_eq!((out, wrong), ([Gf8::new(9); 2], [true; 2]));
}
