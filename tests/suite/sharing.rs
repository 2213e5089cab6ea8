use std::collections::HashSet;

use polychain::Error;
use polychain::field::{Binary8, Field, Gf8, Gf64, Mersenne61};
use polychain::sharing::{
    Dealer, Weights, combine, combine_bytes, combine_bytes_modulo, interpolate, interpolate_bytes,
    split_bytes, split_bytes_modulo,
};

use crate::support::{Numbered, Script, SplitMix, bytes, elements, for_each_field, horner};
use crate::toy_fields::Toy;

fn lagrange<F: Field>(points: &[F], shares: &[F]) -> F {
    points.iter().zip(shares).fold(F::ZERO, |sum, (&x, &y)| {
        let others = points.iter().filter(|&&other| other != x);
        let (n, d) = others.fold((y, F::ONE), |(n, d), &other| (n * other, d * (other - x)));
        sum + n * d.invert().unwrap()
    })
}

fn points<F: Numbered>(count: usize) -> Vec<F> {
    (1..=count as u128).map(F::number).collect()
}

#[test]
fn shares_lie_on_a_polynomial_of_degree_exactly_one_below_the_threshold() {
    fn check<F: Numbered>() {
        let (points, secret, rng) = (points::<F>(67), F::number(99), &mut SplitMix(1));
        let mut full_degree = 0;
        for t in 1..=40 {
            let mut shares = [F::ZERO; 67];
            Dealer::<F, 67>::new(t, &points).unwrap().split(secret, rng, &mut shares).unwrap();
            assert_eq!(lagrange(&points[..t], &shares[..t]), secret);
            assert_eq!(lagrange(&points[67 - t..], &shares[67 - t..]), secret);
            assert_eq!(combine(t, &points[20..23 + t], &shares[20..23 + t]), Ok(secret));
            full_degree += usize::from(lagrange(&points[1..t], &shares[1..t]) != secret);
        }
        // The top coefficient is uniform, so in GF(2^8) it may be zero now and then.
        assert!(full_degree >= if F::LARGEST == 255 { 39 } else { 40 });
    }
    for_each_field!(check);
}

#[test]
fn any_shares_short_of_the_threshold_are_uniform_whatever_the_secret() {
    fn check<const Q: u32>(t: usize) {
        let points = points::<Toy<Q>>(Q as usize - 1);
        let dealer = Dealer::<_, 8>::new(t, &points).unwrap();
        for secret in (0..Q).map(Toy) {
            let deal = |draws: Vec<Toy<Q>>| {
                let draws: Vec<u64> = draws.iter().map(|draw| draw.0.into()).collect();
                let mut shares = points.clone();
                dealer.split(secret, &mut Script(draws.iter()), &mut shares).unwrap();
                shares
            };
            let deals: Vec<_> = Toy::every_list(t).map(deal).collect();
            for subset in (0u32..1 << points.len()).filter(|s| s.count_ones() as usize == t - 1) {
                let mut counts = vec![0; Q.pow(t as u32 - 1) as usize];
                for shares in &deals {
                    let seen = (0..points.len()).filter(|i| (subset >> i) & 1 == 1);
                    counts[seen.fold(0, |n, i| n * Q + shares[i].0) as usize] += 1;
                }
                assert!(counts.iter().all(|&count| count == Q), "GF({Q}), threshold {t}");
            }
        }
    }
    (1..=5).for_each(check::<7>);
    (1..=4).for_each(check::<8>);
}

#[test]
fn two_byte_shares_of_three_are_uniform_whatever_the_secret() {
    for secret in [0, 0x5a] {
        let deals = (0..1 << 16).map(|n| {
            let mut shares = [[0]; 3];
            let draws = [n >> 8, n & 0xff];
            split_bytes(3, &[1, 2, 200], &[secret], &mut Script(draws.iter()), &mut shares)
                .unwrap();
            shares
        });
        let views = deals.flat_map(|[a, b, c]| [(0, b, c), (1, a, c), (2, a, b)]);
        assert_eq!(views.collect::<HashSet<_>>().len(), 3 << 16);
    }
}

#[test]
fn byte_shares_are_ordinary_shamir_shares_at_every_length() {
    let xs = [9, 1, 255, 4, 77, 30];
    for len in (0..=140).chain([511, 512, 513, 1100]) {
        let (secret, t) = (bytes(1, len), 1 + len % 6);
        let mut shares = vec![vec![0xee; len]; 6];
        split_bytes(t, &xs, &secret, &mut SplitMix(2), &mut shares).unwrap();
        for (i, &byte) in secret.iter().enumerate() {
            let ys: Vec<_> = shares[6 - t..].iter().map(|share| Gf8::new(share[i])).collect();
            assert_eq!(lagrange(&xs.map(Gf8::new)[6 - t..], &ys).value(), byte);
        }
        for count in [t, 6] {
            let mut recovered = vec![0xee; len];
            combine_bytes(t, &xs[..count], &shares[..count], &mut recovered).unwrap();
            assert_eq!(recovered, secret);
        }
    }
}

