use polychain::field::{Gf64, Goldilocks, Mersenne61, Mersenne89};
use polychain::{Backend, Chain, DynPoly, Monic};

use crate::support::{Numbered, backends, elements, for_each_field, horner, monic_horner};

#[test]
fn the_active_backend_is_the_best_that_the_cpu_has() {
    let active = Backend::active();
    assert_eq!(Backend::available().next(), Some(Backend::PORTABLE));
    assert_eq!(Backend::available().last(), Some(active));
    // The emulated jobs say which CPU they model.
    if let Ok(expected) = std::env::var("POLYCHAIN_EXPECT_BACKEND") {
        assert_eq!(active.name(), expected);
    }
    #[cfg(all(target_arch = "x86_64", feature = "x86-pclmul"))]
    {
        use std::is_x86_feature_detected as has;
        let steps = [
            has!("pclmulqdq"),
            has!("avx2"),
            has!("adx"),
            has!("vpclmulqdq"),
            has!("gfni"),
            has!("avx512ifma"),
        ];
        assert_eq!(Backend::available().count(), 1 + steps.iter().take_while(|&&s| s).count());
    }
}

/// Every batch length up to `longest`, with extreme points among the random ones.
fn check_batches<F: Numbered>(chain: &dyn Chain<F>, expected: impl Fn(F) -> F, longest: usize) {
    let mut points = elements(2, longest + 1);
    points[..3].copy_from_slice(&[F::ZERO, F::number(F::LARGEST), F::ONE]);
    let expected: Vec<F> = points.iter().map(|&x| expected(x)).collect();
    for backend in backends() {
        for len in 0..=longest {
            let (start, mut values) = (len % 2, vec![F::ONE; len]);
            chain.eval_many_with(backend, &points[start..start + len], &mut values);
            assert_eq!(values, expected[start..start + len], "{backend}, {len} points");
            assert_eq!(chain.eval_with(backend, points[len]), expected[len], "{backend}");
        }
    }
}

fn check_unrolled<F: Numbered, const N: usize>() {
    let lower: [F; N] = elements(1, N).try_into().unwrap();
    // The widest block is four 64-byte vectors.
    let longest = 2 * 256 / size_of::<F>() + 70;
    check_batches(&Monic::from_coefficients(&lower), |x| monic_horner(&lower, x), longest);
}

#[test]
fn unrolled_batches_equal_horner_on_every_backend_at_every_length() {
    fn check<F: Numbered>() {
        check_unrolled::<F, 9>();
    }
    for_each_field!(check);
    check_unrolled::<Gf64, 21>();
    check_unrolled::<Goldilocks, 21>();
}

#[test]
fn looped_batches_equal_horner_on_every_backend_at_every_length() {
    fn check<F: Numbered>() {
        let coefficients = elements(1, 14);
        let p = DynPoly::<F, 1025>::new(&coefficients).unwrap();
        check_batches(&p, |x| horner(&coefficients, x), 2 * 512 / size_of::<F>() + 20);
    }
    for_each_field!(check);
}

#[test]
fn lazy_reduction_survives_the_largest_keys_in_every_circuit() {
    fn check<F: Numbered>() {
        for n in (1..=130).chain([1021]) {
            let keys = vec![F::number(F::LARGEST); n];
            let p = DynPoly::<F, 1025>::monic_from_keys(&keys).unwrap();
            let lower = p.coefficients();
            check_batches(&p, |x| monic_horner(&lower, x), 5);
        }
    }
    check::<Goldilocks>();
    crate::support::thorough! {
        check::<Mersenne61>();
        check::<Mersenne89>();
    }
}
