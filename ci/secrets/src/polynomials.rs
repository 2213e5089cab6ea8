//! Fields, evaluation and decoding.

use core::hint::black_box;
use core::mem::MaybeUninit;

use polychain::field::Field;
use polychain::generic::scratch_len;
use polychain::hash::Recurrence;
use polychain::subtle::{ConditionallySelectable, ConstantTimeEq};
use polychain::{Chain, DynPoly, Monic, Poly, Prepared, eval_many_with, eval_with};

use crate::input::Stack::{Any, InPlace, Small, Wide};

use crate::input::{IS_LARGE, Input, Secretly};

const POINTS: usize = if IS_LARGE { 140 } else { 3 };
/// These reach Horner's rule, a chain and both sizes of block, and the polyphase method.
const LENGTHS: &[usize] = if IS_LARGE { &[3, 9, 22, 60, 1100] } else { &[3, 9, 22, 60] };
const LONGEST: usize = LENGTHS[LENGTHS.len() - 1];

/// A brief batch nearly fills the widest register, and its polynomial is just long enough for large blocks.
fn batch<F>(input: &Input<'_>, len: usize) -> (usize, usize) {
    match input.is_brief {
        true => (len.min(140), POINTS.min(64 / size_of::<F>() - 1).max(POINTS.min(5))),
        false => (len, POINTS),
    }
}

pub fn arithmetic<F: Secretly>(input: &Input<'_>) {
    let [a, b] = F::list(input.secret);
    input.call(Small, "operators", || {
        let [a, b] = black_box([a, b]);
        (a + b, a - b, a * b, a == b, F::conditional_select(&a, &b, a.ct_eq(&b)))
    });
    input.call(Any, "invert", || black_box(a).invert());
    input.call(Small, "Recurrence", || Recurrence::from_key([a]).hash(&[[a, b], [b, a]]));
}

pub fn unprepared<F: Secretly>(input: &Input<'_>) {
    let (all, points) = (F::list::<LONGEST>(input.secret), F::list::<POINTS>(input.secret));
    let mut values = points;
    for (&backend, &len) in
        input.backends.iter().flat_map(|b| LENGTHS.iter().map(move |len| (b, len)))
    {
        input.call(Small, "eval", || eval_with(backend, &all[..len], points[1]));
        let (len, n) = batch::<F>(input, len);
        input.call(Small, "eval_many", || {
            eval_many_with(backend, &all[..len], &points[..n], &mut values[..n])
        });
    }
}

fn evaluate<F: Secretly>(
    input: &Input<'_>,
    backend: polychain::Backend,
    chain: &(dyn Chain<F> + Sync),
    is_short: bool,
) {
    let (points, (_, n)) = (F::list::<POINTS>(input.secret), batch::<F>(input, 0));
    let mut values = points;
    input.call(Small, "Chain::eval", || chain.eval_with(backend, points[1]));
    if is_short || !input.is_brief {
        input.call(Small, "Chain::eval_many", || {
            chain.eval_many_with(backend, &points[..n], &mut values[..n])
        });
    }
}

pub fn prepared<F: Secretly>(input: &Input<'_>) {
    let (mut all, mut place) = (F::list::<LONGEST>(input.secret), MaybeUninit::uninit());
    let mut scratch = [F::ZERO; scratch_len(27)];
    for (&backend, &len) in
        input.backends.iter().flat_map(|b| LENGTHS.iter().map(move |len| (b, len)))
    {
        // Whether this is zero is public.
        all[len - 1] = F::ONE;
        input.call(InPlace, "Prepared::new_in", || {
            Prepared::<F, LONGEST>::new_in(&mut place, backend, &all[..len], &mut scratch).is_ok()
        });
        let p = Prepared::new_in(&mut place, backend, &all[..len], &mut scratch).unwrap();
        evaluate(input, backend, p, len < 140);
    }
}

pub fn chains<F: Secretly>(input: &Input<'_>) {
    chains_in::<F, 1024>(input);
}

/// Longer chains over `Mersenne89` outgrow the limit on stack.
pub fn short_chains<F: Secretly>(input: &Input<'_>) {
    chains_in::<F, 120>(input);
}