#[test]
fn bad_parameters_name_their_cause_and_write_nothing() {
    let split = |t, xs: &[u8], mut shares: Vec<Vec<u8>>| {
        let before = shares.clone();
        let error = split_bytes(t, xs, b"ab", &mut Script([].iter()), &mut shares).unwrap_err();
        assert_eq!(shares, before);
        error
    };
    let buffers = || vec![vec![7, 7]; 2];
    assert_eq!(split(0, &[1, 2], buffers()), Error::ZeroThreshold);
    assert_eq!(split(3, &[1, 2], buffers()), Error::ThresholdAboveCount { threshold: 3, count: 2 });
    assert_eq!(split(2, &[1, 0], buffers()), Error::ZeroPoint { index: 1 });
    assert_eq!(split(2, &[5, 5], buffers()), Error::RepeatedPoint { first: 0, second: 1 });
    assert_eq!(split(2, &[1, 2, 3], buffers()), Error::ShareCount { points: 3, shares: 2 });
    let uneven = vec![vec![7, 7], vec![7]];
    assert_eq!(split(2, &[1, 2], uneven.clone()), Error::BufferLength { expected: 2, given: 1 });

    let join = |t, xs: &[u8], shares: Vec<Vec<u8>>, len| {
        let mut secret = vec![9; len];
        let error = combine_bytes(t, xs, &shares, &mut secret).unwrap_err();
        assert_eq!(secret, vec![9; len]);
        error
    };
    assert_eq!(join(0, &[], vec![], 2), Error::ZeroThreshold);
    assert_eq!(join(3, &[1, 2], buffers(), 2), Error::TooFewShares { threshold: 3, given: 2 });
    assert_eq!(join(2, &[1, 2], uneven, 2), Error::UnequalShares { index: 1 });
    assert_eq!(join(2, &[1, 2], buffers(), 3), Error::BufferLength { expected: 2, given: 3 });
    assert_eq!(join(1, &[1, 2], vec![vec![7, 7], vec![7, 8]], 2), Error::InconsistentShares);
}

#[test]
fn points_are_checked_after_reduction() {
    type F = Mersenne61;
    let dealer = |xs: [u64; 2]| Dealer::<F, 2>::new(2, &xs.map(F::new));
    assert_eq!(dealer([1, F::MODULUS]).unwrap_err(), Error::ZeroPoint { index: 1 });
    assert_eq!(
        dealer([1, F::MODULUS + 1]).unwrap_err(),
        Error::RepeatedPoint { first: 0, second: 1 }
    );
    let error = dealer([1, 2]).unwrap().split(F::ONE, &mut SplitMix(0), &mut [F::ONE; 3]);
    assert_eq!(error, Err(Error::ShareCount { points: 2, shares: 3 }));
    assert_eq!(
        Dealer::<F, 2>::new(2, &points(3)).unwrap_err(),
        Error::Capacity { capacity: 2, given: 3 }
    );
}

#[test]
fn one_wrong_share_is_caught_only_beyond_the_threshold() {
    let (points, secret) = (points::<Mersenne61>(5), Mersenne61::new(42));
    let mut shares = points.clone();
    Dealer::<_, 5>::new(3, &points).unwrap().split(secret, &mut SplitMix(1), &mut shares).unwrap();
    for wrong in 0..5 {
        let mut shares = shares.clone();
        shares[wrong] += Mersenne61::ONE;
        assert_eq!(combine(3, &points, &shares), Err(Error::InconsistentShares));
        assert_eq!(combine(3, &points[..3], &shares[..3]).unwrap() == secret, wrong >= 3);
    }
}

#[test]
fn shares_at_arbitrary_points_lie_on_a_polynomial_of_the_right_degree() {
    fn check<F: Numbered>() {
        let points: Vec<F> = (0..45).map(|i| F::number(F::LARGEST - 3 * i)).collect();
        for t in 1..=40 {
            let (dealer, mut shares) = (Dealer::<F, 67>::new(t, &points).unwrap(), points.clone());
            dealer.split(F::ONE, &mut SplitMix(t as u64), &mut shares).unwrap();
            assert_eq!(
                [lagrange(&points[..t], &shares), lagrange(&points[45 - t..], &shares[45 - t..])],
                [F::ONE; 2]
            );
            assert_ne!(lagrange(&points[1..t], &shares[1..t]), F::ONE);
        }
    }
    check::<Gf64>();
    check::<Toy<65_521>>();
    crate::support::thorough!(check::<Mersenne61>(););
}

#[test]
fn the_least_capacity_that_reaches_a_tree_runs_it() {
    type F = Toy<65_521>;
    let points: Vec<F> = (0..27).map(|i| F::number(5 + 3 * i)).collect();
    let (dealer, mut shares) = (Dealer::<F, 27>::new(27, &points).unwrap(), points.clone());
    dealer.split(F::ONE, &mut SplitMix(1), &mut shares).unwrap();
    assert_eq!(lagrange(&points, &shares), F::ONE);
}

