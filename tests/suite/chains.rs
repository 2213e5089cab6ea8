use polychain::field::{Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61};
use polychain::{DynPoly, Error, Monic, Poly};

use crate::support::{
    Numbered, SplitMix, elements, exhaustive, for_each_field, horner, monic_horner, rows, sampled,
    thorough,
};
use crate::toy_fields::Toy;

/// Every degree to 300, and those near 1,024 that take each branch of the recursion.
pub fn degrees() -> impl Iterator<Item = usize> {
    (0..=300).chain([511, 513, 683, 765, 1000, 1003, 1019, 1021, 1023, 1024])
}

fn check_known<F: Numbered>(keys: &str, coefficients: &str) {
    let (keys, coefficients) = (F::list(keys), F::list(coefficients));
    let p = DynPoly::<F, 256>::monic_from_keys(&keys).unwrap();
    assert_eq!(*p.coefficients(), coefficients);
    assert_eq!(DynPoly::<F, 256>::monic(&coefficients).unwrap().keys(), keys);
    let x = F::number(0x53);
    assert_eq!(p.eval(x), monic_horner(&coefficients, x));
}

#[test]
fn binary_keys_match_the_known_answers() {
    let rows = rows(include_str!("../vectors/binary_chains.txt"));
    assert_eq!(rows.len(), 36);
    for row in rows {
        match row[0] {
            "gf8" => check_known::<Gf8>(row[1], row[2]),
            "gf64" => check_known::<Gf64>(row[1], row[2]),
            _ => check_known::<Gf128>(row[1], row[2]),
        }
    }
}

#[test]
fn stored_keys_keep_their_meaning() {
    let rows = rows(include_str!("../vectors/frozen_chains.txt"));
    assert_eq!(rows.len(), 58);
    for row in rows {
        match row[0] {
            "2" => check_known::<Gf64>(row[1], row[2]),
            "3" => check_known::<Toy<3>>(row[1], row[2]),
            "5" => check_known::<Toy<5>>(row[1], row[2]),
            "7" => check_known::<Toy<7>>(row[1], row[2]),
            _ => check_known::<Mersenne61>(row[1], row[2]),
        }
    }
}

/// Reads `values` as coefficients and then as keys.
fn check_round_trips<F: Field + std::fmt::Debug, const CAP: usize>(values: &[F]) {
    let n = values.len();
    let p = DynPoly::<F, CAP>::monic(values).unwrap();
    assert_eq!(*p.coefficients(), *values, "degree {n}");
    for x in elements(7, 3) {
        assert_eq!(p.eval(x), monic_horner(values, x), "degree {n}");
    }
    let coefficients = DynPoly::<F, CAP>::monic_from_keys(values).unwrap().coefficients();
    assert_eq!(DynPoly::<F, CAP>::monic(&coefficients).unwrap().keys(), values, "degree {n}");
}

pub fn check_degrees<F: Field + std::fmt::Debug>(degrees: impl Iterator<Item = usize>) {
    sampled(degrees, 40).for_each(|n| check_round_trips::<F, 1025>(&elements(n as u64, n)));
}

#[test]
fn every_degree_round_trips_and_equals_horner_in_odd_characteristic() {
    check_degrees::<Goldilocks>(degrees());
}

#[test]
fn every_degree_round_trips_and_equals_horner_in_characteristic_two() {
    check_degrees::<Gf64>(degrees());
}

#[test]
fn every_built_in_field_round_trips() {
    fn check<F: Numbered>() {
        check_degrees::<F>((0..=64).chain([255, 1024]));
        for n in 0..=40 {
            check_round_trips::<F, 1025>(&vec![F::ZERO; n]);
            check_round_trips::<F, 1025>(&vec![F::number(F::LARGEST); n]);
        }
    }
    for_each_field!(check);
}

#[test]
fn small_characteristics_work_at_every_degree() {
    check_degrees::<Toy<2>>(0..=70);
    check_degrees::<Toy<3>>(0..=300);
    check_degrees::<Toy<5>>(0..=200);
    check_degrees::<Toy<7>>(0..=200);
}

