//! Chains over prime fields.

use std::hint::black_box;

use p3_field::{PackedValue, PrimeCharacteristicRing};
use polychain::field::{Ff, Field, Goldilocks, Mersenne61, Mersenne89};
use polychain::{Backend, Monic};

use crate::baselines::{Horner, Method};
use crate::cases::{Group, POINTS, against_horner, decoding, random};

type Theirs = p3_goldilocks::Goldilocks;
type Packed = <Theirs as p3_field::Field>::Packing;

fn goldilocks() -> Group {
    let mut group = against_horner::<Goldilocks, 21>("Goldilocks", Backend::active());
    let convert = |element: Goldilocks| Theirs::from_u64(element.value());
    let (lower, points) = (random::<_, 21>(2).map(convert), random(1).map(convert));
    group.batch("Plonky3", points, move |points, values| {
        for (value, &x) in values.iter_mut().zip(points) {
            *value = lower[..20].iter().rev().fold(x + lower[20], |value, &c| value * x + c);
        }
    });
    group.batch("packed Plonky3", points, move |points, values| {
        let points = Packed::pack_slice(points).as_chunks::<4>().0;
        for (values, x) in
            Packed::pack_slice_mut(values).as_chunks_mut::<4>().0.iter_mut().zip(points)
        {
            // Spelled out, since `map` and closures are not always inlined.
            let ([x0, x1, x2, x3], top) = (*x, Packed::from(lower[20]));
            let mut v = [x0 + top, x1 + top, x2 + top, x3 + top];
            for &c in lower[..20].iter().rev() {
                let c = Packed::from(c);
                v = [v[0] * x0 + c, v[1] * x1 + c, v[2] * x2 + c, v[3] * x3 + c];
            }
            *values = v;
        }
    });
    group
}

/// Horner's rule with one fold a step. The value is made canonical only at the end.
#[inline]
pub fn late_horner(top: u128, lower: &[Mersenne89], x: Mersenne89) -> Mersenne89 {
    const P: u128 = Mersenne89::MODULUS;
    let wide = |a: u64, b: u64| u128::from(a) * u128::from(b);
    let (x0, x1) = (x.value() as u64, (x.value() >> 64) as u64);
    // Each step adds less than 2^90, so 21 steps stay far below the 2^102 that would overflow.
    Mersenne89::new(lower.iter().rev().fold(top, |value, c| {
        let (v0, v1) = (value as u64, (value >> 64) as u64);
        let low = wide(v0, x0);
        let high = ((u128::from(v1 * x1) << 64) | (low >> 64)) + wide(v0, x1) + wide(v1, x0);
        (((high << 64) | u128::from(low as u64)) & P) + (high >> 25) + c.value()
    }))
}

fn mersenne89() -> Group {
    let mut group = against_horner::<Mersenne89, 21>("Mersenne89", Backend::active());
    let lower = random::<Mersenne89, 21>(2);
    let eval = move |x: Mersenne89| late_horner(x.value() + lower[20].value(), &lower[..20], x);
    assert_eq!(eval(lower[0]), Horner(lower).one(Backend::PORTABLE, lower[0]));
    group.batch("late Horner", random(1), move |points, values| {
        values.iter_mut().zip(points).for_each(|(value, &x)| *value = eval(x));
    });
    group
}

fn large_field() -> Group {
    let (lower, mut group) =
        (random::<Ff<bls12_381::Scalar>, 63>(2), Group::new("BLS12-381/63", POINTS));
    group.one("eval", Backend::active(), Monic::from_coefficients(black_box(&lower)));
    group.one("Horner", Backend::active(), Horner(lower));
    group
}

fn degrees<F: Field + 'static>(field: &str) -> Vec<Group> {
    let backend = Backend::active();
    vec![
        against_horner::<F, 5>(field, backend),
        against_horner::<F, 31>(field, backend),
        against_horner::<F, 100>(field, backend),
        against_horner::<F, 1000>(field, backend),
        against_horner::<F, 1023>(field, backend),
        decoding::<F, 21>(field),
        decoding::<F, 100>(field),
        decoding::<F, 1000>(field),
    ]
}

pub fn groups() -> Vec<Group> {
    let mut groups = vec![goldilocks(), mersenne89(), large_field()];
    groups.push(against_horner::<Mersenne61, 21>("Mersenne61", Backend::active()));
    groups.push(decoding::<Ff<bls12_381::Scalar>, 63>("BLS12-381"));
    groups.extend(degrees::<Goldilocks>("Goldilocks"));
    groups.extend(degrees::<Mersenne89>("Mersenne89"));
    groups
}