fn chains_in<F: Secretly, const CAP: usize>(input: &Input<'_>) {
    let unrolled = Monic::<F, 21>::from_keys(F::list(input.secret));
    // The capacity, and not the degree, sets the stack.
    let looped = DynPoly::<F, CAP>::monic_from_keys(&F::list::<29>(input.secret)).unwrap();
    for &backend in input.backends {
        evaluate(input, backend, &unrolled, true);
        evaluate(input, backend, &looped, true);
    }
}

/// These degrees take square roots in characteristic 2, and every branch of the recursion outside.
pub fn decoding<F: Secretly>(input: &Input<'_>) {
    const CAP: usize = 128;
    let (mut all, mut place) = (F::list::<CAP>(input.secret), MaybeUninit::uninit());
    let mut scratch = [F::ZERO; scratch_len(CAP)];
    let degrees = [4, 5, 7, 11, 13, 15, 17, 23, 25, 27, 31, 47, 63, 91, 113, 127];
    let most = if IS_LARGE && !input.is_brief { CAP } else { 32 };
    for (&backend, degree) in input.backends.iter().flat_map(|b| degrees.map(|degree| (b, degree)))
    {
        if degree < most {
            let old = core::mem::replace(&mut all[degree], F::ONE);
            input.call(InPlace, "DynPoly::new_in", || {
                DynPoly::<F, CAP>::new_in(&mut place, backend, &all[..=degree], &mut scratch)
                    .is_ok()
            });
            all[degree] = old;
        }
    }
    black_box(DynPoly::<F, 17>::monic_from_keys(&all[..17]).unwrap().coefficients());
    // Whether the leading coefficient is zero is public, but decoding does not ask.
    input.call(Any, "Poly::new", || Poly::<F, 4>::new(all.first_chunk().unwrap()));
}

/// The calls that keep their scratch and their result on the stack.
pub fn degree_21<F: Secretly>(input: &Input<'_>) {
    let all = F::list::<22>(input.secret);
    let lower = all.first_chunk().unwrap();
    input.call(Any, "Monic", || Monic::<F, 21>::from_coefficients(lower).coefficients());
    input.call(Any, "Poly", || Poly::new(&all).coefficients());
    input.call(Any, "DynPoly", || DynPoly::<F, 22>::new(&all).unwrap().coefficients());
    let (backend, mut scratch) = (input.backends[0], [F::ZERO; scratch_len(27)]);
    input.call(Any, "new_in", || {
        DynPoly::<F, 22>::new_in(&mut MaybeUninit::uninit(), backend, &all, &mut scratch).unwrap();
        Prepared::<F, 22>::new_in(&mut MaybeUninit::uninit(), backend, &all, &mut scratch).unwrap();
    });
    input.call(Any, "Prepared", || Prepared::<F, 22>::new(&all).unwrap().cost());
}

pub fn wide(input: &Input<'_>) {
    type F = polychain::field::Secp256k1Scalar;
    let (all, points) =
        (F::list::<30>(input.secret), F::list::<{ if IS_LARGE { 17 } else { 2 } }>(input.secret));
    let (mut values, [a, b]) = (points, F::list(input.secret));
    input.call(Any, "operators", || {
        let [a, b] = black_box([a, b]);
        (a + b, a - b, (a * b).to_be_bytes(), a == b, F::conditional_select(&a, &b, a.ct_eq(&b)))
    });
    if !input.is_brief || !IS_LARGE {
        input.call(Any, "invert", || black_box(a).invert());
    }
    for (&backend, len) in input.backends.iter().flat_map(|b| [3, 7, 30].map(|len| (b, len))) {
        input.call(Wide, "eval", || eval_with(backend, &all[..len], a));
        input
            .call(Wide, "eval_many", || eval_many_with(backend, &all[..len], &points, &mut values));
    }
    let chain = Monic::<F, 7>::from_keys(*all.first_chunk().unwrap());
    input.call(Wide, "chain", || chain.eval_with(input.backends[0], a));
}