#[test]
fn a_split_gives_the_coefficients_of_its_shares() {
    let (points, mut shares, mut coefficients) =
        (points::<Mersenne61>(5), [Mersenne61::ZERO; 5], [Mersenne61::ZERO; 3]);
    let (dealer, secret, rng) =
        (Dealer::<_, 5>::new(3, &points).unwrap(), Mersenne61::new(42), &mut SplitMix(1));
    let error = dealer.split_with_coefficients(secret, rng, &mut shares, &mut coefficients[..2]);
    assert_eq!(
        (error, shares),
        (Err(Error::CoefficientCount { threshold: 3, given: 2 }), [Mersenne61::ZERO; 5])
    );
    dealer.split_with_coefficients(secret, rng, &mut shares, &mut coefficients).unwrap();
    assert_eq!(coefficients[..], [&[secret], &elements(1, 2)[..]].concat());
    assert!(points.iter().zip(shares).all(|(&x, share)| horner(&coefficients, x) == share));
}

#[test]
fn interpolation_gives_the_polynomials_value_anywhere() {
    fn check<F: Numbered>() {
        for count in 1..=9 {
            let (coefficients, points) =
                (elements::<F>(1, count), (0..count as u128).map(F::number).collect::<Vec<_>>());
            let values: Vec<F> = points.iter().map(|&x| horner(&coefficients, x)).collect();
            for at in [0, 3, 200].map(F::number) {
                let weighed = Weights::<F, 9>::new(&points, at).unwrap().apply(&values);
                assert_eq!(
                    [interpolate(&points, &values, at), weighed],
                    [Ok(horner(&coefficients, at)); 2]
                );
            }
        }
    }
    check::<Gf8>();
    check::<Mersenne61>();
    let one = [Gf8::ONE; 2];
    assert_eq!(interpolate(&one, &one, one[0]), Err(Error::RepeatedPoint { first: 0, second: 1 }));
    assert_eq!(
        interpolate(&one, &one[1..], one[0]),
        Err(Error::ShareCount { points: 2, shares: 1 })
    );
    assert_eq!(interpolate(&[], &[], one[0]), Err(Error::TooFewShares { threshold: 1, given: 0 }));
}

#[test]
fn byte_shares_interpolate_and_combine_modulo_another_polynomial() {
    type F = Binary8<0x11d>;
    let rows = |x: u8| {
        (0..70).map(|i| horner(&elements::<F>(i, 3), F::new(x)).value()).collect::<Vec<_>>()
    };
    let mut out = vec![0; 70];
    for at in [0, 1, 255] {
        interpolate_bytes::<0x11d>(&[0, 1, 9], &[0, 1, 9].map(rows), at, &mut out).unwrap();
        assert_eq!(out, rows(at));
    }
    combine_bytes_modulo::<0x11d>(3, &[4, 1, 9, 7], &[4, 1, 9, 7].map(rows), &mut out).unwrap();
    assert_eq!(out, rows(0));
    let mut shares = [[0]; 2];
    split_bytes_modulo::<0x11d>(2, &[1, 2], &[5], &mut Script([0x80].iter()), &mut shares).unwrap();
    assert_eq!(shares, [[0x85], [0x1d ^ 5]]);
    assert_eq!(interpolate_bytes::<0x13>(&[1], &[[16]], 0, &mut [0]), Err(Error::NotCanonical));
}

#[test]
fn combine_checks_every_window_of_many_further_shares() {
    let points = Vec::from_iter((1..=1100).map(Mersenne61::new));
    let (coefficients, mut shares) = (elements::<Mersenne61>(1, 4), points.clone());
    polychain::eval_many(&coefficients, &points, &mut shares);
    assert_eq!(combine(4, &points, &shares), Ok(coefficients[0]));
    for wrong in [0, 514, 515, 1099] {
        shares[wrong] += Mersenne61::ONE;
        assert_eq!(combine(4, &points, &shares), Err(Error::InconsistentShares));
        shares[wrong] -= Mersenne61::ONE;
    }
}

#[test]
fn the_share_of_another_length_is_named_even_if_it_is_the_first() {
    let (short, long, mut secret) = (&[0; 2][..], &[0; 3][..], [0; 3]);
    let odd = |index| Err(Error::UnequalShares { index });
    assert_eq!(combine_bytes(2, &[1, 2, 3], &[short, long, long], &mut secret), odd(0));
    // Between two, the room for the secret decides.
    assert_eq!(combine_bytes(2, &[1, 2], &[short, long], &mut secret), odd(0));
    assert_eq!(combine_bytes(2, &[1, 2], &[short, long], &mut secret[..2]), odd(1));
    assert_eq!(
        polychain::sharing::recover_bytes::<0x11b>(
            2,
            &[1, 2, 3],
            &[short, long, long],
            &mut secret,
            &mut [false; 3]
        ),
        odd(0)
    );
}