#[test]
fn every_polynomial_of_small_degree_over_a_tiny_field_round_trips() {
    fn check<F: Numbered>(up_to: usize) {
        for values in (0..=up_to).flat_map(F::every_list) {
            check_round_trips::<F, 16>(&values);
        }
    }
    check::<Toy<2>>(11);
    check::<Toy<4>>(5);
    check::<Toy<3>>(9);
    check::<Toy<5>>(6);
    check::<Toy<7>>(5);
}

/// The capacity is the degree here, so this also shows that the decoders' scratch space suffices.
#[inline(never)]
fn check_fixed<F: Numbered, const N: usize>() {
    let values: [F; N] = elements(N as u64, N).try_into().unwrap();
    let (monic, poly) = (Monic::from_coefficients(&values), Poly::new(&values));
    assert_eq!(size_of_val(&monic), N * size_of::<F>());
    assert_eq!([monic.coefficients(), poly.coefficients()], [values; 2]);
    assert_eq!(monic.keys(), DynPoly::<F, 1025>::monic(&values).unwrap().keys());
    for x in elements(1, 3) {
        assert_eq!(Monic::from_keys(*monic.keys()).eval(x), monic_horner(&values, x));
        assert_eq!(Poly::from_keys(*poly.keys()).eval(x), horner(&values, x));
        assert_eq!(DynPoly::<F, 1025>::from_keys(poly.keys()).unwrap().eval(x), horner(&values, x));
    }
}

#[test]
fn compile_time_degrees_equal_horner() {
    macro_rules! check {
        ($($n:literal)*) => {$(
            check_fixed::<Toy<16>, $n>();
            check_fixed::<Mersenne61, $n>();
        )*};
    }
    check!(0 1 4 21);
    thorough!(check!(32 33););
    exhaustive! {
        check!(2 3 5 7 9 11 13 15 17 19 23 25 26 27 29 30 31 63 65 1023);
        check_fixed::<Toy<3>, 30>();
    }
}

#[test]
fn empty_constant_and_zero_leading_lists_evaluate() {
    fn check<F: Numbered>() {
        for len in 0..=6 {
            let mut values = [F::ZERO; 6];
            values[..len].copy_from_slice(&elements(3, len));
            let (poly, dynamic) = (Poly::new(&values), DynPoly::<F, 1025>::new(&values).unwrap());
            assert_eq!(poly.coefficients(), values);
            assert_eq!(*dynamic.coefficients(), values[..len]);
            for x in [F::ZERO, F::ONE, F::number(77)] {
                assert_eq!([poly.eval(x), dynamic.eval(x)], [horner(&values, x); 2]);
            }
        }
        assert_eq!(DynPoly::<F, 1025>::new(&[]).unwrap().eval(F::ONE), F::ZERO);
    }
    for_each_field!(check);
}

#[test]
fn a_list_past_the_capacity_is_an_error() {
    let error = Error::Capacity { capacity: 4, given: 5 };
    assert_eq!(DynPoly::<Gf64, 4>::new(&[Gf64::ONE; 5]).unwrap_err(), error);
    assert_eq!(DynPoly::<Gf64, 4>::monic(&[Gf64::ONE; 5]).unwrap_err(), error);
    assert_eq!(DynPoly::<Gf64, 4>::random(5, &mut SplitMix(0)).unwrap_err(), error);
}

#[test]
#[should_panic = "differ in length"]
fn slices_of_unequal_length_panic() {
    DynPoly::<Gf64, 1025>::new(&[]).unwrap().eval_many(&[Gf64::ONE; 2], &mut [Gf64::ONE; 3]);
}

#[test]
fn debug_shows_no_key() {
    let (rng, one) = (&mut SplitMix(0), [Gf64::ONE]);
    let chains = (Monic::<Gf64, 3>::random(rng), Poly::<Gf64, 3>::random(rng));
    let text = format!("{chains:?} {:?}", DynPoly::<_, 1>::new(&one).unwrap());
    assert_eq!(text, "(Monic { .. }, Poly { .. }) DynPoly { .. }");
}
