//! `eval`, `eval_many` and `Prepared`, against Horner's rule.

use polychain::field::{
    BabyBear, Binary8, Binary16, Binary32, Field, Gf8, Gf64, Goldilocks, Mersenne31, Prime32,
    Prime64,
};
use polychain::{Backend, Chain, Error, Prepared, eval, eval_many, eval_many_with, eval_with};

use crate::support::{
    Numbered, backends, elements, exhaustive, for_each_field, horner, sampled, thorough,
};
use crate::toy_fields::{Counted, OPERATIONS, Toy};

pub const CAP: usize = 2200;

/// Every length that has a chain or any short top block, and those around each change of block size
/// and each crossover: for single coefficients, and for rows of 2 to 32.
fn lengths() -> impl Iterator<Item = usize> {
    let crossovers = [96, 100, 120, 150, 160, 200, 240, 250, 360, 400, 480, 750, 1920];
    // 136 rows fill large blocks exactly, paired or not.
    let around = crossovers.into_iter().chain([136, 272, 544, 1088, 2176]);
    sampled((0..=82).chain(around.flat_map(|n| n - 1..=n + 2)).chain(957..=990), 30)
}

/// Checks `eval` and `eval_many`, and gives Horner's values.
fn check_unprepared<F: Numbered>(coefficients: &[F], points: &[F], backend: Backend) -> Vec<F> {
    let (len, mut values) = (coefficients.len(), vec![F::ONE; points.len()]);
    let expected: Vec<F> = points.iter().map(|&x| horner(coefficients, x)).collect();
    eval_many_with(backend, coefficients, points, &mut values);
    assert_eq!(values, expected, "{backend}, {len} coefficients");
    for (&x, &value) in points.iter().zip(&expected).take(2) {
        assert_eq!(eval_with(backend, coefficients, x), value, "{backend}, {len} coefficients");
    }
    expected
}

fn check<F: Numbered>(coefficients: &[F], points: &[F], backend: Backend) {
    let (len, mut values) = (coefficients.len(), vec![F::ONE; points.len()]);
    let expected = check_unprepared(coefficients, points, backend);
    let prepared = Prepared::<F, CAP>::new_with(backend, coefficients).unwrap();
    prepared.eval_many_with(backend, points, &mut values);
    assert_eq!(values, expected, "{backend}, {len} coefficients");
    for (&x, &value) in points.iter().zip(&expected).take(2) {
        assert_eq!(prepared.eval_with(backend, x), value, "{backend}, {len} coefficients");
    }
}

fn check_lengths<F: Numbered>(largest: F) {
    at_lengths(largest, check);
}

/// `largest` is the element whose stored form is largest. Its powers are not, so `limits.rs` tests the bounds.
fn at_lengths<F: Numbered, T>(largest: F, check: fn(&[F], &[F], Backend) -> T) {
    // Enough points for a batch to pair its coefficients in the widest register.
    let count = |len| if len < 60 || len % 17 == 0 { 2 * 64 / size_of::<F>() + 3 } else { 5 };
    for len in lengths() {
        let mut points = elements(7, count(len));
        points[1..4].copy_from_slice(&[largest, F::ZERO, F::number(F::LARGEST)]);
        for backend in backends() {
            check(&elements(len as u64, len), &points, backend);
            check(&vec![largest; len], &points[1..5], backend);
        }
    }
}

#[test]
fn every_method_equals_horner_over_the_fixed_fields() {
    fn check<F: Numbered>() {
        check_lengths(F::number(F::LARGEST));
    }
    for_each_field!(check);
}

/// −1/2^bits, which Montgomery's form stores as P − 1.
fn largest_stored<F: Numbered>(bits: u128) -> F {
    F::ZERO - (F::ONE + F::ONE).pow(bits).invert().unwrap()
}

