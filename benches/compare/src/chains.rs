//! `Monic`, which is always a chain, beside Horner's rule.

use polychain::field::{Ff, Field, Gf8, Gf64, Gf128, Goldilocks, Mersenne61, Mersenne89};
use polychain::{Backend, Monic};

use crate::baselines::{Horner, Method, MonicHorner};
use crate::cases::{Group, POINTS, random};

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

fn monic<F: Field>(lower: &[F]) -> Vec<F> {
    [lower, &[F::ONE]].concat()
}

fn field<F: Field + 'static>(name: &str) -> Group {
    let (lower, mut group) = (random::<F, 21>(2), Group::new(format!("chain {name}/21"), POINTS));
    let (c, chain, backend) = (&monic(&lower), Monic::from_coefficients(&lower), Backend::active());
    let (a, b, wide) = (MonicHorner(lower), MonicHorner(lower), Horner::<F, true>(c.clone()));
    group.one("Monic", c, move |x| chain.eval(x));
    group.many("batched Monic", c, move |points, values| chain.eval_many(points, values));
    group.one("Horner", c, move |x| a.one(backend, x));
    group.many("batched Horner/narrow", c, move |points, values| b.many(backend, points, values));
    group.many("batched Horner/wide", c, move |points, values| wide.many(backend, points, values));
    group
}

fn mersenne89() -> Group {
    let (lower, mut group) = (random::<Mersenne89, 21>(2), field::<Mersenne89>("Mersenne89"));
    let late = move |x: Mersenne89| late_horner(x.value() + lower[20].value(), &lower[..20], x);
    group.one("Horner/late", &monic(&lower), late);
    group
}

fn large_field() -> Group {
    let lower = random::<Ff<bls12_381::Scalar>, 63>(2);
    let (c, chain) = (&monic(&lower), Monic::from_coefficients(&lower));
    let (mut group, horner) = (Group::new("chain BLS12-381/63", 64), Horner::<_, false>(c.clone()));
    group.one("Monic", c, move |x| chain.eval(x));
    group.one("Horner", c, move |x| horner.one(Backend::active(), x));
    group
}

pub fn groups() -> Vec<Group> {
    vec![
        field::<Gf8>("Gf8"),
        field::<Gf64>("Gf64"),
        field::<Gf128>("Gf128"),
        field::<Mersenne61>("Mersenne61"),
        field::<Goldilocks>("Goldilocks"),
        mersenne89(),
        large_field(),
    ]
}