#[test]
fn every_method_equals_horner_over_named_fields() {
    check_lengths::<BabyBear>(largest_stored(32));
    thorough! {
        check_lengths::<Prime64<{ u64::MAX - 58 }>>(largest_stored(64));
        check_lengths(-Mersenne31::ONE);
        check_lengths(Binary8::<0x11d>::new(0xff));
        check_lengths(Binary16::<0x1_100b>::new(0xffff));
        check_lengths(Binary32::<0x1_0000_008d>::new(u32::MAX));
        // Each of these is another arm of its family's code. `Prepared` is slow to compile.
        at_lengths::<Prime32<3>, _>(largest_stored(32), check_unprepared);
        at_lengths::<Prime32<{ (1 << 24) - 3 }>, _>(largest_stored(32), check_unprepared);
        at_lengths::<Prime64<{ (1 << 57) - 13 }>, _>(largest_stored(64), check_unprepared);
        at_lengths(Binary8::<0x83>::new(0x7f), check_unprepared);
    }
    exhaustive! {
        check_lengths::<Prime32<3>>(largest_stored(32));
        check_lengths::<Prime32<{ (1 << 24) - 3 }>>(largest_stored(32));
        check_lengths::<Prime64<{ (1 << 57) - 13 }>>(largest_stored(64));
        check_lengths(Binary8::<0x83>::new(0x7f));
    }
}

#[test]
fn a_users_field_works_in_small_characteristics_and_with_zeros_at_the_top() {
    fn check_field<F: Numbered>() {
        for len in (0..=70).chain([300]) {
            let (mut coefficients, points) = (elements::<F>(len as u64, len), elements(1, 5));
            check(&coefficients, &points, Backend::active());
            coefficients.push(F::ZERO);
            check(&coefficients, &points, Backend::active());
        }
    }
    check_field::<Toy<3>>();
    check_field::<Toy<16>>();
    check_field::<Gf64>();
}

#[test]
fn batches_of_every_size_and_on_another_backend_equal_horner() {
    let points = elements::<Goldilocks>(1, 70);
    for len in [3, 22, 64, 1000] {
        let coefficients = elements(2, len);
        let expected: Vec<_> = points.iter().map(|&x| horner(&coefficients, x)).collect();
        let prepared = Prepared::<_, CAP>::new(&coefficients).unwrap();
        for count in sampled(0..=70, 10) {
            let mut values = points[..count].to_vec();
            eval_many(&coefficients, &points[..count], &mut values);
            assert_eq!(values, expected[..count]);
            for backend in backends() {
                values.fill(Goldilocks::ONE);
                prepared.eval_many_with(backend, &points[..count], &mut values);
                assert_eq!(values, expected[..count]);
                assert_eq!(prepared.eval_with(backend, points[0]), expected[0]);
            }
        }
    }
}

#[test]
fn the_widest_rows_of_bytes_may_fill_large_blocks() {
    for len in [136 * 32, 136 * 64].into_iter().flat_map(|whole| whole - 1..=whole + 1) {
        for backend in backends() {
            check_unprepared::<Gf8>(&elements(1, len), &elements(2, 5), backend);
        }
    }
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn any_length_fits_a_small_stack() {
    let (coefficients, points) = (elements::<Gf64>(1, 100_003), elements::<Gf64>(2, 20));
    let expected: Vec<_> = points.iter().map(|&x| horner(&coefficients, x)).collect();
    let work = move || {
        let mut values = points.clone();
        eval_many(&coefficients, &points, &mut values);
        assert_eq!((&values, eval(&coefficients, points[0])), (&expected, expected[0]));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_users_field_gets_a_chain_or_a_tree_and_its_cost_is_what_runs() {
    for len in [8, 22, 27, 28, 64, 1000] {
        let p = Prepared::<Counted<Goldilocks>, 1000>::new(&elements(1, len)).unwrap();
        OPERATIONS.take();
        p.eval(Counted::ONE);
        assert_eq!(OPERATIONS.take(), (p.cost().products, p.cost().additions));
        // A tree's extra products are a squaring and a join for each binary digit.
        let extra = if len > 27 { 2 * (len - 1).ilog2() as usize } else { 0 };
        assert!(p.cost().products <= (len - 1) / 2 + 2 + extra, "{len}");
    }
}

#[test]
fn prepared_is_about_as_large_as_what_it_holds() {
    assert!(size_of::<Prepared<Gf8, 1000>>() < 3100);
}

#[test]
fn prepared_refuses_a_list_past_its_capacity_and_hides_its_contents() {
    let error = Prepared::<Gf64, CAP>::new(&[Gf64::ONE; CAP + 1]).unwrap_err();
    assert_eq!(error, Error::Capacity { capacity: CAP, given: CAP + 1 });
    assert_eq!(format!("{:?}", Prepared::<Gf64, CAP>::new(&[]).unwrap()), "Prepared { .. }");
}

#[test]
#[should_panic = "differ in length"]
fn slices_of_unequal_length_panic() {
    eval_many(&[Gf64::ONE], &[Gf64::ONE; 2], &mut [Gf64::ONE; 3]);
}
